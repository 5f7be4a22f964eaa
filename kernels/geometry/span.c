/* Arcs as the search sees them, and the search for a point on a curve. */
#include "meeting.h"

/* A point as a span sees it: along its chord, and across. */
typedef struct bearing {
    double along, across;
} bearing;

typedef struct box {
    bearing low, high;
} box;

static inline bearing bearing_of(const cvb_span *span, const cvb_point *point) {
    const double x = point->at[0] - span->start.at[0];
    const double y = point->at[1] - span->start.at[1];
    const double *heading = span->heading.at;
    return (bearing){heading[0] * x + heading[1] * y, heading[0] * y - heading[1] * x};
}

static inline box widened(box old, bearing point) {
    return (box){{smaller(old.low.along, point.along), smaller(old.low.across, point.across)},
                 {larger(old.high.along, point.along), larger(old.high.across, point.across)}};
}

/* Every tangent is a positive combination of the polygon's edges. An edge gets the benefit of the
 * doubt in its direction, so that rounding in a short one does not spoil the spread. */
static void measure(cvb_span *span, const cvb_arc *arc, double noise) {
    box hull = {{0, 0}, {0, 0}};
    bearing last = {0, 0};
    double least = HUGE_VAL;
    double most = 0;
    double spread = 0;
    for (unsigned k = 1; k <= arc->degree; k++) {
        const bearing here = bearing_of(span, &arc->point[k]);
        const double along = here.along - last.along;
        spread = larger((fabs(here.across - last.across) - noise) / (along + noise), spread);
        least = smaller(least, along);
        most = larger(most, along);
        hull = widened(hull, here);
        last = here;
    }
    span->low[0] = hull.low.along;
    span->low[1] = hull.low.across;
    span->high[0] = hull.high.along;
    span->high[1] = hull.high.across;
    span->size = larger(hull.high.along - hull.low.along, hull.high.across - hull.low.across);
    span->spread = least + noise > 0 ? spread : HUGE_VAL;
    span->advances = least > noise;
    span->even = most <= 1.5 * least + noise && arc->unevenness <= 1.5;
}

bool cvb_span_of(cvb_meeting *meeting, int side, cvb_interval interval, cvb_span *span,
                 cvb_arc *arc) {
    if (--meeting->work < 0 && meeting->status == CVB_OK) {
        meeting->status = CVB_UNRESOLVED;
    }
    if (cvb_shape_arc(meeting->side[side].shape, interval, arc)) {
        const double x = arc->point[arc->degree].at[0] - arc->point[0].at[0];
        const double y = arc->point[arc->degree].at[1] - arc->point[0].at[1];
        const double chord = sqrt(x * x + y * y);
        span->interval = interval;
        span->bounded = true;
        span->start = arc->point[0];
        span->chord = chord;
        span->heading = chord > 0x1p-200 ? (cvb_point){{x / chord, y / chord}} : (cvb_point){{1}};
        measure(span, arc, meeting->resolution / (2 * arc->degree + 2));
    } else {
        *span = (cvb_span){.interval = interval, .size = HUGE_VAL, .spread = HUGE_VAL};
    }
    return meeting->status == CVB_OK;
}

bool cvb_span_excludes(const cvb_meeting *meeting, const cvb_span *span, const cvb_point *points,
                       unsigned count) {
    box hull = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    for (unsigned k = 0; k < count; k++) {
        hull = widened(hull, bearing_of(span, &points[k]));
    }
    const double gap =
        larger(larger(hull.low.along - span->high[0], span->low[0] - hull.high.along),
               larger(hull.low.across - span->high[1], span->low[1] - hull.high.across));
    return span->bounded && gap > meeting->resolution;
}

__attribute__((noinline)) bool cvb_span_between(cvb_meeting *meeting, int side, double a, double b,
                                                cvb_span *span) {
    cvb_arc arc;
    return cvb_span_of(meeting, side, (cvb_interval){smaller(a, b), larger(a, b)}, span, &arc);
}

bool cvb_stays(cvb_meeting *meeting, int side, double a, double b) {
    cvb_span span;
    return a == b || (cvb_span_between(meeting, side, a, b, &span) && cvb_is_speck(meeting, &span));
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
    if (most == 0 || !cvb_span_between(meeting, side, interval.from, interval.to, &span) ||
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
