/* Correctly rounded values at any t, by Ziv's strategy. Numerator and denominator are evaluated
 * with a running bound on their error. The precision doubles until both are good to 130 bits and
 * their quotient is not hard to round, or until no operation rounded. The loop ends because t and
 * the coefficients are binary fractions. */
#include "reference/sampling.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"

#include <mpfr.h>
#include <stdlib.h>

enum { PROVEN_BITS = 130, FIRST_PRECISION = 255 };

struct cvb_certifier {
    mpfr_t t, sum;
    mpz_t numerator, denominator, scratch[2];
};

/* Describes a value computed as an integer times 2^exponent. It is `exact` if nothing rounded, and
 * `proven` if it is good to PROVEN_BITS. */
typedef struct estimate {
    long exponent;
    bool exact, proven;
} estimate;

cvb_certifier *cvb_certifier_new(void) {
    cvb_certifier *certifier = cvb_allocate(1, sizeof *certifier);
    mpfr_init2(certifier->t, 53);
    mpfr_init2(certifier->sum, FIRST_PRECISION);
    mpz_inits(certifier->numerator, certifier->denominator, certifier->scratch[0],
              certifier->scratch[1], NULL);
    return certifier;
}

void cvb_certifier_free(cvb_certifier *certifier) {
    mpfr_clears(certifier->t, certifier->sum, NULL);
    mpz_clears(certifier->numerator, certifier->denominator, certifier->scratch[0],
               certifier->scratch[1], NULL);
    free(certifier);
}

/* A running error bound: each of `count` roundings left an error below 2^exponent in the sum. */
typedef struct roundings {
    unsigned long count;
    long exponent;
} roundings;

static void count_rounding(roundings *errors, int inexact, mpfr_srcptr result) {
    if (inexact != 0) {
        const long exponent = mpfr_get_exp(result) - mpfr_get_prec(result);
        if (errors->count++ == 0 || exponent > errors->exponent) {
            errors->exponent = exponent;
        }
    }
}

static estimate horner(cvb_certifier *certifier, const cvb_polynomial *polynomial,
                       mpz_ptr integer) {
    mpfr_ptr sum = certifier->sum;
    /* A product with t multiplies the earlier errors by at most 2^shrink, where shrink <= 0. */
    const long magnitude = mpfr_zero_p(certifier->t) ? 0 : mpfr_get_exp(certifier->t);
    const long shrink = magnitude < 0 ? magnitude : 0;
    roundings errors = {0};
    mpfr_set_zero(sum, 1);
    for (unsigned k = mpfr_zero_p(certifier->t) ? 1 : polynomial->degree + 1; k-- > 0;) {
        errors.exponent += shrink;
        count_rounding(&errors, mpfr_mul(sum, sum, certifier->t, MPFR_RNDN), sum);
        count_rounding(&errors, mpfr_add_z(sum, sum, polynomial->coefficients[k], MPFR_RNDN), sum);
    }
    if (mpfr_zero_p(sum)) {
        mpz_set_ui(integer, 0);
        return (estimate){0, errors.count == 0, errors.count == 0};
    }
    const long total = errors.exponent + (long)cvb_bit_length(errors.count | 1U);
    return (estimate){mpfr_get_z_2exp(integer, sum), errors.count == 0,
                      errors.count == 0 || total < mpfr_get_exp(sum) - PROVEN_BITS};
}

cvb_head_tail cvb_certify(cvb_certifier *certifier, const cvb_quotient *quotient, double t) {
    mpfr_set_d(certifier->t, t, MPFR_RNDN);
    for (mpfr_prec_t precision = FIRST_PRECISION;; precision *= 2) {
        mpfr_set_prec(certifier->sum, precision);
        const estimate above = horner(certifier, &quotient->numerator, certifier->numerator);
        const estimate below = horner(certifier, &quotient->denominator, certifier->denominator);
        if (!above.proven || !below.proven) {
            continue;
        }
        if (mpz_sgn(certifier->denominator) == 0) {
            return (cvb_head_tail){(double)NAN, 0};
        }
        cvb_wide wide =
            cvb_wide_divide(certifier->numerator, certifier->denominator, certifier->scratch);
        if ((above.exact && below.exact) || wide.bits == 0 || !cvb_wide_is_hard_to_round(wide)) {
            wide.exponent += quotient->exponent + above.exponent - below.exponent;
            return cvb_wide_round(wide);
        }
    }
}
