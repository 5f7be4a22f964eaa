#include <float.h>

typedef float real;
#define REAL_EPSILON FLT_EPSILON

#include "solve.h"

bool cvb_spline_solve_f32(const cvb_spline *spline, const cvb_spline_plan *plan, float *workspace) {
    return solve(spline, plan, workspace);
}
