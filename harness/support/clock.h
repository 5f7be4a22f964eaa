/* The clock, and the time that other programs take from a thread. */
#ifndef CVB_HARNESS_SUPPORT_CLOCK_H
#define CVB_HARNESS_SUPPORT_CLOCK_H

/* Seconds on a clock that never goes back, and that all processes share. */
double cvb_seconds(void);

/* What a thread has used so far. */
typedef struct cvb_usage {
    double seconds, cpu_seconds;
    long yields, preemptions;
} cvb_usage;

cvb_usage cvb_thread_usage(void);

/* The seconds since `start` in which this thread was ready to run, but had no core. It is 0 if the
 * thread also waited of its own accord, since that waiting is part of its work. */
double cvb_seconds_preempted(cvb_usage start);

#endif
