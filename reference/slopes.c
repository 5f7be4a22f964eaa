/* From key i to the next, h_i is the interval and s_i the slope of the chord. At a key, the chord
 * before has the weight a = h_i / (h_(i-1) + h_i), and the one after has b = 1 - a. A Catmull-Rom
 * spline has the slope a s_(i-1) + b s_i there. The slopes m of a natural spline satisfy
 *
 *     a m_(i-1) + 2 m_i + b m_(i+1) = 3 (a s_(i-1) + b s_i).
 *
 * Let R bound 1 / a, 1 / b and the quotient of any two intervals, and let P bound the values. Then
 * h s is at most 2 R P, and the system is diagonally dominant, so each h m errs by a few roundings
 * of R P. Not-a-knot ends have a pivot as small as b^2 / 2 and slopes of up to R^2 s, and divide by
 * a once more. So no error is above 2^GUARD_BITS u R^6 P, and the precision pays for that. */
#include "reference/slopes.h"

#include "harness/support/memory.h"
#include "reference/dyadic.h"
#include "reference/mpfr_array.h"

#include <limits.h>
#include <stdlib.h>

enum { GUARD_BITS = 24, DISTANCE_BITS = 256, BELOW_ANY_VALUE = -3300 };

struct cvb_slopes {
    const cvb_batch *batch;
    const cvb_curves *points;
    const cvb_solved_curve *solved;
    unsigned bits, component;
    size_t keys;
    cvb_mpfr_array intervals;
    cvb_mpfr_array slopes, ratios; /* of a natural spline */
    mpfr_t weights[2], chords[2];  /* before and after the key at hand */
    mpfr_t row[4], term, value;
    mpq_t shape[2][2]; /* the factors of Kochanek and Bartels: [leaving, arriving][before, after] */
    mpz_t integer;
};

static size_t rows_of_key(const cvb_batch *batch) {
    return batch->solve == CVB_SOLVE_HERMITE ? 2 : 1;
}

static size_t key_of(const cvb_batch *batch, const cvb_solved_curve *solved, size_t piece) {
    const size_t keys = solved->point_count / rows_of_key(batch);
    return (piece + (solved->piece_count + 3 == keys ? 1 : 0)) % keys;
}

size_t cvb_key_point(const cvb_batch *batch, const cvb_solved_curve *solved, size_t piece,
                     size_t end) {
    return solved->first_point + rows_of_key(batch) * key_of(batch, solved, piece + end);
}

static double key_time(const cvb_batch *batch, cvb_type type, size_t key) {
    return cvb_round_to(type, batch->times[key]);
}

/* ---- Intervals ---- */

/* The distance's power, rounded to the 53 bits of `interval`. */
static void space_by_distance(const cvb_slopes *s, size_t key, mpfr_ptr interval) {
    const cvb_curves *points = s->points;
    const size_t width = cvb_point_width(points);
    const size_t from = (s->solved->first_point + key) * width;
    const size_t to = (s->solved->first_point + (key + 1) % s->keys) * width;
    mpq_srcptr alpha = s->batch->parameters[CVB_ALPHA];
    MPFR_DECL_INIT(distance, DISTANCE_BITS);
    MPFR_DECL_INIT(term, DISTANCE_BITS);
    mpfr_set_zero(distance, 1);
    for (unsigned d = 0; d < points->dim; d++) {
        mpfr_set_d(term, cvb_element(points->type, points->control, to + d), MPFR_RNDN);
        mpfr_sub_d(term, term, cvb_element(points->type, points->control, from + d), MPFR_RNDN);
        mpfr_fma(distance, term, term, distance, MPFR_RNDN);
    }
    mpfr_sqrt(distance, distance, MPFR_RNDN);
    if (mpq_cmp_ui(alpha, 1, 2) == 0) {
        mpfr_sqrt(interval, distance, MPFR_RNDN);
    } else {
        mpfr_set_q(term, alpha, MPFR_RNDN);
        mpfr_pow(interval, distance, term, MPFR_RNDN);
    }
}

