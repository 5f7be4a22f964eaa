/* A = L D L^T. A cyclic band becomes a plain one of twice the reach, w <= 6, when its unknowns are
 * taken alternately from both ends.
 *
 * With unit roundoff u and a = max A_ii, a factorisation and solve that meet only positive pivots
 * are exact for A + E, where |E| <= g(3w + 6) |L| D |L^T| (Higham, Accuracy and Stability of
 * Numerical Algorithms, theorems 10.3 and 10.4, with sums of w terms). No entry of |L| D |L^T|
 * exceeds 1.01 a and a row has 13, so ||E|| < 2^9 u a in the 2-norm. Hence:
 *   - if A - s I can be factored, s = 2^-80 a, the least eigenvalue of A is above s / 2;
 *   - then ||x - computed x|| <= (||error in b|| + ||E|| ||computed x||) / (s / 2). */
#include "reference/band.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"
#include "reference/mpfr_array.h"

#include <stdlib.h>

enum { MAX_WIDTH = 6, SHIFT_BITS = 80, BACKWARD_BITS = 9 };

struct cvb_band {
    size_t size;
    unsigned width, sides;
    bool cyclic;
    mpfr_prec_t precision;
    cvb_mpfr_array matrix; /* row i holds columns i, i - 1, ..., i - width */
    cvb_mpfr_array values;
    long diagonal_exponent; /* the e with 2^(e - 1) <= max A_ii < 2^e */
};

cvb_band *cvb_band_new(size_t size, unsigned reach, bool cyclic, unsigned sides,
                       mpfr_prec_t precision) {
    cvb_band *band = cvb_allocate(1, sizeof *band);
    *band = (cvb_band){.size = size,
                       .width = cyclic ? 2 * reach : reach,
                       .sides = sides,
                       .cyclic = cyclic,
                       .precision = precision};
    band->matrix = cvb_mpfr_array_new(size * (band->width + 1), precision);
    band->values = cvb_mpfr_array_new(size * sides, precision);
    return band;
}

void cvb_band_free(cvb_band *band) {
    cvb_mpfr_array_free(band->matrix);
    cvb_mpfr_array_free(band->values);
    free(band);
}

static size_t row_of(const cvb_band *band, size_t unknown) {
    if (!band->cyclic) {
        return unknown;
    }
    return 2 * unknown < band->size ? 2 * unknown : 2 * (band->size - unknown) - 1;
}

static mpfr_t *row_at(const cvb_band *band, cvb_mpfr_array matrix, size_t row) {
    return matrix.at + row * (band->width + 1);
}

static unsigned reach_at(const cvb_band *band, size_t row) {
    return row < band->width ? (unsigned)row : band->width;
}

mpfr_ptr cvb_band_entry(cvb_band *band, size_t i, size_t j) {
    const size_t a = row_of(band, i);
    const size_t b = row_of(band, j);
    return a > b ? row_at(band, band->matrix, a)[a - b] : row_at(band, band->matrix, b)[b - a];
}

mpfr_ptr cvb_band_value(cvb_band *band, size_t i, unsigned side) {
    return band->values.at[row_of(band, i) * band->sides + side];
}

/* Factors A - shift I into `factors`, which holds row i at i modulo `rows`, and may be A itself. */
static bool factor(const cvb_band *band, mpfr_srcptr shift, cvb_mpfr_array factors, size_t rows) {
    const cvb_mpfr_array scaled =
        cvb_mpfr_array_new(MAX_WIDTH + 1, band->precision); /* L D, and scratch at 0 */
    bool positive = true;
    for (size_t i = 0; i < band->size && positive; i++) {
        mpfr_t *given = row_at(band, band->matrix, i);
        mpfr_t *row = row_at(band, factors, i % rows);
        mpfr_sub(row[0], given[0], shift, MPFR_RNDN);
        for (unsigned back = reach_at(band, i); back > 0; back--) {
            mpfr_t *above = row_at(band, factors, (i - back) % rows);
            mpfr_set(scaled.at[back], given[back], MPFR_RNDN);
            for (unsigned k = reach_at(band, i); k > back; k--) {
                cvb_subtract_product(scaled.at[back], scaled.at[k], above[k - back], scaled.at[0]);
            }
            mpfr_div(row[back], scaled.at[back], above[0], MPFR_RNDN);
            cvb_subtract_product(row[0], scaled.at[back], row[back], scaled.at[0]);
        }
        positive = mpfr_sgn(row[0]) > 0;
    }
    cvb_mpfr_array_free(scaled);
    return positive;
}

static void substitute(const cvb_band *band, unsigned side, mpfr_ptr scratch) {
    mpfr_t *x = band->values.at + side;
    const size_t sides = band->sides;
    for (size_t i = 0; i < band->size; i++) {
        mpfr_t *row = row_at(band, band->matrix, i);
        for (unsigned back = reach_at(band, i); back > 0; back--) {
            cvb_subtract_product(x[i * sides], row[back], x[(i - back) * sides], scratch);
        }
    }
    for (size_t i = band->size; i-- > 0;) {
        mpfr_div(x[i * sides], x[i * sides], row_at(band, band->matrix, i)[0], MPFR_RNDN);
        for (size_t ahead = 1; ahead <= band->width && i + ahead < band->size; ahead++) {
            cvb_subtract_product(x[i * sides], row_at(band, band->matrix, i + ahead)[ahead],
                                 x[(i + ahead) * sides], scratch);
        }
    }
}

/* The least e >= `floor` with 2^e above the magnitude of values[i * stride] for every i < count. */
static long exponent_above(mpfr_t *values, size_t count, size_t stride, long floor) {
    for (size_t i = 0; i < count; i++) {
        if (mpfr_regular_p(values[i * stride]) && mpfr_get_exp(values[i * stride]) > floor) {
            floor = mpfr_get_exp(values[i * stride]);
        }
    }
    return floor;
}

bool cvb_band_solve(cvb_band *band) {
    const size_t rows = (size_t)band->width + 1;
    const cvb_mpfr_array window = cvb_mpfr_array_new(rows * rows + 1, band->precision);
    mpfr_ptr scalar = window.at[rows * rows];
    band->diagonal_exponent =
        exponent_above(band->matrix.at, band->size, rows, mpfr_get_emin() / 2);
    mpfr_set_ui_2exp(scalar, 1, band->diagonal_exponent - SHIFT_BITS, MPFR_RNDN);
    bool solved = factor(band, scalar, window, rows);
    mpfr_set_zero(scalar, 1);
    solved = solved && factor(band, scalar, band->matrix, band->size);
    for (unsigned side = 0; solved && side < band->sides; side++) {
        substitute(band, side, scalar);
    }
    cvb_mpfr_array_free(window);
    return solved;
}

long cvb_band_radius(const cvb_band *band, unsigned side, long b_error) {
    const long root_of_size = ((long)cvb_bit_length(band->size) + 1) / 2;
    const long x_norm = root_of_size + exponent_above(band->values.at + side, band->size,
                                                      band->sides, mpfr_get_emin() / 2);
    const long backward = BACKWARD_BITS - band->precision + band->diagonal_exponent + x_norm;
    const long least_eigenvalue = band->diagonal_exponent - SHIFT_BITS - 1;
    return (b_error > backward ? b_error : backward) + 1 - least_eigenvalue;
}
