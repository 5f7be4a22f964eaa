/* Room for a flattener's output that grows as needed, and the true deviation of what it holds. */
#ifndef CVB_ACCURACY_GEOMETRY_POLYLINES_H
#define CVB_ACCURACY_GEOMETRY_POLYLINES_H

#include "accuracy/geometry/operations.h"
#include "reference/geometry/piece.h"

/* Start from {0}, and keep it for curves of one type. */
typedef struct cvb_canvas {
    cvb_polylines polylines;
    bool with_parameters;
    size_t most_curves;
    unsigned dim;
} cvb_canvas;

/* CVB_NO_ROOM only past 2^25 vertices. */
cvb_status cvb_canvas_flatten(cvb_canvas *canvas, const cvb_geometer *geometer,
                              const cvb_curves *curves, cvb_flattener method, double tolerance);
void cvb_canvas_free(cvb_canvas *canvas);

/* All the curves of a flattening exercise. */
cvb_curves cvb_exercise_batch(const cvb_exercise *exercise);

/* Of polyline `index` from the piece, as cvb_polyline_distance gives it. */
double cvb_canvas_deviation(const cvb_canvas *canvas, cvb_type type, size_t index,
                            const cvb_exact_piece *piece, double ignored);

#endif
