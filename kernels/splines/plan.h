/* The sizes of a spline's linear system, which are the same for both types. */
#ifndef CVB_KERNELS_SPLINES_PLAN_H
#define CVB_KERNELS_SPLINES_PLAN_H

#include <curvebench.h>

/* The workspace holds, in order: the chain, any knots, two vectors of unknowns, and then either the
 * band or the intervals of slopes.h. */
typedef struct cvb_spline_plan {
    cvb_spline_options options;
    bool by_slopes; /* the solve is that of slopes.h, which has no band */
    size_t pieces, knots;
    unsigned components; /* of a point */
    size_t unknowns;     /* of the linear system; a C2 chain has none */
    unsigned width;      /* of its band, on each side of the diagonal */
} cvb_spline_plan;

/* False if the system cannot be told from a singular one. */
bool cvb_spline_solve_f32(const cvb_spline *spline, const cvb_spline_plan *plan, float *workspace);
bool cvb_spline_solve_f64(const cvb_spline *spline, const cvb_spline_plan *plan, double *workspace);

#endif
