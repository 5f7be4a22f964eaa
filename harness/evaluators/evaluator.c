#include "harness/evaluators/evaluator.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static cvb_status kernel_accepts(const cvb_evaluator *self, const cvb_curves *curves,
                                 const cvb_samples *samples) {
    return cvb_accepts(self->kernel, curves, samples);
}

static bool kernel_evaluate(const cvb_evaluator *self, const cvb_curves *curves,
                            const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_status status = cvb_evaluate(self->kernel, curves, samples, output);
    return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
}

cvb_evaluator cvb_evaluator_of(const cvb_kernel *kernel) {
    return (cvb_evaluator){.info = *cvb_kernel_describe(kernel),
                           .available = cvb_kernel_available(kernel),
                           .traits = *cvb_kernel_traits(kernel),
                           .kernel = kernel,
                           .bound_of = kernel,
                           .accepts = kernel_accepts,
                           .evaluate = kernel_evaluate};
}

const cvb_kernel *cvb_kernel_for_isa(const cvb_kernel_info *info, const char *isa) {
    char *name = cvb_format("%s.%s.%s", info->method, cvb_type_name(info->type), isa);
    const cvb_kernel *kernel = cvb_kernel_find(name);
    free(name);
    return kernel;
}

cvb_status cvb_evaluator_accepts(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                 const cvb_samples *samples) {
    if (!evaluator->available) {
        return CVB_ISA_UNAVAILABLE;
    }
    if (evaluator->info.type != curves->type) {
        return CVB_WRONG_TYPE;
    }
    const cvb_status status = evaluator->accepts(evaluator, curves, samples);
    if (status != CVB_OK || evaluator->bound_of == NULL ||
        evaluator->bound_of == evaluator->kernel) {
        return status;
    }
    const cvb_status bounded = cvb_accepts(evaluator->bound_of, curves, samples);
    return bounded == CVB_ISA_UNAVAILABLE ? CVB_OK : bounded;
}
