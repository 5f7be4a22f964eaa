/* From quotients of integers to a correctly rounded head and its tail. */
#ifndef CVB_REFERENCE_ROUNDING_H
#define CVB_REFERENCE_ROUNDING_H

#include <gmp.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 cvb_uint128;

/* +-bits 2^(exponent - 127), with the top bit set unless the value is zero. The lowest bit is
 * sticky: it is set if any bit was cut off, so that `bits` rounds as the full value would. */
typedef struct cvb_wide {
    cvb_uint128 bits;
    long exponent;
    bool negative;
} cvb_wide;

/* The value head + tail * cvb_spacing(head), where head is the nearest binary64. */
typedef struct cvb_head_tail {
    double head, tail;
} cvb_head_tail;

/* The leading bits of a magnitude of `size` limbs. */
static inline cvb_wide cvb_wide_of_limbs(const mp_limb_t *limbs, size_t size) {
    while (size > 0 && limbs[size - 1] == 0) {
        size--;
    }
    if (size == 0) {
        return (cvb_wide){0};
    }
    const unsigned zeros = (unsigned)__builtin_clzll(limbs[size - 1]);
    cvb_uint128 bits = ((cvb_uint128)limbs[size - 1] << 64U | (size > 1 ? limbs[size - 2] : 0))
                       << zeros;
    if (size > 2) {
        const cvb_uint128 third = (cvb_uint128)limbs[size - 3] << zeros;
        mp_limb_t rest = (mp_limb_t)third;
        for (size_t k = size - 3; rest == 0 && k > 0; k--) {
            rest = limbs[k - 1];
        }
        bits |= third >> 64U | (rest != 0 ? 1U : 0U);
    }
    return (cvb_wide){.bits = bits, .exponent = 64 * (long)size - 1 - (long)zeros};
}

/* numerator / denominator, for a denominator that is not zero. `scratch` is two integers. */
cvb_wide cvb_wide_divide(mpz_srcptr numerator, mpz_srcptr denominator, mpz_t *scratch);

/* True if a value that is within 32 units of these bits could be a binary64 number, or lie halfway
 * between two: then only more bits can settle its head and tail. */
static inline bool cvb_wide_is_hard_to_round(cvb_wide wide) {
    return (wide.bits + 32) << 54U <= (cvb_uint128)64 << 54U;
}

static inline cvb_head_tail cvb_wide_round(cvb_wide wide) {
    const double sign = wide.negative ? -1 : 1;
    if (wide.bits == 0) {
        return (cvb_head_tail){0, 0};
    }
    if (wide.exponent < -1022) {
        const unsigned shift =
            wide.exponent < -1022 - 127 ? 127 : (unsigned)(-1022 - wide.exponent);
        wide.bits = wide.bits >> shift | (wide.bits << (128 - shift) != 0 ? 1U : 0U);
        wide.exponent = -1022;
    }
    const uint64_t kept = (uint64_t)(wide.bits >> 75U);
    const cvb_uint128 rest = wide.bits << 53U;
    const uint64_t up = (rest | (kept & 1U)) > (cvb_uint128)1 << 127U ? 1 : 0;
    /* The hidden bit adds 1 to the exponent field, and so does a carry out of the significand. */
    const uint64_t bits = ((uint64_t)(wide.exponent + 1022) << 52U) + kept + up;
    if (wide.exponent > 1023 || bits >> 52U == 0x7ff) {
        return (cvb_head_tail){sign * HUGE_VAL, 0};
    }
    double head = 0;
    memcpy(&head, &bits, sizeof head);
    const int64_t leading = (int64_t)(rest >> 75U) - (int64_t)(up << 53U);
    const int64_t trailing = (int64_t)(wide.bits & 0x3fffffU);
    const double tail = (double)leading * 0x1p-53 + (double)trailing * 0x1p-75;
    return (cvb_head_tail){sign * head, sign * ((kept + up) >> 53U != 0 ? tail / 2 : tail)};
}

cvb_head_tail cvb_round_rational(mpq_srcptr value);

#endif
