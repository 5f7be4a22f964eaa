#include "harness/curves/denominator.h"

#include "harness/curves/model.h"

/* After d halvings, the control polygon's distance from the curve has shrunk by about 4^-d. */
enum { MAX_DEPTH = 64 };

static double weight(const cvb_curves *curves, size_t point) {
    return ((const double *)curves->control)[point * cvb_point_width(curves) + curves->dim];
}

/* Whether a polynomial has a root in [0, 1], by subdivision, which overwrites `bezier`. An interval
 * has a root if its end values differ in sign or one is zero. It has none if, failing that, no
 * Bezier value has the opposite sign. */
static bool has_root(mpq_t *bezier, size_t degree, unsigned depth) { // NOLINT(misc-no-recursion)
    const int sign = mpq_sgn(bezier[0]);
    if (sign * mpq_sgn(bezier[degree]) <= 0 || depth == MAX_DEPTH) {
        return true;
    }
    bool crosses = false;
    for (size_t k = 1; k < degree; k++) {
        crosses = crosses || mpq_sgn(bezier[k]) == -sign;
    }
    if (!crosses) {
        return false;
    }
    mpq_t *left = cvb_rationals_new(degree + 1);
    for (size_t round = 0; round <= degree; round++) {
        mpq_set(left[round], bezier[0]);
        for (size_t k = 0; k + round < degree; k++) {
            mpq_add(bezier[k], bezier[k], bezier[k + 1]);
            mpq_div_2exp(bezier[k], bezier[k], 1);
        }
    }
    const bool found = has_root(left, degree, depth + 1) || has_root(bezier, degree, depth + 1);
    cvb_rationals_free(left, degree + 1);
    return found;
}

/* The value at `t` of the line through (low, at_low) and (high, at_high). */
static void interpolate(mpq_t result, const mpq_t at_low, const mpq_t at_high, double low,
                        double high, double t) {
    mpq_t origin;
    mpq_t width;
    mpq_t fraction;
    mpq_inits(origin, width, fraction, NULL);
    mpq_set_d(origin, low);
    mpq_set_d(width, high);
    mpq_sub(width, width, origin);
    mpq_set_d(fraction, t);
    mpq_sub(fraction, fraction, origin);
    mpq_div(fraction, fraction, width);
    mpq_sub(width, at_high, at_low);
    mpq_set(result, at_low);
    cvb_add_product(result, fraction, width);
    mpq_clears(origin, width, fraction, NULL);
}

/* Inserts each end of the span [knots[n], knots[n + 1]] n times, which leaves its Bezier points. */
static void span_to_bezier(mpq_t *points, size_t n, const double *knots) {
    const double start = knots[n];
    for (size_t round = 1; round < n; round++) {
        for (size_t k = 0; k + round < n; k++) {
            interpolate(points[k], points[k], points[k + 1], knots[k + round], knots[n + k + 1],
                        start);
        }
    }
    for (size_t round = 1; round < n; round++) {
        for (size_t k = n; k > round; k--) {
            interpolate(points[k], points[k - 1], points[k], start, knots[n + k - round + 1],
                        knots[n + 1]);
        }
    }
}

static void weights_to_bezier(mpq_t *bezier, const cvb_curves *curves, const cvb_matrix *matrix) {
    mpq_t value;
    mpq_init(value);
    for (size_t j = 0; j < matrix->order; j++) {
        mpq_set_d(value, weight(curves, j));
        for (size_t i = 0; i < matrix->order; i++) {
            cvb_add_product(bezier[i], matrix->exact_bezier[i * matrix->order + j], value);
        }
    }
    mpq_clear(value);
}

static bool weights_are_positive(const cvb_curves *curves) {
    bool positive = true;
    for (size_t k = 0; k <= curves->degree; k++) {
        positive = positive && weight(curves, k) > 0;
    }
    return positive;
}

bool cvb_denominator_reaches_zero(const cvb_curves *curves, const cvb_matrix *matrix) {
    if (curves->basis != CVB_MATRIX && weights_are_positive(curves)) {
        return false;
    }
    const size_t degree = curves->degree;
    mpq_t *bezier = cvb_rationals_new(degree + 1);
    if (curves->basis == CVB_MATRIX) {
        weights_to_bezier(bezier, curves, matrix);
    } else if (curves->basis == CVB_POWER) {
        cvb_matrix *power = cvb_matrix_power(curves->degree);
        weights_to_bezier(bezier, curves, power);
        cvb_matrix_free(power);
    } else {
        for (size_t k = 0; k <= degree; k++) {
            mpq_set_d(bezier[k], weight(curves, k));
        }
    }
    if (curves->basis == CVB_BSPLINE) {
        span_to_bezier(bezier, degree, curves->knots);
    }
    const bool found = has_root(bezier, degree, 0);
    cvb_rationals_free(bezier, degree + 1);
    return found;
}

bool cvb_denominator_reaches_zero_in_f32(const cvb_curves *curves, const cvb_matrix *matrix) {
    double weights[CVB_MAX_DEGREE + 1] = {0};
    double knots[2 * (CVB_MAX_DEGREE + 1)] = {0};
    const size_t order = curves->degree + 1;
    for (size_t k = 0; k < order; k++) {
        weights[k] = (double)(float)weight(curves, k);
    }
    for (size_t k = 0; curves->basis == CVB_BSPLINE && k < 2 * order; k++) {
        knots[k] = (double)(float)((const double *)curves->knots)[k];
    }
    cvb_curves rounded = *curves;
    rounded.dim = 0;
    rounded.control = weights;
    rounded.knots = knots;
    return cvb_denominator_reaches_zero(&rounded, matrix);
}
