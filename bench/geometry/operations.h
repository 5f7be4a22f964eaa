/* The geometric operations against the clock. Each is judged first, and timed only if it passes. */
#ifndef CVB_BENCH_GEOMETRY_OPERATIONS_H
#define CVB_BENCH_GEOMETRY_OPERATIONS_H

#include "accuracy/geometry/operations.h"
#include "bench/timer.h"

typedef struct cvb_operation_bench {
    cvb_timer *timer;
    const cvb_geometer *rival; /* or NULL */
    cvb_sink sink;             /* for cvb_timed_verdict_schema */
    size_t failures;           /* rows so far */
} cvb_operation_bench;

/* A flattener's `speedup` is over the rival's curve4_div, or else over midpoint subdivision. */
bool cvb_time_operation(cvb_operation_bench *bench, const cvb_operation_plan *plan,
                        const cvb_batch *batch, cvb_error *error);

#endif
