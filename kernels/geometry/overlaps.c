/* Contacts at the stops of a curve, which are its ends and the points where its speed is zero; and
 * the overlaps, which run from one such contact to another. */
#include "intersect.h"

enum { MAX_STOP_PAIRS = 512 };

/* ---- Stops ---- */

typedef struct stationary_search {
    cvb_contact_search *search;
    int curve;
    cvb_t_range run; /* of neighbouring point-like arcs */
} stationary_search;

typedef struct reversal {
    const cvb_net *net;
    cvb_point change;
} reversal;

static double speed_along_change(const void *context, double t) {
    const reversal *turn = context;
    return dot(cvb_net_jet(turn->net, t).velocity, turn->change);
}

/* Adds a stop for the run: where the velocity reverses, or else at its middle. */
static void end_run(stationary_search *state) {
    cvb_search_curve *curve = &state->search->curves[state->curve];
    const cvb_t_range run = state->run;
    if (run.from <= 0 || run.to >= 1 || curve->stop_count + 2 > 2 * CVB_MAX_POINTS) {
        return;
    }
    const cvb_net *net = &curve->local->net;
    const cvb_point before = cvb_net_jet(net, run.from).velocity;
    const cvb_point after = cvb_net_jet(net, run.to).velocity;
    const reversal turn = {net, difference(after, before)};
    curve->stop[curve->stop_count++] =
        dot(before, after) < 0 ? cvb_root_between(speed_along_change, &turn, run,
                                                  dot(before, turn.change), dot(after, turn.change))
                               : cvb_middle(run);
}

static void find_stationary(stationary_search *state, cvb_t_range interval) {
    cvb_arc_box box;
    if (!cvb_box_between(state->search, state->curve, interval.from, interval.to, &box) ||
        box.advances) {
        return;
    }
    if (!cvb_is_point_like(state->search, &box) && cvb_can_halve(interval)) {
        find_stationary(state, cvb_half(interval, 0));
        find_stationary(state, cvb_half(interval, 1));
    } else if (interval.from == state->run.to) {
        state->run.to = interval.to;
    } else {
        end_run(state);
        state->run = interval;
    }
}

void cvb_find_stops(cvb_contact_search *search, int curve) {
    cvb_search_curve *found = &search->curves[curve];
    stationary_search state = {search, curve, {0, 0}};
    found->stop[0] = 0;
    found->stop_count = 1;
    find_stationary(&state, (cvb_t_range){0, 1});
    end_run(&state);
    found->stop[found->stop_count++] = 1;
}

/* ---- Stop pairs: the parameters (s, t) of a common point, of which at least one is a stop ---- */

typedef struct stop_pairs {
    double pair[MAX_STOP_PAIRS][2];
    unsigned count;
} stop_pairs;

/* Returns a stop between which and t the curve does not move, preferring an end; or else t. */
static double snapped(cvb_contact_search *search, int curve, double t) {
    const cvb_search_curve *stops = &search->curves[curve];
    const cvb_point position = cvb_curve_jet(search, curve, t).position;
    for (unsigned i = 0; i < stops->stop_count; i++) {
        const double stop = i < 2 ? i : stops->stop[i - 1]; /* 0, 1, then the inner stops */
        if (distance(position, cvb_curve_jet(search, curve, stop).position) <=
                2 * search->resolution &&
            cvb_arc_is_point(search, curve, t, stop)) {
            return stop;
        }
    }
    return t;
}

static void add_stop_pair(cvb_contact_search *search, stop_pairs *list, double first,
                          double second) {
    const double s = search->self ? smaller(first, second) : first;
    const double t = search->self ? larger(first, second) : second;
    for (unsigned i = 0; i < list->count; i++) {
        if (cvb_arc_is_point(search, 0, s, list->pair[i][0]) &&
            cvb_arc_is_point(search, 1, t, list->pair[i][1])) {
            return;
        }
    }
    if (list->count == MAX_STOP_PAIRS) {
        search->status = CVB_UNRESOLVED;
        return;
    }
    list->pair[list->count][0] = s;
    list->pair[list->count++][1] = t;
}

