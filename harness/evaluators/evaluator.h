/* The one thing that is judged or timed: a built-in kernel, a plug-in, a peer or a wrong kernel.
 * Evaluators are plain values, passed around as arrays; they own nothing. */
#ifndef CVB_HARNESS_EVALUATORS_EVALUATOR_H
#define CVB_HARNESS_EVALUATORS_EVALUATOR_H

#include "curvebench.h"
#include "harness/support/error.h"
#include "kernels/traits.h"

#include <stdint.h>

typedef struct cvb_evaluator cvb_evaluator;

struct cvb_evaluator {
    cvb_kernel_info info; /* name, method, isa, type, ... */
    bool available;       /* this CPU runs it */
    cvb_traits traits;    /* zeroed, it claims nothing */

    /* The built-in kernel that this is. NULL for any other, which then has no known cost. */
    const cvb_kernel *kernel;

    /* What it promises: the bound of the built-in kernel `bound_of`, or where that is NULL, a
     * scaled error of at most `limit`. */
    const cvb_kernel *bound_of;
    double limit;

    /* As cvb_accepts. Only valid calls of the evaluator's type are put to it. */
    cvb_status (*accepts)(const cvb_evaluator *self, const cvb_curves *curves,
                          const cvb_samples *samples);
    /* As cvb_evaluate, for a call that it accepts, from any number of threads at once. False when
     * it crashed, hung or refused after all; the judge makes that a `fail` and goes on. */
    bool (*evaluate)(const cvb_evaluator *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error);
    void *context; /* for those two */

    uint64_t revision; /* a plug-in's: a digest of its file, so that a rebuilt one is another */
};

cvb_evaluator cvb_evaluator_of(const cvb_kernel *kernel);

/* CVB_OK if it is available, of the curves' type, serves this call and has a bound for it. */
cvb_status cvb_evaluator_accepts(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                 const cvb_samples *samples);

#endif
