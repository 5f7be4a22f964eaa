/* The text of a failure: what is wrong, its likely cause and what to try, and then the input. */
#include "accuracy/checks/test_case.h"

#include "accuracy/judge.h"
#include "harness/evaluators/repeat.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <inttypes.h>
#include <stdlib.h>

static const char *const axes[] = {"x", "y", "z", "fourth"};

/* ---- What is wrong ---- */

static void add_wrong_value(cvb_buffer *text, const cvb_curves *curves,
                            const cvb_worst_sample *wrong) {
    const int digits = curves->type == CVB_F32 ? 9 : 17;
    const double error = fabs(wrong->value - wrong->truth);
    cvb_buffer_print(text, "  wrong:  at degree %u and t = %s, %s%s is %s and should be %s",
                     curves->degree, cvb_rounded_number(wrong->t, digits).text,
                     wrong->order > 0 ? "a derivative of " : "", axes[wrong->coordinate],
                     cvb_rounded_number(wrong->value, digits).text,
                     cvb_rounded_number(wrong->truth, digits).text);
    if (error > wrong->bound && wrong->bound > 0 && isfinite(error)) {
        cvb_buffer_print(text, "\n          The error is %s, where its bound is %s",
                         cvb_rounded_number(error, 2).text,
                         cvb_rounded_number(wrong->bound, 2).text);
    }
    cvb_buffer_print(text, "\n");
}

/* ---- Why ---- */

typedef struct diagnosis {
    const char *cause, *remedy;
} diagnosis;

static bool keeps(const cvb_evaluator *evaluator, const cvb_curves *curves,
                  const cvb_samples *samples) {
    return cvb_judge_call(evaluator, curves, samples).stats.status == CVB_ROW_OK;
}

/* Whether a curve whose values are all one large subnormal number comes out as zero. */
static bool flushes_subnormals(const cvb_evaluator *evaluator, cvb_call call) {
    const cvb_type type = call.curves.type;
    call.curves.count = 1;
    call.samples.derivative = 0;
    const size_t count = cvb_control_count(&call.curves);
    void *control = cvb_allocate(count, cvb_type_size(type));
    for (size_t i = 0; i < count; i++) {
        const bool is_weight = i % cvb_point_width(&call.curves) == call.curves.dim;
        cvb_set_value(type, control, i,
                      is_weight ? 1 : cvb_type_least(type) / cvb_unit_roundoff(type) / 4);
    }
    call.curves.control = control;
    const cvb_error_stats stats = cvb_judge_call(evaluator, &call.curves, &call.samples).stats;
    free(control);
    return stats.values > 0 && stats.worst.value == 0;
}

static diagnosis diagnose(const cvb_test_case *test, const cvb_evaluator *evaluator,
                          const cvb_call *call, const cvb_worst_sample *wrong) {
    const char *const refuse = "repeat the call below in a debugger. If the code is not meant for "
                               "such calls, refuse them in `accepts`";
    if (wrong == NULL || isnan(wrong->value)) {
        return (diagnosis){test->cause, refuse};
    }
    if (call->shape != CVB_SHAPE_GRID || call->up_to > 0) {
        return (diagnosis){test->cause, "repeat the call below in a debugger"};
    }
    const double error = fabs(wrong->value - wrong->truth);
    if (error < sqrt(cvb_type_least(test->type)) && flushes_subnormals(evaluator, *call)) {
        return (diagnosis){"it flushes subnormals to zero, as code linked with -ffast-math does",
                           "build and link it without -ffast-math and -Ofast"};
    }
    const bool broke_bound = wrong->bound_ratio > 1;
    cvb_evaluator loose = *evaluator;
    loose.bound_of = cvb_class_kernel(CVB_CLASS_AUTO, test->type);
    if (broke_bound && evaluator->kernel == NULL && loose.bound_of != evaluator->bound_of &&
        wrong->bound_ratio < HUGE_VAL &&
        cvb_output_count(&call->curves, &call->samples) < 1 << 20 &&
        keeps(&loose, &call->curves, &call->samples)) {
        return (diagnosis){"this may be only the rounding of a less accurate method than it "
                           "promises, such as the power basis or a stepper",
                           "--promise auto, which finds the class of methods that it belongs to"};
    }
    const cvb_curves alone = cvb_curve_alone(call->curves, wrong->piece);
    if (broke_bound && call->curves.count > 1 && call->curves.basis == CVB_BEZIER &&
        keeps(evaluator, &alone, &call->samples)) {
        return (diagnosis){"the same curve is right in a call of its own, so an index, a buffer or "
                           "a cache mixes up the curves of a call",
                           "look at what is sized by, or kept from, the curves before it"};
    }
    const double from_special = fabs(remainder(wrong->t, 0.5));
    if (broke_bound && call->samples.steps == 0 && from_special > 0 && from_special < 0x1p-8 &&
        call->curves.basis == CVB_BEZIER && keeps(evaluator, &alone, &(cvb_samples){.steps = 7})) {
        return (diagnosis){"the same curve is right at other parameters, so there is a shortcut or "
                           "a division for t near 0, 1/2 or 1",
                           "look for a comparison of t with an epsilon"};
    }
    const double relative = error / fabs(wrong->truth);
    if (test->type == CVB_F64 && relative > 0x1p-30 && relative < 0x1p-20 &&
        wrong->scaled_error > 0x1p24) {
        return (diagnosis){"an error of this size is that of a float among doubles",
                           "look for a float variable, constant or function"};
    }
    return (diagnosis){test->cause, "repeat the call below in a debugger"};
}

