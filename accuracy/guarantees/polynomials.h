/* The control values on which guarantees are tried. */
#ifndef CVB_ACCURACY_GUARANTEES_POLYNOMIALS_H
#define CVB_ACCURACY_GUARANTEES_POLYNOMIALS_H

#include "harness/curves/random.h"
#include "harness/curves/values.h"

/* From the plainest on. Nothing in them overflows or underflows. */
typedef enum cvb_value_kind {
    CVB_WHOLE_VALUES,
    CVB_TENTHS,
    CVB_FAR_TENTHS,      /* 1000 and some tenths */
    CVB_ADJACENT_VALUES, /* 1 and the next numbers of the type */
    CVB_RANDOM_VALUES,
    CVB_SPREAD_VALUES, /* random, and of very different sizes */
    CVB_VALUE_KINDS
} cvb_value_kind;

/* The last CVB_POLYNOMIAL_SHAPES polynomials of a list are one of each shape: constant, rising, a
 * jump, and any. */
enum { CVB_POLYNOMIAL_SHAPES = 4, CVB_MAX_POLYNOMIALS = 128 };

/* Writes degree + 1 values of the type for each polynomial, small ones first. Returns their
 * number. */
size_t cvb_list_polynomials(double *values, cvb_value_kind kind, cvb_type type, unsigned degree,
                            cvb_random *random);

#endif