static void set_interval(const cvb_slopes *s, size_t key, mpfr_ptr interval) {
    if (s->batch->times != NULL) {
        mpfr_set_d(interval, key_time(s->batch, s->points->type, key + 1), MPFR_RNDN);
        mpfr_sub_d(interval, interval, key_time(s->batch, s->points->type, key), MPFR_RNDN);
    } else if (mpq_sgn(s->batch->parameters[CVB_ALPHA]) > 0) {
        space_by_distance(s, key, interval);
    } else {
        mpfr_set_ui(interval, 1, MPFR_RNDN);
    }
}

/* Makes the intervals, and returns the precision that they call for. */
static mpfr_prec_t space_keys(cvb_slopes *s, long shape_bits) {
    const size_t count = s->keys - (s->solved->closed ? 0 : 1);
    long least = LONG_MAX / 2;
    long most = LONG_MIN / 2;
    s->intervals = cvb_mpfr_array_new(count, 53);
    for (size_t key = 0; key < count; key++) {
        mpfr_ptr interval = s->intervals.at[key];
        set_interval(s, key, interval);
        if (mpfr_regular_p(interval)) {
            least = mpfr_get_exp(interval) < least ? mpfr_get_exp(interval) : least;
            most = mpfr_get_exp(interval) > most ? mpfr_get_exp(interval) : most;
        }
    }
    const long ratio_bits = most < least ? 0 : most - least + 3;
    const mpfr_prec_t precision = s->bits + GUARD_BITS + shape_bits +
                                  (s->batch->ends == CVB_ENDS_NOT_A_KNOT ? 6 : 1) * ratio_bits;
    if (s->batch->times != NULL) { /* a difference of times needs more than 53 bits */
        cvb_mpfr_array_free(s->intervals);
        s->intervals = cvb_mpfr_array_new(count, precision);
        for (size_t key = 0; key < count; key++) {
            set_interval(s, key, s->intervals.at[key]);
        }
    }
    return precision;
}

/* Sets (1 - T) (1 +- C) (1 +- B), and returns the bits by which the largest exceeds 1. */
static long set_shape(cvb_slopes *s) {
    long bits = 0;
    mpq_t factor;
    mpq_init(factor);
    for (size_t k = 0; k < 4; k++) {
        const bool adds[] = {false, k / 2 == k % 2, k % 2 == 0};
        mpq_ptr product = s->shape[k / 2][k % 2];
        mpq_init(product);
        mpq_set_ui(product, 1, 1);
        for (size_t i = CVB_TENSION; i <= CVB_BIAS; i++) {
            mpq_set_ui(factor, 1, 1);
            (adds[i] ? mpq_add : mpq_sub)(factor, factor, s->batch->parameters[i]);
            mpq_mul(product, product, factor);
        }
        const long size = (long)mpz_sizeinbase(mpq_numref(product), 2) -
                          (long)mpz_sizeinbase(mpq_denref(product), 2) + 1;
        bits = size > bits ? size : bits;
    }
    mpq_clear(factor);
    return bits;
}

cvb_slopes *cvb_slopes_new(const cvb_batch *batch, const cvb_curves *points,
                           const cvb_solved_curve *solved, unsigned bits) {
    cvb_slopes *s = cvb_allocate(1, sizeof *s);
    *s =
        (cvb_slopes){batch, points, solved, bits, .keys = solved->point_count / rows_of_key(batch)};
    const mpfr_prec_t precision = space_keys(s, set_shape(s));
    const size_t unknowns = batch->solve == CVB_SOLVE_NATURAL ? s->keys : 0;
    s->slopes = cvb_mpfr_array_new(unknowns, precision);
    s->ratios = cvb_mpfr_array_new(unknowns, precision);
    mpfr_inits2(precision, s->weights[0], s->weights[1], s->chords[0], s->chords[1], s->row[0],
                s->row[1], s->row[2], s->row[3], s->term, s->value, NULL);
    mpz_init(s->integer);
    return s;
}

