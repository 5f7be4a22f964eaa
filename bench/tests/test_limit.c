#include "bench/bench.h"
#include "bench/limit.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdint.h>

/* Two pipes that multiply-add, two that add, and one that stores, each once a second. */
static const cvb_rates machine = {
    .per_second = {[CVB_PRODUCTS] = 2, [CVB_SUMS] = 2, [CVB_MIXED] = 4, [CVB_STORES] = 1}};

static void the_scarcest_resource_sets_the_limit(void **state) {
    (void)state;
    assert_true(cvb_least_seconds(&machine, true, (cvb_cost){.products = 8}, 1) == 4);
    assert_true(cvb_least_seconds(&machine, true, (cvb_cost){8, 8}, 1) == 4);
    assert_true(cvb_least_seconds(&machine, true, (cvb_cost){1, 1}, 3) == 3);
}

static void only_a_fused_isa_adds_on_all_pipes(void **state) {
    (void)state;
    assert_true(cvb_least_seconds(&machine, true, (cvb_cost){.sums = 8}, 1) == 2);
    assert_true(cvb_least_seconds(&machine, false, (cvb_cost){.sums = 8}, 1) == 4);
}

static void every_kernel_that_runs_has_measured_rates(void **state) {
    (void)state;
    cvb_limits limits = {0};
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        if (cvb_kernel_available(cvb_kernel_at(i))) {
            assert_non_null(cvb_limits_entry(&limits, cvb_kernel_describe(cvb_kernel_at(i))));
        }
    }
    cvb_limits_measure(&limits);
    assert_true(limits.count >= 2);
    for (size_t i = 0; i < limits.count * CVB_PROBE_KINDS; i++) {
        const double rate = limits.rates[i / CVB_PROBE_KINDS].per_second[i % CVB_PROBE_KINDS];
        /* A loop that the compiler had emptied would seem faster than any core. */
        assert_true(rate > 0 && rate < 1e12);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_scarcest_resource_sets_the_limit),
                                       cmocka_unit_test(only_a_fused_isa_adds_on_all_pipes),
                                       cmocka_unit_test(every_kernel_that_runs_has_measured_rates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
