/* One batch in several settings, timed together so that their ratios hold. */
#ifndef CVB_BENCH_VARIANTS_H
#define CVB_BENCH_VARIANTS_H

#include "bench/sweep.h"

/* An empty list keeps the base case's value. */
typedef struct cvb_bench_values {
    const size_t *items;
    size_t count;
} cvb_bench_values;

typedef struct cvb_bench_variants {
    cvb_bench_values steps, threads, working_sets;
    bool planar, interleaved; /* at least one */
} cvb_bench_variants;

/* Every combination. */
bool cvb_bench_run_variants(cvb_bench *bench, cvb_bench_case base,
                            const cvb_bench_variants *variants, cvb_error *error);

/* Latency. From Bezier points the change of basis outweighs the evaluation of one point, so a
 * generated batch of them is timed as coefficients of powers too. */
bool cvb_bench_run_latency(cvb_bench *bench, cvb_bench_case base, cvb_error *error);

#endif
