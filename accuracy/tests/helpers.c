#include "accuracy/tests/helpers.h"

#include "harness/curves/families.h"
#include "harness/curves/values.h"
#include "harness/support/number.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

const cvb_kernels *cvb_test_kernels(const char *glob) {
    static cvb_kernels kernels;
    const char *wanted = getenv("CVB_KERNELS");
    size_t matching = 0;
    size_t chosen = 0;
    kernels.count = 0;
    assert_true(cvb_kernel_count() <= CVB_MAX_KERNELS);
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        const cvb_evaluator kernel = cvb_evaluator_of(cvb_kernel_at(i));
        const bool matches = kernel.available && fnmatch(glob, kernel.info.name, 0) == 0;
        const bool is_chosen =
            kernel.available && (wanted == NULL || fnmatch(wanted, kernel.info.name, 0) == 0);
        matching += matches;
        chosen += is_chosen;
        if (matches && is_chosen) {
            kernels.items[kernels.count++] = kernel;
        }
    }
    if (matching == 0 || chosen == 0) {
        fail_msg("this CPU runs no kernel that matches '%s'", matching == 0 ? glob : wanted);
    }
    if (kernels.count == 0) {
        skip();
    }
    return &kernels;
}

bool cvb_test_is_quick(void) {
    return getenv("CVB_QUICK") != NULL;
}

uint64_t cvb_test_seed(void) {
    const char *text = getenv("CVB_SEED");
    uint64_t seed = 1;
    cvb_error error;
    if (text != NULL && !cvb_parse_integer(text, 0, UINT64_MAX, &seed, &error)) {
        fail_msg("CVB_SEED: %s", error.message);
    }
    return seed;
}

cvb_input *cvb_test_uniform(unsigned degree, size_t curves) {
    const cvb_family_spec spec = {
        .family = "uniform", .degree = degree, .dim = 2, .curves = curves, .seed = cvb_test_seed()};
    cvb_error error;
    cvb_input *input = cvb_generate(&spec, &error);
    assert_non_null(input);
    return input;
}

cvb_error_stats cvb_test_judge(const cvb_evaluator *evaluator, const double *control,
                               unsigned degree, size_t steps, double t) {
    const cvb_type type = evaluator->info.type;
    union {
        float f32[CVB_MAX_DEGREE + 1];
        double f64[CVB_MAX_DEGREE + 1];
    } points, parameter;
    for (size_t k = 0; k <= degree; k++) {
        cvb_set_value(type, &points, k, control[k]);
    }
    cvb_set_value(type, &parameter, 0, t);
    const cvb_curves curve = {
        .type = type, .degree = degree, .dim = 1, .count = 1, .control = &points};
    const cvb_samples samples =
        steps > 0 ? (cvb_samples){.steps = steps} : (cvb_samples){.t = &parameter, .count = 1};
    return cvb_judge_call(evaluator, &curve, &samples).stats;
}

static size_t disappointments;

void cvb_expect(bool condition, const char *format, ...) {
    if (!condition) {
        va_list arguments;
        va_start(arguments, format);
        (void)vfprintf(stderr, format, arguments);
        va_end(arguments);
        (void)fputc('\n', stderr);
        disappointments++;
    }
}

void cvb_test_conclude(void) {
    const size_t count = disappointments;
    disappointments = 0;
    assert_int_equal(count, 0);
}
