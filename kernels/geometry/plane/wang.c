/* Wang's method, a block of plane curves at a time. All are counted first, a curve in each lane, so
 * that no branch waits for a square root. */
#include "block.h"

#define PLANE_WANG_F64 PASTE(cvb_plane_wang_f64_, CVB_ISA)

/* Rounding may take half the tolerance. Binary32 is only a short cut, so it gets a sixteenth, which
 * adds 3% to the steps at most. */
static const real least_budget = BY_TYPE(0.9375F, 0.5);

INLINE void count_steps(plane_block curves, unsigned degree, double tolerance, int32_t *segments,
                        real *step_sizes) {
    for (size_t first = 0; first < curves.count; first += LANES) {
        const plane_lanes p = load_lanes(curves, first, degree);
        const vec budget = budget_of(&p, degree, curves.narrows, tolerance, 64);
        vec count = wang_steps(&p, degree, budget) + 1;
        count = where_less(splat((real)tolerance * least_budget), budget, count, splat(0));
        count = where_less(count, splat(CVB_MAX_STEPS), count, splat(0));
        store_truncated(segments + first, count);
        store(step_sizes + first, 1 / load_integers(segments + first));
    }
}

INLINE cvb_status flatten_degree(const cvb_flatten_call *call, size_t end, unsigned degree) {
    cvb_range_flattener *const fallback = BY_TYPE(PLANE_WANG_F64, cvb_flatten_any_curves);
    cvb_status status = suits_type(call->tolerance) ? CVB_OK : fallback(call, end);
    while (status == CVB_OK && call->polylines->count < end) {
        real widened[BY_TYPE(1, 8 * BLOCK)];
        int32_t segments[BLOCK];
        real step_sizes[BLOCK];
        plane_block curves = next_block(call, end, degree, widened);
        count_steps(curves, degree, call->tolerance, segments, step_sizes);
        const polyline_plan plan = {.segments = segments, .step_sizes = step_sizes};
        /* Each branch gets a copy in which `narrows` is constant. */
        if (curves.narrows) {
            curves.narrows = true;
            status = write_block(call, curves, degree, plan, fallback);
        } else {
            curves.narrows = false;
            status = write_block(call, curves, degree, plan, fallback);
        }
    }
    return status;
}

cvb_status INSTANCE(cvb_plane_wang)(const cvb_flatten_call *call, size_t end) {
    switch (call->curves->degree) {
    case 1:
        return flatten_degree(call, end, 1);
    case 2:
        return flatten_degree(call, end, 2);
    default:
        return flatten_degree(call, end, 3);
    }
}
