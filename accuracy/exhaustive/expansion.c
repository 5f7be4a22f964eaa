/* With N / W the exact quotient in x, above = (N - base W) / W(0) and below = W / W(0).
 *
 * Let A be the sum of |terms| above, 1 + B that below, and n the larger count of terms. Rounding
 * the terms and Horner's rule leave each series within e = 2 n u of its sum. With B <= 1/2 the
 * quotient is at most 2 A, and is off by at most 2 e A + 4 A (3 e / 2) + 2 A u <= (16 n + 2) u A,
 * to first order. The margin is 32 (n + 1) u A, which also covers the higher orders, the terms that
 * are dropped (under u A / 16 above, and u / 16 below) and one more rounding; 2^-1000 covers
 * underflow. A polynomial has no `below`, and an eighth of that margin is enough. */
#include "accuracy/exhaustive/expansion.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"
#include "reference/rounding.h"

#include <stdlib.h>

/* p(t) becomes 2^(shift degree) p((centre + x) / 2^shift), for a degree that is at least p's. */
static void recentre(cvb_polynomial *p, unsigned degree, unsigned long centre, mp_bitcnt_t shift) {
    const unsigned own = p->degree;
    cvb_polynomial_resize(p, degree);
    for (unsigned k = 0; k <= degree; k++) {
        if (k <= own) {
            mpz_mul_2exp(p->coefficients[k], p->coefficients[k], shift * (degree - k));
        } else {
            mpz_set_ui(p->coefficients[k], 0);
        }
    }
    for (unsigned done = 0; done < own; done++) {
        for (unsigned k = own; k > done; k--) {
            mpz_addmul_ui(p->coefficients[k - 1], p->coefficients[k], centre);
        }
    }
}

static double ratio(mpz_srcptr above, mpz_srcptr below, long exponent, mpz_t *scratch) {
    cvb_wide wide = cvb_wide_divide(above, below, scratch);
    wide.exponent += exponent;
    return cvb_wide_round(wide).head;
}

/* N 2^exponent <- N 2^exponent - base W. */
static void subtract_base(cvb_quotient *quotient, double base, mpz_ptr integer) {
    if (base == 0) {
        return;
    }
    const long exponent = cvb_dyadic(integer, base);
    const long common = exponent < quotient->exponent ? exponent : quotient->exponent;
    mpz_mul_2exp(integer, integer, (mp_bitcnt_t)(exponent - common));
    for (unsigned k = 0; k <= quotient->numerator.degree; k++) {
        mpz_ptr term = quotient->numerator.coefficients[k];
        mpz_mul_2exp(term, term, (mp_bitcnt_t)(quotient->exponent - common));
        mpz_submul(term, integer, quotient->denominator.coefficients[k]);
    }
    quotient->exponent = common;
}

/* The terms of p 2^exponent / divisor, less those at the end that sum to under u / 16 of all.
 * Returns the sum of all |terms|. */
static double round_series(cvb_series *series, const cvb_polynomial *p, mpz_srcptr divisor,
                           long exponent, mpz_t *scratch) {
    series->count = (size_t)p->degree + 1;
    series->terms = cvb_reserve(series->terms, &series->capacity, series->count, sizeof(double));
    double sum = 0;
    for (size_t k = 0; k < series->count; k++) {
        series->terms[k] = ratio(p->coefficients[k], divisor, exponent, scratch);
        sum += fabs(series->terms[k]);
    }
    for (double dropped = 0; series->count > 1; series->count--) {
        dropped += fabs(series->terms[series->count - 1]);
        if (dropped > sum * 0x1p-58) {
            break;
        }
    }
    return sum;
}

static bool is_zero(const cvb_polynomial *p) {
    bool zero = true;
    for (unsigned k = 0; k <= p->degree; k++) {
        zero = zero && mpz_sgn(p->coefficients[k]) == 0;
    }
    return zero;
}

static void round_terms(cvb_expansion *expansion, mpz_t *scratch) {
    cvb_quotient *exact = &expansion->shifted;
    mpz_srcptr divisor = exact->denominator.coefficients[0];
    const double base = ratio(exact->numerator.coefficients[0], divisor, exact->exponent, scratch);
    expansion->base = isfinite(base) ? base : 0;
    subtract_base(exact, expansion->base, scratch[0]);
    const double above =
        round_series(&expansion->above, &exact->numerator, divisor, exact->exponent, scratch);
    const double below = round_series(&expansion->below, &exact->denominator, divisor, 0, scratch);
    const bool rational = expansion->below.count > 1;
    const size_t terms = expansion->above.count > expansion->below.count ? expansion->above.count
                                                                         : expansion->below.count;
    const double underflow = is_zero(&exact->numerator) ? 0 : 0x1p-1000;
    expansion->margin = (rational ? 32 : 4) * (double)(terms + 1) * 0x1p-53 * above + underflow;
    expansion->spread = 3 * above + underflow;
    if (!(below <= 1.5)) {
        expansion->spread = expansion->margin = HUGE_VAL;
    }
}

void cvb_expand_about(cvb_expansion *expansion, const cvb_quotient *quotient, double centre,
                      double reach) {
    cvb_quotient *exact = &expansion->shifted;
    const unsigned above = quotient->numerator.degree;
    const unsigned below = quotient->denominator.degree;
    const unsigned degree = above > below ? above : below;
    const mp_bitcnt_t shift = (mp_bitcnt_t)-ilogb(reach);
    cvb_quotient_copy(exact, quotient);
    recentre(&exact->numerator, degree, (unsigned long)(centre / reach), shift);
    recentre(&exact->denominator, degree, (unsigned long)(centre / reach), shift);
    const bool pole = mpz_sgn(exact->denominator.coefficients[0]) == 0;
    if (pole) {
        mpz_set_ui(exact->denominator.coefficients[0], 1);
    }
    mpz_t scratch[2];
    mpz_inits(scratch[0], scratch[1], NULL);
    round_terms(expansion, scratch);
    mpz_clears(scratch[0], scratch[1], NULL);
    if (pole) {
        expansion->spread = expansion->margin = HUGE_VAL;
    }
}

void cvb_expansion_free(cvb_expansion *expansion) {
    free(expansion->above.terms);
    free(expansion->below.terms);
    cvb_quotient_free(&expansion->shifted);
}

/* A fixed number of lanes lets the compiler keep them in vector registers. */
static inline void horner(const cvb_series *series, const double *restrict x,
                          double *restrict values) {
    for (size_t lane = 0; lane < CVB_EXPANSION_LANES; lane++) {
        values[lane] = series->terms[series->count - 1];
    }
    for (size_t k = series->count - 1; k-- > 0;) {
        const double term = series->terms[k];
        for (size_t lane = 0; lane < CVB_EXPANSION_LANES; lane++) {
            values[lane] = values[lane] * x[lane] + term;
        }
    }
}

void cvb_expansion_deviations(const cvb_expansion *expansion, const double *x, size_t count,
                              double *deviations) {
    for (size_t i = 0; i < count; i += CVB_EXPANSION_LANES) {
        double above[CVB_EXPANSION_LANES];
        horner(&expansion->above, x + i, above);
        if (expansion->below.count > 1) {
            double below[CVB_EXPANSION_LANES];
            horner(&expansion->below, x + i, below);
            for (size_t lane = 0; lane < CVB_EXPANSION_LANES; lane++) {
                above[lane] /= below[lane];
            }
        }
        memcpy(deviations + i, above, sizeof above);
    }
}
