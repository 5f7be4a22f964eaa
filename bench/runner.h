/* One evaluator on one workload, as a benchmark for the timer: on any number of threads, and in
 * this process or in a plug-in's workers. */
#ifndef CVB_BENCH_RUNNER_H
#define CVB_BENCH_RUNNER_H

#include "bench/timer.h"
#include "harness/evaluators/guards.h"
#include "harness/evaluators/repeat.h"

#define CVB_EXTERNAL_IS_UNTIMED "not timed: it is an external program"

typedef struct cvb_runner {
    const cvb_evaluator *evaluator;
    const cvb_workload *shares; /* one for each thread */
    unsigned threads;
    void *output; /* room for all shares, one after another */

    double seconds; /* of the last run, where the runner clocks itself */
    bool failed;    /* a call failed, for the reason in `error`, so the time means nothing */
    cvb_error error;
} cvb_runner;

/* The runner and the name must outlive the benchmark. */
cvb_benchmark cvb_runner_benchmark(cvb_runner *runner, const char *name);

/* Makes the calls that are timed, and joins their values into the output of one call on all the
 * `curves`. On failure the cause is in the runner's error. Free `output` either way. */
bool cvb_runner_output(cvb_runner *runner, size_t curves, cvb_guarded_output *output);

/* Makes each share's call once. Returns why its time may not carry over to other curves, or
 * NULL. */
const char *cvb_runner_caveat(cvb_runner *runner);

#endif
