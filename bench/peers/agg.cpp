// Anti-Grain Geometry's curve4_inc: forward differences of a plane cubic, a call for each vertex.
#include "bench/peers/peer.h"

#include <agg_curves.h>

#include <cmath>

namespace {

bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_bezier(curves, samples) && curves->degree == 3 && curves->dim == 2 &&
           samples->steps >= 4;
}

// AGG takes no step count: it uses a quarter of the control polygon's scaled length, rounded. So
// the scale is chosen to give `steps`, at the price of three more square roots a curve. A polygon
// of zero length is one point, which AGG repeats.
double scale_for(const double *p, size_t steps) {
    double length = 0;
    for (int k = 0; k < 6; k += 2) {
        const double dx = p[k + 2] - p[k];
        const double dy = p[k + 3] - p[k + 1];
        length += std::sqrt(dx * dx + dy * dy);
    }
    return length > 0 ? 4 * static_cast<double>(steps) / length : 0;
}

cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    agg::curve4_inc curve;
    for (size_t c = 0; c < curves->count; c++) {
        const double *p = static_cast<const double *>(curves->control) + 2 * c * curves->stride;
        double *x = peer_output(curves, samples, output, c, 0);
        double *y = peer_output(curves, samples, output, c, 1);
        curve.approximation_scale(scale_for(p, samples->steps));
        curve.init(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
        for (size_t i = 0; i < samples->count; i++) {
            if (agg::is_stop(curve.vertex(&x[i], &y[i]))) {
                x[i] = p[6];
                y[i] = p[7];
            }
        }
    }
    return CVB_OK;
}

} // namespace

CVB_PLUGIN({.method = "agg",
            .summary = "AGG's curve4_inc, which snaps its last point to the end",
            .domain = "plane cubics on a grid of at least 4 steps; planar output",
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = accepts,
            .bound = "forward"});