void cvb_slopes_free(cvb_slopes *s) {
    cvb_mpfr_array_free(s->intervals);
    cvb_mpfr_array_free(s->slopes);
    cvb_mpfr_array_free(s->ratios);
    mpfr_clears(s->weights[0], s->weights[1], s->chords[0], s->chords[1], s->row[0], s->row[1],
                s->row[2], s->row[3], s->term, s->value, NULL);
    mpq_clears(s->shape[0][0], s->shape[0][1], s->shape[1][0], s->shape[1][1], NULL);
    mpz_clear(s->integer);
    free(s);
}

/* ---- Slopes ---- */

static void load_value(cvb_slopes *s, size_t point, mpfr_ptr value) {
    const long exponent =
        cvb_dyadic_component(s->integer, s->points, s->solved->first_point + point, s->component);
    mpfr_set_z_2exp(value, s->integer, exponent, MPFR_RNDN);
}

/* a / b, or 0 if b is 0, so that the chord between two copies of a point has the slope 0. */
static void divide(mpfr_ptr quotient, mpfr_srcptr a, mpfr_srcptr b) {
    if (mpfr_zero_p(b)) {
        mpfr_set_zero(quotient, 1);
    } else {
        mpfr_div(quotient, a, b, MPFR_RNDN);
    }
}

/* At an end, the reflected chord is the same as the inner one. */
static void load_chords(cvb_slopes *s, size_t key) {
    const size_t last = s->keys - 1;
    const bool closed = s->solved->closed;
    const size_t starts[] = {key > 0  ? key - 1
                             : closed ? last
                                      : 0,
                             key < last || closed ? key : last - 1};
    mpfr_add(s->value, s->intervals.at[starts[0]], s->intervals.at[starts[1]], MPFR_RNDN);
    for (size_t side = 0; side < 2; side++) {
        mpfr_ptr chord = s->chords[side];
        load_value(s, (starts[side] + 1) % s->keys, chord);
        load_value(s, starts[side], s->term);
        mpfr_sub(chord, chord, s->term, MPFR_RNDN);
        divide(chord, chord, s->intervals.at[starts[side]]);
        divide(s->weights[1 - side], s->intervals.at[starts[side]], s->value);
    }
}

enum { BELOW, DIAGONAL, ABOVE, RIGHT };

static void set_row(cvb_slopes *s, unsigned long diagonal, unsigned long neighbour, size_t side,
                    unsigned long chords) {
    mpfr_set_ui(s->row[DIAGONAL], diagonal, MPFR_RNDN);
    mpfr_set_ui(s->row[side == 0 ? ABOVE : BELOW], neighbour, MPFR_RNDN);
    mpfr_set_zero(s->row[side == 0 ? BELOW : ABOVE], 1);
    mpfr_mul_ui(s->row[RIGHT], s->chords[side], chords, MPFR_RNDN);
}

/* Not-a-knot at the start is a m_0 + m_1 = (2 + b) a s_0 + b^2 s_1, with the weights of key 1. For
 * three keys it asks for a parabola, and for two a line. */
static void load_end_row(cvb_slopes *s, size_t side) {
    load_chords(s, side == 0 ? 1 : s->keys - 2);
    if (s->batch->ends == CVB_ENDS_CLAMPED) {
        set_row(s, 1, 0, side, 0);
    } else if (s->batch->ends == CVB_ENDS_DEFAULT || s->keys == 2) {
        set_row(s, 2, 1, side, 3);
    } else {
        set_row(s, 1, 1, side, 2);
    }
    if (s->batch->ends == CVB_ENDS_NOT_A_KNOT && s->keys > 3) {
        mpfr_set(s->row[DIAGONAL], s->weights[side], MPFR_RNDN);
        mpfr_add_ui(s->term, s->weights[1 - side], 2, MPFR_RNDN);
        mpfr_mul(s->term, s->term, s->weights[side], MPFR_RNDN);
        mpfr_sqr(s->value, s->weights[1 - side], MPFR_RNDN);
        mpfr_fmma(s->row[RIGHT], s->term, s->chords[side], s->value, s->chords[1 - side],
                  MPFR_RNDN);
    }
}

