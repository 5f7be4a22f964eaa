#include <float.h>

typedef double real;
#define REAL_EPSILON DBL_EPSILON

#include "solve.h"

bool cvb_spline_solve_f64(const cvb_spline *spline, const cvb_spline_plan *plan,
                          double *workspace) {
    return solve(spline, plan, workspace);
}
