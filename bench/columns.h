/* The bench table. A row whose status is not `ok` has no time, and its note says why. */
#ifndef CVB_BENCH_COLUMNS_H
#define CVB_BENCH_COLUMNS_H

#include "harness/tables/row.h"

typedef enum cvb_bench_column {
    CVB_BENCH_KERNEL,
    CVB_BENCH_INPUT,
    CVB_BENCH_DEGREE,
    CVB_BENCH_STEPS, /* 0 for latency */
    CVB_BENCH_CURVES,
    CVB_BENCH_DIM,
    CVB_BENCH_THREADS,
    CVB_BENCH_NS_PER_POINT,     /* median; a point is all its coordinates */
    CVB_BENCH_SPREAD,           /* interquartile range over median */
    CVB_BENCH_SPEEDUP,          /* blank where the baseline has no time */
    CVB_BENCH_LIMIT_FRACTION,   /* blank for latency, and for a kernel of unknown cost */
    CVB_BENCH_MAX_SCALED_ERROR, /* found by the check that precedes the timing */
    CVB_BENCH_STATUS,           /* ok, fail, overflow or skipped */
    CVB_BENCH_MODE,             /* throughput, latency or working-set */
    CVB_BENCH_BASIS,            /* bezier, power, matrix, bspline or solved */
    CVB_BENCH_DERIVATIVE,
    CVB_BENCH_LAYOUT,      /* planar or interleaved */
    CVB_BENCH_WORKING_SET, /* bytes of output written before any is written again */
    CVB_BENCH_NOTE,
    CVB_BENCH_COLUMN_COUNT
} cvb_bench_column;

extern const cvb_schema cvb_bench_schema;

/* Whether two medians lie too close, for their spreads, to say which is faster: the intervals
 * median (1 +- spread / 2) overlap, or a spread is unknown. */
bool cvb_ranking_is_unsafe(double ns_a, double spread_a, double ns_b, double spread_b);

#endif
