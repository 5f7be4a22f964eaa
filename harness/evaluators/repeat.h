/* The loop that is timed: the same one for a built-in kernel and, in its worker, for a plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_REPEAT_H
#define CVB_HARNESS_EVALUATORS_REPEAT_H

#include "harness/curves/values.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/memory.h"

/* One iteration: the same call, `slots` times, each into the next part of the output. */
typedef struct cvb_workload {
    cvb_call call;
    size_t slots;
    bool single_threaded; /* no other thread is timed beside it */
    bool chained;   /* one curve at one t, which is not known until the call before has ended */
    bool preparing; /* the preparation of the call's spline, in place of the call */
    bool judged;    /* the output is judged, so no warm-up may write it first */
} cvb_workload;

/* On the clock of cvb_seconds, which all processes share. */
typedef struct cvb_time_span {
    double begin, end;
} cvb_time_span;

/* The room for all slots, each a whole number of cache lines. */
size_t cvb_workload_bytes(const cvb_workload *workload);

/* Stops at the first call that fails. A spline is prepared once. */
bool cvb_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                size_t iterations, cvb_error *error);

/* The untimed iterations that fill the caches first: an eighth of the timed ones, rounded up.
 * Without them a time would depend on what ran before it. */
static inline size_t cvb_warm_up(size_t iterations) {
    return (iterations + 7) / 8;
}

/* As cvb_repeat, after filling the output with NaNs and warming up. Records when it ran, which
 * leaves out a spline's preparation unless that is the workload. The span of a single thread ends
 * earlier by the time in which it was preempted. */
bool cvb_repeat_clocked(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                        size_t iterations, cvb_time_span *span, cvb_error *error);

#endif
