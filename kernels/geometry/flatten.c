/* cvb_flatten, and its two shortest methods: Wang's equal steps, and halving. */
#include "flatten.h"

#include "plane/flatteners.h"

SPECIALISED bool put_vertex(cvb_flattening *state, double t, cvb_point position) {
    const cvb_local_curve *local = state->local;
    cvb_polylines *polylines = state->polylines;
    if (state->next - state->first > CVB_MAX_STEPS) {
        return cvb_give_up(state);
    }
    if (state->next == polylines->capacity) {
        state->status = CVB_NO_ROOM;
        return false;
    }
    for (unsigned axis = 0; axis < CVB_MAX_DIM && axis < local->net.dim; axis++) {
        if (local->type == CVB_F32 && isinf((float)position.at[axis])) {
            return cvb_give_up(state);
        }
        cvb_store(local->type, polylines->points, state->next * local->net.dim + axis,
                  position.at[axis]);
    }
    if (polylines->t != NULL) {
        polylines->t[state->next] = t;
    }
    state->next++;
    return true;
}

bool cvb_add_vertex(cvb_flattening *state, double t, cvb_point point) {
    const cvb_local_curve *local = state->local;
    return put_vertex(state, t, t < 1 ? cvb_user_point(local, point) : local->end);
}

bool cvb_add_vertex_at(cvb_flattening *state, double t) {
    const cvb_local_curve *local = state->local;
    return t < 1 ? cvb_add_vertex(state, t, cvb_net_jet(&local->net, t).position)
                 : put_vertex(state, 1, local->end);
}

static bool flatten_wang(cvb_flattening *state) {
    const cvb_local_curve *local = state->local;
    const double bound = cvb_wang_bound(&local->net, local->least_weight, local->radius);
    const double steps = larger(ceil(sqrt(bound / state->budget)), 1);
    if (!(steps <= (double)CVB_MAX_STEPS)) {
        return cvb_give_up(state);
    }
    bool going = true;
    for (unsigned i = 1; going && i <= steps; i++) {
        going = cvb_add_vertex_at(state, i / steps);
    }
    return going;
}

static bool halve_until_flat(cvb_flattening *state, cvb_t_range interval) {
    if (cvb_deviation(state->local, interval) <= state->budget) {
        return cvb_add_vertex_at(state, interval.to);
    }
    if (!cvb_can_halve(interval)) {
        return cvb_give_up(state);
    }
    return halve_until_flat(state, cvb_half(interval, 0)) &&
           halve_until_flat(state, cvb_half(interval, 1));
}

static bool flatten_midpoint(cvb_flattening *state) {
    return halve_until_flat(state, (cvb_t_range){0, 1});
}

static bool (*const methods[])(cvb_flattening *) = {[CVB_FLATTEN_CURVATURE] = cvb_flatten_curvature,
                                                    [CVB_FLATTEN_WANG] = flatten_wang,
                                                    [CVB_FLATTEN_MIDPOINT] = flatten_midpoint,
                                                    [CVB_FLATTEN_FORWARD] = cvb_flatten_forward};

/* Rounding may take up to three quarters of the tolerance. */
static cvb_status flatten_next(const cvb_local_curve *local, cvb_flattener method, double tolerance,
                               cvb_polylines *polylines) {
    const double left = tolerance - local->rounding - local->noise * local->unit;
    if (!(left >= tolerance / 4)) {
        return CVB_BAD_TOLERANCE;
    }
    const size_t first = polylines->count > 0 ? polylines->ends[polylines->count - 1] : 0;
    const double budget = smaller(left / local->unit, 0x1p100);
    cvb_flattening state = {local, budget, polylines, first, first, CVB_OK};
    if (put_vertex(&state, 0, local->start) && methods[method](&state)) {
        polylines->ends[polylines->count++] = state.next;
    }
    return state.status;
}

static cvb_status check_call(const cvb_curves *curves, cvb_flattener method, double tolerance,
                             const cvb_polylines *polylines) {
    const cvb_status status = cvb_validate_curves(curves);
    if (status != CVB_OK) {
        return status;
    }
    if ((unsigned)method > CVB_FLATTEN_FORWARD || (polylines->ends == NULL && curves->count > 0) ||
        (polylines->points == NULL && polylines->capacity > 0) || polylines->reserved[0] != NULL ||
        polylines->reserved[1] != NULL) {
        return CVB_BAD_ARGUMENT;
    }
    return tolerance > 0 && isfinite(tolerance) ? CVB_OK : CVB_BAD_TOLERANCE;
}

cvb_status cvb_flatten_any_curves(const cvb_flatten_call *call, size_t end) {
    cvb_polylines *polylines = call->polylines;
    cvb_status status = CVB_OK;
    size_t cursor = polylines->count * cvb_stride(call->curves);
    while (status == CVB_OK && polylines->count < end) {
        cvb_local_curve local;
        status = cvb_local_load(&local, call->curves, &cursor)
                     ? flatten_next(&local, call->method, call->tolerance, polylines)
                     : CVB_UNRESOLVED;
    }
    return status;
}

typedef struct plane_flatteners {
    cvb_isa isa;
    cvb_range_flattener *wang[2], *curvature; /* `wang` by type */
} plane_flatteners;

#define FLATTENERS_OF(isa)                                                                         \
    {CVB##isa, {cvb_plane_wang_f32##isa, cvb_plane_wang_f64##isa}, cvb_plane_curvature_f64##isa},

static cvb_range_flattener *flattener_for(const cvb_curves *curves, cvb_flattener method) {
    static const plane_flatteners by_isa[] = {CVB_FLATTENING_ISAS(FLATTENERS_OF)};
    if (curves->basis != CVB_BEZIER || curves->rational || curves->dim != 2 || curves->degree < 1 ||
        curves->degree > 3) {
        return cvb_flatten_any_curves;
    }
    const plane_flatteners *widest = &by_isa[sizeof by_isa / sizeof *by_isa - 1];
    while (!cvb_isa_available(widest->isa)) {
        widest--;
    }
    if (method == CVB_FLATTEN_WANG || curves->degree == 1) {
        return widest->wang[curves->type];
    }
    return method == CVB_FLATTEN_CURVATURE ? widest->curvature : cvb_flatten_any_curves;
}

cvb_status cvb_flatten(const cvb_curves *curves, cvb_flattener method, double tolerance,
                       cvb_polylines *polylines) {
    if (polylines == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    polylines->count = 0;
    const cvb_status status = check_call(curves, method, tolerance, polylines);
    const cvb_flatten_call call = {curves, method, tolerance, polylines};
    return status == CVB_OK ? flattener_for(curves, method)(&call, curves->count) : status;
}
