/* The error measures, on outputs whose errors are known by hand. */
#include "accuracy/tests/helpers.h"
#include "harness/curves/builder.h"
#include "harness/curves/values.h"

#include <string.h>

static cvb_status accepts_all(const cvb_evaluator *self, const cvb_curves *curves,
                              const cvb_samples *samples) {
    (void)self, (void)curves, (void)samples;
    return CVB_OK;
}

static bool recite(const cvb_evaluator *self, const cvb_curves *curves, const cvb_samples *samples,
                   void *output, cvb_error *error) {
    for (size_t i = 0; self->context != NULL && i < cvb_output_count(curves, samples); i++) {
        cvb_set_value(curves->type, output, i, ((const double *)self->context)[i]);
    }
    return self->context != NULL || cvb_fail(error, "it crashed");
}

/* Gives these values whatever it is asked, or crashes for NULL, and promises the limit. */
static cvb_evaluator reciter(cvb_type type, const double *values, double limit) {
    return (cvb_evaluator){.info = {.name = "reciter", .type = type},
                           .available = true,
                           .limit = limit,
                           .accepts = accepts_all,
                           .evaluate = recite,
                           .context = (void *)values};
}

static cvb_error_stats judge_line(cvb_type type, double start, double end, size_t steps,
                                  const double *output, double limit) {
    const cvb_evaluator evaluator = reciter(type, output, limit);
    return cvb_test_judge(&evaluator, (const double[]){start, end}, 1, steps, 0);
}

static void assert_near(double value, double expected) {
    if (!(fabs(value - expected) <= 1e-7 * fabs(expected))) {
        fail_msg("%a is not %a", value, expected);
    }
}

static void each_figure_follows_its_definition(void **state) {
    (void)state;
    /* The truth is 4, 2.5, 1, and u max|P| is 2^-22. */
    const cvb_error_stats stats =
        judge_line(CVB_F32, 4, 1, 2, (const double[]){4, 2.5 - 0x3p-22, 1 + 0x2p-22}, 6);
    assert_int_equal(stats.status, CVB_ROW_OK);
    assert_near(stats.max_abs_error, 0x3p-22);
    assert_near(stats.max_scaled_error, 3);
    assert_near(cvb_rms_error(&stats), sqrt(13.0 / 3));
    assert_near(stats.max_ulp, 4);
    assert_near(stats.end_error, 0x2p-22);
    assert_near(stats.bound_ratio, 0.5);
    assert_near(stats.max_scaled_bound, 6);
    assert_near(stats.worst.t, 0.5);
}

static void the_truth_is_not_rounded(void **state) {
    (void)state;
    /* The double nearest to 1/3 is 2^-54 / 3 short of it, and that to 2/3 twice as much. */
    const cvb_error_stats stats =
        judge_line(CVB_F64, 0, 1, 3, (const double[]){0, 1. / 3, 2. / 3, 1}, 1);
    assert_near(stats.max_scaled_error, 1.0 / 3);
}

static void an_error_below_the_least_subnormal_still_counts(void **state) {
    (void)state;
    const cvb_error_stats stats =
        judge_line(CVB_F64, 0, DBL_TRUE_MIN, 2, (const double[]){0, 0, DBL_TRUE_MIN}, 1);
    assert_near(stats.max_scaled_error, 0x1p52);
}

static void a_curve_of_zeros_scores_zero_only_if_exact(void **state) {
    (void)state;
    assert_true(judge_line(CVB_F64, 0, 0, 1, (const double[]){0, -0.0}, 1).max_scaled_error == 0);
    const cvb_error_stats off = judge_line(CVB_F64, 0, 0, 1, (const double[]){0, 1e-300}, 1);
    assert_true(isinf(off.max_scaled_error));
    assert_int_equal(off.status, CVB_ROW_FAIL);
}

static void a_nan_fails_and_hides_in_no_figure(void **state) {
    (void)state;
    const cvb_error_stats stats =
        judge_line(CVB_F64, 0, 2, 2, (const double[]){0, (double)NAN, 2}, 1e9);
    assert_int_equal(stats.status, CVB_ROW_FAIL);
    assert_true(isinf(stats.max_abs_error) && isinf(stats.max_scaled_error));
    assert_true(isinf(stats.max_ulp) && isinf(cvb_rms_error(&stats)) && isinf(stats.total_error));
    assert_int_equal(stats.worst.sample, 1);
}

static void an_overflow_or_an_infinite_bound_is_never_a_pass(void **state) {
    (void)state;
    const double output[] = {-3e38, HUGE_VAL, 3e38};
    assert_int_equal(judge_line(CVB_F32, -3e38, 3e38, 2, output, 8).status, CVB_ROW_OVERFLOW);
    assert_int_equal(judge_line(CVB_F32, 0, 1, 1, (const double[]){0, 1}, HUGE_VAL).status,
                     CVB_ROW_OVERFLOW);
}

static void the_rounding_of_the_input_stands_beside_the_error(void **state) {
    (void)state;
    const double point = 1 + 0x1p-26;
    const double output[] = {1 - 0x1p-24, 1};
    const cvb_evaluator evaluators[] = {reciter(CVB_F32, output, 2), reciter(CVB_F64, NULL, 2)};
    cvb_error error;
    cvb_input *input = cvb_input_of_points(
        "point", &(cvb_points){.values = &point, .count = 1, .dim = 1}, NULL, &error);
    cvb_accuracy_result results[2];
    cvb_judge_batch((cvb_evaluators){evaluators, 2}, &input->batches[0], &(cvb_samples){.steps = 1},
                    1, results);
    assert_near(results[0].stats.max_abs_error, 0x4p-26);
    assert_near(results[0].stats.input_error, 0x1p-26);
    assert_near(results[0].stats.total_error, 0x5p-26);
    assert_near(results[0].stats.total_bound, 0x9p-26);
    assert_int_equal(results[1].stats.status, CVB_ROW_FAIL);
    assert_string_equal(results[1].note, "it crashed");
    cvb_input_free(input);
}

static void squares_add_to_the_same_bits_in_any_order(void **state) {
    (void)state;
    enum { COUNT = 101 };
    cvb_squares sums[2] = {{0}};
    double plain = 0;
    for (size_t i = 0; i < COUNT; i++) {
        const size_t places[] = {i, (COUNT - 1 + 37 * i) % COUNT};
        for (size_t order = 0; order < 2; order++) {
            const cvb_squares square = cvb_square(ldexp(pow(2.1, (double)places[order]), 800));
            cvb_squares_add(&sums[order], &square);
        }
        plain += pow(2.1, 2 * (double)i);
    }
    assert_memory_equal(&sums[0], &sums[1], sizeof sums[0]);
    assert_near(cvb_root_mean_square(&sums[0], COUNT), ldexp(sqrt(plain / COUNT), 800));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_figure_follows_its_definition),
        cmocka_unit_test(the_truth_is_not_rounded),
        cmocka_unit_test(an_error_below_the_least_subnormal_still_counts),
        cmocka_unit_test(a_curve_of_zeros_scores_zero_only_if_exact),
        cmocka_unit_test(a_nan_fails_and_hides_in_no_figure),
        cmocka_unit_test(an_overflow_or_an_infinite_bound_is_never_a_pass),
        cmocka_unit_test(the_rounding_of_the_input_stands_beside_the_error),
        cmocka_unit_test(squares_add_to_the_same_bits_in_any_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
