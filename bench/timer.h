/* Times a set of benchmarks in rounds. In each round every one runs for a short slice, in random
 * order, so that a change in the machine's speed falls on all alike, and an interruption on few. */
#ifndef CVB_BENCH_TIMER_H
#define CVB_BENCH_TIMER_H

#include "harness/tables/times.h"

/* A benchmark's budget is `repetitions` times `seconds`. */
typedef struct cvb_timing {
    unsigned repetitions; /* at least 1. The rounds are reported in so many groups */
    double seconds;       /* of one repetition */
    bool whole_budget;    /* go on even when every interval is narrow */
    /* Another thread on the same physical core changes the true ratios, and comes and goes. This
     * keeps only the rounds that were least disturbed, whose ratios repeat best. */
    bool quietest_rounds;
} cvb_timing;

typedef struct cvb_benchmark {
    const char *name; /* in the saved JSON, whose rows compare.py pairs by name */
    void (*run)(void *context, size_t iterations); /* does the work that many times */
    void *context;
    /* NULL, unless `run` warms up and clocks itself, as it must to hand the work to another process
     * or to other threads. Then: the seconds that the last run spent on the work itself. */
    double (*elapsed)(void *context);
    bool threaded; /* it needs longer slices, since its threads do not start at once */
    const struct cvb_benchmark *baseline; /* of its speed-up, in the same array; or NULL */
} cvb_benchmark;

typedef struct cvb_timer cvb_timer;

cvb_timer *cvb_timer_new(cvb_timing timing);
void cvb_timer_free(cvb_timer *timer); /* takes NULL */

/* Fills times[i] for benchmarks[i]. Only times from one call should be set against each other. */
void cvb_timer_measure(cvb_timer *timer, const cvb_benchmark *benchmarks, size_t count,
                       cvb_time *times);

/* Google Benchmark's own JSON for all that was measured, owned by the timer. Nothing more may be
 * timed afterwards. */
const char *cvb_timer_json(cvb_timer *timer);

#endif
