/* The loop that is timed: the same one for a built-in kernel and, in its worker, for a plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_REPEAT_H
#define CVB_HARNESS_EVALUATORS_REPEAT_H

#include "harness/curves/values.h"
#include "harness/evaluators/evaluator.h"

enum { CVB_CACHE_LINE = 64 };

/* One iteration: the same call, `slots` times, each into the next part of the output. */
typedef struct cvb_workload {
    cvb_call call;
    size_t slots;
    bool single_threaded; /* no other thread is timed beside it */
    bool chained;   /* one curve at one t, which is not known until the call before has ended */
    bool preparing; /* the preparation of the call's spline, in place of the call */
} cvb_workload;

/* On the clock of cvb_seconds, which all processes share. */
typedef struct cvb_time_span {
    double begin, end;
} cvb_time_span;

/* The knots that the batch's spans depend on, which may be fewer than it has. 0 for other bases. */
size_t cvb_knots_used(const cvb_curves *curves);

/* The values that a call reads from `control`. */
size_t cvb_control_count(const cvb_curves *curves);

/* The room for all slots, each a whole number of cache lines. */
size_t cvb_workload_bytes(const cvb_workload *workload);

/* Memory that starts a cache line. Release with free(). */
void *cvb_allocate_lines(size_t bytes);

/* Stops at the first call that fails. A spline is prepared once. */
bool cvb_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                size_t iterations, cvb_error *error);

/* The untimed iterations that come first, and bring the code and its data into the caches. A single
 * iteration is long enough to do without. */
static inline size_t cvb_warm_up(size_t iterations) {
    return (iterations + 6) / 8;
}

/* As cvb_repeat, after filling the output with NaNs and warming up. Records when it ran, which
 * leaves out a spline's preparation unless that is the workload. The span of a single thread ends
 * earlier by the time in which it was preempted. */
bool cvb_repeat_clocked(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                        size_t iterations, cvb_time_span *span, cvb_error *error);

#endif
