// AGG's recursive flatteners. Its distance tolerance is 0.5 over the approximation scale. One
// object serves the whole batch, so that its storage is reused, and the angle and cusp conditions,
// which only add points, stay off.
#include "bench/peers/outline.h"

#include <agg_curves.h>

namespace {

void start(agg::curve3_div &curve, const cvb_curves *curves, size_t i) {
    const double *p = static_cast<const double *>(curves->control) + 2 * i * curves->stride;
    curve.init(p[0], p[1], p[2], p[3], p[4], p[5]);
}

void start(agg::curve4_div &curve, const cvb_curves *curves, size_t i) {
    double raised[8];
    const double *p = peer_cubic(curves, i, raised);
    curve.init(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
}

template <typename Curve>
cvb_status flatten(const cvb_curves *curves, double tolerance, cvb_polylines *polylines) {
    static Curve curve;
    curve.approximation_scale(0.5 / tolerance);
    auto *points = static_cast<double *>(polylines->points);
    const size_t capacity = polylines->capacity;
    size_t next = 0;
    for (size_t i = 0; i < curves->count; i++) {
        start(curve, curves, i);
        while (next < capacity &&
               !agg::is_stop(curve.vertex(points + 2 * next, points + 2 * next + 1))) {
            next++;
        }
        if (next == capacity) {
            return CVB_NO_ROOM;
        }
        polylines->ends[i] = next;
    }
    return CVB_OK;
}

bool takes_quadratics(const cvb_curves *curves) {
    return peer_takes_outline(curves) && curves->degree == 2;
}

} // namespace

CVB_PLUGIN({.method = "agg-curve4",
            .type = CVB_F64,
            .flatten = {peer_takes_outline, flatten<agg::curve4_div>}},
           {.method = "agg-curve3",
            .type = CVB_F64,
            .flatten = {takes_quadratics, flatten<agg::curve3_div>}});
