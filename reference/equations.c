/* The matrices are integers of under 256 bits, so they are exact; the right-hand sides round. */
#include "reference/equations.h"

#include "reference/dyadic.h"

enum { BELOW_ANY_PRODUCT = -2200 }; /* an exponent: binary64 squared stays above 2^-2148 */

typedef struct assembly {
    const cvb_curves *points;
    unsigned sides;
    cvb_equations equations;
    mpfr_t point[CVB_MAX_DIM + 1], term;
    long largest[CVB_MAX_DIM + 1]; /* every component so far is below 2^largest */
    mpz_t integer;
} assembly;

static void begin(assembly *work, const cvb_curves *points, size_t unknowns, unsigned reach,
                  bool closed, mpfr_prec_t precision) {
    work->points = points;
    work->sides = (unsigned)cvb_point_width(points);
    work->equations =
        (cvb_equations){.band = cvb_band_new(unknowns, reach, closed, work->sides, precision),
                        .unknowns = unknowns};
    for (unsigned side = 0; side <= CVB_MAX_DIM; side++) {
        mpfr_init2(work->point[side], 106);
        work->largest[side] = BELOW_ANY_PRODUCT;
    }
    mpfr_init2(work->term, precision);
    mpz_init(work->integer);
}

/* The errors in b sum to less than 2^growth u times the largest component. */
static cvb_equations end(assembly *work, long growth) {
    for (unsigned side = 0; side <= CVB_MAX_DIM; side++) {
        work->equations.b_error[side] = work->largest[side] + growth - mpfr_get_prec(work->term);
        mpfr_clear(work->point[side]);
    }
    mpfr_clear(work->term);
    mpz_clear(work->integer);
    return work->equations;
}

static void load_point(assembly *work, size_t index) {
    for (unsigned side = 0; side < work->sides; side++) {
        mpfr_ptr value = work->point[side];
        const long exponent = cvb_dyadic_component(work->integer, work->points, index, side);
        mpfr_set_z_2exp(value, work->integer, exponent, MPFR_RNDN);
        if (mpfr_regular_p(value) && mpfr_get_exp(value) > work->largest[side]) {
            work->largest[side] = mpfr_get_exp(value);
        }
    }
}

/* b_row += factor times the point. The product is exact. */
static void add_point(assembly *work, size_t row, mpfr_srcptr factor) {
    for (unsigned side = 0; side < work->sides; side++) {
        mpfr_ptr sum = cvb_band_value(work->equations.band, row, side);
        mpfr_mul(work->term, work->point[side], factor, MPFR_RNDN);
        mpfr_add(sum, sum, work->term, MPFR_RNDN);
    }
}

static void add_entry(const assembly *work, size_t i, size_t j, unsigned long amount) {
    mpfr_ptr entry = cvb_band_entry(work->equations.band, i, j);
    mpfr_add_ui(entry, entry, amount, MPFR_RNDN);
}

/* The natural spline has the least integral of f''^2. A piece from point i to point j adds
 * 2 D_i + D_j = 3 (P_j - P_i) to row i, and the same with D_i and D_j exchanged to row j. */
cvb_equations cvb_natural_equations(const cvb_curves *points, const cvb_solved_curve *solved,
                                    mpfr_prec_t precision) {
    assembly work;
    begin(&work, points, solved->point_count, 1, solved->closed, precision);
    MPFR_DECL_INIT(factor, 8);
    for (size_t i = 0; i < solved->piece_count; i++) {
        const size_t j = (i + 1) % solved->point_count;
        add_entry(&work, i, i, 2);
        add_entry(&work, j, j, 2);
        add_entry(&work, i, j, i == j ? 2 : 1);
        for (int at_end = 0; at_end < 2; at_end++) {
            load_point(&work, solved->first_point + (at_end == 0 ? i : j));
            mpfr_set_si(factor, at_end == 0 ? -3 : 3, MPFR_RNDN);
            add_point(&work, i, factor);
            add_point(&work, j, factor);
        }
    }
    /* A row rounds 4 times, below 12 times the largest component. */
    return end(&work, 6 + (long)cvb_bit_length(solved->point_count));
}

/* 6 q^3 times the four blending values at the local parameter r / q; each is below 2^99. */
static void blending_values(mpfr_t *values, size_t r, size_t q) {
    for (unsigned at_end = 0; at_end < 2; at_end++) {
        const size_t near = at_end == 0 ? r : q - r;
        mpfr_ptr outer = values[at_end == 0 ? 3 : 0];
        mpfr_ptr inner = values[at_end == 0 ? 1 : 2];
        /* near^3, and 4 q^3 - 3 near^2 (2 q - near) */
        mpfr_set_ui(outer, near * near, MPFR_RNDN);
        mpfr_mul_ui(inner, outer, 3 * (2 * q - near), MPFR_RNDN);
        mpfr_set_ui(outer, q * q, MPFR_RNDN);
        mpfr_mul_ui(outer, outer, 4 * q, MPFR_RNDN);
        mpfr_sub(inner, outer, inner, MPFR_RNDN);
        mpfr_set_ui(outer, near * near, MPFR_RNDN);
        mpfr_mul_ui(outer, outer, near, MPFR_RNDN);
    }
}

/* Adds one point's terms to B^T B and B^T P. */
static void add_observation(assembly *work, size_t span, mpfr_t *values) {
    const size_t unknowns = work->equations.unknowns;
    for (size_t a = 0; a < 4; a++) {
        const size_t i = (span + a) % unknowns;
        add_point(work, i, values[a]);
        for (size_t b = 0; b < 4; b++) {
            const size_t j = (span + b) % unknowns;
            if (j <= i) {
                mpfr_ptr entry = cvb_band_entry(work->equations.band, i, j);
                mpfr_mul(work->term, values[a], values[b], MPFR_RNDN);
                mpfr_add(entry, entry, work->term, MPFR_RNDN);
            }
        }
    }
}

/* The normal equations B^T B c = B^T P, times S^2 with S = 6 q^3. */
cvb_equations cvb_fit_equations(const cvb_curves *points, const cvb_solved_curve *solved,
                                mpfr_prec_t precision) {
    const size_t spans = solved->piece_count;
    const size_t q = solved->closed ? solved->point_count : solved->point_count - 1;
    assembly work;
    begin(&work, points, solved->closed ? spans : spans + 3, 3, solved->closed, precision);
    mpfr_t values[4];
    mpfr_inits2(127, values[0], values[1], values[2], values[3], NULL);
    for (size_t point = 0; point < solved->point_count; point++) {
        const size_t span = point < q ? point * spans / q : spans - 1;
        blending_values(values, point * spans - span * q, q);
        load_point(&work, solved->first_point + point);
        add_observation(&work, span, values);
    }
    mpfr_set_ui(values[0], q * q, MPFR_RNDN);
    mpfr_mul_ui(values[0], values[0], 6 * q, MPFR_RNDN);
    for (size_t k = 0; k < work.equations.unknowns * work.sides; k++) {
        mpfr_ptr b =
            cvb_band_value(work.equations.band, k / work.sides, (unsigned)(k % work.sides));
        mpfr_mul(b, b, values[0], MPFR_RNDN);
    }
    /* The terms of all rows sum to m S^2 times the largest component, and each rounds at most
     * 4 m + 1 times. */
    const long growth =
        2 * mpfr_get_exp(values[0]) + 2 * (long)cvb_bit_length(solved->point_count) + 3;
    mpfr_clears(values[0], values[1], values[2], values[3], NULL);
    return end(&work, growth);
}
