/* What the methods are for, on the uniform family; and that no bound is idle. */
#include "accuracy/accuracy.h"
#include "accuracy/search.h"
#include "accuracy/tests/helpers.h"

#include <string.h>

enum { POINTS = 4096 }; /* of one degree on one grid */

static const size_t grids[] = {1, 3, 7, 16, 41, 100, 333, 1000, 1024, 4099, 65537};

/* Each grid of up to `most_steps`, which an emulator shortens. */
static void hold_to(const char *glob, unsigned first, unsigned last, size_t most_steps,
                    double target) {
    static cvb_accuracy_result results[CVB_MAX_KERNELS];
    const cvb_kernels *kernels = cvb_test_kernels(glob);
    most_steps = cvb_test_is_quick() && most_steps > 100 ? 100 : most_steps;
    for (unsigned degree = first; degree <= last; degree++) {
        for (size_t g = 0; g < sizeof grids / sizeof grids[0] && grids[g] <= most_steps; g++) {
            const size_t points = cvb_test_is_quick() ? 0 : POINTS;
            cvb_input *input = cvb_test_uniform(degree, 1 + points / (grids[g] + 16));
            cvb_judge_batch((cvb_evaluators){kernels->items, kernels->count}, &input->batches[0],
                            &(cvb_samples){.steps = grids[g]}, 0, results);
            for (size_t i = 0; i < kernels->count; i++) {
                const cvb_error_stats *stats = &results[i].stats;
                cvb_expect(stats->status == CVB_ROW_OK && stats->max_scaled_error <= target,
                           "%s, degree %u, %zu steps: %s, scaled error %g; the target is %g",
                           kernels->items[i].info.name, degree, grids[g],
                           cvb_row_status_name(stats->status), stats->max_scaled_error, target);
            }
            cvb_input_free(input);
        }
    }
}

static void anchored_stays_within_8_up_to_degree_15(void **state) {
    (void)state;
    hold_to("anchored.*", 1, 15, 4099, 8);
    hold_to("anchored.*", 3, 3, 65537, 8);
    hold_to("anchored.*", 15, 15, 65537, 8);
    cvb_test_conclude();
}

static void forward_restart_stays_within_48_for_cubics(void **state) {
    (void)state;
    hold_to("forward-restart.*", 3, 3, 65537, 48);
    cvb_test_conclude();
}

static void compensated_methods_stay_within_1_01_up_to_degree_7(void **state) {
    (void)state;
    hold_to("*-comp.*", 1, 7, 1000, 1.01);
    hold_to("*-comp3.*", 1, 7, 41, 1.01);
    cvb_test_conclude();
}

/* De Casteljau's own worst case: 3n for the blends, and 2n for the rounding of i/N. */
static void bernstein_and_blend_err_no_more_than_de_casteljau_may(void **state) {
    (void)state;
    for (unsigned degree = 3; degree <= 31; degree = 2 * degree + 1) {
        hold_to("bernstein.*", degree, degree, 100, 5 * degree);
        hold_to("blend.*", degree, degree, 100, 5 * degree);
    }
    cvb_test_conclude();
}

/* With 2^m steps, font units need n m bits more, and the result is then a number of the type. */
static void fixed_point_steps_exactly_where_the_bits_suffice(void **state) {
    (void)state;
    const double control[] = {6, 150, -500, 695, 1};
    const cvb_kernels *kernels = cvb_test_kernels("forward-fixed.*");
    for (const cvb_evaluator *kernel = kernels->items; kernel < kernels->items + kernels->count;
         kernel++) {
        const cvb_error_stats few = cvb_test_judge(kernel, control, 3, 16, 0);
        cvb_expect(few.status == CVB_ROW_OK && few.max_abs_error == 0, "%s: %s, error %g",
                   kernel->info.name, cvb_row_status_name(few.status), few.max_abs_error);
        cvb_expect(cvb_test_judge(kernel, control, 4, CVB_MAX_STEPS, 0).status == CVB_ROW_SKIPPED,
                   "%s does not skip a quartic at 2^24 steps", kernel->info.name);
    }
    cvb_test_conclude();
}

