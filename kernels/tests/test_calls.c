/* The library's contract with its caller. The kernels' values are judged in accuracy/tests. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <curvebench.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double arch[] = {0, 0, 0, 1, 1, 1, 1, 0};
static const cvb_curves cubic = {
    .type = CVB_F64, .degree = 3, .dim = 2, .count = 1, .control = arch};
static const cvb_samples four_steps = {.steps = 4};

static void refused(cvb_status expected, const char *name, cvb_curves curves, cvb_samples samples) {
    const double untouched[16] = {7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7};
    double output[16];
    double bound[16];
    memcpy(output, untouched, sizeof output);
    const cvb_kernel *kernel = cvb_kernel_find(name);
    assert_int_equal(cvb_accepts(kernel, &curves, &samples), expected);
    assert_int_equal(cvb_evaluate(kernel, &curves, &samples, output), expected);
    assert_int_equal(cvb_error_bound(kernel, &curves, &samples, output, bound), expected);
    assert_memory_equal(output, untouched, sizeof output);
}

static void every_kernel_is_found_by_the_name_that_its_parts_make(void **state) {
    (void)state;
    assert_true(cvb_kernel_count() > 0);
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel_info *info = cvb_kernel_describe(cvb_kernel_at(index));
        char name[64];
        snprintf(name, sizeof name, "%s.%s.%s", info->method, info->type == CVB_F32 ? "f32" : "f64",
                 info->isa);
        assert_ptr_equal(cvb_kernel_find(name), cvb_kernel_at(index));
    }
    assert_null(cvb_kernel_at(cvb_kernel_count()));
}

static void a_part_of_a_name_finds_nothing(void **state) {
    (void)state;
    const char *names[] = {"",     "horner",          "horner.f32", "horner.best",       ".best",
                           "best", "horner.f16.best", NULL,         "horner.f32.scalar2"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        assert_null(cvb_kernel_find(names[k]));
    }
}

static void best_is_the_widest_isa_that_runs(void **state) {
    (void)state;
    const cvb_kernel *best = cvb_kernel_find("horner.f32.best");
    assert_true(cvb_kernel_available(best));
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel *other = cvb_kernel_at(index);
        if (cvb_kernel_available(other)) {
            assert_true(cvb_kernel_describe(other)->lanes <= cvb_kernel_describe(best)->lanes);
        } else {
            cvb_curves curves = cubic;
            curves.type = cvb_kernel_describe(other)->type;
            assert_int_equal(cvb_accepts(other, &curves, &four_steps), CVB_ISA_UNAVAILABLE);
        }
    }
}

static void bad_curves_are_refused_by_cause_and_nothing_is_written(void **state) {
    (void)state;
    const char *horner = "horner.f64.best";
    refused(CVB_NO_KERNEL, "nothing.f64.best", cubic, four_steps);
    refused(CVB_WRONG_TYPE, "horner.f32.best", cubic, four_steps);
    cvb_curves bad[7] = {cubic, cubic, cubic, cubic, cubic, cubic, cubic};
    bad[0].degree = CVB_MAX_DEGREE + 1;
    refused(CVB_BAD_DEGREE, horner, bad[0], four_steps);
    bad[1].dim = 0;
    refused(CVB_BAD_DIM, horner, bad[1], four_steps);
    bad[2].dim = CVB_MAX_DIM + 1;
    refused(CVB_BAD_DIM, horner, bad[2], four_steps);
    bad[3].control = NULL;
    bad[4].basis = CVB_MATRIX;
    bad[5].basis = CVB_BSPLINE;
    bad[6].reserved[1] = arch;
    for (size_t k = 3; k < 7; k++) {
        refused(CVB_BAD_ARGUMENT, horner, bad[k], four_steps);
    }
}

static void bad_samples_are_refused_by_cause_and_nothing_is_written(void **state) {
    (void)state;
    const char *horner = "horner.f64.best";
    refused(CVB_BAD_STEPS, horner, cubic, (cvb_samples){0});
    refused(CVB_BAD_STEPS, horner, cubic, (cvb_samples){.steps = CVB_MAX_STEPS + 1});
    refused(CVB_BAD_STEPS, horner, cubic, (cvb_samples){.steps = 4, .t = arch, .count = 1});
    refused(CVB_BAD_ARGUMENT, horner, cubic, (cvb_samples){.count = 1});
    refused(CVB_BAD_DEGREE, horner, cubic, (cvb_samples){.steps = 4, .derivative = 65});
    refused(CVB_OUTSIDE_DOMAIN, "forward.f64.best", cubic, (cvb_samples){.t = arch, .count = 1});
    refused(CVB_OUTSIDE_DOMAIN, "subdivide.f64.best", cubic, (cvb_samples){.steps = 3});
}

static void knots_must_rise_and_give_each_curve_a_span(void **state) {
    (void)state;
    const double knots[][8] = {{0, 0, 0, 0, 1, 1, 1, 0.5},
                               {0, 0, 0, 1, 1, 1, 1, 1},
                               {0, 0, 0, 0, (double)NAN, 1, 1, 1},
                               {0, 0, 0, 0, 0x1p-1050, 1, 1, 1}};
    cvb_curves spline = cubic;
    spline.basis = CVB_BSPLINE;
    spline.knot_count = 8;
    for (size_t k = 0; k < sizeof knots / sizeof *knots; k++) {
        spline.knots = knots[k];
        refused(CVB_BAD_KNOTS, "deboor.f64.best", spline, four_steps);
    }
    spline.knots = (const double[]){0, 0, 0, 0, 1, 1, 1, 1};
    assert_int_equal(cvb_accepts(cvb_kernel_find("deboor.f64.best"), &spline, &four_steps), CVB_OK);
    spline.knot_count = 7;
    refused(CVB_BAD_KNOTS, "deboor.f64.best", spline, four_steps);
}

/* 4096^3 = 2^36 fits the 37 spare bits of binary32's two words, and 8192^3 does not. */
static void fixed_point_stepping_is_refused_where_the_bits_run_out(void **state) {
    (void)state;
    const cvb_kernel *kernel = cvb_kernel_find("forward-fixed.f32.best");
    cvb_curves curves = cubic;
    curves.type = CVB_F32;
    assert_int_equal(cvb_accepts(kernel, &curves, &(cvb_samples){.steps = 4096}), CVB_OK);
    assert_int_equal(cvb_accepts(kernel, &curves, &(cvb_samples){.steps = 8192}),
                     CVB_OUTSIDE_DOMAIN);
}

