/* The statistics, on made-up rounds whose true times are known. */
#include "bench/rounds.h"

#include "harness/curves/random.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdint.h>

/* Tables of the sign test give ranks 40 and 61 of 100, ranks 1 and 6 of 6, and none for 5. */
static void the_interval_has_the_ranks_of_the_sign_test(void **state) {
    (void)state;
    double slow[100], fast[100];
    for (size_t i = 0; i < 100; i++) {
        slow[i] = (double)(i + 1);
        fast[i] = 1;
    }
    const double wider = 1 + cvb_placement_allowance;
    const cvb_rounds own = {.seconds = fast, .count = 100};
    cvb_interval got = cvb_estimate_speedup(&(cvb_rounds){.seconds = slow, .count = 100}, &own);
    assert_true(got.value == 50.5 && got.low == 40 / wider && got.high == 61 * wider);
    got = cvb_estimate_speedup(&(cvb_rounds){.seconds = slow, .count = 6}, &own);
    assert_true(got.value == 3.5 && got.low == 1 / wider && got.high == 6 * wider);
    got = cvb_estimate_speedup(&(cvb_rounds){.seconds = slow, .count = 5}, &own);
    assert_true(got.value == 3 && isnan(got.low) && isnan(got.high));
}

enum { ROUNDS = 200, BENCHMARKS = 3 };
static const double true_times[BENCHMARKS] = {1, 1.05, 3};

/* The machine's speed changes threefold between rounds. A slice has noise of its own, and one in
 * ten is interrupted. */
static void make_rounds(cvb_random *random, double noise, double seconds[][ROUNDS],
                        cvb_rounds *all) {
    for (size_t round = 0; round < ROUNDS; round++) {
        const double slowness = 1 + 2 * cvb_random_unit(random);
        for (size_t i = 0; i < BENCHMARKS; i++) {
            seconds[i][round] = true_times[i] * slowness * (1 + noise * cvb_random_unit(random));
            seconds[i][round] *= cvb_random_unit(random) < 0.1 ? 40 : 1;
            all[i] = (cvb_rounds){.seconds = seconds[i], .count = ROUNDS};
        }
    }
}

static void five_percent_shows_on_a_machine_whose_speed_changes_threefold(void **state) {
    (void)state;
    double seconds[BENCHMARKS][ROUNDS];
    cvb_rounds all[BENCHMARKS];
    cvb_time times[BENCHMARKS];
    make_rounds(&(cvb_random){0}, 0.02, seconds, all);
    const cvb_interval speedup = cvb_estimate_speedup(&all[1], &all[0]);
    assert_true(speedup.low > 1.02 && speedup.high < 1.08);
    cvb_estimate_times(all, BENCHMARKS, times);
    assert_true(fabs(times[1].median / times[0].median - 1.05) < 0.01);
    assert_false(cvb_times_overlap(times[0].median, times[0].uncertainty, times[1].median,
                                   times[1].uncertainty));
}

/* A 95% interval misses 20 times in 400. More than 33 would be three standard deviations above. */
static void the_intervals_cover_the_truth(void **state) {
    (void)state;
    cvb_random random = {0};
    size_t missed_speedups = 0, missed_times = 0;
    for (int trial = 0; trial < 400; trial++) {
        double seconds[BENCHMARKS][ROUNDS];
        cvb_rounds all[BENCHMARKS];
        cvb_time times[BENCHMARKS];
        make_rounds(&random, 4, seconds, all);
        const cvb_interval speedup = cvb_estimate_speedup(&all[2], &all[0]);
        missed_speedups += !(speedup.low <= 3 && 3 <= speedup.high);
        cvb_estimate_times(all, BENCHMARKS, times);
        missed_times += !cvb_times_overlap(3 * times[0].median, times[0].uncertainty,
                                           times[2].median, times[2].uncertainty);
    }
    assert_in_range(missed_speedups, 1, 33);
    assert_in_range(missed_times, 0, 33);
}

/* The slow one spent its budget while the machine was still fast. */
static void a_benchmark_with_fewer_rounds_keeps_its_ratio(void **state) {
    (void)state;
    double fast[ROUNDS], slow[10];
    for (size_t round = 0; round < ROUNDS; round++) {
        fast[round] = round < 10 ? 1 : 2;
        slow[round % 10] = 50;
    }
    cvb_time times[2];
    cvb_estimate_times(
        (cvb_rounds[]){{.seconds = fast, .count = ROUNDS}, {.seconds = slow, .count = 10}}, 2,
        times);
    assert_true(fabs(times[1].median / times[0].median - 50) < 1);
}

/* A busy neighbour slows one by half and the other by four fifths, in nine rounds of ten. */
static void the_quietest_rounds_give_the_ratio_of_an_idle_core(void **state) {
    (void)state;
    double a[ROUNDS], b[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        a[round] = round % 10 == 7 ? 1 : 1.5;
        b[round] = round % 10 == 7 ? 1 : 1.8;
    }
    cvb_rounds both[] = {{.seconds = a, .count = ROUNDS}, {.seconds = b, .count = ROUNDS - 1}};
    cvb_keep_quietest_rounds(both, 2, 15);
    assert_true(both[0].count == 20 && both[1].count == 20);
    assert_true(cvb_estimate_speedup(&both[0], &both[1]).value == 1);
}

/* Sorted: 1 2 3 5 6 100. The quartiles lie at places 1.25 and 3.75. */
static void the_spread_is_that_of_the_repetitions_medians(void **state) {
    (void)state;
    double seconds[] = {4, 6, 100, 100, 1, 1, 6, 6, 3, 3, 2, 2, 900};
    double medians[6];
    size_t lengths[6];
    const double spread =
        cvb_group_rounds(&(cvb_rounds){.seconds = seconds, .count = 13}, 6, medians, lengths);
    assert_true(spread == (5.75 - 2.25) / 4);
    assert_true(medians[0] == 5 && medians[5] == 2 && lengths[0] == 2 && lengths[5] == 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_interval_has_the_ranks_of_the_sign_test),
        cmocka_unit_test(five_percent_shows_on_a_machine_whose_speed_changes_threefold),
        cmocka_unit_test(the_intervals_cover_the_truth),
        cmocka_unit_test(a_benchmark_with_fewer_rounds_keeps_its_ratio),
        cmocka_unit_test(the_quietest_rounds_give_the_ratio_of_an_idle_core),
        cmocka_unit_test(the_spread_is_that_of_the_repetitions_medians)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
