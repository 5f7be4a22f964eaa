#include "reference/dyadic.h"

#include "harness/curves/values.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "the reference needs 64-bit limbs");

static long odd_part(double value, long *exponent) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const long biased = (long)((bits >> 52U) & 0x7ffU);
    const uint64_t hidden = UINT64_C(1) << 52U;
    const uint64_t significand = (bits & (hidden - 1)) | (biased > 0 ? hidden : 0);
    const int zeros = significand != 0 ? __builtin_ctzll(significand) : 0;
    *exponent = (biased > 0 ? biased : 1) - 1075 + zeros;
    const long odd = (long)(significand >> zeros);
    return value < 0 ? -odd : odd;
}

long cvb_dyadic(mpz_ptr integer, double value) {
    long exponent = 0;
    mpz_set_si(integer, odd_part(value, &exponent));
    return exponent;
}

long cvb_dyadic_component(mpz_ptr integer, const cvb_curves *curves, size_t point,
                          unsigned component) {
    const size_t start = point * cvb_point_width(curves);
    const long exponent =
        cvb_dyadic(integer, cvb_element(curves->type, curves->control, start + component));
    if (!curves->rational || component == curves->dim) {
        return exponent;
    }
    long weight_exponent = 0;
    const double weight = cvb_element(curves->type, curves->control, start + curves->dim);
    mpz_mul_si(integer, integer, odd_part(weight, &weight_exponent));
    return exponent + weight_exponent;
}

long cvb_dyadic_align(mpz_t *integers, const long *exponents, size_t count) {
    long least = LONG_MAX;
    for (size_t k = 0; k < count; k++) {
        if (mpz_sgn(integers[k]) != 0 && exponents[k] < least) {
            least = exponents[k];
        }
    }
    for (size_t k = 0; k < count; k++) {
        if (mpz_sgn(integers[k]) != 0 && exponents[k] > least) {
            mpz_mul_2exp(integers[k], integers[k], (mp_bitcnt_t)(exponents[k] - least));
        }
    }
    return least == LONG_MAX ? 0 : least;
}
