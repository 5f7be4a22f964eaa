/* Write t = a / d with d = m 2^e and m odd, and each b_k as an integer times one power of two. Then
 *
 *     d^n p(t) = sum of C(n,k) b_k a^k (d - a)^(n-k)
 *
 * is an integer, which Horner's rule in d - a gives. Dividing it by m^n leaves a remainder, of
 * which rounding needs to know only whether it is zero. */
#include "exact_value.h"

#include "binomial.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

enum { LIMB_BITS = 32, QUOTIENT_BITS = 64 };

/* In two's complement, from the lowest limb up. Results wrap at its length. */
typedef struct integer {
    uint32_t *limb;
    size_t length;
} integer;

/* A finite double: an odd number or zero, times 2^exponent. */
typedef struct dyadic {
    uint64_t odd;
    int exponent;
    bool negative;
} dyadic;

static dyadic dyadic_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const int biased = (int)(bits >> 52 & 0x7ff);
    const uint64_t whole = (bits & (((uint64_t)1 << 52) - 1)) | (uint64_t)(biased > 0) << 52;
    const int zeros = whole != 0 ? __builtin_ctzll(whole) : 0;
    return (dyadic){whole >> zeros, (biased > 0 ? biased : 1) - 1075 + zeros, value < 0};
}

static int bit_length(uint64_t value) {
    return value != 0 ? 64 - __builtin_clzll(value) : 0;
}

static size_t limbs_for(int bits) {
    return (size_t)bits / LIMB_BITS + 1;
}

static integer cleared(integer number) {
    memset(number.limb, 0, number.length * sizeof *number.limb);
    return number;
}

/* Adds or subtracts from * factor * 2^(32 first). A shorter `from` must not be negative. */
static void add_limb_multiple(integer to, integer from, uint32_t factor, size_t first,
                              bool subtract) {
    /* a - b is the complement of (the complement of a) + b. */
    const uint32_t flip = subtract ? UINT32_MAX : 0;
    uint64_t carry = 0;
    for (size_t i = 0; factor != 0 && first + i < to.length && (i < from.length || carry != 0);
         i++) {
        carry +=
            (i < from.length ? (uint64_t)from.limb[i] * factor : 0) + (to.limb[first + i] ^ flip);
        to.limb[first + i] = (uint32_t)carry ^ flip;
        carry >>= LIMB_BITS;
    }
}

/* Adds from * factor, whose exponent must not be negative. */
static void add_multiple(integer to, integer from, dyadic factor) {
    const size_t first = (size_t)factor.exponent / LIMB_BITS;
    const int shift = factor.exponent % LIMB_BITS;
    const uint64_t high = factor.odd >> (LIMB_BITS - shift);
    add_limb_multiple(to, from, (uint32_t)(factor.odd << shift), first, factor.negative);
    add_limb_multiple(to, from, (uint32_t)high, first + 1, factor.negative);
    add_limb_multiple(to, from, (uint32_t)(high >> LIMB_BITS), first + 2, factor.negative);
}

