/* The contacts of two flat, nearly parallel arcs. Halving would separate them only after thousands
 * of steps, and never at a tangency. But the signed gap from the first to the second is then a very
 * smooth function, and its interpolant shows where it turns. Between turns it has at most one root,
 * a crossing; a turn at which it is within the resolution is a tangency. */
#include "intersect.h"

enum { NODES = 9 };

typedef struct arc_pair {
    cvb_contact_search *search;
    const cvb_arc_box *second;
} arc_pair;

typedef struct gap_sample {
    double s, t;
    double gap, sine; /* both signed */
    double distance;
} gap_sample;

/* The foot of the perpendicular on a flat, even arc, extended by `reach` times its interval. */
static double foot(const cvb_contact_search *search, int curve, const cvb_arc_box *box,
                   cvb_point point, double reach) {
    const double width = box->interval.to - box->interval.from;
    const double least = larger(box->interval.from - reach * width, 0);
    const double most = smaller(box->interval.to + reach * width, 1);
    const double share = dot(box->heading, difference(point, box->start)) / box->chord;
    double t = clamp(box->interval.from + share * width, least, most);
    for (int step = 0; step < 12; step++) {
        const cvb_jet jet = cvb_curve_jet(search, curve, t);
        const double next = clamp(t + dot(difference(point, jet.position), jet.velocity) /
                                          dot(jet.velocity, jet.velocity),
                                  least, most);
        if (fabs(next - t) <= 0x1p-30 * width) {
            return next;
        }
        t = next;
    }
    return t;
}

static gap_sample sample_gap(const arc_pair *pair, double s) {
    const cvb_jet here = cvb_curve_jet(pair->search, 0, s);
    const double t = foot(pair->search, 1, pair->second, here.position, 0.25);
    const cvb_jet there = cvb_curve_jet(pair->search, 1, t);
    const cvb_point tangent = direction(there.velocity);
    const cvb_point offset = difference(here.position, there.position);
    const double gap = cross(tangent, offset);
    return (gap_sample){s, t, gap, cross(tangent, direction(here.velocity)),
                        larger(fabs(gap), norm(offset) - cvb_parameter_noise(there, t))};
}

static double gap_at(const void *context, double s) {
    return sample_gap(context, s).gap;
}

static double sine_at(const void *context, double s) {
    return sample_gap(context, s).sine;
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

static double within(cvb_t_range range, double x) {
    return clamp(cvb_middle(range) + x * (range.to - range.from) / 2, 0, 1);
}

/* Newton's divided differences at Chebyshev's extreme points, multiplied out. */
static polynomial interpolate(const arc_pair *pair, cvb_t_range range) {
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
    double bracket[NODES + 1] = {-end};
    const unsigned turns = find_roots(derivative(p), bracket + 1);
    bracket[turns + 1] = end;
    unsigned count = 0;
    for (unsigned i = 0; i <= turns; i++) {
        const double before = value_at(&p, bracket[i]);
        const double after = value_at(&p, bracket[i + 1]);
        if ((before < 0) != (after < 0)) {
            roots[count++] = cvb_root_between(
                value_at, &p, (cvb_t_range){bracket[i], bracket[i + 1]}, before, after);
        }
    }
    return count;
}

/* ---- Contacts ---- */

/* Samples the gap at a turn of the interpolant, moved to where the tangents are parallel. */
static gap_sample sample_turn(const arc_pair *pair, cvb_t_range range, double x, bool *parallel) {
    const cvb_t_range near = {within(range, x - 0x1p-10), within(range, x + 0x1p-10)};
    const double before = sine_at(pair, near.from);
    const double after = sine_at(pair, near.to);
    *parallel = (before < 0) != (after < 0);
    return sample_gap(pair, *parallel ? cvb_root_between(sine_at, pair, near, before, after)
                                      : within(range, x));
}

static void report(const arc_pair *pair, gap_sample at, bool parallel) {
    cvb_contact_search *search = pair->search;
    if (at.distance <=
        search->resolution + cvb_parameter_noise(cvb_curve_jet(search, 0, at.s), at.s)) {
        const bool tangent = parallel || fabs(at.sine) <= cvb_least_sine(search);
        cvb_add_contact(search, tangent ? CVB_TANGENCY : CVB_CROSSING, at.s, at.t);
    }
}

static void report_root(const arc_pair *pair, gap_sample from, gap_sample to) {
    if ((from.gap < 0) != (to.gap < 0)) {
        const cvb_t_range bracket = {from.s, to.s};
        report(pair, sample_gap(pair, cvb_root_between(gap_at, pair, bracket, from.gap, to.gap)),
               false);
    }
}

/* A tangency of odd order is no turn of the gap, but an inflection. */
static void report_inflections(const arc_pair *pair, cvb_t_range range, polynomial gap) {
    double x[NODES];
    const unsigned count = find_roots(derivative(derivative(gap)), x);
    for (unsigned i = 0; i < count; i++) {
        const gap_sample at = sample_gap(pair, within(range, x[i]));
        if (fabs(at.sine) <= cvb_least_sine(pair->search)) {
            report(pair, at, true);
        }
    }
}

/* The part of the first arc that has the second beside it, and a little more. */
static cvb_t_range common_range(const cvb_contact_search *search, const cvb_arc_box *first,
                                const cvb_arc_box *second) {
    const cvb_point end = add_scaled(second->start, second->chord, second->heading);
    const double a = foot(search, 0, first, second->start, 0);
    const double b = foot(search, 0, first, end, 0);
    const double margin = 0x1p-20 * (first->interval.to - first->interval.from);
    return (cvb_t_range){larger(smaller(a, b) - margin, 0), smaller(larger(a, b) + margin, 1)};
}

void cvb_intersect_near_parallel(cvb_contact_search *search, const cvb_arc_box *first,
                                 const cvb_arc_box *second) {
    const arc_pair pair = {search, second};
    const cvb_t_range range = common_range(search, first, second);
    const polynomial gap = interpolate(&pair, range);
    search->work -= 64;
    if (fabs(gap.coefficient[0]) > 1.25 * (variation(&gap, 1.125) + search->resolution)) {
        return;
    }
    double turn[NODES];
    const unsigned turns = find_roots(derivative(gap), turn);
    gap_sample last = sample_gap(&pair, range.from);
    for (unsigned i = 0; i <= turns; i++) {
        bool parallel = false;
        const gap_sample next =
            i < turns ? sample_turn(&pair, range, turn[i], &parallel) : sample_gap(&pair, range.to);
        report_root(&pair, last, next);
        if (i < turns) {
            report(&pair, next, parallel);
        }
        last = next;
    }
    report_inflections(&pair, range, gap);
}
