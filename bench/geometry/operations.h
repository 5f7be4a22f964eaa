/* The geometric operations against the clock, giving rows of CVB_TABLE_TIMED_OPERATIONS. Each is
 * judged first, and is timed only if it passes. */
#ifndef CVB_BENCH_GEOMETRY_OPERATIONS_H
#define CVB_BENCH_GEOMETRY_OPERATIONS_H

#include "accuracy/geometry/operations.h"
#include "bench/timer.h"

typedef struct cvb_operation_bench {
    cvb_timer *timer;
    cvb_sink sink;
    const cvb_geometry_functions *peer; /* a flattener from cvb_load_flatten_peer, or NULL */
} cvb_operation_bench;

/* The `measure` of a cvb_measurement whose context is a cvb_operation_bench. A flattener's
 * `speedup` is over the peer's curve4_div, or else over midpoint subdivision. */
bool cvb_time_operation(const cvb_sweep *sweep, const cvb_batch *batch, void *bench,
                        cvb_error *error);

#endif
