#include "reference/decimal.h"

#include "harness/curves/random.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void spells(const char *fraction, unsigned digits, const char *expected) {
    mpq_t value;
    mpq_init(value);
    mpq_set_str(value, fraction, 10);
    char *text = cvb_decimal(value, digits);
    assert_string_equal(text, expected);
    free(text);
    mpq_clear(value);
}

static void rationals_round_once_with_ties_to_even(void **state) {
    (void)state;
    spells("-2/3", 25, "-0.6666666666666666666666667");
    spells("3/20", 1, "0.2");
    spells("1/4", 1, "0.2");
    spells("999/100", 2, "10");
    spells("999/10", 2, "1.0e+02");
    spells("1/10000", 2, "0.00010");
    spells("1/100000", 1, "1e-05");
    spells("0", 9, "0");
}

static void doubles_are_spelled_as_by_the_c_library(void **state) {
    (void)state;
    cvb_random random = {1};
    mpq_t value;
    mpq_init(value);
    for (unsigned trial = 0; trial < 2000; trial++) {
        const double x = ldexp(cvb_random_signed(&random), (int)(trial % 200) - 170);
        const unsigned digits = 10 + trial % 41;
        char expected[80];
        snprintf(expected, sizeof expected, "%#.*g", (int)digits, x);
        mpq_set_d(value, x);
        char *text = cvb_decimal(value, digits);
        assert_string_equal(text, expected);
        free(text);
    }
    mpq_clear(value);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(rationals_round_once_with_ties_to_even),
                                       cmocka_unit_test(doubles_are_spelled_as_by_the_c_library)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