/* Theory gives the worst case. Roundings that cancel bring a stepper's exponent down by a half. */
static void the_error_grows_with_the_steps_as_theory_predicts(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*.f64.scalar");
    const cvb_sweep sweep = {.evaluators = {kernels->items, kernels->count},
                             .families = CVB_NAMES("uniform"),
                             .degrees = CVB_INTEGERS(3),
                             .curves = cvb_test_is_quick() ? 2 : 8,
                             .dim = 2,
                             .seed = cvb_test_seed(),
                             .steps = CVB_INTEGERS(129, 513, 2049, 8193)};
    cvb_table *errors = cvb_table_new(&cvb_schemas[CVB_TABLE_ACCURACY]);
    cvb_error error;
    assert_true(cvb_sweep_accuracy(&sweep, NULL, cvb_table_sink(errors), &error));
    cvb_table *fits = cvb_growth_table(errors, sweep.evaluators);
    assert_int_equal(fits->count, kernels->count);
    for (size_t i = 0; i < kernels->count; i++) {
        const cvb_cell fitted = cvb_get((cvb_row){fits, i}, CVB_COL_FITTED_EXPONENT);
        const double predicted = cvb_get((cvb_row){fits, i}, CVB_COL_PREDICTED_EXPONENT).real;
        cvb_expect(cvb_is_blank(fitted) ? kernels->items[i].traits.role == CVB_ROLE_SPECIAL
                                        : fabs(fitted.real - predicted) < 0.5,
                   "%s grows as N^%g, not N^%g", kernels->items[i].info.name, fitted.real,
                   predicted);
    }
    cvb_table_free(fits);
    cvb_table_free(errors);
    cvb_test_conclude();
}

/* The largest share of the bound that a short search finds: on this grid, or at points for 0. */
static cvb_error_stats search_share(const cvb_evaluator *kernel, unsigned degree, size_t steps) {
    cvb_pool texts = {0};
    const cvb_accuracy_result result = cvb_search_run(&(cvb_search){.evaluator = kernel,
                                                                    .degree = degree,
                                                                    .steps = steps,
                                                                    .budget = steps > 0 ? 128 : 512,
                                                                    .seed = cvb_test_seed(),
                                                                    .for_ratio = true},
                                                      &texts);
    cvb_pool_free(&texts);
    return result.stats;
}

static void some_input_comes_within_100_times_of_each_bound(void **state) {
    (void)state;
    static const size_t forms[] = {0, 16, 41};
    const cvb_kernels *kernels = cvb_test_kernels("*");
    for (const cvb_evaluator *kernel = kernels->items; kernel < kernels->items + kernels->count;
         kernel++) {
        for (unsigned degree = 3; degree <= 7; degree += 4) {
            cvb_error_stats found = {0};
            for (size_t f = 0; f < 3 && (found.bound_ratio < 0.01 || !cvb_test_is_quick()); f++) {
                const cvb_error_stats stats = search_share(kernel, degree, forms[f]);
                cvb_error_stats_merge(&found, &stats);
            }
            cvb_expect(found.status == CVB_ROW_OK && found.bound_ratio >= 0.01,
                       "%s, degree %u: %s, at most %g of the bound", kernel->info.name, degree,
                       cvb_row_status_name(found.status), found.bound_ratio);
        }
    }
    cvb_test_conclude();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(anchored_stays_within_8_up_to_degree_15),
        cmocka_unit_test(forward_restart_stays_within_48_for_cubics),
        cmocka_unit_test(compensated_methods_stay_within_1_01_up_to_degree_7),
        cmocka_unit_test(bernstein_and_blend_err_no_more_than_de_casteljau_may),
        cmocka_unit_test(fixed_point_steps_exactly_where_the_bits_suffice),
        cmocka_unit_test(the_error_grows_with_the_steps_as_theory_predicts),
        cmocka_unit_test(some_input_comes_within_100_times_of_each_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
