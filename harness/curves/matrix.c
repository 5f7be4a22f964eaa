#include "harness/curves/matrix.h"

#include "harness/support/memory.h"

#include <float.h>
#include <mpfr.h>
#include <stdlib.h>

mpq_t *cvb_rationals_new(size_t count) {
    mpq_t *rationals = cvb_allocate(count, sizeof *rationals);
    for (size_t i = 0; i < count; i++) {
        mpq_init(rationals[i]);
    }
    return rationals;
}

void cvb_rationals_free(mpq_t *rationals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        mpq_clear(rationals[i]);
    }
    free(rationals);
}

void cvb_add_product(mpq_t sum, const mpq_t a, const mpq_t b) {
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(sum, sum, product);
    mpq_clear(product);
}

static size_t entry_count(const cvb_matrix *matrix) {
    return (size_t)matrix->order * matrix->order;
}

cvb_matrix *cvb_matrix_new(unsigned order) {
    cvb_matrix *matrix = cvb_allocate(1, sizeof *matrix);
    matrix->order = order;
    matrix->exact = cvb_rationals_new(entry_count(matrix));
    matrix->exact_bezier = cvb_rationals_new(entry_count(matrix));
    matrix->to_power = cvb_allocate(entry_count(matrix), sizeof(double));
    matrix->to_bezier = cvb_allocate(entry_count(matrix), sizeof(double));
    return matrix;
}

void cvb_matrix_free(cvb_matrix *matrix) {
    if (matrix == NULL) {
        return;
    }
    cvb_rationals_free(matrix->exact, entry_count(matrix));
    cvb_rationals_free(matrix->exact_bezier, entry_count(matrix));
    free(matrix->to_power);
    free(matrix->to_bezier);
    free(matrix);
}

/* Rounds through MPFR, because mpq_get_d truncates. */
static double nearest_double(const mpq_t value) {
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

/* Bezier point i is the sum over k <= i of C(i,k) / C(n,k) times the coefficient of t^k. */
static void derive_bezier(cvb_matrix *matrix) {
    const unsigned order = matrix->order;
    mpq_t ratio;
    mpq_init(ratio);
    for (unsigned i = 0; i < order; i++) {
        for (unsigned k = 0; k <= i; k++) {
            mpz_bin_uiui(mpq_numref(ratio), i, k);
            mpz_bin_uiui(mpq_denref(ratio), order - 1, k);
            mpq_canonicalize(ratio);
            for (unsigned j = 0; j < order; j++) {
                cvb_add_product(matrix->exact_bezier[i * order + j], ratio,
                                matrix->exact[k * order + j]);
            }
        }
    }
    mpq_clear(ratio);
}

void cvb_matrix_finish(cvb_matrix *matrix) {
    derive_bezier(matrix);
    for (size_t i = 0; i < entry_count(matrix); i++) {
        matrix->to_power[i] = nearest_double(matrix->exact[i]);
        matrix->to_bezier[i] = nearest_double(matrix->exact_bezier[i]);
    }
}

cvb_matrix *cvb_matrix_copy(const cvb_matrix *matrix) {
    cvb_matrix *copy = cvb_matrix_new(matrix->order);
    for (size_t i = 0; i < entry_count(matrix); i++) {
        mpq_set(copy->exact[i], matrix->exact[i]);
    }
    cvb_matrix_finish(copy);
    return copy;
}

/* Entry (k, j) is (-1)^(k-j) C(n,k) C(k,j). */
cvb_matrix *cvb_matrix_bezier(unsigned degree) {
    cvb_matrix *matrix = cvb_matrix_new(degree + 1);
    mpz_t binomial;
    mpz_init(binomial);
    for (unsigned k = 0; k <= degree; k++) {
        mpz_bin_uiui(binomial, degree, k);
        for (unsigned j = 0; j <= k; j++) {
            mpz_ptr entry = mpq_numref(matrix->exact[k * matrix->order + j]);
            mpz_bin_uiui(entry, k, j);
            mpz_mul(entry, entry, binomial);
            mpz_mul_si(entry, entry, (k - j) % 2 == 0 ? 1 : -1);
        }
    }
    mpz_clear(binomial);
    cvb_matrix_finish(matrix);
    return matrix;
}

cvb_matrix *cvb_matrix_power(unsigned degree) {
    cvb_matrix *matrix = cvb_matrix_new(degree + 1);
    for (unsigned k = 0; k <= degree; k++) {
        mpq_set_ui(matrix->exact[k * matrix->order + k], 1, 1);
    }
    cvb_matrix_finish(matrix);
    return matrix;
}

/* From the B-spline as a sum of truncated powers, entry (k, j) is C(n,k) / n! times the sum over
 * s = j ... n of (-1)^(s-j) C(n+1, s-j) (n-s)^(n-k). */
static void bspline_entry(mpq_t entry, unsigned n, unsigned k, unsigned j) {
    mpz_t binomial;
    mpz_t power;
    mpz_inits(binomial, power, NULL);
    for (unsigned s = j; s <= n; s++) {
        mpz_bin_uiui(binomial, n + 1, s - j);
        mpz_mul_si(binomial, binomial, (s - j) % 2 == 0 ? 1 : -1);
        mpz_ui_pow_ui(power, n - s, n - k);
        mpz_addmul(mpq_numref(entry), binomial, power);
    }
    mpz_bin_uiui(binomial, n, k);
    mpz_mul(mpq_numref(entry), mpq_numref(entry), binomial);
    mpz_fac_ui(mpq_denref(entry), n);
    mpq_canonicalize(entry);
    mpz_clears(binomial, power, NULL);
}

cvb_matrix *cvb_matrix_bspline(unsigned degree) {
    cvb_matrix *matrix = cvb_matrix_new(degree + 1);
    for (unsigned k = 0; k <= degree; k++) {
        for (unsigned j = 0; j <= degree; j++) {
            bspline_entry(matrix->exact[k * matrix->order + j], degree, k, j);
        }
    }
    cvb_matrix_finish(matrix);
    return matrix;
}
