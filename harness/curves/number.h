/* Numbers as users write them, with a decimal point whatever the locale. */
#ifndef CVB_HARNESS_CURVES_NUMBER_H
#define CVB_HARNESS_CURVES_NUMBER_H

#include <gmp.h>
#include <stdbool.h>

/* The scanners read a number at `*text` and advance `*text` past it. If there is no number, they
 * return false and leave `*text` unchanged. */

/* Decimal or hex float, as the nearest binary64. It may be infinite or NaN. */
bool cvb_scan_real(const char **text, double *value);

/* A finite number as cvb_scan_real reads it, or the exact quotient of two, such as 1/3. */
bool cvb_scan_rational(const char **text, mpq_t value);

/* Whether binary32 holds the value: rounding to nearest leaves it finite. */
bool cvb_fits_f32(double value);

#endif
