/* The oriented bounding boxes of arcs, and the search for a point on a curve. */
#include "intersect.h"

/* A point's coordinates along an arc's chord, and at right angles to it. */
typedef struct chord_point {
    double along, across;
} chord_point;

typedef struct extent {
    chord_point low, high;
} extent;

static inline chord_point in_chord_frame(const cvb_arc_box *box, const cvb_point *point) {
    const double x = point->at[0] - box->start.at[0];
    const double y = point->at[1] - box->start.at[1];
    const double *heading = box->heading.at;
    return (chord_point){heading[0] * x + heading[1] * y, heading[0] * y - heading[1] * x};
}

static inline extent widened(extent old, chord_point point) {
    return (extent){{smaller(old.low.along, point.along), smaller(old.low.across, point.across)},
                    {larger(old.high.along, point.along), larger(old.high.across, point.across)}};
}

/* Every tangent is a positive combination of the polygon's edges. Each edge is turned towards the
 * chord by `noise`, so that rounding in a short one does not inflate the spread. */
static void measure(cvb_arc_box *box, const cvb_arc *arc, double noise) {
    extent hull = {{0, 0}, {0, 0}};
    chord_point last = {0, 0};
    double least = HUGE_VAL;
    double most = 0;
    double spread = 0;
    for (unsigned k = 1; k <= arc->degree; k++) {
        const chord_point here = in_chord_frame(box, &arc->point[k]);
        const double along = here.along - last.along;
        spread = larger((fabs(here.across - last.across) - noise) / (along + noise), spread);
        least = smaller(least, along);
        most = larger(most, along);
        hull = widened(hull, here);
        last = here;
    }
    box->low[0] = hull.low.along;
    box->low[1] = hull.low.across;
    box->high[0] = hull.high.along;
    box->high[1] = hull.high.across;
    box->size = larger(hull.high.along - hull.low.along, hull.high.across - hull.low.across);
    box->spread = least + noise > 0 ? spread : HUGE_VAL;
    box->advances = least > noise;
    box->even = most <= 1.5 * least + noise && arc->unevenness <= 1.5;
}

bool cvb_box_of(cvb_contact_search *search, int curve, cvb_t_range interval, cvb_arc_box *box,
                cvb_arc *arc) {
    if (--search->work < 0 && search->status == CVB_OK) {
        search->status = CVB_UNRESOLVED;
    }
    if (cvb_local_arc(search->curves[curve].local, interval, arc)) {
        const double x = arc->point[arc->degree].at[0] - arc->point[0].at[0];
        const double y = arc->point[arc->degree].at[1] - arc->point[0].at[1];
        const double chord = sqrt(x * x + y * y);
        box->interval = interval;
        box->bounded = true;
        box->start = arc->point[0];
        box->chord = chord;
        box->heading = chord > 0x1p-200 ? (cvb_point){{x / chord, y / chord}} : (cvb_point){{1}};
        measure(box, arc, search->resolution / (2 * arc->degree + 2));
    } else {
        *box = (cvb_arc_box){.interval = interval, .size = HUGE_VAL, .spread = HUGE_VAL};
    }
    return search->status == CVB_OK;
}

bool cvb_box_excludes(const cvb_contact_search *search, const cvb_arc_box *box,
                      const cvb_point *points, unsigned count) {
    extent hull = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    for (unsigned k = 0; k < count; k++) {
        hull = widened(hull, in_chord_frame(box, &points[k]));
    }
    const double gap =
        larger(larger(hull.low.along - box->high[0], box->low[0] - hull.high.along),
               larger(hull.low.across - box->high[1], box->low[1] - hull.high.across));
    return box->bounded && gap > search->resolution;
}

__attribute__((noinline)) bool cvb_box_between(cvb_contact_search *search, int curve, double a,
                                               double b, cvb_arc_box *box) {
    cvb_arc arc;
    return cvb_box_of(search, curve, (cvb_t_range){smaller(a, b), larger(a, b)}, box, &arc);
}

bool cvb_arc_is_point(cvb_contact_search *search, int curve, double a, double b) {
    cvb_arc_box box;
    return a == b ||
           (cvb_box_between(search, curve, a, b, &box) && cvb_is_point_like(search, &box));
}

typedef struct target_point {
    const cvb_net *net;
    cvb_point point, heading;
} target_point;

static double distance_past_point(const void *context, double t) {
    const target_point *target = context;
    return dot(target->heading, difference(cvb_net_jet(target->net, t).position, target->point));
}

/* The parameter at which an arc, monotonic along its chord, is as far along it as the point. */
static double parameter_beside(const cvb_net *net, const cvb_arc_box *box, cvb_point point) {
    const target_point target = {net, point, box->heading};
    const double behind = dot(box->heading, difference(box->start, point));
    const double ahead = behind + box->chord;
    if (behind >= 0 || ahead <= 0) {
        return behind >= 0 ? box->interval.from : box->interval.to;
    }
    return cvb_root_between(distance_past_point, &target, box->interval, behind, ahead);
}

unsigned cvb_locate(cvb_contact_search *search, int curve, cvb_point point, cvb_t_range interval,
                    double *found, unsigned most) {
    cvb_arc_box box;
    if (most == 0 || !cvb_box_between(search, curve, interval.from, interval.to, &box) ||
        cvb_box_excludes(search, &box, &point, 1)) {
        return 0;
    }
    if (box.spread <= 0.25 || !cvb_can_halve(box.interval)) {
        *found = parameter_beside(&search->curves[curve].local->net, &box, point);
        const cvb_jet jet = cvb_curve_jet(search, curve, *found);
        return distance(jet.position, point) <=
               search->resolution + cvb_parameter_noise(jet, *found);
    }
    const unsigned count = cvb_locate(search, curve, point, cvb_half(interval, 0), found, most);
    return count +
           cvb_locate(search, curve, point, cvb_half(interval, 1), found + count, most - count);
}
