#include "harness/evaluators/plugins/forms.h"

#include "harness/evaluators/guarantees.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_plain(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && !curves->rational && samples->derivative == 0;
}

static bool is_simple(const cvb_plugin_kernel *kernel) {
    return kernel->value_f32 != NULL || kernel->value_f64 != NULL;
}

static bool accepts_samples(const cvb_plugin_kernel *kernel, const cvb_curves *curves,
                            const cvb_samples *samples) {
    if (kernel->evaluate == NULL) {
        return is_simple(kernel) && is_plain(curves, samples) &&
               (kernel->accepts == NULL || kernel->accepts(curves, samples));
    }
    return kernel->accepts != NULL ? kernel->accepts(curves, samples)
                                   : is_plain(curves, samples) && samples->layout == CVB_PLANAR;
}

static bool accepts_queries(bool (*accepts)(const cvb_curves *, unsigned), const cvb_call *call) {
    return accepts != NULL ? accepts(&call->curves, call->up_to)
                           : is_plain(&call->curves, &call->samples) && call->up_to == 0;
}

static bool accepts_flattening(const cvb_plugin_kernel *kernel, const cvb_call *call) {
    return kernel->flatten.run != NULL &&
           (kernel->flatten.accepts != NULL
                ? kernel->flatten.accepts(&call->curves)
                : is_plain(&call->curves, &call->samples) && call->curves.dim == 2);
}

bool cvb_form_accepts(const cvb_plugin_kernel *kernel, const cvb_call *call) {
    if (call->shape == CVB_SHAPE_FLATTEN) {
        return accepts_flattening(kernel, call);
    }
    if (call->shape == CVB_SHAPE_SPLINE) {
        return kernel->spline.evaluate != NULL && accepts_queries(kernel->spline.accepts, call);
    }
    if (call->shape == CVB_SHAPE_EACH && kernel->each.evaluate != NULL) {
        return accepts_queries(kernel->each.accepts, call);
    }
    bool accepted = call->shape == CVB_SHAPE_GRID || is_simple(kernel);
    cvb_samples samples = call->samples;
    for (unsigned order = 0; accepted && order <= call->up_to; order++, samples.derivative++) {
        accepted = accepts_samples(kernel, &call->curves, &samples);
    }
    return accepted;
}

bool cvb_check_method_name(const char *name, cvb_error *error) {
    const size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");
    return (length > 0 && length < CVB_METHOD_SIZE && name[length] == '\0' && name[0] != '-') ||
           cvb_fail(error, "names a method '%.80s', not 1 to %d letters, digits, '-' and '_'", name,
                    CVB_METHOD_SIZE - 1);
}

static bool evaluates(const cvb_plugin_kernel *kernel) {
    return is_simple(kernel) || kernel->evaluate != NULL || kernel->each.evaluate != NULL ||
           kernel->spline.evaluate != NULL;
}

static bool check_declaration(const cvb_plugin_kernel *kernel, cvb_error *error) {
    const char *method = kernel->method != NULL ? kernel->method : "";
    if (!cvb_check_method_name(method, error)) {
        return false;
    }
    const int forms =
        (kernel->value_f32 != NULL) + (kernel->value_f64 != NULL) + (kernel->evaluate != NULL);
    const int for_splines = (kernel->spline.prepare != NULL) + (kernel->spline.evaluate != NULL) +
                            (kernel->spline.release != NULL);
    if (for_splines % 3 != 0) {
        return cvb_fail(error, "must give the spline of '%s' all of prepare, evaluate and release",
                        method);
    }
    if (forms > 1 || (!evaluates(kernel) && kernel->flatten.run == NULL)) {
        return cvb_fail(error, "must give '%s' one of value_f32, value_f64 and evaluate", method);
    }
    if (kernel->type != CVB_F32 && kernel->type != CVB_F64) {
        return cvb_fail(error, "gives '%s' a type other than CVB_F32 and CVB_F64", method);
    }
    if (!isfinite(kernel->limit) || kernel->limit < 0 ||
        (kernel->limit > 0 && kernel->bound != NULL)) {
        return cvb_fail(error, "must give '%s' a bound or a finite positive limit, not both",
                        method);
    }
    return true;
}

/* False for a stepping kernel, taken to be one that accepts a plane cubic on a grid but not at a
 * given t. */
static bool evaluates_at_points(const cvb_plugin_kernel *kernel, cvb_type type) {
    const cvb_curves cubic = {.type = type, .degree = 3, .dim = 2, .count = 1, .stride = 4};
    return accepts_samples(kernel, &cubic, &(cvb_samples){.count = 1}) ||
           !accepts_samples(kernel, &cubic, &(cvb_samples){.steps = 16, .count = 17});
}

static void copy_text(char *target, size_t size, const char *text, const char *fallback) {
    (void)snprintf(target, size, "%s", text != NULL ? text : fallback);
}

