/* Evaluators against the clock, giving rows of CVB_TABLE_BENCH. The output of the very call is
 * judged first, and it is timed only if it passes. A row whose status is not `ok` has no time, and
 * its note says why. */
#ifndef CVB_BENCH_BENCH_H
#define CVB_BENCH_BENCH_H

#include "accuracy/patches/judge.h"
#include "bench/limit.h"
#include "bench/timer.h"
#include "harness/sweep.h"
#include "harness/tables/table.h"

/* The state of one run of `bench`. Set `timer` and `sink`, and zero the rest. */
typedef struct cvb_bench {
    cvb_timer *timer;
    cvb_sink sink;

    /* What the rows so far come to. */
    cvb_limits limits;
    size_t timed, failed;  /* a baseline that fails counts, though it has no row */
    size_t atypical;       /* timed on zeros or subnormal numbers, as their notes say */
    size_t rankings, ties; /* one for each case and type; in a tie the fastest two overlap */
} cvb_bench;

/* Times every combination that the sweep describes. Those of one batch are timed together, up to
 * 64 at a time, so that their ratios hold. A failed check is a row, not an error. */
bool cvb_sweep_bench(const cvb_sweep *sweep, cvb_bench *bench, cvb_error *error);

/* Writes to standard error the rates behind limit_fraction, the ties, and a warning if rows were
 * timed on zeros or subnormal numbers, or if none was timed. */
void cvb_note_bench(const cvb_bench *bench);

/* One combination of a sweep. It gives a row for each evaluator, in their order. */
typedef struct cvb_bench_case {
    cvb_evaluators evaluators;
    /* As in cvb_sweep. It is timed even if it is not among the evaluators, but then gets no row. */
    const cvb_evaluator *baseline;
    const cvb_batch *batch;
    size_t pieces; /* how many of the batch's, from its first; 0 for all */
    /* 0 measures latency: one point of the first curve, where each call waits for the last. */
    size_t steps;
    unsigned derivative;
    cvb_layout layout;
    unsigned threads;         /* that share the batch when it is timed; 0 stands for 1 */
    unsigned judging_threads; /* 0 for all cores */
    /* If not 0, successive calls write to successive places in about this many bytes. */
    size_t working_set;
    cvb_call_kind calls; /* with queries, `steps` is 0 and `layout` is not read */
} cvb_bench_case;

static inline bool cvb_is_latency(const cvb_bench_case *asked) {
    return asked->steps == 0 && asked->calls.shape == CVB_SHAPE_GRID;
}

/* Times the cases in the same rounds, and sends their rows. Their memory adds up, so give together
 * only those that will be compared. */
bool cvb_time_cases(cvb_bench *bench, const cvb_bench_case *cases, size_t count, cvb_error *error);

/* Times the kernels on all patches of a file. Sets the time in results[k] for each evaluator k that
 * passed, all in the same rounds. The speed-up is over the method's scalar kernel, which
 * is timed too, selected or not. */
void cvb_time_patches(cvb_timer *timer, const cvb_patch_grid *grid, cvb_evaluators evaluators,
                      cvb_patch_result *results);

#endif
