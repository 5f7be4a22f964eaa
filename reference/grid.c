/* With N steps, X(i) = N^n p(i / N) is a polynomial in i with integer coefficients, so its forward
 * differences are integers and stepping never drifts. They are kept in two's complement at a fixed
 * width that holds every X(i): a difference may wrap around, since sums are right modulo the width.
 *
 * Dividing by a constant is a product with its reciprocal, in 128 bits. Only a result too near a
 * rounding boundary for that to settle, and a rational curve, take an exact division. */
#include "reference/sampling.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"

#include <stdlib.h>

/* X(i) and its differences, `width` limbs each, and then room for |X(i)|. */
typedef struct stepper {
    mp_limb_t *limbs;
    size_t capacity;
    size_t width;
    unsigned degree;
} stepper;

/* Division by a fixed integer. */
typedef struct divider {
    mpz_t divisor;
    cvb_wide reciprocal;
    bool power_of_two;
} divider;

struct cvb_grid_sampler {
    size_t steps;
    stepper numerator, denominator;
    divider divider;
    mpz_t scratch[2];
};

cvb_grid_sampler *cvb_grid_sampler_new(size_t steps) {
    cvb_grid_sampler *grid = cvb_allocate(1, sizeof *grid);
    grid->steps = steps;
    mpz_inits(grid->divider.divisor, grid->scratch[0], grid->scratch[1], NULL);
    return grid;
}

void cvb_grid_sampler_free(cvb_grid_sampler *grid) {
    free(grid->numerator.limbs);
    free(grid->denominator.limbs);
    mpz_clears(grid->divider.divisor, grid->scratch[0], grid->scratch[1], NULL);
    free(grid);
}

static mp_limb_t *entry(const stepper *table, unsigned order) {
    return table->limbs + order * table->width;
}

/* Limbs for a sign and (degree + 1) max|a_k| N^power, which no |X(i)| exceeds. */
static size_t width_for(const cvb_polynomial *polynomial, unsigned power, size_t steps) {
    size_t bits = 0;
    for (unsigned k = 0; k <= polynomial->degree; k++) {
        const size_t size = mpz_size(polynomial->coefficients[k]);
        const size_t length =
            size == 0 ? 0
                      : 64 * (size - 1) + cvb_bit_length(mpz_getlimbn(polynomial->coefficients[k],
                                                                      (mp_size_t)size - 1));
        bits = length > bits ? length : bits;
    }
    return (bits + cvb_bit_length(polynomial->degree) + power * cvb_bit_length(steps - 1)) / 64 + 1;
}

/* The table of X(i) = N^power p(i / N) at i = 0, for a power that is at least the degree. */
static void start(stepper *table, const cvb_polynomial *polynomial, unsigned power, size_t steps) {
    const unsigned n = polynomial->degree;
    table->degree = n;
    table->width = width_for(polynomial, power, steps);
    table->limbs =
        cvb_reserve(table->limbs, &table->capacity, (n + 2) * table->width, sizeof(mp_limb_t));
    const mp_size_t width = (mp_size_t)table->width;
    for (unsigned k = 0; k <= n; k++) {
        mp_limb_t *limbs = entry(table, k);
        for (mp_size_t limb = 0; limb < width; limb++) {
            limbs[limb] = mpz_getlimbn(polynomial->coefficients[k], limb);
        }
        if (mpz_sgn(polynomial->coefficients[k]) < 0) {
            mpn_neg(limbs, limbs, width);
        }
        for (unsigned times = k; times < power; times++) {
            mpn_mul_1(limbs, limbs, width, steps);
        }
    }
    /* Synthetic division by i - 1, i - 2, ... gives the coefficients of the falling powers of i,
     * and difference k is k! times its coefficient. */
    for (unsigned root = 1; root < n; root++) {
        for (unsigned k = n - 1; k >= root; k--) {
            mpn_addmul_1(entry(table, k), entry(table, k + 1), width, root);
        }
    }
    for (unsigned k = 2; k <= n; k++) {
        for (unsigned factor = 2; factor <= k; factor++) {
            mpn_mul_1(entry(table, k), entry(table, k), width, factor);
        }
    }
}

static inline void step(const stepper *table) {
    mp_limb_t *limbs = table->limbs;
    if (table->width == 2) { /* usual at low degrees, where calling GMP costs the most */
        for (unsigned k = 0; k < table->degree; k++, limbs += 2) {
            limbs[0] += limbs[2];
            limbs[1] += limbs[3] + (limbs[0] < limbs[2] ? 1 : 0);
        }
        return;
    }
    for (unsigned k = 0; k < table->degree; k++, limbs += table->width) {
        mpn_add_n(limbs, limbs, limbs + table->width, (mp_size_t)table->width);
    }
}

static inline bool is_negative(const stepper *table) {
    return table->limbs[table->width - 1] >> 63U != 0;
}

