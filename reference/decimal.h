/* Rationals in decimal. */
#ifndef CVB_REFERENCE_DECIMAL_H
#define CVB_REFERENCE_DECIMAL_H

#include <gmp.h>

/* The value correctly rounded to `digits` significant digits, ties to even, laid out as by printf's
 * %#g but with no trailing point: "0.500", "-1.25e-07", "0". The caller frees it. */
char *cvb_decimal(mpq_srcptr value, unsigned digits);

#endif
