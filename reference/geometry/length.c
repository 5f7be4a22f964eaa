/* The speed is sqrt(S) / W^2, where S, the sum of (X' W - X W')^2, and W have integer coefficients.
 * An interval is halved, exactly, until neither S nor W varies by more than 3/4 of its central
 * value on the complex disc of twice its radius. There the speed is analytic and at most 22 times
 * its central value, so by Cauchy's estimate term k of its series is at most 22 / 2^k of that. The
 * series is integrated term by term. Around a zero of the speed the intervals shrink until a bound
 * on their length is negligible, and that bound is added to the error bound, `error_bound`. */
#include "reference/geometry/length.h"

#include <math.h>
#include <mpfr.h>

enum { TERMS = 68, PRECISION = 128, DEPTH = 120, FIRST_PASS_DEPTH = 4 };

/* A part of the piece, mapped to [-1, 1]. Its arc length is 2^exponent times the integral of
 * sqrt(S) / W^2, with S in `square` and W in `weight`. */
typedef struct interval {
    cvb_polynomial square, weight;
    long exponent;
} interval;

typedef struct summation {
    bool first_pass; /* estimating the length by the midpoint rule, to set `negligible` */
    mpfr_t length, error_bound, negligible;
    mpfr_t centre, term, sum;
    mpfr_t given[TERMS], root[TERMS], reciprocal[TERMS];
} summation;

static void drop_leading_zeros(cvb_polynomial *p) {
    while (p->degree > 0 && mpz_sgn(p->coefficients[p->degree]) == 0) {
        p->degree--;
    }
}

static void take_half(interval *part, bool upper) {
    cvb_exact_half(part->square.coefficients, part->square.degree, 1, upper);
    cvb_exact_half(part->weight.coefficients, part->weight.degree, 1, upper);
    part->exponent += 2 * (long)part->weight.degree - (long)part->square.degree / 2 - 1;
}

static void whole_interval(const cvb_exact_piece *piece, interval *whole) {
    cvb_polynomial slope = {0};
    cvb_polynomial_zero(&whole->square, 4 * piece->degree);
    cvb_polynomial_copy(&whole->weight, &piece->row[piece->dim]);
    mpz_t product;
    mpz_init(product);
    for (unsigned axis = 0; axis < piece->dim; axis++) {
        cvb_polynomial_zero(&slope, 2 * piece->degree);
        mpz_t *top = slope.coefficients;
        for (unsigned i = 0; i <= piece->degree; i++) {
            for (unsigned j = i == 0; j <= piece->degree; j++) {
                mpz_mul_si(product, piece->row[axis].coefficients[i], (long)i - (long)j);
                mpz_addmul(top[i + j - 1], product, whole->weight.coefficients[j]);
            }
        }
        for (unsigned i = 0; i <= slope.degree; i++) {
            for (unsigned j = 0; j <= slope.degree; j++) {
                mpz_addmul(whole->square.coefficients[i + j], top[i], top[j]);
            }
        }
    }
    mpz_clear(product);
    cvb_polynomial_free(&slope);
    drop_leading_zeros(&whole->square);
    drop_leading_zeros(&whole->weight);
    take_half(whole, true);
}

/* The sum over k >= 1 of |c_k / c_0| 2^k, which bounds |p(x) / p(0) - 1| for |x| <= 2. The
 * summation stops once it passes 1. */
static double relative_variation(const cvb_polynomial *p) {
    double sum = mpz_sgn(p->coefficients[0]) != 0 ? 0 : HUGE_VAL;
    for (unsigned k = 1; k <= p->degree && sum <= 1; k++) {
        sum += ldexp(fabs(cvb_exact_ratio(p->coefficients[k], p->coefficients[0])), (int)k);
    }
    return sum;
}

/* The series g of (p / p(0))^(halves / 2), from p g' = (halves / 2) p' g. */
static void power_series(summation *state, const cvb_polynomial *p, long halves, mpfr_t *series) {
    const long degree = p->degree < TERMS ? p->degree : TERMS - 1;
    mpfr_set_z(state->term, p->coefficients[0], MPFR_RNDN);
    for (long j = 1; j <= degree; j++) {
        mpfr_set_z(state->given[j], p->coefficients[j], MPFR_RNDN);
        mpfr_div(state->given[j], state->given[j], state->term, MPFR_RNDN);
    }
    mpfr_set_ui(series[0], 1, MPFR_RNDN);
    for (long k = 1; k < TERMS; k++) {
        mpfr_set_ui(series[k], 0, MPFR_RNDN);
        for (long j = 1; j <= k && j <= degree; j++) {
            mpfr_mul(state->term, state->given[j], series[k - j], MPFR_RNDN);
            mpfr_mul_si(state->term, state->term, halves * j - 2 * (k - j), MPFR_RNDN);
            mpfr_add(series[k], series[k], state->term, MPFR_RNDN);
        }
        mpfr_div_si(series[k], series[k], 2 * k, MPFR_RNDN);
    }
}

