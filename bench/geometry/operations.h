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

/* ---- The flattening peer: loading it, and finding its best fair setting ---- */

enum { CVB_MOST_PEER_CASES = 2 };

/* The peer stays loaded until the program ends. */
bool cvb_load_flatten_peer(cvb_geometry_functions *peer, cvb_error *error);

/* The peer's cases on the curves of `ours`; none where it cannot take them. Each has the
 * coarsest setting, in steps of 1%, at which no curve deviates by more than `deviation`. */
size_t cvb_peer_cases(const cvb_geometry_functions *peer, const cvb_operation_case *ours,
                      double deviation, cvb_operation_case *tests);

#endif
