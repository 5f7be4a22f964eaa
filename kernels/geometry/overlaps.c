/* Contacts at the stops of a curve, which are its ends and the points where it halts; and the
 * overlaps, which run from one such contact to another. */
#include "meeting.h"

enum { MOST_ANCHORS = 512 };

/* ---- Stops ---- */

typedef struct halt_search {
    cvb_meeting *meeting;
    int side;
    cvb_interval run; /* of neighbouring specks */
} halt_search;

typedef struct reversal {
    const cvb_net *net;
    cvb_point change;
} reversal;

static double speed_along_change(const void *context, double t) {
    const reversal *turn = context;
    return dot(cvb_net_jet(turn->net, t).velocity, turn->change);
}

/* Where the velocity reverses, that is the halt; else the middle of the run. */
static void end_run(halt_search *search) {
    cvb_side *side = &search->meeting->side[search->side];
    const cvb_interval run = search->run;
    if (run.from <= 0 || run.to >= 1 || side->stop_count + 2 > 2 * CVB_MAX_POINTS) {
        return;
    }
    const cvb_net *net = &side->shape->net;
    const cvb_point before = cvb_net_jet(net, run.from).velocity;
    const cvb_point after = cvb_net_jet(net, run.to).velocity;
    const reversal turn = {net, difference(after, before)};
    side->stop[side->stop_count++] =
        dot(before, after) < 0
            ? cvb_solve_between(speed_along_change, &turn, run, dot(before, turn.change),
                                dot(after, turn.change))
            : cvb_middle(run);
}

static void find_halts(halt_search *search, cvb_interval interval) {
    cvb_span span;
    if (!cvb_span_between(search->meeting, search->side, interval.from, interval.to, &span) ||
        span.advances) {
        return;
    }
    if (!cvb_is_speck(search->meeting, &span) && cvb_can_halve(interval)) {
        find_halts(search, cvb_half(interval, 0));
        find_halts(search, cvb_half(interval, 1));
    } else if (interval.from == search->run.to) {
        search->run.to = interval.to;
    } else {
        end_run(search);
        search->run = interval;
    }
}

void cvb_find_stops(cvb_meeting *meeting, int side) {
    cvb_side *found = &meeting->side[side];
    halt_search search = {meeting, side, {0, 0}};
    found->stop[0] = 0;
    found->stop_count = 1;
    find_halts(&search, (cvb_interval){0, 1});
    end_run(&search);
    found->stop[found->stop_count++] = 1;
}

/* ---- Anchors: pairs (s, t) of one point, with a stop among them ---- */

typedef struct anchors {
    double pair[MOST_ANCHORS][2];
    unsigned count;
} anchors;

/* A stop that the curve does not move from, the ends first; else t itself. */
static double snapped(cvb_meeting *meeting, int side, double t) {
    const cvb_side *stops = &meeting->side[side];
    const cvb_point place = cvb_side_jet(meeting, side, t).place;
    for (unsigned i = 0; i < stops->stop_count; i++) {
        const double stop = i < 2 ? i : stops->stop[i - 1];
        if (distance(place, cvb_side_jet(meeting, side, stop).place) <= 2 * meeting->resolution &&
            cvb_stays(meeting, side, t, stop)) {
            return stop;
        }
    }
    return t;
}

static void add_anchor(cvb_meeting *meeting, anchors *list, double first, double second) {
    const double s = meeting->self ? smaller(first, second) : first;
    const double t = meeting->self ? larger(first, second) : second;
    for (unsigned i = 0; i < list->count; i++) {
        if (cvb_stays(meeting, 0, s, list->pair[i][0]) &&
            cvb_stays(meeting, 1, t, list->pair[i][1])) {
            return;
        }
    }
    if (list->count == MOST_ANCHORS) {
        meeting->status = CVB_UNRESOLVED;
        return;
    }
    list->pair[list->count][0] = s;
    list->pair[list->count++][1] = t;
}

