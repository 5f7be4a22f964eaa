#include "reference/polynomial.h"

#include "harness/support/memory.h"

#include <stdlib.h>

void cvb_polynomial_resize(cvb_polynomial *polynomial, unsigned degree) {
    const size_t ready = polynomial->capacity;
    if (degree >= ready) {
        polynomial->coefficients = cvb_reserve(polynomial->coefficients, &polynomial->capacity,
                                               (size_t)degree + 1, sizeof(mpz_t));
        for (size_t k = ready; k < polynomial->capacity; k++) {
            mpz_init(polynomial->coefficients[k]);
        }
    }
    polynomial->degree = degree;
}

void cvb_polynomial_zero(cvb_polynomial *polynomial, unsigned degree) {
    cvb_polynomial_resize(polynomial, degree);
    for (unsigned k = 0; k <= degree; k++) {
        mpz_set_ui(polynomial->coefficients[k], 0);
    }
}

void cvb_polynomial_free(cvb_polynomial *polynomial) {
    for (size_t k = 0; k < polynomial->capacity; k++) {
        mpz_clear(polynomial->coefficients[k]);
    }
    free(polynomial->coefficients);
    *polynomial = (cvb_polynomial){0};
}

/* a_k = C(n, k) D^k b_0 */
void cvb_polynomial_from_bezier(cvb_polynomial *polynomial) {
    const unsigned n = polynomial->degree;
    mpz_t *values = polynomial->coefficients;
    __extension__ unsigned __int128 binomial = 1; /* C(64, 32) fits a limb; 33 times it does not */
    for (unsigned level = 1; level <= n; level++) {
        for (unsigned k = n; k >= level; k--) {
            mpz_sub(values[k], values[k], values[k - 1]);
        }
    }
    for (unsigned k = 1; k < n; k++) {
        binomial = binomial * (n + 1 - k) / k;
        mpz_mul_ui(values[k], values[k], (unsigned long)binomial);
    }
}

void cvb_polynomial_copy(cvb_polynomial *to, const cvb_polynomial *from) {
    cvb_polynomial_resize(to, from->degree);
    for (unsigned k = 0; k <= from->degree; k++) {
        mpz_set(to->coefficients[k], from->coefficients[k]);
    }
}

void cvb_quotient_copy(cvb_quotient *to, const cvb_quotient *from) {
    cvb_polynomial_copy(&to->numerator, &from->numerator);
    cvb_polynomial_copy(&to->denominator, &from->denominator);
    to->exponent = from->exponent;
}

void cvb_quotient_free(cvb_quotient *quotient) {
    cvb_polynomial_free(&quotient->numerator);
    cvb_polynomial_free(&quotient->denominator);
}

static void differentiate(cvb_polynomial *polynomial) {
    mpz_set_ui(polynomial->coefficients[0], 0);
    for (unsigned k = 1; k <= polynomial->degree; k++) {
        mpz_mul_ui(polynomial->coefficients[k - 1], polynomial->coefficients[k], k);
    }
    if (polynomial->degree > 0) {
        polynomial->degree--;
    }
}

/* p <- p' w - power p w', the numerator of (p / w^power)'. The degree of w is at least 1. */
static void apply_quotient_rule(cvb_polynomial *p, const cvb_polynomial *w, unsigned power) {
    cvb_polynomial result = {0};
    cvb_polynomial_zero(&result, p->degree + w->degree - 1);
    mpz_t term;
    mpz_init(term);
    for (unsigned i = 0; i <= p->degree; i++) {
        for (unsigned j = i == 0 ? 1 : 0; j <= w->degree; j++) {
            mpz_mul_si(term, w->coefficients[j], (long)i - (long)power * (long)j);
            mpz_addmul(result.coefficients[i + j - 1], term, p->coefficients[i]);
        }
    }
    mpz_clear(term);
    cvb_polynomial_free(p);
    *p = result;
}

static cvb_polynomial product(const cvb_polynomial *a, const cvb_polynomial *b) {
    cvb_polynomial result = {0};
    cvb_polynomial_zero(&result, a->degree + b->degree);
    for (unsigned i = 0; i <= a->degree; i++) {
        for (unsigned j = 0; j <= b->degree; j++) {
            mpz_addmul(result.coefficients[i + j], a->coefficients[i], b->coefficients[j]);
        }
    }
    return result;
}

void cvb_quotient_differentiate(cvb_quotient *quotient, unsigned order) {
    if (order == 0 || quotient->denominator.degree == 0) {
        for (unsigned k = 0; k < order; k++) {
            differentiate(&quotient->numerator);
        }
        return;
    }
    cvb_polynomial weight = quotient->denominator;
    for (unsigned power = 1; power <= order; power++) {
        apply_quotient_rule(&quotient->numerator, &weight, power);
        const cvb_polynomial raised = product(&quotient->denominator, &weight);
        if (power > 1) {
            cvb_polynomial_free(&quotient->denominator);
        }
        quotient->denominator = raised;
    }
    cvb_polynomial_free(&weight);
}

/* q^degree times the value at t = p / q, for a degree that is at least the polynomial's. */
static void scaled_value(const cvb_polynomial *polynomial, unsigned degree, mpq_srcptr t,
                         mpz_ptr value) {
    mpz_t power;
    mpz_init(power);
    mpz_pow_ui(power, mpq_denref(t), degree - polynomial->degree);
    mpz_set_ui(value, 0);
    for (unsigned k = polynomial->degree + 1; k-- > 0;) {
        mpz_mul(value, value, mpq_numref(t));
        mpz_addmul(value, polynomial->coefficients[k], power);
        mpz_mul(power, power, mpq_denref(t));
    }
    mpz_clear(power);
}

bool cvb_quotient_at(const cvb_quotient *quotient, mpq_srcptr t, mpq_ptr value) {
    const unsigned above = quotient->numerator.degree;
    const unsigned below = quotient->denominator.degree;
    const unsigned degree = above > below ? above : below;
    scaled_value(&quotient->numerator, degree, t, mpq_numref(value));
    scaled_value(&quotient->denominator, degree, t, mpq_denref(value));
    if (mpz_sgn(mpq_denref(value)) == 0) {
        mpq_set_ui(value, 0, 1);
        return false;
    }
    mpz_ptr shifted = quotient->exponent < 0 ? mpq_denref(value) : mpq_numref(value);
    mpz_mul_2exp(shifted, shifted, (mp_bitcnt_t)labs(quotient->exponent));
    mpq_canonicalize(value);
    return true;
}
