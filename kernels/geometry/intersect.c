/* The search over pairs of arcs, and the call. See meeting.h. */
#include "meeting.h"

#include <string.h>

/* Control values that the search may compute, which take a few seconds at most. */
enum { WORK = 1 << 30 };

/* The spread below which an arc counts as flat. */
static const double flat = 0.125;

/* ---- Crossings ---- */

static cvb_point precise_gap(const cvb_meeting *meeting, const double *pair) {
    cvb_twofold a[CVB_MAX_DIM];
    cvb_twofold b[CVB_MAX_DIM];
    cvb_twofold_point(meeting->side[0].shape, pair[0], a);
    cvb_twofold_point(meeting->side[1].shape, pair[1], b);
    return (cvb_point){{minus(b[0], a[0]).head, minus(b[1], a[1]).head}};
}

/* One step of Newton's method on A(s) = B(t). Gives its size, which may be NaN. */
static double newton_step(const cvb_meeting *meeting, double *pair, bool precise) {
    const cvb_jet a = cvb_side_jet(meeting, 0, pair[0]);
    const cvb_jet b = cvb_side_jet(meeting, 1, pair[1]);
    const cvb_point gap = precise ? precise_gap(meeting, pair) : difference(b.place, a.place);
    const double twist = cross(a.velocity, b.velocity);
    const double step[2] = {cross(gap, b.velocity) / twist, cross(gap, a.velocity) / twist};
    pair[0] += step[0];
    pair[1] += step[1];
    return fabs(step[0]) + fabs(step[1]);
}

static bool meet_at(const cvb_meeting *meeting, const double *pair) {
    const cvb_jet a = cvb_side_jet(meeting, 0, pair[0]);
    const cvb_jet b = cvb_side_jet(meeting, 1, pair[1]);
    return distance(a.place, b.place) <=
           meeting->resolution / 2 + cvb_blur(a, pair[0]) + cvb_blur(b, pair[1]);
}

/* Arcs that have no direction in common meet at most once. */
static bool cross_at_an_angle(const cvb_meeting *meeting, const cvb_span *a, const cvb_span *b) {
    const double doubt = 8 * meeting->resolution / smaller(a->chord, b->chord);
    return fabs(cross(a->heading, b->heading)) > a->spread + b->spread + doubt;
}

/* Starts from the crossing of the chords. False leaves open whether the arcs meet. */
static bool find_crossing(cvb_meeting *meeting, const cvb_span *a, const cvb_span *b) {
    const cvb_point offset = difference(b->start, a->start);
    const double sine = cross(a->heading, b->heading);
    const cvb_interval s = a->interval;
    const cvb_interval t = b->interval;
    double pair[2] = {s.from + (s.to - s.from) * cross(offset, b->heading) / (sine * a->chord),
                      t.from + (t.to - t.from) * cross(offset, a->heading) / (sine * b->chord)};
    double step = 1;
    for (int round = 0;; round++) {
        pair[0] = clamp(pair[0], s.from, s.to);
        pair[1] = clamp(pair[1], t.from, t.to);
        if (round == 6 || !(step > 0x1p-32)) {
            break;
        }
        step = newton_step(meeting, pair, false);
    }
    if (!meet_at(meeting, pair)) {
        return false;
    }
    cvb_add_contact(meeting, CVB_CROSSING, pair[0], pair[1]);
    return true;
}

/* At a small angle the rounding of the points moves a crossing far. Twofold points do not. */
static void polish(cvb_meeting *meeting, cvb_contact *contact) {
    const double old[2] = {contact->s, contact->t};
    double pair[2] = {contact->s, contact->t};
    double step = 1;
    for (int round = 0; round < 4 && step > 0x1p-44; round++) {
        step = newton_step(meeting, pair, true);
    }
    const bool inside = smaller(smaller(old[0], old[1]), smaller(pair[0], pair[1])) > 0 &&
                        larger(larger(old[0], old[1]), larger(pair[0], pair[1])) < 1;
    if (step <= 0x1p-44 && inside &&
        (fabs(pair[0] - old[0]) + fabs(pair[1] - old[1]) <= 0x1p-44 ||
         cvb_connected(meeting, old, pair))) {
        contact->s = pair[0];
        contact->t = pair[1];
    }
}

/* ---- Pairs of arcs ---- */

/* Measures both arcs. Kept out of the recursion, whose frames stay small. */
static __attribute__((noinline)) bool may_meet(cvb_meeting *meeting, cvb_interval s, cvb_interval t,
                                               cvb_span *span) {
    cvb_arc arc[2];
    if (cvb_in_overlap(meeting, s, t) || !cvb_span_of(meeting, 0, s, &span[0], &arc[0]) ||
        !cvb_span_of(meeting, 1, t, &span[1], &arc[1])) {
        return false;
    }
    return !span[0].bounded || !span[1].bounded ||
           !(cvb_span_excludes(meeting, &span[0], arc[1].point, arc[1].degree + 1) ||
             cvb_span_excludes(meeting, &span[1], arc[0].point, arc[0].degree + 1) ||
             cvb_only_touch(meeting, span, arc));
}

