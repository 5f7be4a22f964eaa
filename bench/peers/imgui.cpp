// Dear ImGui's ImBezierCubicCalc and ImBezierQuadraticCalc: a call into its library for each point.
#define PEER_F32
#include "bench/peers/outline.h"
#include "bench/peers/peer.h"

#include <imgui.h>
#include <imgui_internal.h>

namespace {

bool accepts_each(const cvb_curves *curves, unsigned up_to) {
    return peer_takes_outline(curves) && up_to == 0;
}

bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return accepts_each(curves, samples->derivative) && samples->steps > 0 &&
           samples->layout == CVB_INTERLEAVED;
}

template <unsigned degree> ImVec2 point_at(const ImVec2 *p, float t) {
    if constexpr (degree == 3) {
        return ImBezierCubicCalc(p[0], p[1], p[2], p[3], t);
    } else {
        return ImBezierQuadraticCalc(p[0], p[1], p[2], t);
    }
}

template <unsigned degree> cvb_status on_grid(const cvb_curves *curves, int steps, ImVec2 *output) {
    const auto *points = static_cast<const ImVec2 *>(curves->control);
    for (size_t left = curves->count; left > 0; left--, points += curves->stride) {
        for (int i = 0; i <= steps; i++) {
            *output++ = point_at<degree>(points, static_cast<float>(i) / static_cast<float>(steps));
        }
    }
    return CVB_OK;
}

template <unsigned degree>
cvb_status on_each(cvb_curves curves, cvb_queries queries, ImVec2 *output) {
    const auto *points = static_cast<const ImVec2 *>(curves.control);
    const auto *t = static_cast<const float *>(queries.t);
    for (size_t i = 0; i < queries.count; i++) {
        const size_t curve = queries.curve != nullptr ? queries.curve[i] : i;
        output[i] = point_at<degree>(points + curve * curves.stride, t[i]);
    }
    return CVB_OK;
}

cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return (curves->degree == 3 ? on_grid<3> : on_grid<2>)(curves, static_cast<int>(samples->steps),
                                                           static_cast<ImVec2 *>(output));
}

cvb_status evaluate_each(const cvb_curves *curves, const cvb_queries *queries, void *output) {
    return (curves->degree == 3 ? on_each<3> : on_each<2>)(*curves, *queries,
                                                           static_cast<ImVec2 *>(output));
}

} // namespace

CVB_PLUGIN({.method = "imgui",
            .summary = "Dear ImGui's Bernstein sum, a call for each point",
            .domain = "plane quadratics and cubics, as x, y pairs on a grid or each at its own t",
            .type = CVB_F32,
            .evaluate = evaluate,
            .accepts = accepts,
            .bound = "bernstein-sum",
            .each = {accepts_each, evaluate_each}});
