#include "harness/evaluators/evaluator.h"

#include "harness/curves/values.h"
#include "harness/evaluators/classes.h"
#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cvb_status kernel_accepts(const cvb_evaluator *self, const cvb_curves *curves,
                                 const cvb_samples *samples) {
    return cvb_accepts(self->kernel, curves, samples);
}

static bool kernel_evaluate(const cvb_evaluator *self, const cvb_curves *curves,
                            const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_status status = cvb_evaluate(self->kernel, curves, samples, output);
    return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
}

static cvb_status kernel_accepts_queries(const cvb_evaluator *self, const cvb_call *call) {
    const cvb_status status =
        cvb_evaluate_each(self->kernel, &call->curves, &(cvb_queries){.up_to = call->up_to}, NULL);
    const bool too_long = status == CVB_OK && call->shape == CVB_SHAPE_SPLINE &&
                          cvb_spline_table_size(self->kernel, &call->curves, call->up_to) == 0;
    return too_long ? CVB_OUTSIDE_DOMAIN : status;
}

static bool kernel_evaluate_queries(const cvb_evaluator *self, const cvb_call *call, void *spline,
                                    void *output, cvb_error *error) {
    const cvb_queries queries = cvb_call_queries(call);
    const cvb_status status =
        call->shape == CVB_SHAPE_SPLINE
            ? cvb_spline_evaluate(spline, &queries, output)
            : cvb_evaluate_each(self->kernel, &call->curves, &queries, output);
    return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
}

/* The memory is not cleared, since that would count in the time. */
static void *kernel_prepare(const cvb_evaluator *self, const cvb_call *call) {
    cvb_spline_table *table =
        malloc(cvb_spline_table_size(self->kernel, &call->curves, call->up_to));
    if (cvb_spline_prepare(self->kernel, &call->curves, call->up_to, table) != CVB_OK) {
        free(table);
        return NULL;
    }
    return table;
}

static void kernel_release(const cvb_evaluator *self, void *spline) {
    (void)self;
    free(spline);
}

cvb_evaluator cvb_evaluator_of(const cvb_kernel *kernel) {
    static const cvb_query_functions queries = {kernel_accepts_queries, kernel_evaluate_queries,
                                                kernel_prepare, kernel_release};
    return (cvb_evaluator){.info = *cvb_kernel_describe(kernel),
                           .available = cvb_kernel_available(kernel),
                           .traits = *cvb_kernel_traits(kernel),
                           .kernel = kernel,
                           .bound_of = kernel,
                           .accepts = kernel_accepts,
                           .evaluate = kernel_evaluate,
                           .queries = &queries};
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

/* ---- Calls of any shape ---- */

cvb_status cvb_accepts_call(const cvb_evaluator *evaluator, const cvb_call *call) {
    if (call->shape == CVB_SHAPE_GRID) {
        cvb_status status = CVB_OK;
        cvb_samples samples = call->samples;
        for (unsigned order = 0; status == CVB_OK && order <= call->up_to;
             order++, samples.derivative++) {
            status = cvb_evaluator_accepts(evaluator, &call->curves, &samples);
        }
        return status;
    }
    if (!evaluator->available || evaluator->info.type != call->curves.type) {
        return evaluator->available ? CVB_WRONG_TYPE : CVB_ISA_UNAVAILABLE;
    }
    if (call->shape == CVB_SHAPE_FLATTEN) {
        return evaluator->queries->accepts(evaluator, call);
    }
    if (evaluator->queries == NULL ||
        (evaluator->bound_of != NULL && !cvb_kernel_describe(evaluator->bound_of)->at_points)) {
        return CVB_OUTSIDE_DOMAIN;
    }
    /* Rounding to binary32 can make knots invalid, and every kernel refuses those. */
    const cvb_status valid = cvb_accepts(cvb_class_kernel(CVB_CLASS_AUTO, call->curves.type),
                                         &call->curves, &call->samples);
    return valid == CVB_OK ? evaluator->queries->accepts(evaluator, call) : valid;
}

bool cvb_prepare_call(const cvb_evaluator *evaluator, const cvb_call *call, void **spline,
                      cvb_error *error) {
    const bool needed = call->shape == CVB_SHAPE_SPLINE && evaluator->queries->prepare != NULL;
    *spline = needed ? evaluator->queries->prepare(evaluator, call) : NULL;
    return !needed || *spline != NULL ||
           cvb_fail(error, "could not prepare a spline that it had accepted");
}

void cvb_release_call(const cvb_evaluator *evaluator, void *spline) {
    if (spline != NULL) {
        evaluator->queries->release(evaluator, spline);
    }
}

/* A plug-in gives its derivatives on a grid by one call each. */
bool cvb_make_prepared_call(const cvb_evaluator *evaluator, const cvb_call *call, void *spline,
                            void *output, cvb_error *error) {
    if (call->shape != CVB_SHAPE_GRID) {
        return evaluator->queries->evaluate(evaluator, call, spline, output, error);
    }
    cvb_samples samples = call->samples;
    if (call->up_to > 0 && evaluator->evaluate == kernel_evaluate) {
        samples.derivative = call->up_to;
        const cvb_status status =
            cvb_evaluate_up_to(evaluator->kernel, &call->curves, &samples, output);
        return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
    }
    bool done = evaluator->evaluate(evaluator, &call->curves, &samples, output, error);
    for (unsigned order = 1; done && order <= call->up_to; order++) {
        samples.derivative = order;
        done = evaluator->evaluate(evaluator, &call->curves, &samples,
                                   (char *)output + order * cvb_order_bytes(call), error);
    }
    return done;
}

bool cvb_make_call(const cvb_evaluator *evaluator, const cvb_call *call, void *output,
                   cvb_error *error) {
    void *spline = NULL;
    const bool done = cvb_prepare_call(evaluator, call, &spline, error) &&
                      cvb_make_prepared_call(evaluator, call, spline, output, error);
    cvb_release_call(evaluator, spline);
    return done;
}

/* ---- Promises ---- */

/* A method's bound is that of its scalar kernel, since no other kernel of it rounds more often. */
bool cvb_set_promise(cvb_evaluator *evaluator, const char *promise, cvb_error *error) {
    const cvb_type type = evaluator->info.type;
    evaluator->limit = 0;
    evaluator->default_limit = false;
    evaluator->bound_of =
        cvb_kernel_for_isa(&(cvb_kernel_info){.method = promise, .type = type}, "scalar");
    for (cvb_class id = 0; id < CVB_CLASSES; id++) {
        const cvb_kernel *kernel = cvb_class_kernel(id, type);
        if (strcmp(cvb_kernel_describe(kernel)->method, promise) == 0) {
            evaluator->bound_of = kernel;
        }
    }
    return evaluator->bound_of != NULL ||
           (cvb_parse_number(promise, &evaluator->limit, error) && evaluator->limit > 0) ||
           cvb_fail(error,
                    "'%.80s', which is no built-in method, class or positive limit; if in doubt, "
                    "use 'auto'",
                    promise);
}

cvb_number_text cvb_promise_name(const cvb_evaluator *evaluator) {
    cvb_number_text name = cvb_number(evaluator->limit);
    if (evaluator->limit == 0) {
        (void)snprintf(name.text, sizeof name.text, "%s",
                       cvb_kernel_describe(evaluator->bound_of)->method);
    }
    return name;
}
