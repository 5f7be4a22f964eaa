/* The arithmetic around a method's loop: changes of basis, derivatives and the quotient rule.
 * It is compiled on vectors for the kernels, on estimates to bound their rounding, and on
 * double-doubles for the geometry. The including file defines `number`, STEP (a function's storage
 * class), REPEAT (a loop's), and
 *
 *     plus, minus, times, over, times_plus(a, b, c)
 *     entry(like, value)       a matrix entry, given as the nearest double
 *     choose(like, n, k)       a binomial coefficient */
#ifndef CVB_DRIVER_ALGEBRA_H
#define CVB_DRIVER_ALGEBRA_H

#include "../kernel.h"

typedef struct form {
    cvb_basis basis;
    unsigned degree;
} form;

/* `given` is scratch space for degree + 1 numbers. */
STEP void apply_matrix(number *point, number *given, unsigned degree, const double *matrix) {
    REPEAT for (size_t j = 0; j <= degree; j++) {
        given[j] = point[j];
    }
    REPEAT for (size_t k = 0; k <= degree; k++) {
        const double *row = matrix + k * (degree + 1);
        point[k] = times(entry(given[0], row[0]), given[0]);
        REPEAT for (size_t j = 1; j <= degree; j++) {
            point[k] = times_plus(entry(given[0], row[j]), given[j], point[k]);
        }
    }
}

/* a_k = C(n,k) D^k b_0. */
STEP void bezier_to_power(number *point, unsigned degree) {
    REPEAT for (size_t k = 1; k <= degree; k++) {
        number before = point[k - 1];
        REPEAT for (size_t j = k; j <= degree; j++) {
            const number here = point[j];
            point[j] = minus(here, before);
            before = here;
        }
    }
    REPEAT for (size_t k = 1; k < degree; k++) {
        point[k] = times(point[k], choose(point[k], degree, k));
    }
}

/* The inverse of bezier_to_power. */
STEP void power_to_bezier(number *point, unsigned degree) {
    for (size_t k = 1; k < degree; k++) {
        point[k] = over(point[k], choose(point[k], degree, k));
    }
    for (size_t k = degree; k >= 1; k--) {
        for (size_t j = k; j <= degree; j++) {
            point[j] = plus(point[j], point[j - 1]);
        }
    }
}

/* The point at x on the line through (low, at_low) and (high, at_high), by convex weights. */
STEP number between(number low, number at_low, number high, number at_high, number x) {
    const number gap = minus(high, low);
    return times_plus(over(minus(high, x), gap), at_low, times(over(minus(x, low), gap), at_high));
}

/* Point j is the blossom at knots j to j + n - 1, and the span is [knot[n-1], knot[n]]. Inserting
 * its start until it is n-fold, and then its end, leaves the Bezier points. */
STEP void bspline_to_bezier(number *point, const number *knot, unsigned degree) {
    REPEAT for (size_t round = 1; round < degree; round++) {
        REPEAT for (size_t j = 0; j + round < degree; j++) {
            point[j] = between(knot[j + round - 1], point[j], knot[j + degree], point[j + 1],
                               knot[degree - 1]);
        }
    }
    REPEAT for (size_t round = 1; round < degree; round++) {
        REPEAT for (size_t j = degree; j > round; j--) {
            point[j] = between(knot[degree - 1], point[j - 1], knot[degree + j - round], point[j],
                               knot[degree]);
        }
    }
}

/* The hodograph, of degree - 1. A B-spline's loses its first and last knot. */
STEP void differentiate(number *point, number *knot, form from) {
    const unsigned degree = from.degree;
    if (degree == 0) {
        point[0] = minus(point[0], point[0]);
    }
    REPEAT for (size_t k = 0; k < degree; k++) {
        if (from.basis == CVB_POWER) {
            point[k] = times(point[k + 1], choose(point[k], k + 1, 1));
        } else {
            point[k] = times(minus(point[k + 1], point[k]), choose(point[k], degree, 1));
        }
        if (from.basis == CVB_BSPLINE) {
            point[k] = over(point[k], minus(knot[k + degree], knot[k]));
        }
    }
    for (size_t k = 1; from.basis == CVB_BSPLINE && k + 1 < 2 * (size_t)degree; k++) {
        knot[k - 1] = knot[k];
    }
}

/* The basis to which points in the matrix basis are converted first. */
static inline cvb_basis matrix_target(const cvb_curves *curves, unsigned bases) {
    return cvb_takes(bases, CVB_BEZIER) && curves->to_bezier != NULL ? CVB_BEZIER : CVB_POWER;
}

static inline const double *matrix_to(const cvb_curves *curves, cvb_basis target) {
    return target == CVB_BEZIER ? curves->to_bezier : curves->to_power;
}

/* Brings one curve's points, and knots, to a derivative in one of `bases`. In the matrix basis
 * `knot` is scratch space for degree + 1 numbers. */
STEP form change_basis(number *point, number *knot, const cvb_curves *curves, unsigned degree,
                       unsigned derivative, unsigned bases) {
    cvb_basis basis = curves->basis;
    if (basis == CVB_MATRIX && (derivative > 0 || !cvb_takes(bases, basis))) {
        basis = matrix_target(curves, bases);
        apply_matrix(point, knot, degree, matrix_to(curves, basis));
    }
    for (unsigned order = 0; order < derivative; order++) {
        differentiate(point, knot, (form){basis, degree});
        degree = cvb_derived_degree(degree, 1);
    }
    if (basis == CVB_BSPLINE && !cvb_takes(bases, basis)) {
        bspline_to_bezier(point, knot, degree);
        basis = CVB_BEZIER;
    }
    if (basis == CVB_BEZIER && !cvb_takes(bases, basis)) {
        bezier_to_power(point, degree);
        basis = CVB_POWER;
    } else if (basis == CVB_POWER && !cvb_takes(bases, basis)) {
        power_to_bezier(point, degree);
        basis = CVB_BEZIER;
    }
    return (form){basis, degree};
}

/* From the derivatives 0 to `order` of A and w, that of C = A/w. Leibniz's rule on A = w C gives
 * C^(k) = (A^(k) - sum over j >= 1 of C(k,j) w^(j) C^(k-j)) / w.
 * Leaves each C^(k) in `numerator`. */
STEP number quotient_derivative(number *numerator, const number *weight, unsigned order) {
    for (size_t k = 0; k <= order; k++) {
        for (size_t j = 1; j <= k; j++) {
            const number factor = times(choose(weight[j], k, j), weight[j]);
            numerator[k] = minus(numerator[k], times(factor, numerator[k - j]));
        }
        numerator[k] = over(numerator[k], weight[0]);
    }
    return numerator[order];
}

#endif
