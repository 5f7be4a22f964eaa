/* The C face of Google Benchmark: times a set of named callbacks, with their repetitions
 * interleaved at random so that a change in the machine's speed falls on all of them alike.
 * One thread uses timers, and one timer measures at a time. */
#ifndef CVB_BENCH_TIMER_H
#define CVB_BENCH_TIMER_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cvb_timing {
    unsigned repetitions; /* at least 1 */
    double min_seconds; /* of one repetition; under a time slice, the median sheds interruptions */
} cvb_timing;

typedef struct cvb_benchmark {
    const char *name; /* in the saved JSON, whose rows compare.py pairs by name */
    void (*run)(void *context, size_t iterations); /* does the work that many times */
    void *context;
    /* NULL, unless `run` hands the work to another process or to other threads. Then: the seconds
     * that the last run spent on the work itself. */
    double (*elapsed)(void *context);
} cvb_benchmark;

/* Wall-clock seconds for one iteration, over the repetitions. */
typedef struct cvb_time {
    double median;
    double least;
    double spread; /* the interquartile range over the median; NaN for one repetition */
} cvb_time;

typedef struct cvb_timer cvb_timer;

cvb_timer *cvb_timer_new(cvb_timing timing);
void cvb_timer_free(cvb_timer *timer);

/* Fills times[i] for benchmarks[i]. Only times from one call should be set against each other. */
void cvb_timer_measure(cvb_timer *timer, const cvb_benchmark *benchmarks, size_t count,
                       cvb_time *times);

/* Google Benchmark's own JSON for all that was measured, owned by the timer. This ends its use. */
const char *cvb_timer_json(cvb_timer *timer);

/* The version of Google Benchmark that was built against. */
const char *cvb_timer_library_version(void);

#ifdef __cplusplus
}
#endif

#endif
