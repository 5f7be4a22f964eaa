/* An evaluator is whatever can be judged or timed: a built-in kernel, a plug-in, a peer, or a
 * test's deliberately wrong kernel. Evaluators are plain values that own nothing. */
#ifndef CVB_HARNESS_EVALUATORS_EVALUATOR_H
#define CVB_HARNESS_EVALUATORS_EVALUATOR_H

#include "harness/evaluators/call.h"
#include "harness/support/error.h"
#include "harness/support/number.h"
#include "kernels/traits.h"

#include <stdint.h>

typedef struct cvb_evaluator cvb_evaluator;

/* How an evaluator serves the shapes other than the grid. */
typedef struct cvb_query_functions {
    cvb_status (*accepts)(const cvb_evaluator *self, const cvb_call *call);
    /* `spline` is what `prepare` gave, or NULL. */
    bool (*evaluate)(const cvb_evaluator *self, const cvb_call *call, void *spline, void *output,
                     cvb_error *error);
    /* NULL where `evaluate` prepares a spline itself. `prepare` gives NULL if it fails. */
    void *(*prepare)(const cvb_evaluator *self, const cvb_call *call);
    void (*release)(const cvb_evaluator *self, void *spline);
} cvb_query_functions;

struct cvb_evaluator {
    cvb_kernel_info info; /* name, method, isa, type, ... */
    bool available;       /* this CPU runs it */
    bool is_external;     /* another program, whose time would be that of its pipes */
    cvb_traits traits;    /* zeroed, it claims nothing */

    /* NULL unless it is a built-in kernel. Only those have a known cost. */
    const cvb_kernel *kernel;

    /* What it promises: the bound of `bound_of`, which is a built-in kernel or one of classes.h,
     * or a scaled error of at most `limit`. Where both are set, the larger holds. */
    const cvb_kernel *bound_of;
    double limit;
    bool default_limit; /* it promised nothing */

    /* As cvb_accepts. It gets only valid calls of the evaluator's type. */
    cvb_status (*accepts)(const cvb_evaluator *self, const cvb_curves *curves,
                          const cvb_samples *samples);
    /* As cvb_evaluate, for a call that it accepts, from any number of threads at once. False when
     * it crashed, hung or refused after all; the judge makes that a `fail` and goes on. */
    bool (*evaluate)(const cvb_evaluator *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error);
    const cvb_query_functions *queries; /* or NULL */
    void *context;                      /* for those functions */

    uint64_t
        revision; /* a digest of its file or command, so that shards of two builds do not merge */
};

typedef struct cvb_evaluators {
    const cvb_evaluator *items;
    size_t count;
} cvb_evaluators;

cvb_evaluator cvb_evaluator_of(const cvb_kernel *kernel);

/* The built-in kernel of the same method and type for an ISA, which may be "best"; or NULL. */
const cvb_kernel *cvb_kernel_for_isa(const cvb_kernel_info *info, const char *isa);

/* CVB_OK if it is available, of the curves' type, serves this call and has a bound for it. */
cvb_status cvb_evaluator_accepts(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                 const cvb_samples *samples);

/* The same for a call of any shape. */
cvb_status cvb_accepts_call(const cvb_evaluator *evaluator, const cvb_call *call);

/* Makes a call that it accepts, and prepares any spline for it. Fails as `evaluate` does. */
bool cvb_make_call(const cvb_evaluator *evaluator, const cvb_call *call, void *output,
                   cvb_error *error);

/* The parts of that: `*spline` is NULL where there is nothing to prepare. */
bool cvb_prepare_call(const cvb_evaluator *evaluator, const cvb_call *call, void **spline,
                      cvb_error *error);
bool cvb_make_prepared_call(const cvb_evaluator *evaluator, const cvb_call *call, void *spline,
                            void *output, cvb_error *error);
void cvb_release_call(const cvb_evaluator *evaluator, void *spline);

/* Sets the promise from a built-in method's name, a class's, or a positive limit. */
bool cvb_set_promise(cvb_evaluator *evaluator, const char *promise, cvb_error *error);

/* The promise as cvb_set_promise takes it. */
cvb_number_text cvb_promise_name(const cvb_evaluator *evaluator);

#endif