/* Sets `centre` to the length that the interval has if S is `square` and W is constant. */
static void constant_speed_length(summation *state, const interval *part, mpz_srcptr square) {
    mpfr_set_z(state->centre, square, MPFR_RNDN);
    mpfr_sqrt(state->centre, state->centre, MPFR_RNDN);
    mpfr_div_z(state->centre, state->centre, part->weight.coefficients[0], MPFR_RNDN);
    mpfr_div_z(state->centre, state->centre, part->weight.coefficients[0], MPFR_RNDN);
    mpfr_mul_2si(state->centre, state->centre, part->exponent + 1, MPFR_RNDN);
}

static void add_series(summation *state, const interval *part) {
    power_series(state, &part->square, 1, state->root);
    power_series(state, &part->weight, -4, state->reciprocal);
    mpfr_set_ui(state->sum, 0, MPFR_RNDN);
    for (unsigned k = 0; k < TERMS; k += 2) {
        for (unsigned j = 0; j <= (part->weight.degree > 0 ? k : 0); j++) {
            mpfr_mul(state->term, state->reciprocal[j], state->root[k - j], MPFR_RNDN);
            mpfr_div_ui(state->term, state->term, k + 1, MPFR_RNDN);
            mpfr_add(state->sum, state->sum, state->term, MPFR_RNDN);
        }
    }
    constant_speed_length(state, part, part->square.coefficients[0]);
    mpfr_fma(state->length, state->centre, state->sum, state->length, MPFR_RNDN);
    mpfr_div_2ui(state->centre, state->centre, TERMS, MPFR_RNDN);
    mpfr_add(state->error_bound, state->error_bound, state->centre, MPFR_RNDU);
}

/* Adds a bound on the interval's length to `error_bound`, if that bound is negligible. On the
 * interval |W| is at least 5/8 of its central value, and (8/5)^2 < 3. */
static bool add_if_negligible(summation *state, const interval *part) {
    mpz_t most;
    mpz_init(most);
    for (unsigned k = 0; k <= part->square.degree; k++) {
        cvb_add_magnitude(most, part->square.coefficients[k]);
    }
    constant_speed_length(state, part, most);
    mpz_clear(most);
    mpfr_mul_ui(state->centre, state->centre, 3, MPFR_RNDU);
    if (mpfr_greater_p(state->centre, state->negligible)) {
        return false;
    }
    mpfr_add(state->error_bound, state->error_bound, state->centre, MPFR_RNDU);
    return true;
}

/* Adds the interval to the sums. False if it must be halved first. */
static bool add_without_halving(summation *state, const interval *part, int depth) {
    if (depth == DEPTH) {
        mpfr_set_inf(state->error_bound, 1);
        return true;
    }
    if (relative_variation(&part->weight) > 0.75 ||
        (state->first_pass && depth < FIRST_PASS_DEPTH)) {
        return false;
    }
    if (state->first_pass) {
        constant_speed_length(state, part, part->square.coefficients[0]);
        mpfr_add(state->negligible, state->negligible, state->centre, MPFR_RNDN);
        return true;
    }
    if (relative_variation(&part->square) > 0.75) {
        return add_if_negligible(state, part);
    }
    add_series(state, part);
    return true;
}

static void add_interval(summation *state, const interval *part, int depth) {
    if (add_without_halving(state, part, depth)) {
        return;
    }
    interval half = {0};
    for (int upper = 0; upper < 2 && !mpfr_inf_p(state->error_bound); upper++) {
        cvb_polynomial_copy(&half.square, &part->square);
        cvb_polynomial_copy(&half.weight, &part->weight);
        half.exponent = part->exponent;
        take_half(&half, upper);
        add_interval(state, &half, depth + 1);
    }
    cvb_polynomial_free(&half.square);
    cvb_polynomial_free(&half.weight);
}

cvb_true_length cvb_exact_length(const cvb_exact_piece *piece) {
    summation state = {.first_pass = true};
    mpfr_inits2(PRECISION, state.length, state.error_bound, state.negligible, state.centre,
                state.term, state.sum, (mpfr_ptr)NULL);
    for (int k = 0; k < TERMS; k++) {
        mpfr_inits2(PRECISION, state.given[k], state.root[k], state.reciprocal[k], (mpfr_ptr)NULL);
    }
    mpfr_set_zero(state.length, 1);
    mpfr_set_zero(state.error_bound, 1);
    mpfr_set_zero(state.negligible, 1);
    interval whole = {0};
    whole_interval(piece, &whole);
    add_interval(&state, &whole, 0);
    state.first_pass = false;
    mpfr_div_2ui(state.negligible, state.negligible, 68, MPFR_RNDN);
    add_interval(&state, &whole, 0);

    cvb_true_length length = {.head = mpfr_get_d(state.length, MPFR_RNDN),
                              .error_bound = mpfr_get_d(state.error_bound, MPFR_RNDU)};
    mpfr_sub_d(state.length, state.length, length.head, MPFR_RNDN);
    length.tail = mpfr_get_d(state.length, MPFR_RNDN);
    cvb_polynomial_free(&whole.square);
    cvb_polynomial_free(&whole.weight);
    for (int k = 0; k < TERMS; k++) {
        mpfr_clears(state.given[k], state.root[k], state.reciprocal[k], (mpfr_ptr)NULL);
    }
    mpfr_clears(state.length, state.error_bound, state.negligible, state.centre, state.term,
                state.sum, (mpfr_ptr)NULL);
    return length;
}