/* Horner's rule on the line from 0 to 1 returns its parameter. The step counts lie on both sides of
 * the last one for which the kernels avoid the division. */
static void grid_parameters_are_correctly_rounded(void **state) {
    (void)state;
    const size_t step_counts[] = {10, 41, 1000, (1 << 22) - 1, (1 << 22) + 1};
    const float line[] = {0, 1};
    const cvb_curves curve = {.type = CVB_F32, .degree = 1, .dim = 1, .count = 1, .control = line};
    float *t = malloc(((1 << 22) + 2) * sizeof *t);
    for (size_t k = 0; k < sizeof step_counts / sizeof *step_counts; k++) {
        const size_t steps = step_counts[k];
        assert_int_equal(cvb_evaluate(cvb_kernel_find("horner.f32.best"), &curve,
                                      &(cvb_samples){.steps = steps}, t),
                         CVB_OK);
        size_t wrong = 0;
        for (size_t i = 0; i <= steps; i++) {
            wrong += t[i] != (float)i / (float)steps;
        }
        assert_int_equal(wrong, 0);
    }
    free(t);
}

static void every_status_has_a_message_of_its_own(void **state) {
    (void)state;
    for (int a = CVB_OK; a <= CVB_BAD_QUERY + 1; a++) {
        for (int b = CVB_OK; b < a; b++) {
            assert_string_not_equal(cvb_status_message((cvb_status)a),
                                    cvb_status_message((cvb_status)b));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_is_found_by_the_name_that_its_parts_make),
        cmocka_unit_test(a_part_of_a_name_finds_nothing),
        cmocka_unit_test(best_is_the_widest_isa_that_runs),
        cmocka_unit_test(bad_curves_are_refused_by_cause_and_nothing_is_written),
        cmocka_unit_test(bad_samples_are_refused_by_cause_and_nothing_is_written),
        cmocka_unit_test(knots_must_rise_and_give_each_curve_a_span),
        cmocka_unit_test(fixed_point_stepping_is_refused_where_the_bits_run_out),
        cmocka_unit_test(grid_parameters_are_correctly_rounded),
        cmocka_unit_test(every_status_has_a_message_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
