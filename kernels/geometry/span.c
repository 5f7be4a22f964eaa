/* Arcs as the search sees them, and the search for a point on a curve. */
#include "meeting.h"

static void measure_box(cvb_span *span, const cvb_arc *arc) {
    for (unsigned k = 0; k <= arc->degree; k++) {
        const cvb_point offset = difference(arc->point[k], span->start);
        const double place[2] = {dot(span->heading, offset), cross(span->heading, offset)};
        for (int axis = 0; axis < 2; axis++) {
            span->low[axis] = smaller(span->low[axis], place[axis]);
            span->high[axis] = larger(span->high[axis], place[axis]);
        }
    }
    span->size = larger(span->high[0] - span->low[0], span->high[1] - span->low[1]);
}

/* Every tangent is a positive combination of the polygon's edges. An edge gets the benefit of the
 * doubt in its direction, so that rounding in a short one does not spoil the spread. */
static void measure_edges(cvb_span *span, const cvb_arc *arc, double noise) {
    double least = HUGE_VAL;
    double most = 0;
    for (unsigned k = 0; k < arc->degree; k++) {
        const cvb_point edge = difference(arc->point[k + 1], arc->point[k]);
        const double along = dot(span->heading, edge);
        const double aside = fabs(cross(span->heading, edge)) - noise;
        span->spread = along + noise > 0 ? larger(span->spread, aside / (along + noise)) : HUGE_VAL;
        least = smaller(least, along);
        most = larger(most, along);
    }
    span->advances = least > noise;
    span->even = most <= 1.5 * least + noise && arc->unevenness <= 1.5;
}

bool cvb_span_of(cvb_meeting *meeting, int side, cvb_interval interval, cvb_span *span,
                 cvb_arc *arc) {
    const cvb_shape *shape = meeting->side[side].shape;
    if (--meeting->work < 0 && meeting->status == CVB_OK) {
        meeting->status = CVB_UNRESOLVED;
    }
    *span = (cvb_span){.interval = interval, .bounded = cvb_shape_arc(shape, interval, arc)};
    if (span->bounded) {
        const cvb_point chord = difference(arc->point[arc->degree], arc->point[0]);
        span->start = arc->point[0];
        span->chord = norm(chord);
        span->heading = span->chord > 0x1p-200 ? scaled(chord, 1 / span->chord) : (cvb_point){{1}};
        measure_box(span, arc);
        measure_edges(span, arc, meeting->resolution / (2 * arc->degree + 2));
    } else {
        span->size = span->spread = HUGE_VAL;
    }
    return meeting->status == CVB_OK;
}

bool cvb_span_excludes(const cvb_meeting *meeting, const cvb_span *span, const cvb_point *points,
                       unsigned count) {
    double low[2] = {HUGE_VAL, HUGE_VAL};
    double high[2] = {-HUGE_VAL, -HUGE_VAL};
    for (unsigned k = 0; k < count; k++) {
        const cvb_point offset = difference(points[k], span->start);
        const double place[2] = {dot(span->heading, offset), cross(span->heading, offset)};
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = smaller(low[axis], place[axis]);
            high[axis] = larger(high[axis], place[axis]);
        }
    }
    const double gap = larger(larger(low[0] - span->high[0], span->low[0] - high[0]),
                              larger(low[1] - span->high[1], span->low[1] - high[1]));
    return span->bounded && gap > meeting->resolution;
}

static bool span_between(cvb_meeting *meeting, int side, double a, double b, cvb_span *span) {
    cvb_arc arc;
    return cvb_span_of(meeting, side, (cvb_interval){smaller(a, b), larger(a, b)}, span, &arc);
}

bool cvb_stays(cvb_meeting *meeting, int side, double a, double b) {
    cvb_span span;
    return a == b || (span_between(meeting, side, a, b, &span) && cvb_is_speck(meeting, &span));
}

typedef struct probe {
    const cvb_net *net;
    cvb_point point, heading;
} probe;

static double lead_over_point(const void *context, double t) {
    const probe *search = context;
    return dot(search->heading, difference(cvb_net_jet(search->net, t).place, search->point));
}

/* The parameter at which a span that never turns back draws level with the point. */
static double level_with(const cvb_net *net, const cvb_span *span, cvb_point point) {
    const probe search = {net, point, span->heading};
    const double behind = dot(span->heading, difference(span->start, point));
    const double ahead = behind + span->chord;
    if (behind >= 0 || ahead <= 0) {
        return behind >= 0 ? span->interval.from : span->interval.to;
    }
    return cvb_solve_between(lead_over_point, &search, span->interval, behind, ahead);
}

unsigned cvb_locate(cvb_meeting *meeting, int side, cvb_point point, cvb_interval interval,
                    double *found, unsigned most) {
    cvb_span span;
    if (most == 0 || !span_between(meeting, side, interval.from, interval.to, &span) ||
        cvb_span_excludes(meeting, &span, &point, 1)) {
        return 0;
    }
    if (span.spread <= 0.25 || !cvb_can_halve(span.interval)) {
        *found = level_with(&meeting->side[side].shape->net, &span, point);
        const cvb_jet jet = cvb_side_jet(meeting, side, *found);
        return distance(jet.place, point) <= meeting->resolution + cvb_blur(jet, *found);
    }
    const unsigned count = cvb_locate(meeting, side, point, cvb_half(interval, 0), found, most);
    return count +
           cvb_locate(meeting, side, point, cvb_half(interval, 1), found + count, most - count);
}
