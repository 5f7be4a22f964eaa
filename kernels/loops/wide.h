/* Numbers of about twice the type's precision, a vector of them at a time: binary64 for binary32,
 * and double-doubles for binary64. An operation is exact whenever its result fits. */
#ifndef CVB_LOOPS_WIDE_H
#define CVB_LOOPS_WIDE_H

#include "../binomial.h"
#include "error_free.h"

#if CVB_BITS == 32

enum { HALVES = LANES > 1 ? 2 : 1 };

typedef struct wide {
    doubles half[HALVES];
} wide;

/* A number and two words of its reciprocal, which is faster than a division where the ISA fuses. */
typedef struct divisor {
    doubles value, inverse, inverse_low;
} divisor;

/* The lanes of `v` repeat after `period`, so one conversion often serves both halves. */
INLINE wide widen(vec v, size_t period) {
    wide result;
    EACH_WAY (h, HALVES) {
        result.half[h] = to_doubles(v, 2 * period <= LANES ? 0 : h);
    }
    return result;
}

INLINE wide wide_binomial(size_t n, size_t k) {
    wide result;
    EACH_WAY (h, HALVES) {
        result.half[h] = cvb_binomial(n, k) - (doubles){0};
    }
    return result;
}

INLINE wide wide_difference(vec a, vec b) {
    wide result;
    EACH_WAY (h, HALVES) {
        result.half[h] = to_doubles(a, h) - to_doubles(b, h);
    }
    return result;
}

INLINE wide wide_product(wide a, wide b) {
    EACH_WAY (h, HALVES) {
        a.half[h] *= b.half[h];
    }
    return a;
}

/* a b + c, where b is a widened value of the type. */
INLINE wide wide_mad(wide a, wide b, wide c) {
    EACH_WAY (h, HALVES) {
        c.half[h] = mad_doubles(a.half[h], b.half[h], c.half[h]);
    }
    return c;
}

/* For a number that is the same in every lane. */
INLINE divisor divisor_of(wide a) {
    const doubles value = a.half[0];
    const doubles inverse = 1 / value;
    return (divisor){value, inverse, mad_doubles(-inverse, value, 1 - (doubles){0}) * inverse};
}

INLINE wide wide_quotient(wide a, const divisor *by) {
    EACH_WAY (h, HALVES) {
        a.half[h] = FUSED ? mad_doubles(a.half[h], by->inverse, a.half[h] * by->inverse_low)
                          : a.half[h] / by->value;
    }
    return a;
}

INLINE vec narrow(wide a) {
    return from_doubles(a.half[0], a.half[HALVES - 1]);
}

/* The bits of one half of a vector, for a loop that does without joining the two. */
INLINE half_words narrow_half(doubles a) {
#if CVB_VECTOR_BYTES > 0
    typedef float floats __attribute__((vector_size(CVB_VECTOR_BYTES / 2)));
    return (half_words) __builtin_convertvector(a, floats);
#else
    return bits_of((real)a);
#endif
}

#ifndef HAS_ANY_BIT_OF_HALF
INLINE bool any_bit_of_half(half_words bits) {
    return memcmp(&bits, &(half_words){0}, sizeof bits) != 0;
}
#endif

INLINE void store_half(real *to, half_words bits) {
    memcpy(to, &bits, sizeof bits);
}

/* Adds size * factor + least, for a small result that need not be exact. */
INLINE wide wide_shift(wide a, wide size, double factor, double least) {
    EACH_WAY (h, HALVES) {
        const doubles shift = size.half[h] * factor;
        a.half[h] += least != 0 ? shift + least : shift;
    }
    return a;
}

#else

/* The words are not normalised: after j operations, `error` can reach j u times `value`. */
typedef exact wide;
typedef wide divisor;

INLINE wide widen(vec v, size_t period) {
    (void)period;
    return (wide){v, splat(0)};
}

INLINE wide wide_binomial(size_t n, size_t k) {
    const double high = cvb_binomial(n, k);
    const int64_t low = cvb_binomial_exact[cvb_pascal_index(n, k)] - (int64_t)high;
    return (wide){splat(high), splat((double)low)};
}

INLINE wide wide_difference(vec a, vec b) {
    return two_sum(a, -b);
}

INLINE wide wide_product(wide a, wide b) {
    const exact product = two_product(a.value, b.value);
    return (wide){product.value, mad(a.value, b.error, mad(a.error, b.value, product.error))};
}

INLINE wide wide_mad(wide a, wide b, wide c) {
    const exact product = two_product(a.value, b.value);
    const exact sum = two_sum(product.value, c.value);
    return (wide){sum.value, c.error + (mad(a.error, b.value, product.error) + sum.error)};
}

INLINE divisor divisor_of(wide a) {
    return a;
}

INLINE wide wide_quotient(wide a, const divisor *by) {
    a = two_sum(a.value, a.error);
    const vec high = a.value / by->value;
    const vec rest = mad(-high, by->error, remainder_of(a.value, by->value, high) + a.error);
    return (wide){high, rest / by->value};
}

INLINE vec narrow(wide a) {
    return a.value + a.error;
}

INLINE wide wide_shift(wide a, wide size, double factor, double least) {
    const vec shift = narrow(size) * factor;
    return (wide){a.value, a.error + (least != 0 ? shift + least : shift)};
}

#endif

#endif
