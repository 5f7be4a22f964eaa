#define _GNU_SOURCE /* RUSAGE_THREAD */
#include "harness/support/clock.h"

#include <math.h>
#include <sys/resource.h>
#include <time.h>

static double read_clock(clockid_t clock) {
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double cvb_seconds(void) {
    return read_clock(CLOCK_MONOTONIC);
}

/* A system call is where a thread is most often preempted, so the wall clock is read last. */
cvb_usage cvb_thread_usage(void) {
    struct rusage usage = {0};
    (void)getrusage(RUSAGE_THREAD, &usage);
    const double cpu_seconds = read_clock(CLOCK_THREAD_CPUTIME_ID);
    return (cvb_usage){cvb_seconds(), cpu_seconds, usage.ru_nvcsw, usage.ru_nivcsw};
}

double cvb_seconds_preempted(cvb_usage start) {
    const double seconds = cvb_seconds() - start.seconds;
    const cvb_usage end = cvb_thread_usage();
    return end.preemptions > start.preemptions && end.yields == start.yields
               ? fmax(seconds - (end.cpu_seconds - start.cpu_seconds), 0)
               : 0;
}