/* Of a number that is not negative. Returns whether there was a remainder. */
static bool divide(integer number, uint32_t divisor) {
    uint64_t rest = 0;
    for (size_t i = number.length; i-- > 0;) {
        rest = rest << LIMB_BITS | number.limb[i];
        number.limb[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    return rest != 0;
}

/* The bits from `first` up, of which there must be at most 64; and whether any below are set. */
static uint64_t bits_from(integer number, int first, bool *below) {
    uint64_t bits = 0;
    for (size_t i = 0; i < number.length; i++) {
        const int place = (int)i * LIMB_BITS - first;
        const uint64_t limb = number.limb[i];
        if (place < 0) {
            *below |= (place > -LIMB_BITS ? (uint32_t)(limb << (LIMB_BITS + place)) : limb) != 0;
            bits |= place > -LIMB_BITS ? limb >> -place : 0;
        } else if (place < 64) {
            bits |= limb << place;
        }
    }
    return bits;
}

/* The number times 2^exponent, rounded to the type. If it is `inexact`, a fraction follows it. */
static double round_integer(integer number, int exponent, bool inexact, cvb_type type) {
    while (number.length > 1 && number.limb[number.length - 1] == 0) {
        number.length--;
    }
    const int digits = type == CVB_F32 ? FLT_MANT_DIG : DBL_MANT_DIG;
    const int subnormal = (type == CVB_F32 ? FLT_MIN_EXP : DBL_MIN_EXP) - digits - exponent;
    const int length =
        (int)(number.length - 1) * LIMB_BITS + bit_length(number.limb[number.length - 1]);
    const int dropped = length - digits > subnormal ? length - digits : subnormal;
    const uint64_t halves = bits_from(number, dropped - 1, &inexact);
    const uint64_t kept = (halves >> 1) + (halves & 1 & (inexact | halves >> 1));
    return ldexp((double)kept, dropped + exponent);
}

typedef struct fraction {
    dyadic numerator, denominator; /* both integers */
} fraction;

static fraction parameter_of(const cvb_exact_sample *sample) {
    fraction t = {dyadic_of(sample->position),
                  dyadic_of(sample->steps > 0 ? (double)sample->steps : 1)};
    const int common = t.numerator.exponent < t.denominator.exponent ? t.numerator.exponent
                                                                     : t.denominator.exponent;
    t.numerator.exponent -= common;
    t.denominator.exponent -= common;
    return t;
}

static double control_value(const cvb_exact_sample *sample, size_t k) {
    return cvb_element(sample->type, sample->control, k * sample->stride);
}

/* The value for 0 < t < 1. The control values are multiples of 2^lowest, below 2^highest. */
static double sum_and_round(const cvb_exact_sample *sample, int lowest, int highest) {
    const int n = (int)sample->degree;
    const fraction t = parameter_of(sample);
    const dyadic a = t.numerator;
    const dyadic d = t.denominator;
    /* Zeros are appended so that the quotient by m^n is longer than any significand. */
    const int unit = lowest - (d.odd > 1 ? QUOTIENT_BITS + n * bit_length(d.odd) : 0);
    const size_t length = limbs_for(highest - unit + n * (bit_length(d.odd) + d.exponent));
    const size_t short_length = limbs_for(n * (bit_length(a.odd) + a.exponent + 1));
    uint32_t sums[2][length];
    uint32_t powers[2][short_length];
    integer sum = cleared((integer){sums[0], length});
    integer power = cleared((integer){powers[0], short_length});
    power.limb[0] = 1;
    for (unsigned k = 0; k <= sample->degree; k++) {
        const integer next = cleared((integer){sums[1 - k % 2], length});
        const integer term = cleared((integer){powers[1 - k % 2], short_length});
        const int64_t count = cvb_binomial_exact[cvb_pascal_index(sample->degree, k)];
        dyadic b = dyadic_of(control_value(sample, k));
        b.exponent = b.odd != 0 ? b.exponent - unit : 0;
        add_multiple(next, sum, d);
        add_multiple(next, sum, (dyadic){a.odd, a.exponent, true});
        add_multiple(term, power, (dyadic){.odd = (uint64_t)count});
        add_multiple(next, term, b);
        add_multiple(cleared(term), power, a);
        sum = next;
        power = term;
    }
    const bool negative = sum.limb[length - 1] >> (LIMB_BITS - 1) != 0;
    const integer size = cleared((integer){sums[n % 2], length});
    add_multiple(size, sum, (dyadic){1, 0, negative});
    bool inexact = false;
    for (int k = 0; k < n && d.odd > 1; k++) {
        inexact |= divide(size, (uint32_t)d.odd);
    }
    const double value = round_integer(size, unit - n * d.exponent, inexact, sample->type);
    return negative ? -value : value;
}

double cvb_exact_value(const cvb_exact_sample *sample) {
    const double end = sample->steps > 0 ? (double)sample->steps : 1;
    int lowest = INT_MAX;
    int highest = INT_MIN;
    bool valid = sample->position >= 0 && sample->position <= end;
    for (size_t k = 0; k <= sample->degree; k++) {
        const dyadic b = dyadic_of(control_value(sample, k));
        valid = valid && isfinite(control_value(sample, k));
        if (b.odd != 0) {
            lowest = b.exponent < lowest ? b.exponent : lowest;
            const int above = b.exponent + bit_length(b.odd);
            highest = above > highest ? above : highest;
        }
    }
    if (!valid) {
        return (double)NAN;
    }
    if (sample->position == 0 || sample->position == end || highest < lowest) {
        return control_value(sample, sample->position == 0 ? 0 : sample->degree) + 0.0;
    }
    return sum_and_round(sample, lowest, highest);
}
