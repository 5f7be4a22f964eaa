#include "harness/curves/values.h"

size_t cvb_knots_used(const cvb_curves *curves) {
    if (curves->basis != CVB_BSPLINE) {
        return 0;
    }
    size_t end = curves->degree; /* the knot that ends the last span so far */
    for (size_t spans = 0; spans < curves->count; end++) {
        spans += cvb_element(curves->type, curves->knots, end) <
                 cvb_element(curves->type, curves->knots, end + 1);
    }
    return end + curves->degree + 1;
}

size_t cvb_control_count(const cvb_curves *curves) {
    if (curves->count == 0) {
        return 0;
    }
    const size_t order = curves->degree + 1;
    const size_t points = curves->basis == CVB_BSPLINE
                              ? cvb_knots_used(curves) - order
                              : (curves->count - 1) * cvb_curve_stride(curves) + order;
    return points * cvb_point_width(curves);
}