static void find_stop_pairs(cvb_contact_search *search, int curve, stop_pairs *list) {
    const cvb_search_curve *stops = &search->curves[curve];
    for (unsigned i = 0; i < stops->stop_count; i++) {
        double passes[4 * CVB_MAX_POINTS];
        const double stop = snapped(search, curve, stops->stop[i]);
        const unsigned count =
            cvb_locate(search, 1 - curve, cvb_curve_jet(search, curve, stop).position,
                       (cvb_t_range){0, 1}, passes, 4 * CVB_MAX_POINTS);
        for (unsigned pass = 0; pass < count; pass++) {
            const double other = snapped(search, 1 - curve, passes[pass]);
            add_stop_pair(search, list, curve == 0 ? stop : other, curve == 0 ? other : stop);
        }
    }
}

static bool keeps_moving(cvb_contact_search *search, int curve, double a, double b) {
    const cvb_search_curve *stops = &search->curves[curve];
    for (unsigned i = 0; i < stops->stop_count; i++) {
        if (stops->stop[i] > smaller(a, b) && stops->stop[i] < larger(a, b) &&
            !cvb_arc_is_point(search, curve, a, stops->stop[i]) &&
            !cvb_arc_is_point(search, curve, b, stops->stop[i])) {
            return false;
        }
    }
    return !cvb_arc_is_point(search, curve, a, b);
}

static bool bounds_overlap(cvb_contact_search *search, const double *from, const double *to) {
    return from[0] < to[0] && !(search->self && from[0] == from[1] && to[0] == to[1]) &&
           keeps_moving(search, 0, from[0], to[0]) && keeps_moving(search, 1, from[1], to[1]) &&
           cvb_connected(search, from, to);
}

/* The unit tangent at t, up to sign: towards the first control point that is distinct from f(t). */
static cvb_point tangent_line(cvb_contact_search *search, int curve, double t) {
    cvb_arc_box box;
    cvb_arc arc;
    const bool onward = t < 0.5;
    cvb_box_of(search, curve, onward ? (cvb_t_range){t, 1} : (cvb_t_range){0, t}, &box, &arc);
    for (unsigned k = 1; k <= arc.degree; k++) {
        const cvb_point offset = onward
                                     ? difference(arc.point[k], arc.point[0])
                                     : difference(arc.point[arc.degree - k], arc.point[arc.degree]);
        if (norm(offset) > 4 * search->resolution) {
            return direction(offset);
        }
    }
    return (cvb_point){{0}};
}

static cvb_contact_kind kind_at(cvb_contact_search *search, const double *pair) {
    if ((pair[0] == 0 || pair[0] == 1) && (pair[1] == 0 || pair[1] == 1)) {
        return CVB_ENDPOINT;
    }
    const double sine = cross(tangent_line(search, 0, pair[0]), tangent_line(search, 1, pair[1]));
    return fabs(sine) > cvb_least_sine(search) ? CVB_CROSSING : CVB_TANGENCY;
}

void cvb_find_overlaps_and_stop_contacts(cvb_contact_search *search) {
    stop_pairs list;
    list.count = 0;
    for (int curve = 0; curve < (search->self ? 1 : 2); curve++) {
        find_stop_pairs(search, curve, &list);
    }
    for (unsigned i = 0; i < list.count; i++) {
        for (unsigned j = 0; j < list.count && search->status == CVB_OK; j++) {
            const double *from = list.pair[i];
            const double *to = list.pair[j];
            if (bounds_overlap(search, from, to)) {
                cvb_append_contact(
                    search, (cvb_contact){CVB_OVERLAP, from[0], from[1], to[0], to[1], 0, 0});
            }
        }
    }
    for (unsigned i = 0; i < list.count; i++) {
        const double *pair = list.pair[i];
        if (!search->self || pair[0] != pair[1]) {
            cvb_add_contact(search, kind_at(search, pair), pair[0], pair[1]);
        }
    }
}
