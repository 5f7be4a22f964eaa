/* Numbers as users write them, with a decimal point whatever the locale. */
#ifndef CVB_HARNESS_CURVES_NUMBER_H
#define CVB_HARNESS_CURVES_NUMBER_H

#include <gmp.h>
#include <stdbool.h>

/* Each reads a number at `*text` and moves past it, or returns false and stays. */

/* Decimal or hex float, as the nearest binary64. It may be infinite or NaN. */
bool cvb_scan_real(const char **text, double *value);

/* A finite real as above, or the exact quotient of two: 1/3. */
bool cvb_scan_rational(const char **text, mpq_t value);

/* Whether binary32 holds the value: rounding to nearest leaves it finite. */
bool cvb_fits_f32(double value);

#endif
