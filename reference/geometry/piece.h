/* A piece in integers, for the geometric references: coordinate d is row[d](t) / row[dim](t). */
#ifndef CVB_REFERENCE_GEOMETRY_PIECE_H
#define CVB_REFERENCE_GEOMETRY_PIECE_H

#include "reference/expander.h"

/* Start from {0}. Every row has the piece's degree. */
typedef struct cvb_exact_piece {
    unsigned degree, dim;
    cvb_polynomial row[CVB_MAX_DIM + 1];
} cvb_exact_piece;

void cvb_exact_piece_load(cvb_exact_piece *piece, cvb_expander *expander, unsigned dim,
                          size_t index);
void cvb_exact_piece_free(cvb_exact_piece *piece);

/* Keeps the part of the piece over [0, end], reparametrised to [0, 1]. */
void cvb_exact_piece_trim(cvb_exact_piece *piece, double end);

/* |a(s) - b(t)|, from exact differences. */
double cvb_exact_distance(const cvb_exact_piece *a, double s, const cvb_exact_piece *b, double t);

/* Replaces p(x) by 2^degree p((x - 1) / 2), or by 2^degree p((x + 1) / 2) for the upper half:
 * a half of [-1, 1] becomes the whole. Coefficient k is coefficients[k * stride]. */
void cvb_exact_half(mpz_t *coefficients, unsigned degree, size_t stride, bool upper);

/* a / b to a relative 2^-51, whatever their sizes. */
double cvb_exact_ratio(mpz_srcptr a, mpz_srcptr b);

static inline void cvb_add_magnitude(mpz_ptr sum, mpz_srcptr value) {
    (mpz_sgn(value) > 0 ? mpz_add : mpz_sub)(sum, sum, value);
}

#endif