static void load_inner_row(cvb_slopes *s, size_t key) {
    load_chords(s, key);
    mpfr_set(s->row[BELOW], s->weights[0], MPFR_RNDN);
    mpfr_set_ui(s->row[DIAGONAL], 2, MPFR_RNDN);
    mpfr_set(s->row[ABOVE], s->weights[1], MPFR_RNDN);
    mpfr_fmma(s->term, s->weights[0], s->chords[0], s->weights[1], s->chords[1], MPFR_RNDN);
    mpfr_mul_ui(s->row[RIGHT], s->term, 3, MPFR_RNDN);
}

static void solve_natural(cvb_slopes *s) {
    mpfr_t *slopes = s->slopes.at;
    mpfr_t *ratios = s->ratios.at;
    for (size_t key = 0; key < s->keys; key++) {
        if (key == 0 || key + 1 == s->keys) {
            load_end_row(s, key == 0 ? 0 : 1);
        } else {
            load_inner_row(s, key);
        }
        if (key > 0) {
            cvb_subtract_product(s->row[DIAGONAL], s->row[BELOW], ratios[key - 1], s->term);
            cvb_subtract_product(s->row[RIGHT], s->row[BELOW], slopes[key - 1], s->term);
        }
        mpfr_div(ratios[key], s->row[ABOVE], s->row[DIAGONAL], MPFR_RNDN);
        mpfr_div(slopes[key], s->row[RIGHT], s->row[DIAGONAL], MPFR_RNDN);
    }
    for (size_t key = s->keys - 1; key-- > 0;) {
        cvb_subtract_product(slopes[key], ratios[key], slopes[key + 1], s->term);
    }
}

/* Sets `value` to f'(end) of the piece. */
static void load_derivative(cvb_slopes *s, size_t piece, size_t end) {
    const size_t key = key_of(s->batch, s->solved, piece + end);
    if (s->batch->solve == CVB_SOLVE_NATURAL) {
        mpfr_set(s->value, s->slopes.at[key], MPFR_RNDN);
    } else if (s->batch->solve == CVB_SOLVE_HERMITE) {
        load_value(s, 2 * key + 1, s->value);
    } else {
        load_chords(s, key);
        mpfr_mul_q(s->chords[0], s->chords[0], s->shape[end][0], MPFR_RNDN);
        mpfr_mul_q(s->chords[1], s->chords[1], s->shape[end][1], MPFR_RNDN);
        mpfr_fmma(s->value, s->weights[0], s->chords[0], s->weights[1], s->chords[1], MPFR_RNDN);
    }
    mpfr_mul(s->value, s->value, s->intervals.at[key_of(s->batch, s->solved, piece)], MPFR_RNDN);
}

/* An exponent above the values. A Hermite key's derivative counts times an interval. */
static long largest_exponent(cvb_slopes *s) {
    const bool hermite = s->batch->solve == CVB_SOLVE_HERMITE;
    long largest = BELOW_ANY_VALUE;
    for (size_t k = 0; k < s->keys + (hermite ? 2 * s->solved->piece_count : 0); k++) {
        if (k < s->keys) {
            load_value(s, rows_of_key(s->batch) * k, s->value);
        } else {
            load_derivative(s, (k - s->keys) / 2, (k - s->keys) % 2);
        }
        largest = mpfr_regular_p(s->value) && mpfr_get_exp(s->value) > largest
                      ? mpfr_get_exp(s->value)
                      : largest;
    }
    return largest;
}

/* The arithmetic errs by under half a unit, and so does the rounding to integers. */
long cvb_slopes_solve(cvb_slopes *s, unsigned component, mpz_t *integers) {
    s->component = component;
    const long exponent = largest_exponent(s) + 1 - (long)s->bits;
    if (s->batch->solve == CVB_SOLVE_NATURAL) {
        solve_natural(s);
    }
    for (size_t k = 0; k < 2 * s->solved->piece_count; k++) {
        load_derivative(s, k / 2, k % 2);
        mpfr_mul_2si(s->value, s->value, -exponent, MPFR_RNDN);
        mpfr_get_z(integers[k], s->value, MPFR_RNDN);
    }
    return exponent;
}
