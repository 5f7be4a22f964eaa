/* Jobs here state their own times, so nothing depends on the machine's speed. */
#include "bench/timer.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* Each iteration takes a tick, times the factor of its repetition. Runs of fewer iterations than a
 * repetition has are the timer's trials. */
typedef struct script {
    const double *factors;
    size_t repetitions;
    bool interrupted; /* the very first run seems to take a minute */
    double seconds;
    struct script **last; /* shared: the script that repeated last */
    size_t turns;
} script;

enum { ITERATIONS = 1024 };
static const double tick = 0x1p-10;

static void run(void *context, size_t iterations) {
    script *self = context;
    self->seconds = self->interrupted ? 60 : (double)iterations * tick;
    self->interrupted = false;
    if (iterations == ITERATIONS) {
        self->seconds *= self->factors != NULL ? self->factors[self->repetitions] : 1;
        self->repetitions++;
    }
    if (iterations == ITERATIONS && self->last != NULL) {
        self->turns += *self->last != self;
        *self->last = self;
    }
}

static double elapsed(void *context) {
    return ((const script *)context)->seconds;
}

static cvb_time measure(script *self, unsigned repetitions) {
    cvb_timer *timer = cvb_timer_new((cvb_timing){repetitions, 1});
    cvb_time time;
    cvb_timer_measure(timer, &(cvb_benchmark){"job", run, self, elapsed}, 1, &time);
    cvb_timer_free(timer);
    return time;
}

static void statistics_of_an_even_count_ignore_an_outlier(void **state) {
    (void)state;
    /* Sorted: 1 2 3 5 6 100. The quartiles lie at places 1.25 and 3.75. */
    const cvb_time time = measure(&(script){.factors = (double[]){5, 100, 1, 6, 3, 2}}, 6);
    assert_true(time.median == 4 * tick);
    assert_true(time.least == tick);
    assert_true(time.spread == (5.75 - 2.25) / 4);
}

static void one_repetition_has_no_spread(void **state) {
    (void)state;
    assert_true(isnan(measure(&(script){0}, 1).spread));
}

static void an_interrupted_trial_does_not_shorten_the_repetitions(void **state) {
    (void)state;
    script self = {.interrupted = true};
    measure(&self, 3);
    assert_int_equal(self.repetitions, 3);
}

/* Two blocks of 40 would come about by chance once in 5e22 runs. */
static void repetitions_are_interleaved(void **state) {
    (void)state;
    script *last = NULL;
    script a = {.last = &last}, b = {.last = &last};
    cvb_timer *timer = cvb_timer_new((cvb_timing){40, 1});
    cvb_time times[2];
    cvb_timer_measure(timer, (cvb_benchmark[]){{"a", run, &a, elapsed}, {"b", run, &b, elapsed}}, 2,
                      times);
    cvb_timer_free(timer);
    assert_true(a.turns + b.turns > 2);
}

static void one_document_holds_all_runs_under_plain_names(void **state) {
    (void)state;
    cvb_timer *timer = cvb_timer_new((cvb_timing){2, 1});
    cvb_time time;
    cvb_timer_measure(timer, &(cvb_benchmark){"first", run, &(script){0}, elapsed}, 1, &time);
    cvb_timer_measure(timer, &(cvb_benchmark){"a\"\x01z\xff", run, &(script){0}, elapsed}, 1,
                      &time);
    const char *json = cvb_timer_json(timer);
    assert_non_null(strstr(json, "\"name\": \"first\""));
    assert_non_null(strstr(json, "\"name\": \"a\\\"?z?\""));
    assert_null(strstr(strstr(json, "\"context\"") + 1, "\"context\""));
    assert_null(strstr(json, "host_name"));
    assert_null(strstr(json, "NaN"));
    cvb_timer_free(timer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(statistics_of_an_even_count_ignore_an_outlier),
        cmocka_unit_test(one_repetition_has_no_spread),
        cmocka_unit_test(an_interrupted_trial_does_not_shorten_the_repetitions),
        cmocka_unit_test(repetitions_are_interleaved),
        cmocka_unit_test(one_document_holds_all_runs_under_plain_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