static bool is_plain(const cvb_span *span) {
    return span->spread <= flat && span->even && span->advances;
}

/* True if the pair needs no halving. */
static __attribute__((noinline)) bool settle(cvb_meeting *meeting, const cvb_span *span) {
    if (cvb_is_speck(meeting, &span[0]) && cvb_is_speck(meeting, &span[1])) {
        const double pair[2] = {cvb_middle(span[0].interval), cvb_middle(span[1].interval)};
        if (meet_at(meeting, pair)) {
            cvb_add_contact(meeting, CVB_CROSSING, pair[0], pair[1]);
        }
        return true;
    }
    if (cross_at_an_angle(meeting, &span[0], &span[1])) {
        return find_crossing(meeting, &span[0], &span[1]);
    }
    if (is_plain(&span[0]) && is_plain(&span[1])) {
        cvb_settle_grazing(meeting, &span[0], &span[1]);
        return true;
    }
    return false;
}

static void search_pair(cvb_meeting *meeting, cvb_interval s, cvb_interval t) {
    cvb_span span[2];
    if (!may_meet(meeting, s, t, span) || settle(meeting, span)) {
        return;
    }
    const bool first = span[0].size >= span[1].size;
    if (!cvb_can_halve(first ? s : t)) {
        meeting->status = CVB_UNRESOLVED;
    }
    for (int which = 0; which < 2 && meeting->status == CVB_OK; which++) {
        search_pair(meeting, first ? cvb_half(s, which) : s, first ? t : cvb_half(t, which));
    }
}

/* A curve whose tangents stay in a half-plane cannot come back. */
static bool may_return(cvb_meeting *meeting, cvb_interval interval) {
    cvb_span span;
    return cvb_span_between(meeting, 0, interval.from, interval.to, &span) &&
           !(span.spread < 0x1p10) && !cvb_is_speck(meeting, &span) && cvb_can_halve(interval);
}

static void search_self(cvb_meeting *meeting, cvb_interval interval) {
    if (may_return(meeting, interval)) {
        search_self(meeting, cvb_half(interval, 0));
        search_self(meeting, cvb_half(interval, 1));
        search_pair(meeting, cvb_half(interval, 0), cvb_half(interval, 1));
    }
}

/* The parameters at which a curve is cut first, rising: its stops, and the ends of overlaps. Then a
 * pair of parts is either inside an overlap, or has it only at its ends. */
typedef struct breaks {
    double at[4 * CVB_MAX_POINTS];
    unsigned count;
} breaks;

static void add_break(breaks *list, double t) {
    unsigned place = 0;
    while (place < list->count && list->at[place] < t - cvb_same_parameter) {
        place++;
    }
    if (list->count < 4 * CVB_MAX_POINTS &&
        (place == list->count || list->at[place] > t + cvb_same_parameter)) {
        memmove(list->at + place + 1, list->at + place, (list->count++ - place) * sizeof t);
        list->at[place] = t;
    }
}

static void find_breaks(const cvb_meeting *meeting, int side, breaks *list) {
    list->count = meeting->side[side].stop_count;
    memcpy(list->at, meeting->side[side].stop, list->count * sizeof(double));
    for (size_t i = 0; i < meeting->count && meeting->contacts[i].kind == CVB_OVERLAP; i++) {
        const cvb_contact *overlap = &meeting->contacts[i];
        const double ends[4] = {overlap->s, overlap->s_end, overlap->t, overlap->t_end};
        for (int k = 0; k < 4; k++) {
            if (meeting->self || k / 2 == side) {
                add_break(list, ends[k]);
            }
        }
    }
}

static void search_parts(cvb_meeting *meeting) {
    breaks first;
    breaks second;
    find_breaks(meeting, 0, &first);
    find_breaks(meeting, 1, &second);
    for (unsigned i = 0; i + 1 < first.count; i++) {
        const cvb_interval s = {first.at[i], first.at[i + 1]};
        if (meeting->self) {
            search_self(meeting, s);
        }
        for (unsigned j = meeting->self ? i + 1 : 0; j + 1 < second.count; j++) {
            search_pair(meeting, s, (cvb_interval){second.at[j], second.at[j + 1]});
        }
    }
}

/* ---- The call ---- */

