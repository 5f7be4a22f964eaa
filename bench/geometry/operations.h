/* The geometric operations against the clock, giving rows of CVB_TABLE_TIMED_OPERATIONS. Each is
 * judged first, and is timed only if it passes. A flattener that was plugged in is timed even past
 * the tolerance, since many take it as a hint; its status stays `fail`. */
#ifndef CVB_BENCH_GEOMETRY_OPERATIONS_H
#define CVB_BENCH_GEOMETRY_OPERATIONS_H

#include "accuracy/geometry/operations.h"
#include "bench/timer.h"

typedef struct cvb_operation_bench {
    cvb_timer *timer;
    cvb_sink sink;
    cvb_evaluators peers; /* flatteners, timed at the settings that cvb_calibrate_peer finds */
} cvb_operation_bench;

/* The `measure` of a cvb_measurement whose context is a cvb_operation_bench. A flattener's
 * `speedup` is over AGG's curve4_div if there are peers, or else over midpoint subdivision. */
bool cvb_time_operation(const cvb_sweep *sweep, const cvb_batch *batch, void *bench,
                        cvb_error *error);

/* Gives a peer's case the coarsest setting, in steps of 1%, at which no curve deviates by more than
 * `deviation`. */
void cvb_calibrate_peer(cvb_operation_case *test, double deviation);

#endif
