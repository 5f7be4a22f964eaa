/* Polynomials with integer coefficients, and quotients of two of them. Every coordinate of every
 * piece is such a quotient. */
#ifndef CVB_REFERENCE_POLYNOMIAL_H
#define CVB_REFERENCE_POLYNOMIAL_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

/* Start from {0} and resize. The leading coefficient may be zero. */
typedef struct cvb_polynomial {
    mpz_t *coefficients; /* coefficient k multiplies t^k */
    unsigned degree;
    size_t capacity;
} cvb_polynomial;

/* Keeps the coefficients up to the old degree; any above it are not defined. */
void cvb_polynomial_resize(cvb_polynomial *polynomial, unsigned degree);
void cvb_polynomial_zero(cvb_polynomial *polynomial, unsigned degree);
void cvb_polynomial_copy(cvb_polynomial *to, const cvb_polynomial *from);
void cvb_polynomial_free(cvb_polynomial *polynomial);

/* Reads the coefficients as Bezier values, and replaces them by those of the powers. */
void cvb_polynomial_from_bezier(cvb_polynomial *polynomial);

/* 2^exponent numerator(t) / denominator(t). Start from {0}. */
typedef struct cvb_quotient {
    cvb_polynomial numerator, denominator;
    long exponent;
} cvb_quotient;

void cvb_quotient_copy(cvb_quotient *to, const cvb_quotient *from);
void cvb_quotient_free(cvb_quotient *quotient);

/* Replaces the quotient by its derivative of that order. */
void cvb_quotient_differentiate(cvb_quotient *quotient, unsigned order);

/* The exact value. False where the denominator is zero. */
bool cvb_quotient_at(const cvb_quotient *quotient, mpq_srcptr t, mpq_ptr value);

#endif
