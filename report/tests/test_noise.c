#include "harness/support/testing.h"
#include "report/compare/noise.h"

#include <math.h>

enum { ROWS_PER_CASE = 24, ROWS = 3 * ROWS_PER_CASE };

/* Three cases on a steady machine: the ratios wander by 0.2%. */
static void fill_steady(cvb_timed_pair pairs[ROWS]) {
    for (size_t i = 0; i < ROWS; i++) {
        pairs[i] = (cvb_timed_pair){.ratio = 1 + 0.002 * sin((double)(i * i)),
                                    .old_spread = 0.01,
                                    .new_spread = 0.01,
                                    .starts_case = i % ROWS_PER_CASE == 0};
    }
}

static size_t beyond_noise(cvb_timed_pair pairs[ROWS]) {
    cvb_estimate_noise(pairs, ROWS);
    size_t count = 0;
    for (size_t i = 0; i < ROWS; i++) {
        count += pairs[i].ratio > pairs[i].noise;
    }
    return count;
}

static void a_slowdown_does_not_pass_for_noise_however_many_rows_it_hits(void **state) {
    (void)state;
    const size_t periods[] = {ROWS, 8, 3, 1};
    for (size_t k = 0; k < sizeof periods / sizeof *periods; k++) {
        cvb_timed_pair pairs[ROWS];
        fill_steady(pairs);
        for (size_t i = 0; i < ROWS; i += periods[k]) {
            pairs[i].ratio *= 1.3;
        }
        pairs[1].ratio = periods[k] > 1 ? NAN : pairs[1].ratio;
        assert_int_equal(beyond_noise(pairs), ROWS / periods[k]);
    }
}

static void a_disturbed_case_is_excused_but_only_so_far_and_no_other(void **state) {
    (void)state;
    cvb_timed_pair pairs[ROWS];
    fill_steady(pairs);
    for (size_t i = 0; i < ROWS_PER_CASE; i++) {
        pairs[i].ratio = 1.7 + 0.7 * sin((double)(i * i));
    }
    assert_int_equal(beyond_noise(pairs), 0);
    pairs[0].ratio = 4;
    pairs[ROWS - 1].ratio = 1.3;
    assert_int_equal(beyond_noise(pairs), 2);
}

static void no_time_counts_in_a_run_that_kept_losing_its_core(void **state) {
    (void)state;
    cvb_timed_pair pairs[ROWS];
    fill_steady(pairs);
    pairs[0].ratio = 20;
    pairs[1].new_spread = 15;
    assert_int_equal(beyond_noise(pairs), 1);
    for (size_t i = 1; i < ROWS; i += 10) {
        pairs[i].new_spread = 15;
    }
    assert_int_equal(beyond_noise(pairs), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slowdown_does_not_pass_for_noise_however_many_rows_it_hits),
        cmocka_unit_test(a_disturbed_case_is_excused_but_only_so_far_and_no_other),
        cmocka_unit_test(no_time_counts_in_a_run_that_kept_losing_its_core)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
