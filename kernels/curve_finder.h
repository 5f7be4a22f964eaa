/* Finds the first control point of any curve of a batch. Where a B-spline has empty spans, it walks
 * there from the curve before. */
#ifndef CVB_KERNELS_CURVE_FINDER_H
#define CVB_KERNELS_CURVE_FINDER_H

#include "kernel.h"

typedef struct cvb_curve_finder {
    const cvb_curves *curves;
    bool has_gaps;
    size_t curve, point;
} cvb_curve_finder;

cvb_curve_finder cvb_finder_of(const cvb_curves *curves);
size_t cvb_walk_to_curve(cvb_curve_finder *finder, size_t curve);

static inline size_t cvb_find_curve(cvb_curve_finder *finder, size_t curve) {
    return finder->has_gaps ? cvb_walk_to_curve(finder, curve) : curve * cvb_stride(finder->curves);
}

#endif
