/* Two flat arcs that lie side by side. Halving would part them only after thousands of steps, and
 * never at a tangency. But the signed gap from the first to the second is then a very smooth
 * function, and its interpolant shows where it turns. Between turns it has at most one root, a
 * crossing; a turn at which it is within the resolution is a tangency. */
#include "meeting.h"

enum { NODES = 9 };

typedef struct graze {
    cvb_meeting *meeting;
    const cvb_span *second;
} graze;

typedef struct sounding {
    double s, t;
    double gap, sine; /* both signed */
    double distance;
} sounding;

/* The foot of the perpendicular on a flat, even span, or on `reach` of its width beyond it. */
static double foot(const cvb_meeting *meeting, int side, const cvb_span *span, cvb_point point,
                   double reach) {
    const double width = span->interval.to - span->interval.from;
    const double least = larger(span->interval.from - reach * width, 0);
    const double most = smaller(span->interval.to + reach * width, 1);
    const double share = dot(span->heading, difference(point, span->start)) / span->chord;
    double t = clamp(span->interval.from + share * width, least, most);
    for (int step = 0; step < 12; step++) {
        const cvb_jet jet = cvb_side_jet(meeting, side, t);
        const double next = clamp(t + dot(difference(point, jet.place), jet.velocity) /
                                          dot(jet.velocity, jet.velocity),
                                  least, most);
        if (fabs(next - t) <= 0x1p-30 * width) {
            return next;
        }
        t = next;
    }
    return t;
}

static sounding sound(const graze *pair, double s) {
    const cvb_jet here = cvb_side_jet(pair->meeting, 0, s);
    const double t = foot(pair->meeting, 1, pair->second, here.place, 0.25);
    const cvb_jet there = cvb_side_jet(pair->meeting, 1, t);
    const cvb_point tangent = direction(there.velocity);
    const cvb_point offset = difference(here.place, there.place);
    const double gap = cross(tangent, offset);
    return (sounding){s, t, gap, cross(tangent, direction(here.velocity)),
                      larger(fabs(gap), norm(offset) - cvb_blur(there, t))};
}

static double gap_at(const void *context, double s) {
    return sound(context, s).gap;
}

static double sine_at(const void *context, double s) {
    return sound(context, s).sine;
}

/* ---- The interpolant, in powers of x on [-1, 1] ---- */

typedef struct polynomial {
    unsigned degree;
    double coefficient[NODES];
} polynomial;

static double value_at(const void *context, double x) {
    const polynomial *p = context;
    double value = p->coefficient[p->degree];
    for (unsigned k = p->degree; k-- > 0;) {
        value = value * x + p->coefficient[k];
    }
    return value;
}

/* Bounds |p(x) - p(0)| for |x| up to `end`. */
static double variation(const polynomial *p, double end) {
    double sum = 0;
    for (unsigned k = p->degree; k > 0; k--) {
        sum = (sum + fabs(p->coefficient[k])) * end;
    }
    return sum;
}

static polynomial derivative(polynomial p) {
    for (unsigned k = 0; k < p.degree; k++) {
        p.coefficient[k] = (k + 1) * p.coefficient[k + 1];
    }
    p.degree--;
    return p;
}

static double within(cvb_interval range, double x) {
    return clamp(cvb_middle(range) + x * (range.to - range.from) / 2, 0, 1);
}

/* Newton's divided differences at Chebyshev's extreme points, multiplied out. */
static polynomial interpolate(const graze *pair, cvb_interval range) {
    static const double node[NODES] = {
        -1, -0.9238795325112867, -0.7071067811865476, -0.3826834323650898,
        0,  0.3826834323650898,  0.7071067811865476,  0.9238795325112867,
        1};
    polynomial p = {.degree = NODES - 1};
    double *c = p.coefficient;
    for (unsigned i = 0; i < NODES; i++) {
        c[i] = gap_at(pair, within(range, node[i]));
    }
    for (unsigned order = 1; order < NODES; order++) {
        for (unsigned i = NODES - 1; i >= order; i--) {
            c[i] = (c[i] - c[i - 1]) / (node[i] - node[i - order]);
        }
    }
    for (unsigned i = NODES - 1; i-- > 0;) {
        for (unsigned k = i; k + 1 < NODES; k++) {
            c[k] -= node[i] * c[k + 1];
        }
    }
    return p;
}

