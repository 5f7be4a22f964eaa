#include "harness/support/testing.h"
#include "report/choice.h"

#include <stdint.h>

/* The choice between two, which must not depend on their order. */
static const char *choice_of(cvb_merit a, cvb_merit b) {
    const cvb_merit merits[] = {a, b, a};
    const char *name = merits[cvb_choose(merits, 2)].name;
    assert_string_equal(merits[1 + cvb_choose(merits + 1, 2)].name, name);
    return name;
}

static const cvb_merit fast = {.name = "fast", .time = 1, .error = 0.3};

static void within_a_tenth_the_smaller_error_wins(void **state) {
    (void)state;
    assert_string_equal(choice_of(fast, (cvb_merit){.name = "fine", .time = 1.09}), "fine");
    assert_string_equal(choice_of(fast, (cvb_merit){.name = "fine", .time = 1.11}), "fast");
}

static void times_that_cannot_be_told_apart_tie(void **state) {
    (void)state;
    cvb_merit fine = {.name = "fine", .time = 1.5, .uncertainty = 0.6};
    assert_string_equal(choice_of(fast, fine), "fine");
    fine.uncertainty = 0.4;
    assert_string_equal(choice_of(fast, fine), "fast");
}

static void proof_comes_before_error_and_error_before_the_name(void **state) {
    (void)state;
    cvb_merit other = {.name = "a", .time = 1.05, .error = 0.4, .proven = true};
    assert_string_equal(choice_of(fast, other), "a");
    other.proven = false;
    assert_string_equal(choice_of(fast, other), "fast");
    other.error = fast.error;
    assert_string_equal(choice_of(fast, other), "a");
}

static void a_tie_is_with_the_fastest_and_does_not_chain(void **state) {
    (void)state;
    const cvb_merit merits[] = {
        fast, {.name = "near", .time = 1.08, .error = 0.2}, {.name = "far", .time = 1.16}};
    assert_int_equal(cvb_choose(merits, 3), 1);
}

/* Otherwise a slow kernel would win the tie that its own noise made. */
static void a_time_too_uncertain_to_rule_out_is_taken_again(void **state) {
    (void)state;
    assert_true(cvb_may_be_chosen(fast, fast));
    assert_true(cvb_may_be_chosen(fast, (cvb_merit){.time = 1.5}));
    assert_false(cvb_may_be_chosen(fast, (cvb_merit){.time = 2.8, .uncertainty = 0.1}));
    assert_true(cvb_may_be_chosen(fast, (cvb_merit){.time = 2.8, .uncertainty = 2}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(within_a_tenth_the_smaller_error_wins),
        cmocka_unit_test(times_that_cannot_be_told_apart_tie),
        cmocka_unit_test(proof_comes_before_error_and_error_before_the_name),
        cmocka_unit_test(a_tie_is_with_the_fastest_and_does_not_chain),
        cmocka_unit_test(a_time_too_uncertain_to_rule_out_is_taken_again)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
