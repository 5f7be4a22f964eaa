/* The terms in which a method states its error bound for one polynomial.
 *
 * In the methods' comments n is the degree, u the unit roundoff, g(k) = k u / (1 - k u) the effect
 * of k roundings, and p~ the polynomial with every coefficient made positive. Products of two such
 * effects are left to one factor, 1 + g(32 (n + 1)), that multiplies every bound. The shared change
 * of basis is bounded by running error analysis, and added to what the method states. */
#ifndef CVB_BOUNDS_ENVELOPE_H
#define CVB_BOUNDS_ENVELOPE_H

#include "estimate.h"

/* The polynomial as the method's loop gets it. */
typedef struct cvb_problem {
    const cvb_kernel_info *kernel;
    double unit;
    double tiny; /* covers one product's underflow; 0 for the zero polynomial */
    unsigned degree;
    cvb_basis basis;
    const double *to_power;
    size_t steps; /* 0 at given points */
    /* Of a B-spline span, (|start| + |end|) / width; else 0. Only the plug-in classes read it. */
    double knot_size;
    cvb_estimate point[CVB_MAX_POINTS];
    double size[CVB_MAX_POINTS]; /* at least the magnitude of each coefficient */
    double largest, total;       /* of `size` */
} cvb_problem;

/* |error at t| <= relative |p(t)| + sum of bernstein[k] B_k(t) + sum of power[k] t^k + floor,
 * unless a value overflows, which it cannot while `peak` is finite in the type. */
typedef struct cvb_envelope {
    unsigned degree;
    double relative, floor, peak;
    double bernstein[CVB_MAX_POINTS];
    double power[CVB_MAX_POINTS + 1];
} cvb_envelope;

/* g(roundings). */
static inline double cvb_gamma(const cvb_problem *problem, double roundings) {
    return roundings * problem->unit / (1 - roundings * problem->unit);
}

/* At least half of |b_k - b_(k-1)|. The whole could overflow. */
static inline double cvb_half_leg(const cvb_problem *problem, size_t k) {
    const cvb_estimate here = problem->point[k];
    const cvb_estimate before = problem->point[k - 1];
    return fabs(here.value / 2 - before.value / 2) + here.error + before.error;
}

/* Term k of a Bezier or power form passes through base + per_term * k roundings. */
void cvb_add_roundings(cvb_envelope *error, const cvb_problem *problem, double base,
                       double per_term);

/* The loop evaluates a Bezier or power form at a t that has passed through so many roundings. */
void cvb_add_parameter_roundings(cvb_envelope *error, const cvb_problem *problem, double roundings);

/* The loop evaluates at the number nearest to i/N. */
void cvb_add_grid_rounding(cvb_envelope *error, const cvb_problem *problem);

/* Underflow and overflow in a method on loops/error_free.h whose values are at most `size`. */
void cvb_add_error_free_limits(cvb_envelope *error, const cvb_problem *problem, double size);

/* The sum over j of |M_kj| size[j], for the matrix M from the problem's basis to powers. */
double cvb_power_size(const cvb_problem *problem, const double *size, size_t k);

/* Forward differencing from a table made by powers_to_differences (loops/stepping.h), of a
 * polynomial in x <= reach with coefficients at most size[]. Adds to power[k] the error's
 * coefficient of x^k, and to the floor and peak of `error`. */
void cvb_add_stepping(cvb_envelope *error, double *power, const cvb_problem *problem,
                      const double *size, double reach);

/* The expansion of loops/taylor.h, cut after `last_term` and used for |x| <= reach. Sets size[k]
 * to a bound on the computed a_k. */
void cvb_add_expansion(cvb_envelope *error, double *size, const cvb_problem *problem,
                       unsigned last_term, double reach);

#endif
