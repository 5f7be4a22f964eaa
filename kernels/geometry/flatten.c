/* The call, and the two methods that need no file of their own. */
#include "flatten.h"

SPECIALISED bool put_vertex(cvb_tracing *tracing, double t, cvb_point place) {
    const cvb_shape *shape = tracing->shape;
    cvb_polylines *polylines = tracing->polylines;
    if (tracing->next - tracing->first > CVB_MAX_STEPS) {
        return cvb_give_up(tracing);
    }
    if (tracing->next == polylines->capacity) {
        tracing->status = CVB_NO_ROOM;
        return false;
    }
    for (unsigned axis = 0; axis < CVB_MAX_DIM && axis < shape->net.dim; axis++) {
        if (shape->type == CVB_F32 && isinf((float)place.at[axis])) {
            return cvb_give_up(tracing);
        }
        cvb_store(shape->type, polylines->points, tracing->next * shape->net.dim + axis,
                  place.at[axis]);
    }
    if (polylines->t != NULL) {
        polylines->t[tracing->next] = t;
    }
    tracing->next++;
    return true;
}

bool cvb_trace_point(cvb_tracing *tracing, double t, cvb_point point) {
    const cvb_shape *shape = tracing->shape;
    return put_vertex(tracing, t, t < 1 ? cvb_shape_place(shape, point) : shape->end);
}

bool cvb_trace(cvb_tracing *tracing, double t) {
    const cvb_shape *shape = tracing->shape;
    return t < 1 ? cvb_trace_point(tracing, t, cvb_net_jet(&shape->net, t).place)
                 : put_vertex(tracing, 1, shape->end);
}

bool cvb_flatten_wang(cvb_tracing *tracing) {
    const cvb_shape *shape = tracing->shape;
    const double bound = cvb_wang_bound(&shape->net, shape->least_weight, shape->radius);
    const double steps = larger(ceil(sqrt(bound / tracing->budget)), 1);
    if (!(steps <= CVB_MAX_STEPS)) {
        return cvb_give_up(tracing);
    }
    bool going = true;
    for (unsigned i = 1; going && i <= steps; i++) {
        going = cvb_trace(tracing, i / steps);
    }
    return going;
}

static bool halve_until_flat(cvb_tracing *tracing, cvb_interval interval) {
    if (cvb_deviation(tracing->shape, interval) <= tracing->budget) {
        return cvb_trace(tracing, interval.to);
    }
    if (!cvb_can_halve(interval)) {
        return cvb_give_up(tracing);
    }
    return halve_until_flat(tracing, cvb_half(interval, 0)) &&
           halve_until_flat(tracing, cvb_half(interval, 1));
}

bool cvb_flatten_midpoint(cvb_tracing *tracing) {
    return halve_until_flat(tracing, (cvb_interval){0, 1});
}

static bool (*const methods[])(cvb_tracing *) = {[CVB_FLATTEN_CURVATURE] = cvb_flatten_curvature,
                                                 [CVB_FLATTEN_WANG] = cvb_flatten_wang,
                                                 [CVB_FLATTEN_MIDPOINT] = cvb_flatten_midpoint,
                                                 [CVB_FLATTEN_FORWARD] = cvb_flatten_forward};

/* Rounding may take up to three quarters of the tolerance. */
static cvb_status flatten_next(const cvb_shape *shape, cvb_flattener method, double tolerance,
                               cvb_polylines *polylines) {
    const double left = tolerance - shape->rounding - shape->noise * shape->unit;
    if (!(left >= tolerance / 4)) {
        return CVB_BAD_TOLERANCE;
    }
    const size_t first = polylines->count > 0 ? polylines->ends[polylines->count - 1] : 0;
    const double budget = smaller(left / shape->unit, 0x1p100);
    cvb_tracing tracing = {shape, budget, polylines, first, first, CVB_OK};
    if (put_vertex(&tracing, 0, shape->start) && methods[method](&tracing)) {
        polylines->ends[polylines->count++] = tracing.next;
    }
    return tracing.status;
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

cvb_status cvb_flatten(const cvb_curves *curves, cvb_flattener method, double tolerance,
                       cvb_polylines *polylines) {
    if (polylines == NULL) {
        return CVB_BAD_ARGUMENT;
    }
    polylines->count = 0;
    cvb_status status = check_call(curves, method, tolerance, polylines);
    const bool plain = status == CVB_OK && curves->basis == CVB_BEZIER && !curves->rational &&
                       curves->dim == 2 && curves->degree >= 1 && curves->degree <= 3 &&
                       (method == CVB_FLATTEN_WANG || curves->degree == 1);
    size_t cursor = 0;
    while (status == CVB_OK && polylines->count < curves->count) {
        if (plain) {
            status = cvb_flatten_plain(curves, tolerance, polylines);
            cursor = polylines->count * cvb_stride(curves);
        }
        if (status == CVB_OK && polylines->count < curves->count) {
            cvb_shape shape;
            status = cvb_shape_load(&shape, curves, &cursor)
                         ? flatten_next(&shape, method, tolerance, polylines)
                         : CVB_UNRESOLVED;
        }
    }
    return status;
}