static void search(cvb_meeting *meeting) {
    const cvb_interval whole = {0, 1};
    cvb_span span[2];
    if (meeting->self && !may_return(meeting, whole)) {
        return;
    }
    cvb_arc arc[2];
    cvb_span_of(meeting, 0, whole, &span[0], &arc[0]);
    cvb_span_of(meeting, 1, whole, &span[1], &arc[1]);
    if (span[1].bounded && cvb_span_excludes(meeting, &span[0], arc[1].point, arc[1].degree + 1)) {
        return;
    }
    cvb_find_stops(meeting, 0);
    if (meeting->self) {
        meeting->side[1] = meeting->side[0];
    } else {
        cvb_find_stops(meeting, 1);
    }
    cvb_find_overlaps_and_ends(meeting);
    if (!cvb_is_speck(meeting, &span[0]) && !cvb_is_speck(meeting, &span[1])) {
        search_parts(meeting);
    }
}

/* An end is given as it is; else the smaller curve places the point better. */
static cvb_point place_of(const cvb_meeting *meeting, const cvb_contact *contact) {
    const double pair[2] = {contact->s, contact->t};
    for (int side = 0; side < 2; side++) {
        const cvb_shape *shape = meeting->side[side].shape;
        if (pair[side] == 0 || pair[side] == 1) {
            return pair[side] == 0 ? shape->start : shape->end;
        }
    }
    const int side = meeting->side[1].shape->size < meeting->side[0].shape->size;
    const cvb_shape *shape = meeting->side[side].shape;
    cvb_twofold point[CVB_MAX_DIM];
    cvb_twofold_point(shape, pair[side], point);
    return (cvb_point){
        {cvb_shape_coordinate(shape, 0, point[0]), cvb_shape_coordinate(shape, 1, point[1])}};
}

static bool comes_before(const cvb_contact *a, const cvb_contact *b) {
    return a->s < b->s || (a->s == b->s && a->t < b->t);
}

static void finish(cvb_meeting *meeting) {
    for (size_t i = 0; i < meeting->count; i++) {
        cvb_contact contact = meeting->contacts[i];
        if (contact.kind == CVB_CROSSING) {
            polish(meeting, &contact);
        }
        if (contact.kind != CVB_OVERLAP) {
            contact.s_end = contact.s;
            contact.t_end = contact.t;
        }
        const cvb_point place = place_of(meeting, &contact);
        contact.x = place.at[0];
        contact.y = place.at[1];
        size_t at = i;
        for (; at > 0 && comes_before(&contact, &meeting->contacts[at - 1]); at--) {
            meeting->contacts[at] = meeting->contacts[at - 1];
        }
        meeting->contacts[at] = contact;
    }
}

static cvb_status load(const cvb_curves *curve, cvb_shape *shape) {
    const cvb_status status = cvb_validate_curves(curve);
    size_t cursor = 0;
    if (status != CVB_OK || curve->count != 1) {
        return status != CVB_OK ? status : CVB_BAD_ARGUMENT;
    }
    if (curve->dim != 2) {
        return CVB_OUTSIDE_DOMAIN;
    }
    return cvb_shape_load(shape, curve, &cursor) ? CVB_OK : CVB_UNRESOLVED;
}

cvb_status cvb_intersect(const cvb_curves *first, const cvb_curves *second, cvb_contact *contacts,
                         size_t capacity, size_t *count) {
    if (count == NULL || (contacts == NULL && capacity > 0)) {
        return CVB_BAD_ARGUMENT;
    }
    *count = 0;
    cvb_shape shapes[2];
    cvb_shape *a = &shapes[0];
    cvb_shape *b = &shapes[second != NULL];
    cvb_status status = load(first, a);
    status = status == CVB_OK && second != NULL ? load(second, b) : status;
    if (status != CVB_OK) {
        return status;
    }
    const double rounding = 2 * (a->rounding + b->rounding);
    if (careful_norm(difference(a->origin, b->origin)) > 2 * (a->size + b->size + rounding)) {
        return CVB_OK;
    }
    const double unit = cvb_power_of_two_near(a->size + b->size + rounding);
    if (a != b && !(cvb_shape_move(a, a->origin, unit) && cvb_shape_move(b, a->origin, unit))) {
        return CVB_UNRESOLVED;
    }
    const unsigned order = (a->net.degree > b->net.degree ? a->net.degree : b->net.degree) + 1;
    cvb_meeting meeting = {.side = {{.shape = a}, {.shape = b}},
                           .self = a == b,
                           .resolution = rounding / a->unit + larger(a->noise, b->noise),
                           .work = WORK / (order * order + 256),
                           .contacts = contacts,
                           .capacity = capacity};
    search(&meeting);
    if (meeting.status == CVB_OK) {
        finish(&meeting);
        *count = meeting.count;
    }
    return meeting.status;
}
