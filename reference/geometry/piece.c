#include "reference/geometry/piece.h"

#include <math.h>

static void assign(cvb_polynomial *to, const cvb_polynomial *from, unsigned degree) {
    cvb_polynomial_zero(to, degree);
    for (unsigned k = 0; k <= from->degree; k++) {
        mpz_set(to->coefficients[k], from->coefficients[k]);
    }
}

/* The coordinates of a piece have one denominator, apart from a power of two. */
void cvb_exact_piece_load(cvb_exact_piece *piece, cvb_expander *expander, unsigned dim,
                          size_t index) {
    long exponent[CVB_MAX_DIM + 1] = {0};
    long least = 0;
    piece->dim = dim;
    for (unsigned axis = 0; axis < dim; axis++) {
        const cvb_quotient *quotient = cvb_expand(expander, index, axis, 0);
        piece->degree = quotient->numerator.degree;
        assign(&piece->row[axis], &quotient->numerator, piece->degree);
        assign(&piece->row[dim], &quotient->denominator, piece->degree);
        exponent[axis] = quotient->exponent;
        least = exponent[axis] < least ? exponent[axis] : least;
    }
    for (unsigned row = 0; row <= dim; row++) {
        for (unsigned k = 0; k <= piece->degree; k++) {
            mpz_ptr coefficient = piece->row[row].coefficients[k];
            mpz_mul_2exp(coefficient, coefficient, (mp_bitcnt_t)(exponent[row] - least));
        }
    }
}

void cvb_exact_piece_free(cvb_exact_piece *piece) {
    for (unsigned row = 0; row <= CVB_MAX_DIM; row++) {
        cvb_polynomial_free(&piece->row[row]);
    }
}

void cvb_exact_piece_trim(cvb_exact_piece *piece, double end) {
    mpq_t factor;
    mpq_init(factor);
    mpq_set_d(factor, end);
    for (unsigned row = 0; row <= piece->dim; row++) {
        for (unsigned k = 0; k <= piece->degree; k++) {
            mpz_ptr coefficient = piece->row[row].coefficients[k];
            for (unsigned j = 0; j < piece->degree; j++) {
                mpz_mul(coefficient, coefficient, j < k ? mpq_numref(factor) : mpq_denref(factor));
            }
        }
    }
    mpq_clear(factor);
}

static void coordinate_at(const cvb_exact_piece *piece, unsigned axis, double t, mpq_ptr value) {
    const cvb_quotient borrowed = {piece->row[axis], piece->row[piece->dim], 0};
    mpq_t parameter;
    mpq_init(parameter);
    mpq_set_d(parameter, t);
    (void)cvb_quotient_at(&borrowed, parameter, value);
    mpq_clear(parameter);
}

double cvb_exact_distance(const cvb_exact_piece *a, double s, const cvb_exact_piece *b, double t) {
    mpq_t here;
    mpq_t there;
    double gap = 0;
    mpq_inits(here, there, NULL);
    for (unsigned axis = 0; axis < a->dim; axis++) {
        coordinate_at(a, axis, s, here);
        coordinate_at(b, axis, t, there);
        mpq_sub(here, here, there);
        gap = hypot(gap, mpq_get_d(here));
    }
    mpq_clears(here, there, NULL);
    return gap;
}

void cvb_exact_half(mpz_t *coefficients, unsigned degree, size_t stride, bool upper) {
    for (unsigned k = 0; k < degree; k++) {
        mpz_mul_2exp(coefficients[k * stride], coefficients[k * stride], degree - k);
    }
    for (unsigned round = 0; round < degree; round++) {
        for (unsigned k = degree; k-- > round;) {
            (upper ? mpz_add : mpz_sub)(coefficients[k * stride], coefficients[k * stride],
                                        coefficients[(k + 1) * stride]);
        }
    }
}

double cvb_exact_ratio(mpz_srcptr a, mpz_srcptr b) {
    long above = 0;
    long below = 0;
    const double quotient = mpz_get_d_2exp(&above, a) / mpz_get_d_2exp(&below, b);
    return scalbln(quotient, above - below);
}
