/* The one place where numbers become text and text becomes numbers. Neither heeds the locale. */
#ifndef CVB_HARNESS_SUPPORT_NUMBER_H
#define CVB_HARNESS_SUPPORT_NUMBER_H

#include "harness/support/error.h"

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

/* Returned by value, so that printf("%s", cvb_number(x).text) needs no buffer. */
typedef struct cvb_number_text {
    char text[40];
} cvb_number_text;

/* A short decimal that reads back as exactly `value`; or "inf", "-inf" or "nan". */
cvb_number_text cvb_number(double value);

/* The exact value as a hex float: "0x1.8p-1". */
cvb_number_text cvb_hex_number(double value);

/* Rounded to 1 to 17 significant digits, for prose and labels. */
cvb_number_text cvb_rounded_number(double value, int digits);

/* The shortest decimal that gives this binary32 number, when it is read and then rounded. */
cvb_number_text cvb_binary32_number(float value);

/* The binary64 nearest to the number that `text` starts with, as strtod gives it in the C locale:
 * "inf" and "nan" included. `*end` is `text` where there is none. */
double cvb_scan_number(const char *text, const char **end);

/* All of `text` must be one finite decimal or hex float, with no space around it. */
bool cvb_parse_number(const char *text, double *value, cvb_error *error);

/* All of `text` must be decimal digits, or a power of two such as "2^20", in [least, most]. */
bool cvb_parse_integer(const char *text, uint64_t least, uint64_t most, uint64_t *value,
                       cvb_error *error);

/* Into rising order. None may be a NaN. */
void cvb_sort_numbers(double *values, size_t count);

/* The scanners read a number at `*text` and advance `*text` past it. If there is no number, they
 * return false and leave `*text` unchanged. */

/* Decimal or hex float, as the nearest binary64. It may be infinite or NaN. */
bool cvb_scan_real(const char **text, double *value);

/* A finite number as cvb_scan_real reads it, or the exact quotient of two, such as 1/3. */
bool cvb_scan_rational(const char **text, mpq_t value);

#endif
