/* A growing buffer for a flattener's polylines, and their true deviation from the curves. */
#ifndef CVB_ACCURACY_GEOMETRY_POLYLINES_H
#define CVB_ACCURACY_GEOMETRY_POLYLINES_H

#include "accuracy/geometry/operations.h"
#include "reference/geometry/piece.h"

/* Start from {0}, and keep it for curves of one type. */
typedef struct cvb_polyline_buffer {
    cvb_polylines polylines;
    bool with_parameters;
    size_t most_curves;
    unsigned dim;
} cvb_polyline_buffer;

/* Flattens the curves into the buffer. Gives CVB_NO_ROOM only past 2^25 vertices. */
cvb_status cvb_flatten_into(cvb_polyline_buffer *buffer, const cvb_curves *curves,
                            cvb_flattener method, double tolerance);

/* The same with the flattener and the setting of a case. Where a plug-in fails, it gives
 * CVB_BAD_ARGUMENT, with the cause in `error`. */
cvb_status cvb_flatten_case(cvb_polyline_buffer *buffer, const cvb_operation_case *test,
                            const cvb_curves *curves, cvb_error *error);

/* The call that a plug-in gets, with room for so many vertices. */
cvb_call cvb_flattening_call(const cvb_operation_case *test, const cvb_curves *curves,
                             size_t capacity);

void cvb_polyline_buffer_free(cvb_polyline_buffer *buffer);

/* All the curves of a flattening case. */
cvb_curves cvb_case_curves(const cvb_operation_case *test);

/* The deviation of polyline `index` from the piece, as cvb_polyline_distance gives it. */
double cvb_polyline_deviation(const cvb_polyline_buffer *buffer, cvb_type type, size_t index,
                              const cvb_exact_piece *piece, double ignored);

/* The reference finds a distance to a relative 1e-6, so one below this is surely within the
 * tolerance. */
static inline double cvb_surely_within(double tolerance) {
    return tolerance * (1 - 2e-6);
}

#endif
