/* The suite can fail: each fault is caught, and by the fault alone. */
#include "accuracy/checks/check.h"
#include "accuracy/search.h"
#include "accuracy/tests/helpers.h"
#include "accuracy/tests/wrong_kernels.h"

#include <stdlib.h>
#include <string.h>

static size_t check_named(const char *name) {
    size_t check = 0;
    while (strcmp(cvb_check_name(check), name) != 0) {
        check++;
    }
    return check;
}

static cvb_check_result run(const cvb_evaluator *evaluator, size_t check, const size_t *degree,
                            unsigned threads) {
    const cvb_check_plan plan = {.evaluators = {evaluator, 1},
                                 .degrees = {degree, degree != NULL},
                                 .seed = cvb_test_seed(),
                                 .quick = cvb_test_is_quick() && check != check_named("drift"),
                                 .threads = threads};
    cvb_check_result result = {0};
    cvb_check_run(&plan, check, &result);
    return result;
}

static void each_wrong_kernel_is_caught(void **state) {
    (void)state;
    size_t wrong = 0;
    for (size_t i = 0; i < cvb_wrong_kernel_count(); i++) {
        const cvb_wrong_kernel kernel = cvb_wrong_kernel_at(i);
        if (kernel.caught_by != NULL) {
            const cvb_check_result result =
                run(&kernel.evaluator, check_named(kernel.caught_by), NULL, 0);
            cvb_expect(result.status == CVB_ROW_FAIL, "%s gets past '%s'",
                       kernel.evaluator.info.name, kernel.caught_by);
            free(result.failure);
            wrong++;
        }
    }
    assert_true(wrong >= 12);
    cvb_test_conclude();
}

static void the_same_kernels_without_a_fault_pass(void **state) {
    (void)state;
    for (size_t i = 0; i < cvb_wrong_kernel_count(); i++) {
        const cvb_wrong_kernel kernel = cvb_wrong_kernel_at(i);
        size_t passed = 0;
        for (size_t check = 0; kernel.caught_by == NULL && check < CVB_CHECKS; check++) {
            const cvb_check_result result = run(&kernel.evaluator, check, NULL, 0);
            cvb_expect(result.failure == NULL, "%s", result.failure);
            passed += result.passed;
            free(result.failure);
        }
        assert_true(kernel.caught_by != NULL || passed > 100);
    }
    cvb_test_conclude();
}

static void a_failure_repeats_at_its_degree_alone_and_on_any_threads(void **state) {
    (void)state;
    const cvb_evaluator kernel = cvb_wrong_kernel_named("int-binomial");
    const cvb_check_result whole = run(&kernel, check_named("bounds"), NULL, 4);
    assert_non_null(whole.failure);
    const char *option = strstr(whole.failure, "--degree ");
    assert_non_null(option);
    const size_t degree = strtoul(option + strlen("--degree "), NULL, 10);
    assert_true(degree >= 31); /* where C(n, k) (n - k) first passes 2^32 */
    const cvb_check_result alone = run(&kernel, check_named("bounds"), &degree, 1);
    assert_string_equal(alone.failure, whole.failure);
    assert_non_null(strstr(whole.failure, "truth "));
    free(alone.failure);
    free(whole.failure);
}

static void a_stated_limit_is_enforced(void **state) {
    (void)state;
    const size_t cubic = 3;
    cvb_evaluator kernel = cvb_wrong_kernel_named("right-casteljau");
    kernel.bound_of = NULL;
    kernel.limit = 15; /* g(3n) for the blends, and 2n for the rounding of i/N */
    assert_int_equal(run(&kernel, check_named("bounds"), &cubic, 1).status, CVB_ROW_OK);
    assert_int_equal(run(&kernel, check_named("range"), &cubic, 1).status, CVB_ROW_OK);
    kernel.limit = 1;
    const cvb_check_result strict = run(&kernel, check_named("bounds"), &cubic, 1);
    assert_int_equal(strict.status, CVB_ROW_FAIL);
    free(strict.failure);
}

static void the_search_fails_a_kernel_that_breaks_its_bound(void **state) {
    (void)state;
    const cvb_evaluator kernel = cvb_wrong_kernel_named("dropped-compensation");
    cvb_pool texts = {0};
    const cvb_accuracy_result result = cvb_search_run(
        &(cvb_search){.evaluator = &kernel, .degree = 3, .budget = 512, .seed = 1}, &texts);
    assert_int_equal(result.stats.status, CVB_ROW_FAIL);
    cvb_pool_free(&texts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_wrong_kernel_is_caught),
        cmocka_unit_test(the_same_kernels_without_a_fault_pass),
        cmocka_unit_test(a_failure_repeats_at_its_degree_alone_and_on_any_threads),
        cmocka_unit_test(a_stated_limit_is_enforced),
        cmocka_unit_test(the_search_fails_a_kernel_that_breaks_its_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