/* ---- The input ---- */

static void add_call(cvb_buffer *text, const cvb_call *call, size_t curve) {
    static const char *const bases[] = {[CVB_BEZIER] = "Bezier",
                                        [CVB_POWER] = "power",
                                        [CVB_MATRIX] = "matrix",
                                        [CVB_BSPLINE] = "B-spline"};
    static const char *const points[] = {[CVB_SHAPE_GRID] = "points",
                                         [CVB_SHAPE_EACH] = "queries, each of its own curve",
                                         [CVB_SHAPE_SPLINE] = "queries of one spline"};
    const cvb_curves *curves = &call->curves;
    const cvb_samples *samples = &call->samples;
    const bool on_grid = samples->steps > 0;
    cvb_buffer_print(
        text,
        "  call:   curve %zu of %zu, degree %u, %u-D, %s%s basis, stride %zu, "
        "%zu %s, %s %u, %s\n",
        curve, curves->count, curves->degree, curves->dim, curves->rational ? "rational, " : "",
        bases[curves->basis], curves->stride, on_grid ? samples->steps : samples->count,
        on_grid ? "steps" : points[call->shape],
        call->up_to > 0 ? "derivatives up to" : "derivative", samples->derivative + call->up_to,
        samples->layout == CVB_PLANAR ? "planar" : "interleaved");
}

static void add_values(cvb_buffer *text, const char *label, const double *values, size_t count) {
    char *list = cvb_hex_list(values, count);
    cvb_buffer_print(text, "  %s:%*s %s\n", label, 6 - (int)strlen(label), "", list);
    free(list);
}

static void add_input(cvb_buffer *text, const cvb_curves *curves, size_t curve) {
    for (unsigned d = 0; d < cvb_point_width(curves); d++) {
        double values[CVB_MAX_DEGREE + 1];
        cvb_control_values(curves, curve, d, values);
        add_values(text, d < curves->dim ? axes[d] : "weight", values, curves->degree + 1);
    }
    if (curves->basis == CVB_BSPLINE) {
        double *knots = cvb_allocate(curves->knot_count, sizeof *knots);
        for (size_t i = 0; i < curves->knot_count; i++) {
            knots[i] = cvb_element(curves->type, curves->knots, i);
        }
        add_values(text, "knots", knots, curves->knot_count);
        free(knots);
    }
}

static void add_command(cvb_buffer *text, const cvb_test_case *test, const char *name) {
    const cvb_check_plan *plan = test->plan;
    char *kernel = cvb_shell_quote(name);
    cvb_buffer_print(text, "  repeat: curvebench check --kernel %s --check %s", kernel,
                     test->check);
    if (!test->other_degrees) {
        cvb_buffer_print(text, " --degree %u", test->degree);
    }
    cvb_buffer_print(text, " --seed %" PRIu64 "%s%s", plan->seed, plan->quick ? " --quick" : "",
                     plan->options != NULL ? plan->options : "");
    free(kernel);
}

char *cvb_explain_failure(const cvb_test_case *test, const cvb_evaluator *evaluator,
                          const cvb_call *call, const char *claim, const cvb_worst_sample *wrong) {
    const size_t curve = wrong != NULL ? wrong->piece : 0;
    const diagnosis likely = diagnose(test, evaluator, call, wrong);
    cvb_buffer text = {0};
    cvb_buffer_print(&text, "%s fails '%s': %s\n", evaluator->info.name, test->check, claim);
    if (wrong != NULL) {
        add_wrong_value(&text, &call->curves, wrong);
    }
    cvb_buffer_print(&text, "  likely: %s\n  try:    %s\n", likely.cause, likely.remedy);
    add_call(&text, call, curve);
    add_input(&text, &call->curves, curve);
    if (wrong != NULL) {
        char *where = cvb_worst_sample_text(wrong);
        cvb_buffer_print(&text, "  value:  %s\n", where);
        free(where);
    }
    add_command(&text, test, evaluator->info.name);
    return text.text;
}
