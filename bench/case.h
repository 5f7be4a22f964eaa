/* A heat is one case of the sweep: its evaluators and their baselines, checked and ready to time.
 */
#ifndef CVB_BENCH_CASE_H
#define CVB_BENCH_CASE_H

#include "accuracy/judge.h"
#include "accuracy/prepared/prepared.h"
#include "bench/runner.h"
#include "bench/sweep.h"

/* The case's work in one type. */
typedef struct cvb_course {
    cvb_prepared prepared;
    cvb_workload *shares; /* one for each thread; NULL until a evaluator needs them */
    size_t curves;        /* of the batch, that are timed */
    size_t points;        /* in one iteration, over all threads */
    size_t bytes;         /* of output, likewise */
} cvb_course;

typedef struct cvb_entrant {
    const struct cvb_entrant *baseline; /* or NULL */
    cvb_judgement judgement;
    const cvb_course *course; /* NULL unless it passed */
    cvb_runner runner;
    char *job_name;
    const char *caveat;
    cvb_time time;
} cvb_entrant;

typedef struct cvb_heat {
    cvb_bench_case task;       /* with `threads` at least 1 */
    cvb_batch powers;          /* what task.batch points to, where task.as_powers is set */
    cvb_evaluator *evaluators; /* the task's, then the baselines that are not among them */
    cvb_entrant *entrants;     /* one for each of these */
    size_t count;
    cvb_course courses[2]; /* by cvb_type */
} cvb_heat;

/* Judges the evaluators, and sets up a runner, but for its output, for each that passes.
 * `baseline` is as in cvb_bench_plan. The heat must not move afterwards. */
void cvb_heat_prepare(cvb_heat *heat, const cvb_bench_case *task, const cvb_evaluator *baseline);
void cvb_heat_free(cvb_heat *heat);

/* The words of the columns `mode`, `basis` and `layout`. */
const char *cvb_heat_mode(const cvb_heat *heat);
const char *cvb_heat_basis(const cvb_heat *heat);
const char *cvb_heat_layout(const cvb_heat *heat);

static inline bool cvb_entrant_has_time(const cvb_entrant *entrant) {
    return entrant != NULL && entrant->course != NULL && !entrant->runner.broke;
}

#endif
