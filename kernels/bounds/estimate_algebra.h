/* Compiles driver/algebra.h for estimates, which bounds the rounding of the change of basis. */
#ifndef CVB_KERNELS_BOUNDS_ESTIMATE_ALGEBRA_H
#define CVB_KERNELS_BOUNDS_ESTIMATE_ALGEBRA_H

#include "envelope.h"

#include <float.h>

typedef cvb_estimate number;
#define STEP static inline
#define REPEAT

#define plus cvb_estimate_sum
#define minus cvb_estimate_difference
#define times cvb_estimate_product
#define over cvb_estimate_quotient

/* Two roundings bound a fused one too. */
static inline number times_plus(number a, number b, number c) {
    return plus(times(a, b), c);
}

/* Rounded to double by the caller, and again by a binary32 kernel. */
static inline number entry(number like, double value) {
    const double unit = like.format->unit;
    const double relative = unit > DBL_EPSILON ? unit + DBL_EPSILON : unit;
    return (number){value, relative * fabs(value) + like.format->tiny, fabs(value), like.format};
}

static inline number choose(number like, size_t n, size_t k) {
    const double value = cvb_binomial(n, k);
    const double relative = value * like.format->unit;
    return (number){value, relative < 1 ? 0 : relative, value, like.format};
}

#include "../driver/algebra.h"

#endif
