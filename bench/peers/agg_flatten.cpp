/* AGG's recursive flatteners. One object serves the whole batch, so that its storage is reused, and
 * the angle and cusp conditions, which only add points, stay off. */
#include "bench/peers/flatten_peer.h"

#include <agg_curves.h>

namespace {

template <typename Curve, typename Start>
cvb_status flatten(const cvb_curves &curves, double setting, cvb_polylines &polylines,
                   Start start) {
    static Curve curve;
    curve.approximation_scale(0.5 / setting);
    const size_t stride = 2 * (curves.stride != 0 ? curves.stride : curves.degree + 1);
    const auto *control = static_cast<const double *>(curves.control);
    auto *points = static_cast<double *>(polylines.points);
    const size_t capacity = polylines.capacity;
    size_t next = 0;
    for (size_t i = 0; i < curves.count; i++) {
        start(curve, control + i * stride);
        while (next < capacity &&
               !agg::is_stop(curve.vertex(points + 2 * next, points + 2 * next + 1))) {
            next++;
        }
        if (next == capacity) {
            return CVB_NO_ROOM;
        }
        polylines.ends[i] = next;
    }
    polylines.count = curves.count;
    return CVB_OK;
}

} // namespace

cvb_status cvb_peer_flatten(const cvb_curves *curves, cvb_flattener method, double setting,
                            cvb_polylines *polylines) {
    if (static_cast<int>(method) == CVB_PEER_CURVE3) {
        return flatten<agg::curve3_div>(
            *curves, setting, *polylines,
            [](auto &curve, const double *p) { curve.init(p[0], p[1], p[2], p[3], p[4], p[5]); });
    }
    if (curves->degree == 3) {
        return flatten<agg::curve4_div>(
            *curves, setting, *polylines, [](auto &curve, const double *p) {
                curve.init(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
            });
    }
    return flatten<agg::curve4_div>(*curves, setting, *polylines, [](auto &curve, const double *p) {
        const auto raised = [p](int end, int axis) {
            return p[2 + axis] + (p[end + axis] - p[2 + axis]) * (1.0 / 3);
        };
        curve.init(p[0], p[1], raised(0, 0), raised(0, 1), raised(4, 0), raised(4, 1), p[4], p[5]);
    });
}