static inline const mp_limb_t *magnitude(const stepper *table) {
    if (!is_negative(table)) {
        return table->limbs;
    }
    mp_limb_t *negated = entry(table, table->degree + 1);
    mp_limb_t carry = 1;
    for (size_t limb = 0; limb < table->width; limb++) {
        negated[limb] = ~table->limbs[limb] + carry;
        carry &= negated[limb] == 0 ? 1 : 0;
    }
    return negated;
}

/* X(i) as an integer that borrows the table's limbs. */
static mpz_srcptr current(const stepper *table, mpz_ptr view) {
    const mp_size_t width = (mp_size_t)table->width;
    return mpz_roinit_n(view, magnitude(table), is_negative(table) ? -width : width);
}

/* Sets the divisor to `constant` N^power. Its reciprocal is computed only when it changes, which in
 * most batches is once. */
static void set_divisor(cvb_grid_sampler *grid, mpz_srcptr constant, unsigned power) {
    divider *by = &grid->divider;
    mpz_set(grid->scratch[0], constant);
    for (unsigned times = 0; times < power; times++) {
        mpz_mul_ui(grid->scratch[0], grid->scratch[0], grid->steps);
    }
    if (mpz_cmp(grid->scratch[0], by->divisor) != 0) {
        const mp_limb_t one = 1;
        mpz_t view;
        mpz_swap(grid->scratch[0], by->divisor);
        by->reciprocal = cvb_wide_divide(mpz_roinit_n(view, &one, 1), by->divisor, grid->scratch);
        by->power_of_two = by->reciprocal.bits << 1U == 0;
    }
}

/* a b to 128 bits. In units of the last bit, each factor is off by under 1 and so is each of the
 * three dropped parts: 5 units before the shift of at most 2 bits, so at most 20 after it. */
static inline cvb_wide approximate_product(cvb_wide a, cvb_wide b) {
    const cvb_uint128 a_high = a.bits >> 64U;
    const cvb_uint128 b_high = b.bits >> 64U;
    const cvb_uint128 bits =
        a_high * b_high + (a_high * (uint64_t)b.bits >> 64U) + (b_high * (uint64_t)a.bits >> 64U);
    const unsigned zeros = (unsigned)__builtin_clzll((uint64_t)(bits >> 64U));
    return (cvb_wide){bits << zeros, a.exponent + b.exponent + 1 - (long)zeros,
                      a.negative != b.negative};
}

static inline cvb_wide divide_current(cvb_grid_sampler *grid) {
    const divider *by = &grid->divider;
    cvb_wide wide = cvb_wide_of_limbs(magnitude(&grid->numerator), grid->numerator.width);
    wide.negative = is_negative(&grid->numerator);
    if (by->power_of_two || wide.bits == 0) {
        return (cvb_wide){wide.bits, wide.exponent + by->reciprocal.exponent,
                          wide.negative != by->reciprocal.negative};
    }
    wide = approximate_product(wide, by->reciprocal);
    if (cvb_wide_is_hard_to_round(wide)) {
        mpz_t view;
        return cvb_wide_divide(current(&grid->numerator, view), by->divisor, grid->scratch);
    }
    return wide;
}

static void sample_polynomial(cvb_grid_sampler *grid, const cvb_quotient *quotient,
                              cvb_sample_arrays destination) {
    const unsigned degree = quotient->numerator.degree;
    start(&grid->numerator, &quotient->numerator, degree, grid->steps);
    set_divisor(grid, quotient->denominator.coefficients[0], degree);
    for (size_t i = 0; i <= grid->steps; i++) {
        cvb_wide wide = divide_current(grid);
        wide.exponent += quotient->exponent;
        cvb_store_sample(destination, i, cvb_wide_round(wide));
        step(&grid->numerator);
    }
}

static void sample_rational(cvb_grid_sampler *grid, const cvb_quotient *quotient,
                            cvb_sample_arrays destination) {
    const unsigned above = quotient->numerator.degree;
    const unsigned below = quotient->denominator.degree;
    const unsigned power = above > below ? above : below;
    start(&grid->numerator, &quotient->numerator, power, grid->steps);
    start(&grid->denominator, &quotient->denominator, power, grid->steps);
    for (size_t i = 0; i <= grid->steps; i++) {
        mpz_t views[2];
        mpz_srcptr denominator = current(&grid->denominator, views[1]);
        cvb_head_tail value = {(double)NAN, 0};
        if (mpz_sgn(denominator) != 0) {
            cvb_wide wide =
                cvb_wide_divide(current(&grid->numerator, views[0]), denominator, grid->scratch);
            wide.exponent += quotient->exponent;
            value = cvb_wide_round(wide);
        }
        cvb_store_sample(destination, i, value);
        step(&grid->numerator);
        step(&grid->denominator);
    }
}

void cvb_grid_sample(cvb_grid_sampler *grid, const cvb_quotient *quotient,
                     cvb_sample_arrays destination) {
    if (quotient->denominator.degree == 0 && mpz_sgn(quotient->denominator.coefficients[0]) != 0) {
        sample_polynomial(grid, quotient, destination);
    } else {
        sample_rational(grid, quotient, destination);
    }
}