/* The sign changes of p in rising order, each between two of its derivative's. The search goes a
 * little past the ends, so that a root at one is not lost. */
static unsigned find_roots(polynomial p, double *roots) {
    const double end = 1 + 0x1p-6;
    if (variation(&p, end) <= fabs(p.coefficient[0])) {
        return 0;
    }
    double knot[NODES + 1] = {-end};
    const unsigned turns = find_roots(derivative(p), knot + 1);
    knot[turns + 1] = end;
    unsigned count = 0;
    for (unsigned i = 0; i <= turns; i++) {
        const double before = value_at(&p, knot[i]);
        const double after = value_at(&p, knot[i + 1]);
        if ((before < 0) != (after < 0)) {
            roots[count++] = cvb_solve_between(value_at, &p, (cvb_interval){knot[i], knot[i + 1]},
                                               before, after);
        }
    }
    return count;
}

/* ---- Contacts ---- */

/* Sounds at a turn of the interpolant, moved to where the tangents are parallel. */
static sounding sound_turn(const graze *pair, cvb_interval range, double x, bool *parallel) {
    const cvb_interval near = {within(range, x - 0x1p-10), within(range, x + 0x1p-10)};
    const double before = sine_at(pair, near.from);
    const double after = sine_at(pair, near.to);
    *parallel = (before < 0) != (after < 0);
    return sound(pair, *parallel ? cvb_solve_between(sine_at, pair, near, before, after)
                                 : within(range, x));
}

static void report(const graze *pair, sounding at, bool parallel) {
    cvb_meeting *meeting = pair->meeting;
    if (at.distance <= meeting->resolution + cvb_blur(cvb_side_jet(meeting, 0, at.s), at.s)) {
        const bool tangent = parallel || fabs(at.sine) <= cvb_least_sine(meeting);
        cvb_add_contact(meeting, tangent ? CVB_TANGENCY : CVB_CROSSING, at.s, at.t);
    }
}

static void report_root(const graze *pair, sounding from, sounding to) {
    if ((from.gap < 0) != (to.gap < 0)) {
        const cvb_interval bracket = {from.s, to.s};
        report(pair, sound(pair, cvb_solve_between(gap_at, pair, bracket, from.gap, to.gap)),
               false);
    }
}

/* A tangency of odd order is no turn of the gap, but an inflection. */
static void report_inflections(const graze *pair, cvb_interval range, polynomial gap) {
    double x[NODES];
    const unsigned count = find_roots(derivative(derivative(gap)), x);
    for (unsigned i = 0; i < count; i++) {
        const sounding at = sound(pair, within(range, x[i]));
        if (fabs(at.sine) <= cvb_least_sine(pair->meeting)) {
            report(pair, at, true);
        }
    }
}

/* The part of the first span that has the second beside it, and a little more. */
static cvb_interval common_range(const cvb_meeting *meeting, const cvb_span *first,
                                 const cvb_span *second) {
    const cvb_point end = difference(second->start, scaled(second->heading, -second->chord));
    const double a = foot(meeting, 0, first, second->start, 0);
    const double b = foot(meeting, 0, first, end, 0);
    const double margin = 0x1p-20 * (first->interval.to - first->interval.from);
    return (cvb_interval){larger(smaller(a, b) - margin, 0), smaller(larger(a, b) + margin, 1)};
}

void cvb_settle_grazing(cvb_meeting *meeting, const cvb_span *first, const cvb_span *second) {
    const graze pair = {meeting, second};
    const cvb_interval range = common_range(meeting, first, second);
    const polynomial gap = interpolate(&pair, range);
    meeting->work -= 64;
    if (fabs(gap.coefficient[0]) > 1.25 * (variation(&gap, 1.125) + meeting->resolution)) {
        return;
    }
    double turn[NODES];
    const unsigned turns = find_roots(derivative(gap), turn);
    sounding last = sound(&pair, range.from);
    for (unsigned i = 0; i <= turns; i++) {
        bool parallel = false;
        const sounding next =
            i < turns ? sound_turn(&pair, range, turn[i], &parallel) : sound(&pair, range.to);
        report_root(&pair, last, next);
        if (i < turns) {
            report(&pair, next, parallel);
        }
        last = next;
    }
    report_inflections(&pair, range, gap);
}
