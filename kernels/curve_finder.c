#include "curve_finder.h"

cvb_curve_finder cvb_finder_of(const cvb_curves *curves) {
    cvb_curve_finder finder = {.curves = curves};
    for (size_t k = 0; curves->basis == CVB_BSPLINE && !finder.has_gaps && k < curves->count; k++) {
        finder.has_gaps = cvb_curve_start(curves, k) != k;
    }
    finder.point = finder.has_gaps ? cvb_curve_start(curves, 0) : 0;
    return finder;
}

size_t cvb_walk_to_curve(cvb_curve_finder *finder, size_t curve) {
    for (; finder->curve < curve; finder->curve++) {
        finder->point = cvb_curve_start(finder->curves, finder->point + 1);
    }
    while (finder->curve > curve) {
        const cvb_piece_range span = cvb_knot_span(finder->curves, --finder->point);
        finder->curve -= span.start < span.end;
    }
    return finder->point;
}
