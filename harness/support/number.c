#include "harness/support/number.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static locale_t c_locale;

static void make_c_locale(void) {
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Switches this thread to the C locale, in case a library has set another. Returns the locale to
 * restore. */
static locale_t enter_c_locale(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, make_c_locale);
    return uselocale(c_locale);
}

/* printf shows the sign bit of a NaN, which differs between CPUs. */
static double without_nan_sign(double value) {
    return isnan(value) ? fabs(value) : value;
}

cvb_number_text cvb_rounded_number(double value, int digits) {
    cvb_number_text number;
    const locale_t before = enter_c_locale();
    (void)snprintf(number.text, sizeof number.text, "%.*g", digits, without_nan_sign(value));
    (void)uselocale(before);
    return number;
}

cvb_number_text cvb_hex_number(double value) {
    cvb_number_text number;
    const locale_t before = enter_c_locale();
    (void)snprintf(number.text, sizeof number.text, "%a", without_nan_sign(value));
    (void)uselocale(before);
    return number;
}

/* Any decimal of DBL_DIG digits survives a round trip, and %g drops trailing zeros, so no shorter
 * precision needs trying. */
cvb_number_text cvb_number(double value) {
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        const cvb_number_text number = cvb_rounded_number(value, digits);
        const char *end = NULL;
        if (cvb_scan_number(number.text, &end) == value) {
            return number;
        }
    }
    return cvb_rounded_number(value, DBL_DECIMAL_DIG);
}

double cvb_scan_number(const char *text, const char **end) {
    char *stop = NULL;
    const locale_t before = enter_c_locale();
    const double value = strtod(text, &stop);
    (void)uselocale(before);
    *end = stop;
    return value;
}

bool cvb_parse_number(const char *text, double *value, cvb_error *error) {
    const char *end = NULL;
    const double number = cvb_scan_number(text, &end);
    if (end == text || *end != '\0' || isspace((unsigned char)text[0])) {
        return cvb_fail(error, "'%.60s' is not a number", text);
    }
    if (!isfinite(number)) {
        return cvb_fail(error,
                        strpbrk(text, "nN") != NULL ? "'%.60s' is not a finite number"
                                                    : "'%.60s' is too large for binary64",
                        text);
    }
    *value = number;
    return true;
}

bool cvb_parse_integer(const char *text, uint64_t least, uint64_t most, uint64_t *value,
                       cvb_error *error) {
    const bool power = strncmp(text, "2^", 2) == 0;
    const char *digits = power ? text + 2 : text;
    if (digits[0] == '\0' || digits[strspn(digits, "0123456789")] != '\0') {
        return cvb_fail(error, "'%.60s' is not a whole number from %" PRIu64 " to %" PRIu64, text,
                        least, most);
    }
    errno = 0;
    const uint64_t read = strtoull(digits, NULL, 10);
    const bool fits = errno == 0 && (!power || read < 64);
    const uint64_t number = power && fits ? UINT64_C(1) << read : read;
    if (!fits || number < least || number > most) {
        return cvb_fail(error, "%.60s is outside the limits, %" PRIu64 " to %" PRIu64, text, least,
                        most);
    }
    *value = number;
    return true;
}

bool cvb_scan_real(const char **text, double *value) {
    const char *end = NULL;
    *value = cvb_scan_number(*text, &end);
    const bool found = end != *text;
    *text = end;
    return found;
}

bool cvb_scan_rational(const char **text, mpq_t value) {
    const char *at = *text;
    double numerator = 0;
    double denominator = 1;
    if (!cvb_scan_real(&at, &numerator) || !isfinite(numerator)) {
        return false;
    }
    if (*at == '/') {
        at++;
        if (!cvb_scan_real(&at, &denominator) || !isfinite(denominator) || denominator == 0) {
            return false;
        }
    }
    mpq_t divisor;
    mpq_init(divisor);
    mpq_set_d(divisor, denominator);
    mpq_set_d(value, numerator);
    mpq_div(value, value, divisor);
    mpq_clear(divisor);
    *text = at;
    return true;
}

cvb_number_text cvb_binary32_number(float value) {
    for (int digits = 1; digits < FLT_DECIMAL_DIG && isfinite(value); digits++) {
        const char *end = NULL;
        const double shorter =
            cvb_scan_number(cvb_rounded_number((double)value, digits).text, &end);
        if ((float)shorter == value) {
            return cvb_number(shorter);
        }
    }
    return cvb_rounded_number((double)value, FLT_DECIMAL_DIG);
}

static int rising(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

void cvb_sort_numbers(double *values, size_t count) {
    qsort(values, count, sizeof *values, rising);
}
