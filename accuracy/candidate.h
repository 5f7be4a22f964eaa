/* The one thing that is judged or timed: a built-in kernel, a plug-in, a peer or a wrong kernel.
 * Candidates are plain values, passed around as arrays; they own nothing. */
#ifndef CVB_ACCURACY_CANDIDATE_H
#define CVB_ACCURACY_CANDIDATE_H

#include "curvebench.h"
#include "kernels/traits.h"
#include "support/error.h"

#include <stdint.h>

typedef struct cvb_candidate cvb_candidate;

struct cvb_candidate {
    cvb_kernel_info info; /* name, method, isa, type, ... */
    bool available;       /* this CPU runs it */
    cvb_traits traits;    /* zeroed, it claims nothing */

    /* The built-in kernel that this is. NULL for any other, which then has no known cost. */
    const cvb_kernel *kernel;

    /* What it promises: the bound of the built-in kernel `bound_of`, or where that is NULL, a
     * scaled error of at most `limit`. */
    const cvb_kernel *bound_of;
    double limit;

    /* As cvb_accepts. Only valid calls of the candidate's type are put to it. */
    cvb_status (*accepts)(const cvb_candidate *self, const cvb_curves *curves,
                          const cvb_samples *samples);
    /* As cvb_evaluate, for a call that it accepts, from any number of threads at once. False when
     * it crashed, hung or refused after all; the judge makes that a `fail` and goes on. */
    bool (*evaluate)(const cvb_candidate *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error);
    void *context; /* for those two */

    uint64_t revision; /* a plug-in's: a digest of its file, so that a rebuilt one is another */
};

cvb_candidate cvb_candidate_of(const cvb_kernel *kernel);

/* CVB_OK if it is available, of the curves' type, serves this call and has a bound for it. */
cvb_status cvb_candidate_accepts(const cvb_candidate *candidate, const cvb_curves *curves,
                                 const cvb_samples *samples);

#endif
