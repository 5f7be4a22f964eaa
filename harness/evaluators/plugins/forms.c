#include "harness/evaluators/plugins/worker.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_plain(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && !curves->rational && samples->derivative == 0;
}

bool cvb_form_accepts(const cvb_plugin_kernel *kernel, const cvb_curves *curves,
                      const cvb_samples *samples) {
    if (kernel->evaluate == NULL) {
        return is_plain(curves, samples) &&
               (kernel->accepts == NULL || kernel->accepts(curves, samples));
    }
    return kernel->accepts != NULL ? kernel->accepts(curves, samples)
                                   : is_plain(curves, samples) && samples->layout == CVB_PLANAR;
}

static bool is_method_name(const char *name) {
    const size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");
    return length > 0 && length < CVB_METHOD_SIZE && name[length] == '\0' && name[0] != '-';
}

static bool check_declaration(const cvb_plugin_kernel *kernel, cvb_error *error) {
    const char *method = kernel->method != NULL ? kernel->method : "";
    if (!is_method_name(method)) {
        return cvb_fail(error, "names a method '%.80s', not 1 to %d letters, digits, '-' and '_'",
                        method, CVB_METHOD_SIZE - 1);
    }
    if ((kernel->value_f32 != NULL) + (kernel->value_f64 != NULL) + (kernel->evaluate != NULL) !=
        1) {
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
    return cvb_form_accepts(kernel, &cubic, &(cvb_samples){.count = 1}) ||
           !cvb_form_accepts(kernel, &cubic, &(cvb_samples){.steps = 16, .count = 17});
}

static void copy_text(char *target, size_t size, const char *text, const char *fallback) {
    (void)snprintf(target, size, "%s", text != NULL ? text : fallback);
}

bool cvb_form_declaration(const cvb_plugin_kernel *kernel, cvb_declaration *declaration,
                          cvb_error *error) {
    if (!check_declaration(kernel, error)) {
        return false;
    }
    const cvb_type simple_type = kernel->value_f32 != NULL ? CVB_F32 : CVB_F64;
    declaration->type = kernel->evaluate != NULL ? kernel->type : simple_type;
    declaration->at_points = evaluates_at_points(kernel, declaration->type);
    declaration->limit = kernel->limit;
    copy_text(declaration->method, sizeof declaration->method, kernel->method, "");
    copy_text(declaration->bound, sizeof declaration->bound, kernel->bound, "");
    copy_text(declaration->summary, sizeof declaration->summary, kernel->summary, "a plug-in");
    copy_text(declaration->domain, sizeof declaration->domain, kernel->domain,
              kernel->accepts != NULL ? "the calls that it accepts" : "Bezier curves");
    return true;
}

static bool evaluate_batch_form(const cvb_evaluator *self, const cvb_curves *curves,
                                const cvb_samples *samples, void *output, cvb_error *error) {
    const cvb_plugin_kernel *kernel = self->context;
    const cvb_status status = kernel->evaluate(curves, samples, output);
    return status == CVB_OK ||
           cvb_fail(error, "refused a call that it had accepted: %s", cvb_status_message(status));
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

cvb_evaluator cvb_form_evaluator(const cvb_plugin_kernel *kernel) {
    return (cvb_evaluator){.evaluate = kernel->evaluate != NULL ? evaluate_batch_form
                                                                : evaluate_simple_form,
                           .context = (void *)kernel};
}
