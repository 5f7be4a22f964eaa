// lib2geom's bernstein_value_at, which its curve classes call, without their virtual calls and
// allocations. It is inline in both forms; a fixed degree folds its binomials into constants.
#include "bench/peers/peer.h"

#include <2geom/bezier.h>

namespace {

double value(const double *points, unsigned degree, double t) {
    return Geom::bernstein_value_at(t, points, degree);
}

__attribute__((flatten)) cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples,
                                             void *output) {
    return peer_evaluate(value, CVB_BEZIER, curves->degree, curves, samples, output);
}

__attribute__((flatten)) cvb_status evaluate_fixed(const cvb_curves *curves,
                                                   const cvb_samples *samples, void *output) {
    return peer_evaluate_fixed(value, CVB_BEZIER, curves, samples, output);
}

bool accepts_fixed(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_bezier(curves, samples) && peer_has_fixed_degree(curves);
}

} // namespace

CVB_PLUGIN({.method = "lib2geom",
            .summary = "lib2geom's bernstein_value_at, with the degree known at run time",
            .domain = PEER_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = peer_takes_bezier},
           {.method = "lib2geom-fixed",
            .summary = "lib2geom's bernstein_value_at, with the degree fixed at compile time",
            .domain = PEER_FIXED_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate_fixed,
            .accepts = accepts_fixed});
