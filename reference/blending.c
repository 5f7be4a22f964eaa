#include "reference/blending.h"

#include "reference/dyadic.h"

void cvb_blending_init(cvb_blending *blending) {
    *blending = (cvb_blending){0};
    mpz_init_set_ui(blending->divisor, 1);
    mpz_init(blending->length);
}

void cvb_blending_clear(cvb_blending *blending) {
    for (unsigned k = 0; k <= CVB_MAX_DEGREE; k++) {
        cvb_polynomial_free(&blending->functions[k]);
    }
    cvb_polynomial_free(&blending->knots);
    cvb_polynomial_free(&blending->term);
    mpz_clears(blending->divisor, blending->length, NULL);
}

static void matrix_entry(mpq_ptr entry, const cvb_exact_curves *exact, size_t index) {
    if (exact->to_power != NULL) {
        mpq_set(entry, exact->to_power + index);
    } else {
        mpq_set_d(entry, exact->curves.to_power[index]);
    }
}

void cvb_blending_of_matrix(cvb_blending *blending, const cvb_exact_curves *exact) {
    const size_t order = (size_t)exact->curves.degree + 1;
    mpq_t entry;
    mpq_init(entry);
    mpz_set_ui(blending->divisor, 1);
    for (size_t index = 0; index < order * order; index++) {
        matrix_entry(entry, exact, index);
        mpz_lcm(blending->divisor, blending->divisor, mpq_denref(entry));
    }
    for (size_t point = 0; point < order; point++) {
        cvb_polynomial *function = &blending->functions[point];
        cvb_polynomial_resize(function, exact->curves.degree);
        for (size_t power = 0; power < order; power++) {
            mpz_ptr coefficient = function->coefficients[power];
            matrix_entry(entry, exact, power * order + point);
            mpz_divexact(coefficient, blending->divisor, mpq_denref(entry));
            mpz_mul(coefficient, coefficient, mpq_numref(entry));
        }
    }
    mpq_clear(entry);
}

/* The 2 n + 2 knots around the span, as integers counted from its start, which is knot n. */
static void load_knots(cvb_blending *blending, const cvb_curves *curves, size_t point) {
    const unsigned n = curves->degree;
    long exponents[2 * CVB_MAX_DEGREE + 2];
    cvb_polynomial_resize(&blending->knots, 2 * n + 1);
    mpz_t *knots = blending->knots.coefficients;
    for (unsigned k = 0; k <= 2 * n + 1; k++) {
        exponents[k] = cvb_dyadic(knots[k], cvb_element(curves->type, curves->knots, point + k));
    }
    blending->length_exponent = cvb_dyadic_align(knots, exponents, 2 * (size_t)n + 2);
    mpz_set(blending->length, knots[n]);
    for (unsigned k = 0; k <= 2 * n + 1; k++) {
        mpz_sub(knots[k], knots[k], blending->length);
    }
    mpz_set(blending->length, knots[n + 1]);
}

/* One step of the Cox-de Boor recurrence, from degree p - 1 to p. With t = length s, function j,
 * whose support is [a, b), contributes (b - t) / (b - a) of itself to the new function j and (t -
 * a) / (b - a) to function j + 1. Every such [a, b) holds the span, so no b - a is zero. */
static void raise_degree(cvb_blending *blending, unsigned n, unsigned p) {
    mpz_t *low = blending->knots.coefficients + n + 1 - p;
    mpz_t *high = blending->knots.coefficients + n + 1;
    mpz_t *term = blending->term.coefficients;
    mpz_ptr common = term[p];
    mpz_ptr factor = term[p + 1];
    mpz_set_ui(common, 1);
    for (unsigned j = 0; j < p; j++) {
        mpz_sub(factor, high[j], low[j]);
        mpz_lcm(common, common, factor);
    }
    mpz_mul(blending->divisor, blending->divisor, common);
    cvb_polynomial_zero(&blending->functions[p], p);
    for (unsigned j = p; j-- > 0;) {
        mpz_sub(factor, high[j], low[j]);
        mpz_divexact(factor, common, factor);
        for (unsigned k = 0; k < p; k++) {
            mpz_mul(term[k], blending->functions[j].coefficients[k], factor);
        }
        cvb_polynomial_zero(&blending->functions[j], p);
        mpz_t *same = blending->functions[j].coefficients;
        mpz_t *next = blending->functions[j + 1].coefficients;
        for (unsigned k = 0; k < p; k++) {
            mpz_addmul(same[k], term[k], high[j]);
            mpz_submul(same[k + 1], term[k], blending->length);
            mpz_submul(next[k], term[k], low[j]);
            mpz_addmul(next[k + 1], term[k], blending->length);
        }
    }
}

void cvb_blending_of_span(cvb_blending *blending, const cvb_curves *curves, size_t point) {
    load_knots(blending, curves, point);
    cvb_polynomial_resize(&blending->term, curves->degree + 1);
    cvb_polynomial_resize(&blending->functions[0], 0);
    mpz_set_ui(blending->functions[0].coefficients[0], 1);
    mpz_set_ui(blending->divisor, 1);
    for (unsigned p = 1; p <= curves->degree; p++) {
        raise_degree(blending, curves->degree, p);
    }
}
