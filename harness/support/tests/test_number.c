#include "harness/support/number.h"
#include "harness/support/testing.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void every_double_reads_back_exactly(void **state) {
    (void)state;
    uint64_t bits = 1;
    for (int i = 0; i < 20000; i++) {
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        if (!isnan(value)) {
            assert_true(strtod(cvb_number(value).text, NULL) == value);
            assert_true(strtod(cvb_hex_number(value).text, NULL) == value);
        }
        bits = bits * 6364136223846793005U + 1442695040888963407U;
    }
}

static void short_decimals_stay_short(void **state) {
    (void)state;
    assert_string_equal(cvb_number(0.1).text, "0.1");
    assert_string_equal(cvb_number(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(cvb_number(1000695).text, "1000695");
    assert_string_equal(cvb_number(-0.0).text, "-0");
    assert_string_equal(cvb_number(-DBL_MAX).text, "-1.7976931348623157e+308");
    assert_string_equal(cvb_number(-INFINITY).text, "-inf");
    assert_string_equal(cvb_number(-NAN).text, "nan");
}

static void only_one_whole_finite_number_parses(void **state) {
    (void)state;
    cvb_error error;
    double value = 0;
    assert_true(cvb_parse_number("-0x1.8p-1", &value, &error) && value == -0.75);
    assert_true(cvb_parse_number("5e-324", &value, &error) && value == DBL_TRUE_MIN);
    const char *const bad[] = {"", " 1", "1 ", "1,5", "1e", "0x", "nan", "-inf", "1e309"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(cvb_parse_number(bad[i], &value, &error));
    }
    assert_string_equal(error.message, "'1e309' is too large for binary64");
}

static void integers_neither_wrap_nor_pass_their_limits(void **state) {
    (void)state;
    cvb_error error;
    uint64_t value = 0;
    assert_true(cvb_parse_integer("2^20", 0, UINT64_MAX, &value, &error) && value == 1048576);
    assert_true(cvb_parse_integer("010", 10, 10, &value, &error) && value == 10);
    const char *const bad[] = {"", "-1", "+1", "1.0", "2^", "2^64", "18446744073709551616"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(cvb_parse_integer(bad[i], 0, UINT64_MAX, &value, &error));
    }
    assert_false(cvb_parse_integer("65", 0, 64, &value, &error));
    assert_false(cvb_parse_integer("0", 1, 64, &value, &error));
}

static void a_decimal_comma_locale_changes_nothing(void **state) {
    (void)state;
    cvb_test_needs(setlocale(LC_ALL, "de_DE") != NULL, "the locale de_DE");
    cvb_error error;
    double value = 0;
    assert_true(cvb_parse_number("1.5", &value, &error) && value == 1.5);
    assert_string_equal(cvb_number(1.5).text, "1.5");
    assert_string_equal(cvb_hex_number(1.5).text, "0x1.8p+0");
    assert_string_equal(localeconv()->decimal_point, ",");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_double_reads_back_exactly),
        cmocka_unit_test(short_decimals_stay_short),
        cmocka_unit_test(only_one_whole_finite_number_parses),
        cmocka_unit_test(integers_neither_wrap_nor_pass_their_limits),
        cmocka_unit_test(a_decimal_comma_locale_changes_nothing)};
    return cvb_test_status(cmocka_run_group_tests(tests, NULL, NULL));
}
