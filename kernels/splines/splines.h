/* Splines that need a solve, and tensor-product surfaces. */
#ifndef CVB_KERNELS_SPLINES_SPLINES_H
#define CVB_KERNELS_SPLINES_SPLINES_H

#include "curvebench.h"

/* ---- Splines that need a solve ---- */

/* A cubic spline of m points. Piece k covers t in [k, k + 1]. */
typedef enum cvb_spline_kind {
    /* Through point k at t = k, C2, and with f'' = 0 at both ends: m - 1 pieces, or m if closed. */
    CVB_NATURAL,
    /* The points are f(0), f'(0), f''(0), f(1), f(2), ...: m - 3 pieces, never closed. Each piece
     * multiplies a disturbance, rounding included, by 2 + sqrt(3). */
    CVB_C2_CHAIN,
    /* The uniform B-spline of K <= m control points that is nearest in least squares to the points,
     * spread evenly over its domain: K - 3 pieces, or K if closed. */
    CVB_FIT
} cvb_spline_kind;

typedef struct cvb_spline {
    cvb_type type;
    cvb_spline_kind kind;
    unsigned dim;
    size_t count;       /* m */
    const void *points; /* laid out as cvb_curves.control */
    bool rational;      /* the solve is that of (w x, w y, ..., w) */
    bool closed;
    size_t fit_points; /* K */

    const void *reserved[2]; /* leave zero */
} cvb_spline;

/* The bytes of workspace that the solve needs; 0 if the spline is not valid. */
CVB_API size_t cvb_spline_workspace(const cvb_spline *spline);

/* Solves in the spline's type, in linear time, and describes the result as a chain of cubic Bezier
 * curves, ready for cvb_evaluate. Its points are at the start of `workspace`, which is aligned for
 * the type; they are not finite where the solve overflowed.
 * CVB_OUTSIDE_DOMAIN: a fit that the points do not determine in this type. Lower K. */
CVB_API cvb_status cvb_spline_solve(const cvb_spline *spline, void *workspace, cvb_curves *chain);

/* ---- Surfaces ---- */

/* A Bezier patch: the sum of B_j(u) B_k(v) P_jk over the unit square. */
typedef struct cvb_surface {
    cvb_type type;
    unsigned degree_u, degree_v;
    unsigned dim;
    const void *control; /* P_jk is point j (degree_v + 1) + k */

    const void *reserved[2]; /* leave zero */
} cvb_surface;

/* The bytes of workspace, aligned for double, that the two calls below need; 0 for a bad call. */
CVB_API size_t cvb_surface_workspace(const cvb_surface *surface, const cvb_samples *u);

/* Runs the kernel along u on each column of control points, which gives a curve in v for each u,
 * and then along those. Each direction has its own samples and derivative. The output is that of
 * cvb_evaluate for a batch of one curve for each u, in the layout of `v`. */
CVB_API cvb_status cvb_surface_evaluate(const cvb_kernel *kernel, const cvb_surface *surface,
                                        const cvb_samples *u, const cvb_samples *v, void *workspace,
                                        void *output);

/* As cvb_error_bound, given the workspace and the output as cvb_surface_evaluate left them. */
CVB_API cvb_status cvb_surface_error_bound(const cvb_kernel *kernel, const cvb_surface *surface,
                                           const cvb_samples *u, const cvb_samples *v,
                                           void *workspace, const void *output, double *bound);

#endif