static void find_anchors(cvb_meeting *meeting, int side, anchors *list) {
    const cvb_side *stops = &meeting->side[side];
    for (unsigned i = 0; i < stops->stop_count; i++) {
        double passes[4 * CVB_MAX_POINTS];
        const double stop = snapped(meeting, side, stops->stop[i]);
        const unsigned count =
            cvb_locate(meeting, 1 - side, cvb_side_jet(meeting, side, stop).place,
                       (cvb_interval){0, 1}, passes, 4 * CVB_MAX_POINTS);
        for (unsigned pass = 0; pass < count; pass++) {
            const double other = snapped(meeting, 1 - side, passes[pass]);
            add_anchor(meeting, list, side == 0 ? stop : other, side == 0 ? other : stop);
        }
    }
}

static bool runs_without_halt(cvb_meeting *meeting, int side, double a, double b) {
    const cvb_side *stops = &meeting->side[side];
    for (unsigned i = 0; i < stops->stop_count; i++) {
        if (stops->stop[i] > smaller(a, b) && stops->stop[i] < larger(a, b) &&
            !cvb_stays(meeting, side, a, stops->stop[i]) &&
            !cvb_stays(meeting, side, b, stops->stop[i])) {
            return false;
        }
    }
    return !cvb_stays(meeting, side, a, b);
}

static bool bounds_overlap(cvb_meeting *meeting, const double *from, const double *to) {
    return from[0] < to[0] && !(meeting->self && from[0] == from[1] && to[0] == to[1]) &&
           runs_without_halt(meeting, 0, from[0], to[0]) &&
           runs_without_halt(meeting, 1, from[1], to[1]) && cvb_connected(meeting, from, to);
}

/* The line on which the curve leaves f(t): towards the first control point that is clear of it. */
static cvb_point tangent_line(cvb_meeting *meeting, int side, double t) {
    cvb_span span;
    cvb_arc arc;
    const bool onward = t < 0.5;
    cvb_span_of(meeting, side, onward ? (cvb_interval){t, 1} : (cvb_interval){0, t}, &span, &arc);
    for (unsigned k = 1; k <= arc.degree; k++) {
        const cvb_point offset = onward
                                     ? difference(arc.point[k], arc.point[0])
                                     : difference(arc.point[arc.degree - k], arc.point[arc.degree]);
        if (norm(offset) > 4 * meeting->resolution) {
            return direction(offset);
        }
    }
    return (cvb_point){{0}};
}

static cvb_contact_kind kind_at(cvb_meeting *meeting, const double *pair) {
    if ((pair[0] == 0 || pair[0] == 1) && (pair[1] == 0 || pair[1] == 1)) {
        return CVB_ENDPOINT;
    }
    const double sine = cross(tangent_line(meeting, 0, pair[0]), tangent_line(meeting, 1, pair[1]));
    return fabs(sine) > cvb_least_sine(meeting) ? CVB_CROSSING : CVB_TANGENCY;
}

void cvb_find_overlaps_and_ends(cvb_meeting *meeting) {
    anchors list;
    list.count = 0;
    for (int side = 0; side < (meeting->self ? 1 : 2); side++) {
        find_anchors(meeting, side, &list);
    }
    for (unsigned i = 0; i < list.count; i++) {
        for (unsigned j = 0; j < list.count && meeting->status == CVB_OK; j++) {
            const double *from = list.pair[i];
            const double *to = list.pair[j];
            if (bounds_overlap(meeting, from, to)) {
                cvb_append_contact(
                    meeting, (cvb_contact){CVB_OVERLAP, from[0], from[1], to[0], to[1], 0, 0});
            }
        }
    }
    for (unsigned i = 0; i < list.count; i++) {
        const double *pair = list.pair[i];
        if (!meeting->self || pair[0] != pair[1]) {
            cvb_add_contact(meeting, kind_at(meeting, pair), pair[0], pair[1]);
        }
    }
}
