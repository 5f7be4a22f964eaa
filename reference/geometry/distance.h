/* The true distance between a curve and a polyline, from the polyline's vertices alone. */
#ifndef CVB_REFERENCE_GEOMETRY_DISTANCE_H
#define CVB_REFERENCE_GEOMETRY_DISTANCE_H

#include "reference/geometry/piece.h"

/* Hausdorff's distance: the farthest that a point of either is from the other. The result is a
 * distance that was found, and branch and bound shows that none is larger by a relative 1e-6. It is
 * 0 if none is above `ignored`, which is positive and saves time; or above 2^-48 of the curve's
 * size, which is the rounding here. It is infinite for a vertex that is not finite.
 * There are at least two vertices, of piece->dim coordinates each. */
double cvb_polyline_distance(const cvb_exact_piece *piece, const double *vertices, size_t count,
                             double ignored);

#endif
