/* The published experiments: a K-fold method keeps a relative error near u until the condition
 * number is u^(1-K), and has lost every digit at u^-K. */
#include "accuracy/accuracy.h"
#include "accuracy/tests/helpers.h"
#include "harness/tables/table.h"

#include <string.h>

static const double u = 0x1p-53;

static cvb_table *rows_of(const cvb_evaluator *kernel, const char *experiment) {
    cvb_table *all = cvb_literature_table((cvb_evaluators){kernel, 1});
    cvb_table *chosen = cvb_table_new(&all->schema);
    for (cvb_row row = {all, 0}; row.index < all->count; row.index++) {
        cvb_expect(cvb_get(row, CVB_COL_STATUS).status == CVB_ROW_OK, "%s: %s in %s at t = %a",
                   kernel->info.name, cvb_get_text(row, CVB_COL_STATUS),
                   cvb_get_text(row, CVB_COL_INPUT), cvb_get(row, CVB_COL_T).real);
        if (strcmp(cvb_get_text(row, CVB_COL_INPUT), experiment) == 0) {
            cvb_table_append(
                chosen, CVB_CELLS([CVB_COL_DEGREE] = cvb_get(row, CVB_COL_DEGREE),
                                  [CVB_COL_T] = cvb_get(row, CVB_COL_T),
                                  [CVB_COL_CONDITION] = cvb_get(row, CVB_COL_CONDITION),
                                  [CVB_COL_RELATIVE_ERROR] = cvb_get(row, CVB_COL_RELATIVE_ERROR)));
        }
    }
    cvb_table_free(all);
    return chosen;
}

static void assert_conditions(const char *experiment, size_t count, double first, double last) {
    cvb_table *rows = rows_of(&cvb_test_kernels("horner.f64.*")->items[0], experiment);
    assert_int_equal(rows->count, count);
    assert_true(fabs(cvb_get((cvb_row){rows, 0}, CVB_COL_CONDITION).real / first - 1) < 0.02);
    assert_true(fabs(cvb_get((cvb_row){rows, count - 1}, CVB_COL_CONDITION).real / last - 1) <
                0.02);
    cvb_table_free(rows);
}

static void the_condition_numbers_are_the_published_ones(void **state) {
    (void)state;
    assert_conditions("root7", 86, 86.9, 6.35e68);
    assert_conditions("powers", 40, 344, 3.2e35);
    cvb_test_conclude();
}

static void every_kernel_keeps_its_bound_in_every_experiment(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*.f64.*");
    for (size_t i = 0; i < kernels->count; i++) {
        cvb_table *rows = rows_of(&kernels->items[i], "root3");
        assert_int_equal(rows->count, kernels->items[i].info.at_points ? 1 : 0);
        cvb_table_free(rows);
    }
    cvb_test_conclude();
}

/* The factor of cond u^K in the published bounds, to leading order. */
static double published_factor(bool is_horner, unsigned folds, double n) {
    const double horner[] = {2 * n, 4 * n * n};
    const double casteljau[] = {3 * n, 18 * n * n, 1.5 * n * (3 * n * n + 36 * n + 61)};
    return (is_horner ? horner : casteljau)[folds - 1];
}

static void hold_to_its_folds(const cvb_evaluator *kernel, const char *experiment, bool is_horner) {
    const unsigned folds = kernel->traits.folds;
    const double lost_at = pow(u, -(double)folds);
    cvb_table *rows = rows_of(kernel, experiment);
    double worst_beyond = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const cvb_row row = {rows, i};
        const double condition = cvb_get(row, CVB_COL_CONDITION).real;
        const double error = cvb_get(row, CVB_COL_RELATIVE_ERROR).real;
        const double factor =
            published_factor(is_horner, folds, (double)cvb_get(row, CVB_COL_DEGREE).integer);
        const double allowed = condition <= u * lost_at ? 4 * u : u + factor * condition / lost_at;
        cvb_expect(error <= 1.01 * allowed, "%s errs by %g at the condition number %g in %s",
                   kernel->info.name, error, condition, experiment);
        worst_beyond = condition > lost_at ? fmax(worst_beyond, error) : worst_beyond;
    }
    cvb_expect(worst_beyond > 0.1, "%s keeps digits that it cannot have in %s", kernel->info.name,
               experiment);
    cvb_table_free(rows);
}

static void de_casteljau_is_as_accurate_as_in_k_times_the_precision(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("casteljau*.f64.*");
    for (size_t i = 0; i < kernels->count; i++) {
        hold_to_its_folds(&kernels->items[i], "root7", false);
    }
    cvb_test_conclude();
}

static void horner_is_as_accurate_as_in_k_times_the_precision(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("horner*.f64.*");
    for (size_t i = 0; i < kernels->count; i++) {
        hold_to_its_folds(&kernels->items[i], "powers", true);
    }
    cvb_test_conclude();
}

/* The paper's two-fold algorithm returns 0 here. The condition number is 1.1e37, far past u^-2. */
static void next_to_a_triple_root_only_three_folds_give_digits(void **state) {
    (void)state;
    const double control[] = {1, -0.75, 0.5, -0.25, 0};
    const double answer = -5.490260019586604e-39;
    const cvb_kernels *kernels = cvb_test_kernels("casteljau-comp*.f64.*");
    for (size_t i = 0; i < kernels->count; i++) {
        const cvb_evaluator *kernel = &kernels->items[i];
        const cvb_worst_sample found =
            cvb_test_judge(kernel, control, 4, 0, 0x1.00000000003e9p-1).worst;
        const double error = fabs(found.value / answer - 1);
        assert_true(found.truth == answer);
        cvb_expect(kernel->traits.folds == 3 ? error < 1e-6 : error > 0.5, "%s gives %.17g",
                   kernel->info.name, found.value);
    }
    cvb_test_conclude();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_condition_numbers_are_the_published_ones),
        cmocka_unit_test(every_kernel_keeps_its_bound_in_every_experiment),
        cmocka_unit_test(de_casteljau_is_as_accurate_as_in_k_times_the_precision),
        cmocka_unit_test(horner_is_as_accurate_as_in_k_times_the_precision),
        cmocka_unit_test(next_to_a_triple_root_only_three_folds_give_digits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