bool cvb_form_declaration(const cvb_plugin_kernel *kernel, cvb_declaration *declaration,
                          cvb_error *error) {
    if (!check_declaration(kernel, error)) {
        return false;
    }
    if (kernel->guarantees != NULL &&
        !cvb_parse_guarantees(kernel->guarantees, &declaration->guarantees, error)) {
        return cvb_fail(error, "gives '%s' an %s", kernel->method, error->message);
    }
    declaration->evaluates = evaluates(kernel);
    declaration->flattens = kernel->flatten.run != NULL;
    const cvb_type simple_type = kernel->value_f32 != NULL ? CVB_F32 : CVB_F64;
    declaration->type = is_simple(kernel) ? simple_type : kernel->type;
    declaration->at_points = evaluates_at_points(kernel, declaration->type);
    declaration->limit = kernel->limit;
    copy_text(declaration->method, sizeof declaration->method, kernel->method, "");
    copy_text(declaration->bound, sizeof declaration->bound, kernel->bound, "");
    copy_text(declaration->summary, sizeof declaration->summary, kernel->summary, "a plug-in");
    copy_text(declaration->domain, sizeof declaration->domain, kernel->domain,
              kernel->accepts != NULL ? "the calls that it accepts" : "Bezier curves");
    return true;
}

static bool is_done(cvb_status status, cvb_error *error) {
    return status == CVB_OK ||
           cvb_fail(error, "refused a call that it had accepted: %s", cvb_status_message(status));
}

static bool evaluate_batch_form(const cvb_evaluator *self, const cvb_curves *curves,
                                const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_plugin_kernel *kernel = self->context;
    return is_done(kernel->evaluate(curves, samples, output), error);
}

/* Evaluates one coordinate of one curve at every sample. On a grid, t is i / N rounded once. A NaN
 * follows the control values, so a kernel that uses one value too many returns NaN. */
static void coordinate_f32(const cvb_plugin_kernel *kernel, const cvb_curves *curves,
                           const cvb_samples *samples, const float *points, float *output,
                           size_t stride) {
    const float *t = samples->t;
    float control[CVB_MAX_DEGREE + 2];
    control[curves->degree + 1] = NAN;
    for (size_t k = 0; k <= curves->degree; k++) {
        control[k] = points[k * curves->dim];
    }
    for (size_t i = 0; i < samples->count; i++) {
        output[i * stride] = kernel->value_f32(
            control, curves->degree, samples->steps > 0 ? (float)i / (float)samples->steps : t[i]);
    }
}

static void coordinate_f64(const cvb_plugin_kernel *kernel, const cvb_curves *curves,
                           const cvb_samples *samples, const double *points, double *output,
                           size_t stride) {
    const double *t = samples->t;
    double control[CVB_MAX_DEGREE + 2];
    control[curves->degree + 1] = (double)NAN;
    for (size_t k = 0; k <= curves->degree; k++) {
        control[k] = points[k * curves->dim];
    }
    for (size_t i = 0; i < samples->count; i++) {
        output[i * stride] =
            kernel->value_f64(control, curves->degree,
                              samples->steps > 0 ? (double)i / (double)samples->steps : t[i]);
    }
}

static bool evaluate_simple_form(const cvb_evaluator *self, const cvb_curves *curves,
                                 const cvb_samples *samples, void *output, cvb_error *error) {
    (void)error;
    for (size_t c = 0; c < curves->count; c++) {
        for (unsigned d = 0; d < curves->dim; d++) {
            const size_t first = c * curves->stride * curves->dim + d;
            const cvb_strided_view at = cvb_output_view(curves, samples, c, d);
            if (curves->type == CVB_F32) {
                coordinate_f32(self->context, curves, samples,
                               (const float *)curves->control + first, (float *)output + at.start,
                               at.stride);
            } else {
                coordinate_f64(self->context, curves, samples,
                               (const double *)curves->control + first, (double *)output + at.start,
                               at.stride);
            }
        }
    }
    return true;
}

static bool evaluate_queries(const cvb_evaluator *self, const cvb_call *call, void *spline,
                             void *output, cvb_error *error) {
    const cvb_plugin_kernel *kernel = self->context;
    const cvb_queries queries = cvb_call_queries(call);
    if (call->shape == CVB_SHAPE_FLATTEN) {
        cvb_polylines polylines = cvb_call_polylines(call, output);
        *(size_t *)output = kernel->flatten.run(&call->curves, call->tolerance, &polylines);
        return true;
    }
    if (call->shape == CVB_SHAPE_SPLINE) {
        return is_done(kernel->spline.evaluate(spline, &queries, output), error);
    }
    if (kernel->each.evaluate != NULL) {
        return is_done(kernel->each.evaluate(&call->curves, &queries, output), error);
    }
    const size_t size = cvb_type_size(call->curves.type);
    cvb_curves one = call->curves;
    cvb_samples at = call->samples;
    one.count = at.count = 1;
    for (size_t i = 0; i < queries.count; i++) {
        const size_t curve = queries.curve != NULL ? queries.curve[i] : i;
        one.control = (const char *)call->curves.control + curve * one.stride * one.dim * size;
        at.t = (const char *)queries.t + i * size;
        evaluate_simple_form(self, &one, &at, (char *)output + i * one.dim * size, error);
    }
    return true;
}

static void *prepare_spline(const cvb_evaluator *self, const cvb_call *call) {
    return ((const cvb_plugin_kernel *)self->context)->spline.prepare(&call->curves, call->up_to);
}

static void release_spline(const cvb_evaluator *self, void *spline) {
    ((const cvb_plugin_kernel *)self->context)->spline.release(spline);
}

cvb_evaluator cvb_form_evaluator(const cvb_plugin_kernel *kernel) {
    static const cvb_query_functions queries = {NULL, evaluate_queries, prepare_spline,
                                                release_spline};
    return (cvb_evaluator){.evaluate = kernel->evaluate != NULL ? evaluate_batch_form
                                                                : evaluate_simple_form,
                           .queries = &queries,
                           .context = (void *)kernel};
}
