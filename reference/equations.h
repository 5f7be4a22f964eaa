/* The linear systems that define a natural spline and a least-squares fit. */
#ifndef CVB_REFERENCE_EQUATIONS_H
#define CVB_REFERENCE_EQUATIONS_H

#include "harness/curves/model.h"
#include "reference/band.h"

/* One right-hand side for each homogeneous component. */
typedef struct cvb_equations {
    cvb_band *band;
    size_t unknowns;
    long b_error[CVB_MAX_DIM + 1]; /* the errors in each right-hand side sum to under 2^b_error */
} cvb_equations;

/* The system whose unknowns are a natural spline's first derivatives at its points. */
cvb_equations cvb_natural_equations(const cvb_curves *points, const cvb_solved_curve *solved,
                                    mpfr_prec_t precision);

/* The system whose unknowns are the control points of the fitted uniform cubic B-spline. */
cvb_equations cvb_fit_equations(const cvb_curves *points, const cvb_solved_curve *solved,
                                mpfr_prec_t precision);

#endif
