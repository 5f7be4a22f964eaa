/* Rational curves whose weights are equal, tiny, huge, negative or zero. */
#include "accuracy/checks/test_case.h"

#include <stdlib.h>

enum { ORDER = CVB_MAX_DEGREE + 1 };

/* As a Bezier curve, and as the one span of a B-spline. The points avoid the ends, where a zero
 * weight makes 0/0 in the rational form of de Casteljau's algorithm. */
static void call_with(cvb_test_case *test, const double *weights, unsigned dim, bool on_grid,
                      unsigned derivatives) {
    static const double t[] = {0.013, 0.31, 0.5, 0.77, 0.98};
    const size_t order = test->degree + 1;
    double values[ORDER * (CVB_MAX_DIM + 1)];
    double knots[2 * ORDER];
    for (size_t k = 0; k < order; k++) {
        for (size_t d = 0; d <= dim; d++) {
            values[k * (dim + 1) + d] = d < dim ? cvb_random_signed(&test->random) : weights[k];
        }
        knots[k] = 0;
        knots[order + k] = 1;
    }
    cvb_curves curves[] = {cvb_test_bezier(test, values, dim + 1, 1), {0}};
    curves[0].dim = dim;
    curves[0].rational = true;
    curves[1] = curves[0];
    curves[1].basis = CVB_BSPLINE;
    curves[1].knots = cvb_test_array(test, knots, 2 * order);
    curves[1].knot_count = 2 * order;
    cvb_samples points = {.t = cvb_test_array(test, t, 5), .count = 5};
    for (; points.derivative <= derivatives; points.derivative++) {
        for (size_t i = 0; i < 2; i++) {
            cvb_test_layouts(test, &curves[i], points);
            if (on_grid) {
                cvb_test_layouts(test, &curves[i],
                                 (cvb_samples){.steps = 8, .derivative = points.derivative});
            }
        }
    }
    cvb_guard_pages_free(&test->guard_pages);
}

/* Each weight is `size` times a number from 1 to 1 + `spread`. */
static void fill(cvb_test_case *test, double *weights, double size, double spread) {
    for (size_t k = 0; k <= test->degree; k++) {
        weights[k] = size * (1 + spread * cvb_random_unit(&test->random));
    }
}

static void check_equal(cvb_test_case *test, unsigned dim) {
    double weights[ORDER];
    test->cause = "a shortcut for weights that are equal, or nearly, or equal at the ends";
    for (int bits = 0; bits < cvb_test_digits(test) + 4; bits += 4) {
        fill(test, weights, bits % 8 == 0 ? 1 : 3, ldexp(1, -bits));
        call_with(test, weights, dim, true, 1);
    }
    for (size_t first = 1; first <= 2; first++) {
        for (size_t last = 1; last <= 2; last++) {
            fill(test, weights, 0.3, 1);
            weights[0] = (double)first;
            weights[test->degree] = (double)last;
            call_with(test, weights, dim, true, 1);
        }
    }
}

/* The scale stays where a weight's reciprocal is normal, and for a derivative its square too. */
static void check_scaled(cvb_test_case *test, unsigned dim) {
    const int top = ilogb(cvb_type_most(test->type)) - 12;
    const int exponents[] = {-top, -top / 2, -40, -22, -11, 11, 22, 40, top / 2, top};
    double weights[ORDER];
    test->cause = "a denominator or a weight that is clamped, or compared with an epsilon";
    for (size_t i = 0; i < sizeof exponents / sizeof exponents[0]; i++) {
        fill(test, weights, ldexp(1, exponents[i]), 1);
        call_with(test, weights, dim, true, abs(exponents[i]) <= 22);
    }
    for (size_t k = 0; k <= test->degree && k < 8; k++) {
        fill(test, weights, 1, 1);
        weights[k] = ldexp(weights[k], k % 2 == 0 ? -12 : 12);
        call_with(test, weights, dim, true, 0);
    }
}

/* An inner Bernstein value is at most 1/2, so no denominator here comes near zero. */
static void check_signs(cvb_test_case *test, unsigned dim) {
    double weights[ORDER];
    test->cause = "code that takes every weight to be positive";
    fill(test, weights, -1, 1);
    call_with(test, weights, dim, true, 1);
    for (size_t k = 1; k < test->degree && k < 8; k++) {
        fill(test, weights, 1, 1);
        weights[k] *= -0.2;
        call_with(test, weights, dim, true, 1);
        weights[k] = 0;
        call_with(test, weights, dim, false, 0);
    }
}

void cvb_check_weights(cvb_test_case *test) {
    test->ill_conditioned = true;
    for (unsigned dim = 1; dim <= (test->degree <= 7 ? CVB_MAX_DIM : 2); dim++) {
        test->plugins_only = dim != 2;
        check_equal(test, dim);
        check_scaled(test, dim);
        check_signs(test, dim);
    }
}
