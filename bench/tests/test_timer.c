/* Benchmarks here state their own times or are only counted, so nothing depends on the machine's
 * speed. */
#include "bench/timer.h"

#include "harness/curves/random.h"
#include "harness/support/clock.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* An iteration takes `ticks` ticks, times a random factor from 1 to 1 + noise. */
typedef struct script {
    double ticks, noise;
    bool interrupted;     /* the very first run seems to take a minute */
    struct script **last; /* shared: the script that ran last */

    cvb_random random;
    double seconds, spent;
    size_t runs, twice_running;
} script;

static const double tick = 0x1p-20;

static void run(void *context, size_t iterations) {
    script *self = context;
    const double factor = 1 + self->noise * cvb_random_unit(&self->random);
    self->seconds = (double)iterations * self->ticks * tick * factor;
    self->spent += self->seconds;
    self->seconds = self->interrupted && self->runs == 0 ? 60 : self->seconds;
    self->runs++;
    if (self->last != NULL) {
        self->twice_running += *self->last == self;
        *self->last = self;
    }
}

static double elapsed(void *context) {
    return ((const script *)context)->seconds;
}

static cvb_benchmark benchmark_of(const char *name, script *self) {
    return (cvb_benchmark){.name = name, .run = run, .context = self, .elapsed = elapsed};
}

/* The first is the baseline of the second. */
static void measure(cvb_timing timing, script *both, cvb_time *times) {
    cvb_benchmark benchmarks[] = {benchmark_of("a", &both[0]), benchmark_of("b", &both[1])};
    benchmarks[1].baseline = &benchmarks[0];
    cvb_timer *timer = cvb_timer_new(timing);
    cvb_timer_measure(timer, benchmarks, 2, times);
    cvb_timer_free(timer);
}

static const cvb_timing usual = {.repetitions = 10, .seconds = 0.004};

static void a_time_is_for_one_iteration_and_a_speedup_is_over_the_baseline(void **state) {
    (void)state;
    cvb_time times[2];
    measure(usual, (script[]){{.ticks = 4}, {.ticks = 1}}, times);
    assert_true(times[0].median == 4 * tick && times[1].median == tick);
    assert_true(isnan(times[0].speedup.value) && times[1].speedup.value == 4);
    assert_true(times[1].spread == 0);
}

static void one_repetition_has_no_spread(void **state) {
    (void)state;
    cvb_time times[2];
    measure((cvb_timing){.repetitions = 1, .seconds = 0.004},
            (script[]){{.ticks = 1}, {.ticks = 1}}, times);
    assert_true(isnan(times[0].spread));
}

static double share_of_budget_spent(cvb_timing timing, script first) {
    script both[] = {first, {.ticks = 1}};
    measure(timing, both, (cvb_time[2]){0});
    return both[0].spent / (timing.repetitions * timing.seconds);
}

static void narrow_intervals_end_the_rounds_early(void **state) {
    (void)state;
    assert_true(share_of_budget_spent(usual, (script){.ticks = 1}) < 0.3);
    const double noisy = share_of_budget_spent(usual, (script){.ticks = 1, .noise = 0.3});
    assert_true(noisy > 0.8 && noisy < 1.3);
    cvb_timing whole = usual;
    whole.whole_budget = true;
    assert_true(share_of_budget_spent(whole, (script){.ticks = 1}) >= 1);
}

static void an_interrupted_calibration_does_not_shorten_the_rounds(void **state) {
    (void)state;
    assert_true(share_of_budget_spent(usual, (script){.ticks = 1, .interrupted = true}) > 0.2);
}

/* In a fixed order none would run twice running, and in two blocks nearly every run would. In a
 * random order a quarter of each one's runs do. */
static void the_order_changes_from_round_to_round(void **state) {
    (void)state;
    script *last = NULL;
    script both[] = {{.ticks = 1, .last = &last}, {.ticks = 1, .last = &last}};
    measure((cvb_timing){.repetitions = 10, .seconds = 0.004, .whole_budget = true}, both,
            (cvb_time[2]){0});
    assert_in_range(both[0].twice_running, both[0].runs / 8, both[0].runs / 2);
}

/* Each iteration outlasts a slice, by the real clock. */
static void run_slowly(void *context, size_t iterations) {
    const double end = cvb_seconds() + 2e-4 * (double)iterations;
    while (cvb_seconds() < end) {
    }
    run(context, iterations);
}

/* If each timed run follows a warm-up, at least half of all runs follow one of their own. */
static void a_single_iteration_has_a_warm_up_too(void **state) {
    (void)state;
    script *last = NULL;
    script both[] = {{.last = &last}, {.last = &last}};
    const cvb_benchmark benchmarks[] = {{.name = "a", .run = run_slowly, .context = &both[0]},
                                        {.name = "b", .run = run_slowly, .context = &both[1]}};
    cvb_timer *timer = cvb_timer_new((cvb_timing){.repetitions = 50, .seconds = 1e-4});
    cvb_timer_measure(timer, benchmarks, 2, (cvb_time[2]){0});
    cvb_timer_free(timer);
    assert_in_range(both[0].twice_running, both[0].runs / 2, both[0].runs);
}

static void one_document_holds_all_runs_under_plain_names(void **state) {
    (void)state;
    cvb_timer *timer = cvb_timer_new((cvb_timing){.repetitions = 2, .seconds = 0.001});
    cvb_time time;
    const cvb_benchmark first = benchmark_of("first", &(script){.ticks = 1});
    const cvb_benchmark odd = benchmark_of("a\"\x01z\xff", &(script){.ticks = 1});
    cvb_timer_measure(timer, &first, 1, &time);
    cvb_timer_measure(timer, &odd, 1, &time);
    const char *json = cvb_timer_json(timer);
    assert_non_null(strstr(json, "\"name\": \"first\""));
    assert_non_null(strstr(json, "\"name\": \"a\\\"?z?\""));
    assert_non_null(strstr(json, "\"repetition_index\": 1"));
    assert_null(strstr(json, "\"repetition_index\": 2"));
    assert_null(strstr(strstr(json, "\"context\"") + 1, "\"context\""));
    assert_null(strstr(json, "host_name"));
    assert_null(strstr(json, "NaN"));
    cvb_timer_free(timer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_time_is_for_one_iteration_and_a_speedup_is_over_the_baseline),
        cmocka_unit_test(one_repetition_has_no_spread),
        cmocka_unit_test(narrow_intervals_end_the_rounds_early),
        cmocka_unit_test(an_interrupted_calibration_does_not_shorten_the_rounds),
        cmocka_unit_test(the_order_changes_from_round_to_round),
        cmocka_unit_test(a_single_iteration_has_a_warm_up_too),
        cmocka_unit_test(one_document_holds_all_runs_under_plain_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
