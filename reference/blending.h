/* The blending functions of a piece, exactly, as integer polynomials over one divisor. */
#ifndef CVB_REFERENCE_BLENDING_H
#define CVB_REFERENCE_BLENDING_H

#include "reference/polynomial.h"
#include "reference/truth.h"

typedef struct cvb_blending {
    cvb_polynomial functions[CVB_MAX_DEGREE + 1]; /* one for each control point */
    mpz_t divisor;
    /* A B-spline's span is `length` times 2^length_exponent long. */
    mpz_t length;
    long length_exponent;

    cvb_polynomial knots, term; /* scratch */
} cvb_blending;

void cvb_blending_init(cvb_blending *blending);
void cvb_blending_clear(cvb_blending *blending);

/* Sets the blending functions of a CVB_MATRIX basis. */
void cvb_blending_of_matrix(cvb_blending *blending, const cvb_exact_curves *exact);

/* Sets the blending functions of the non-empty B-spline span whose first control point is `point`,
 * with the span mapped to [0, 1], by the recurrence of Cox and de Boor. */
void cvb_blending_of_span(cvb_blending *blending, const cvb_curves *curves, size_t point);

#endif
