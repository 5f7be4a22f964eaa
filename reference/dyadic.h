/* Floating-point numbers as integers times a power of two. */
#ifndef CVB_REFERENCE_DYADIC_H
#define CVB_REFERENCE_DYADIC_H

#include "harness/curves/values.h"

#include <gmp.h>

/* Sets an integer, odd or zero, and returns e, such that the finite value = integer 2^e. */
long cvb_dyadic(mpz_ptr integer, double value);

/* The same for a component of a point in homogeneous form: coordinates times the weight, then the
 * weight. A point that is not rational is taken as it is. */
long cvb_dyadic_component(mpz_ptr integer, const cvb_curves *curves, size_t point,
                          unsigned component);

/* Shifts integers[k] 2^exponents[k] to one exponent, the largest that serves, and returns it. */
long cvb_dyadic_align(mpz_t *integers, const long *exponents, size_t count);

static inline size_t cvb_bit_length(size_t value) {
    return value > 0 ? 64 - (size_t)__builtin_clzll(value) : 0;
}

#endif
