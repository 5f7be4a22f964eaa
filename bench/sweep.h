/* Evaluators against the clock, giving rows of bench/columns.h. Each is judged on the very call
 * that is timed, and is timed only if it passes. */
#ifndef CVB_BENCH_SWEEP_H
#define CVB_BENCH_SWEEP_H

#include "bench/columns.h"
#include "bench/timer.h"
#include "harness/curves/model.h"
#include "harness/evaluators/evaluator.h"

typedef struct cvb_bench_plan {
    /* A timed row takes about (repetitions + 1) min_seconds. */
    cvb_timing timing;
    /* What `speedup` is against, or NULL for each method's scalar kernel of the same type. It is
     * timed even if it is not among a case's evaluators, but then gets no row. */
    const cvb_evaluator *baseline;
} cvb_bench_plan;

typedef struct cvb_bench_case {
    const cvb_evaluator *evaluators; /* one row each, in this order */
    size_t evaluator_count;
    const cvb_batch *batch;
    /* 0 measures latency: one point of the first curve, where each call waits for the last. */
    size_t steps;
    unsigned derivative;
    cvb_layout layout;
    unsigned threads; /* share the batch; 0 stands for 1 */
    /* If not 0, successive calls write to successive places in about so many bytes. */
    size_t working_set;
    /* Reads the points of a Bezier batch that is not rational as coefficients of powers of t. */
    bool as_powers;
} cvb_bench_case;

/* What the rows so far come to. */
typedef struct cvb_bench_summary {
    size_t timed, failed;
    size_t atypical;         /* timed on zeros or subnormal numbers, as their notes say */
    size_t rankings, unsafe; /* for each case and type, of the two fastest evaluators */
} cvb_bench_summary;

typedef struct cvb_bench cvb_bench;

cvb_bench *cvb_bench_new(const cvb_bench_plan *plan, cvb_sink sink);
void cvb_bench_free(cvb_bench *bench);

/* Times the cases with all their repetitions interleaved, and sends their rows. Give cases
 * together that will be set against each other, and others one at a time: memory follows the sum.
 * A failed check is a row, not an error. */
bool cvb_bench_run(cvb_bench *bench, const cvb_bench_case *cases, size_t count, cvb_error *error);

cvb_bench_summary cvb_bench_summarise(const cvb_bench *bench);

/* Writes the rates behind limit_fraction, and a warning for each doubt in the summary, to standard
 * error. */
void cvb_bench_remark(const cvb_bench *bench);

/* As cvb_timer_json. */
const char *cvb_bench_json(cvb_bench *bench);

#endif
