#include "accuracy/candidate.h"

static cvb_status kernel_accepts(const cvb_candidate *self, const cvb_curves *curves,
                                 const cvb_samples *samples) {
    return cvb_accepts(self->kernel, curves, samples);
}

static bool kernel_evaluate(const cvb_candidate *self, const cvb_curves *curves,
                            const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_status status = cvb_evaluate(self->kernel, curves, samples, output);
    return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
}

cvb_candidate cvb_candidate_of(const cvb_kernel *kernel) {
    return (cvb_candidate){.info = *cvb_kernel_describe(kernel),
                           .available = cvb_kernel_available(kernel),
                           .traits = *cvb_kernel_traits(kernel),
                           .kernel = kernel,
                           .bound_of = kernel,
                           .accepts = kernel_accepts,
                           .evaluate = kernel_evaluate};
}

cvb_status cvb_candidate_accepts(const cvb_candidate *candidate, const cvb_curves *curves,
                                 const cvb_samples *samples) {
    if (!candidate->available) {
        return CVB_ISA_UNAVAILABLE;
    }
    if (candidate->info.type != curves->type) {
        return CVB_WRONG_TYPE;
    }
    const cvb_status status = candidate->accepts(candidate, curves, samples);
    if (status != CVB_OK || candidate->bound_of == NULL ||
        candidate->bound_of == candidate->kernel) {
        return status;
    }
    const cvb_status lender = cvb_accepts(candidate->bound_of, curves, samples);
    return lender == CVB_ISA_UNAVAILABLE ? CVB_OK : lender;
}
