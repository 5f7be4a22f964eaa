/* A benchmark case with its evaluators and their baselines judged, and ready to time. */
#ifndef CVB_BENCH_CASE_H
#define CVB_BENCH_CASE_H

#include "accuracy/judge.h"
#include "accuracy/queries.h"
#include "bench/bench.h"
#include "bench/runner.h"

/* The case's work in one type. */
typedef struct cvb_bench_work {
    cvb_workload *shares;     /* one for each thread */
    cvb_call whole;           /* on the curves of the batch that are timed */
    size_t points;            /* in one iteration, over all threads */
    size_t bytes;             /* of output, likewise */
    cvb_workload preparation; /* of a spline */
    cvb_query_truth truth;    /* of queries, once an evaluator serves them */
} cvb_bench_work;

/* One evaluator in a case. */
typedef struct cvb_bench_entry {
    const struct cvb_bench_entry *baseline; /* or NULL */
    cvb_accuracy_result result;
    const cvb_bench_work *work; /* NULL unless it passed and can be timed */
    cvb_runner runner;
    char *name;         /* of its benchmark */
    const char *caveat; /* from cvb_runner_caveat */
    uint64_t digest;    /* of a plug-in's output, as it was judged */
    cvb_time time;

    /* The preparation of a spline is a benchmark of its own. */
    cvb_runner preparer;
    char *preparation_name; /* NULL for another shape */
    cvb_time preparation_time;
} cvb_bench_entry;

typedef struct cvb_ready_case {
    cvb_bench_case asked;      /* with `threads` and `pieces` never 0 */
    cvb_evaluator *evaluators; /* those asked for, then the baselines that are not among them */
    cvb_bench_entry *entries;  /* one for each of these */
    size_t count;
    cvb_prepared prepared[CVB_TYPES];
    cvb_bench_work work[CVB_TYPES];
    cvb_pool pool; /* owns the queries */
} cvb_ready_case;

/* Judges the evaluators. Each that passes gets a runner, whose `output` the caller must set.
 * `ready` must not move afterwards. */
void cvb_ready_case_init(cvb_ready_case *ready, const cvb_bench_case *asked);

/* Sets each entry's result. Call it with `again` after the timing: a plug-in whose output has
 * changed meanwhile is then judged anew. */
void cvb_ready_case_judge(cvb_ready_case *ready, bool again);

void cvb_ready_case_free(cvb_ready_case *ready);

/* The words of the columns `mode`, `basis` and `layout`. */
const char *cvb_bench_mode(const cvb_bench_case *asked);
const char *cvb_bench_basis(const cvb_bench_case *asked);
const char *cvb_bench_layout(const cvb_bench_case *asked);

static inline bool cvb_entry_has_time(const cvb_bench_entry *entry) {
    return entry != NULL && entry->work != NULL && entry->result.stats.status == CVB_ROW_OK &&
           !entry->runner.failed;
}

#endif
