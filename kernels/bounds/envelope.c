#include "envelope.h"

void cvb_add_roundings(cvb_envelope *error, const cvb_problem *problem, double base,
                       double per_term) {
    double *terms = problem->basis == CVB_POWER ? error->power : error->bernstein;
    for (unsigned k = 0; k <= problem->degree; k++) {
        terms[k] += cvb_gamma(problem, base + per_term * k) * problem->size[k];
    }
}

/* Each rounding moves the parameter by at most u t, and so the value by u t |p'(t)| to first order.
 * In the Bezier basis t p'(t) is the sum of k (b_k - b_(k-1)) B_k(t). The floor holds the second
 * order: |p''| is at most 4 n^2 max|b|, and the other terms of the bound, at most 16 (n + 1) u
 * max|b| in a Bezier form, move by n u times that. */
void cvb_add_parameter_roundings(cvb_envelope *error, const cvb_problem *problem,
                                 double roundings) {
    if (problem->basis == CVB_POWER) {
        cvb_add_roundings(error, problem, 0, roundings);
        return;
    }
    const double u = roundings * problem->unit;
    const double n = problem->degree;
    for (unsigned k = 1; k <= problem->degree; k++) {
        error->bernstein[k] += 2 * k * u * cvb_half_leg(problem, k);
    }
    error->floor += 18 * n * (n + 1) * u * u * problem->largest;
}

void cvb_add_grid_rounding(cvb_envelope *error, const cvb_problem *problem) {
    if (problem->steps > 0 && !cvb_is_power_of_two(problem->steps)) {
        cvb_add_parameter_roundings(error, problem, 1);
    }
}

/* A step has at most 36 products that can underflow, Dekker's partial ones included. A two-sum can
 * overflow at half the range, and a split at its factor. */
void cvb_add_error_free_limits(cvb_envelope *error, const cvb_problem *problem, double size) {
    const double split = problem->kernel->type == CVB_F32 ? 0x1p13 : 0x1p28;
    error->floor += 18 * problem->degree * problem->tiny;
    error->peak = cvb_larger(error->peak, size * (problem->kernel->fused ? 2 : split));
}
