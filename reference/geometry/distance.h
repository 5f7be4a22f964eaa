/* The true distance between a curve and a polyline, from the polyline's vertices alone. */
#ifndef CVB_REFERENCE_GEOMETRY_DISTANCE_H
#define CVB_REFERENCE_GEOMETRY_DISTANCE_H

#include "reference/geometry/piece.h"

/* The Hausdorff distance: the farthest that a point of the curve or the polyline is from the other.
 * The result is a distance that was found, and branch and bound shows that none exceeds it by more
 * than a relative 1e-6. The result is 0 if no distance is above both `ignored`, which is positive
 * and saves time, and 2^-48 of the curve's size, which is the rounding error here. It is infinite
 * if a vertex is not finite. There are at least two vertices, of piece->dim coordinates each. */
double cvb_polyline_distance(const cvb_exact_piece *piece, const double *vertices, size_t count,
                             double ignored);

#endif
