/* The flatteners for what fonts and icons hold: polynomial plane Bezier curves of degree 1 to 3,
 * many at a time. The files beside this one are compiled for several ISAs. No multiply-add is
 * fused, so all give the same bits. */
#ifndef CVB_GEOMETRY_PLANE_FLATTENERS_H
#define CVB_GEOMETRY_PLANE_FLATTENERS_H

#include "../../kernel.h"
#include "kernel_list.h" /* written by the build */

/* A valid call of cvb_flatten. */
typedef struct cvb_flatten_call {
    const cvb_curves *curves;
    cvb_flattener method;
    double tolerance;
    cvb_polylines *polylines;
} cvb_flatten_call;

/* Flattens the curves from polylines->count up to `end`. One that computes in a type hands the
 * curves for which that is too coarse to the next: binary32, binary64, then any curve. */
typedef cvb_status cvb_range_flattener(const cvb_flatten_call *call, size_t end);

cvb_range_flattener cvb_flatten_any_curves;

#define CVB_DECLARE_FLATTENERS(isa)                                                                \
    cvb_range_flattener cvb_plane_wang_f32##isa, cvb_plane_wang_f64##isa,                          \
        cvb_plane_curvature_f64##isa;
CVB_FLATTENING_ISAS(CVB_DECLARE_FLATTENERS)

#endif
