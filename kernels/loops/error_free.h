/* Error-free transformations: a rounded result and its rounding error, which sum to the exact one
 * barring overflow and, for products, underflow. */
#ifndef CVB_LOOPS_ERROR_FREE_H
#define CVB_LOOPS_ERROR_FREE_H

#include "../simd/vector.h"

typedef struct exact {
    vec value, error;
} exact;

/* Knuth. */
INLINE exact two_sum(vec a, vec b) {
    const vec sum = a + b;
    const vec b_part = sum - a;
    return (exact){sum, (a - (sum - b_part)) + (b - b_part)};
}

/* Veltkamp: the upper half of the significand. It overflows 2^27 (binary32: 2^12) early. */
INLINE vec upper_half(vec a) {
    const vec spread = a * (BY_TYPE(0x1p12F, 0x1p27) + 1);
    return spread - (spread - a);
}

/* Dekker's product where the ISA does not fuse. */
INLINE exact two_product(vec a, vec b) {
    const vec product = a * b;
    if (FUSED) {
        return (exact){product, mad(a, b, -product)};
    }
    const vec a_high = upper_half(a);
    const vec b_high = upper_half(b);
    const vec a_low = a - a_high;
    const vec b_low = b - b_high;
    return (exact){product,
                   (a_high * b_high - product + a_high * b_low + a_low * b_high) + a_low * b_low};
}

/* dividend - quotient * divisor, which is exact for a correctly rounded quotient. */
INLINE vec remainder_of(vec dividend, vec divisor, vec quotient) {
    if (FUSED) {
        return mad(-quotient, divisor, dividend);
    }
    const exact product = two_product(quotient, divisor);
    return (dividend - product.value) - product.error;
}

#endif
