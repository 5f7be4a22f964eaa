/* A basis as data: the matrix whose row k weighs a piece's points into the coefficient of t^k. */
#ifndef CVB_HARNESS_CURVES_MATRIX_H
#define CVB_HARNESS_CURVES_MATRIX_H

#include "harness/support/error.h"

#include <gmp.h>
#include <stddef.h>

/* Each array has order^2 entries, by rows. */
typedef struct cvb_matrix {
    unsigned order;      /* degree + 1 */
    mpq_t *exact;        /* from a piece's points to its power coefficients */
    mpq_t *exact_bezier; /* from a piece's points to its Bezier points */
    double *to_power;    /* `exact` and `exact_bezier` rounded to nearest, for cvb_curves */
    double *to_bezier;
} cvb_matrix;

/* A zero matrix. Fill `exact`, then call cvb_matrix_finish, which derives the other arrays. */
cvb_matrix *cvb_matrix_new(unsigned order);
void cvb_matrix_finish(cvb_matrix *matrix);
cvb_matrix *cvb_matrix_copy(const cvb_matrix *matrix);
void cvb_matrix_free(cvb_matrix *matrix);

/* The finished matrices of the Bezier, power and uniform B-spline bases of a degree. */
cvb_matrix *cvb_matrix_bezier(unsigned degree);
cvb_matrix *cvb_matrix_power(unsigned degree);
cvb_matrix *cvb_matrix_bspline(unsigned degree);

/* An array of `count` rationals, each 0. */
mpq_t *cvb_rationals_new(size_t count);
void cvb_rationals_free(mpq_t *rationals, size_t count);

/* sum += a b */
void cvb_add_product(mpq_t sum, const mpq_t a, const mpq_t b);

/* A basis defined by constraints, such as Hermite's: each "point" of a piece is the value or a
 * derivative of the piece at some t. `text` is like "f(0) f'(0) f(1/2) f(1)"; commas or semicolons
 * may also separate the terms.
 * `*stride` is the least s for which every constraint i + s is constraint i moved from t to t + 1,
 * so that neighbouring pieces share those points. It is the number of constraints if none is
 * shared. */
cvb_matrix *cvb_matrix_of_constraints(const char *text, unsigned *stride, cvb_error *error);

#endif
