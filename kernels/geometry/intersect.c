/* cvb_intersect, and its search over pairs of arcs. intersect.h describes the algorithm. */
#include "intersect.h"

#include <string.h>

/* The most control values that a search may compute. That takes a few seconds. */
enum { WORK = 1 << 30 };

/* The spread below which an arc counts as flat. */
static const double flat = 0.125;

/* ---- Crossings ---- */

static cvb_point precise_gap(const cvb_contact_search *search, const double *pair) {
    cvb_double_double a[CVB_MAX_DIM];
    cvb_double_double b[CVB_MAX_DIM];
    cvb_precise_point(search->curves[0].local, pair[0], a);
    cvb_precise_point(search->curves[1].local, pair[1], b);
    return (cvb_point){{minus(b[0], a[0]).head, minus(b[1], a[1]).head}};
}

/* One step of Newton's method on A(s) = B(t). Gives its size, which may be NaN. */
static double newton_step(const cvb_contact_search *search, double *pair, bool precise) {
    const cvb_jet a = cvb_curve_jet(search, 0, pair[0]);
    const cvb_jet b = cvb_curve_jet(search, 1, pair[1]);
    const cvb_point gap = precise ? precise_gap(search, pair) : difference(b.position, a.position);
    const double determinant = cross(a.velocity, b.velocity);
    const double step[2] = {cross(gap, b.velocity) / determinant,
                            cross(gap, a.velocity) / determinant};
    pair[0] += step[0];
    pair[1] += step[1];
    return fabs(step[0]) + fabs(step[1]);
}

static bool meet_at(const cvb_contact_search *search, const double *pair) {
    const cvb_jet a = cvb_curve_jet(search, 0, pair[0]);
    const cvb_jet b = cvb_curve_jet(search, 1, pair[1]);
    return distance(a.position, b.position) <= search->resolution / 2 +
                                                   cvb_parameter_noise(a, pair[0]) +
                                                   cvb_parameter_noise(b, pair[1]);
}

/* Arcs that have no direction in common meet at most once. */
static bool cross_at_an_angle(const cvb_contact_search *search, const cvb_arc_box *a,
                              const cvb_arc_box *b) {
    const double margin = 8 * search->resolution / smaller(a->chord, b->chord);
    return fabs(cross(a->heading, b->heading)) > a->spread + b->spread + margin;
}

/* Newton's method from where the chords cross. If it returns false, the arcs may still meet. */
static bool find_crossing(cvb_contact_search *search, const cvb_arc_box *a, const cvb_arc_box *b) {
    const cvb_point offset = difference(b->start, a->start);
    const double sine = cross(a->heading, b->heading);
    const cvb_t_range s = a->interval;
    const cvb_t_range t = b->interval;
    double pair[2] = {s.from + (s.to - s.from) * cross(offset, b->heading) / (sine * a->chord),
                      t.from + (t.to - t.from) * cross(offset, a->heading) / (sine * b->chord)};
    double step = 1;
    for (int round = 0;; round++) {
        pair[0] = clamp(pair[0], s.from, s.to);
        pair[1] = clamp(pair[1], t.from, t.to);
        if (round == 6 || !(step > 0x1p-32)) {
            break;
        }
        step = newton_step(search, pair, false);
    }
    if (!meet_at(search, pair)) {
        return false;
    }
    cvb_add_contact(search, CVB_CROSSING, pair[0], pair[1]);
    return true;
}

/* Refines a crossing in double-double, since at a small angle rounding in double moves it far.
 * Where that finds no root, the curves are only within the resolution, and that is a tangency. A
 * contact at a stop stays there. */
static void polish(cvb_contact_search *search, cvb_contact *contact) {
    const double old[2] = {contact->s, contact->t};
    double pair[2] = {contact->s, contact->t};
    double step = 1;
    for (int round = 0; round < 12 && step > 0x1p-44; round++) {
        step = newton_step(search, pair, true);
    }
    const bool inside = smaller(smaller(old[0], old[1]), smaller(pair[0], pair[1])) > 0 &&
                        larger(larger(old[0], old[1]), larger(pair[0], pair[1])) < 1;
    if (step <= 0x1p-44 && inside &&
        (fabs(pair[0] - old[0]) + fabs(pair[1] - old[1]) <= 0x1p-44 ||
         cvb_connected(search, old, pair))) {
        contact->s = pair[0];
        contact->t = pair[1];
    } else if (!cvb_is_stop(&search->curves[0], old[0]) &&
               !cvb_is_stop(&search->curves[1], old[1])) {
        contact->kind = CVB_TANGENCY;
    }
}

/* ---- Pairs of arcs ---- */

/* Whether the arcs' boxes overlap. It is not inlined, to keep the recursion's frames small. */
static __attribute__((noinline)) bool may_meet(cvb_contact_search *search, cvb_t_range s,
                                               cvb_t_range t, cvb_arc_box *box) {
    cvb_arc arc[2];
    if (cvb_in_overlap(search, s, t) || !cvb_box_of(search, 0, s, &box[0], &arc[0]) ||
        !cvb_box_of(search, 1, t, &box[1], &arc[1])) {
        return false;
    }
    return !box[0].bounded || !box[1].bounded ||
           !(cvb_box_excludes(search, &box[0], arc[1].point, arc[1].degree + 1) ||
             cvb_box_excludes(search, &box[1], arc[0].point, arc[0].degree + 1) ||
             cvb_meet_only_at_end(search, box, arc));
}

static bool is_nearly_straight(const cvb_arc_box *box) {
    return box->spread <= flat && box->even && box->advances;
}

/* Finds the contacts of two arcs if it can. Returns false if they must be halved first. */
static __attribute__((noinline)) bool resolve_pair(cvb_contact_search *search,
                                                   const cvb_arc_box *box) {
    if (cvb_is_point_like(search, &box[0]) && cvb_is_point_like(search, &box[1])) {
        const double pair[2] = {cvb_middle(box[0].interval), cvb_middle(box[1].interval)};
        if (meet_at(search, pair)) {
            cvb_add_contact(search, CVB_CROSSING, pair[0], pair[1]);
        }
        return true;
    }
    if (cross_at_an_angle(search, &box[0], &box[1])) {
        return find_crossing(search, &box[0], &box[1]);
    }
    if (is_nearly_straight(&box[0]) && is_nearly_straight(&box[1])) {
        cvb_intersect_near_parallel(search, &box[0], &box[1]);
        return true;
    }
    return false;
}

static void search_pair(cvb_contact_search *search, cvb_t_range s, cvb_t_range t) {
    cvb_arc_box box[2];
    if (!may_meet(search, s, t, box) || resolve_pair(search, box)) {
        return;
    }
    const bool first = box[0].size >= box[1].size;
    if (!cvb_can_halve(first ? s : t)) {
        search->status = CVB_UNRESOLVED;
    }
    for (int which = 0; which < 2 && search->status == CVB_OK; which++) {
        search_pair(search, first ? cvb_half(s, which) : s, first ? t : cvb_half(t, which));
    }
}

/* Whether an arc may meet itself. It cannot if its tangents stay in a half-plane. */
static bool may_return(cvb_contact_search *search, cvb_t_range interval) {
    cvb_arc_box box;
    return cvb_box_between(search, 0, interval.from, interval.to, &box) && !(box.spread < 0x1p10) &&
           !cvb_is_point_like(search, &box) && cvb_can_halve(interval);
}

static void search_self(cvb_contact_search *search, cvb_t_range interval) {
    if (may_return(search, interval)) {
        search_self(search, cvb_half(interval, 0));
        search_self(search, cvb_half(interval, 1));
        search_pair(search, cvb_half(interval, 0), cvb_half(interval, 1));
    }
}

/* The parameters at which a curve is cut first, rising: its stops, and the ends of overlaps. Then a
 * pair of parts is either inside an overlap, or has it only at its ends. */
typedef struct breaks {
    double at[4 * CVB_MAX_POINTS];
    unsigned count;
} breaks;

static void add_break(breaks *list, double t) {
    unsigned index = 0;
    while (index < list->count && list->at[index] < t - cvb_same_parameter) {
        index++;
    }
    if (list->count < 4 * CVB_MAX_POINTS &&
        (index == list->count || list->at[index] > t + cvb_same_parameter)) {
        memmove(list->at + index + 1, list->at + index, (list->count++ - index) * sizeof t);
        list->at[index] = t;
    }
}

static void find_breaks(const cvb_contact_search *search, int curve, breaks *list) {
    list->count = search->curves[curve].stop_count;
    memcpy(list->at, search->curves[curve].stop, list->count * sizeof(double));
    for (size_t i = 0; i < search->count && search->contacts[i].kind == CVB_OVERLAP; i++) {
        const cvb_contact *overlap = &search->contacts[i];
        const double ends[4] = {overlap->s, overlap->s_end, overlap->t, overlap->t_end};
        for (int k = 0; k < 4; k++) {
            if (search->self || k / 2 == curve) {
                add_break(list, ends[k]);
            }
        }
    }
}

static void search_parts(cvb_contact_search *search) {
    breaks first;
    breaks second;
    find_breaks(search, 0, &first);
    find_breaks(search, 1, &second);
    for (unsigned i = 0; i + 1 < first.count; i++) {
        const cvb_t_range s = {first.at[i], first.at[i + 1]};
        if (search->self) {
            search_self(search, s);
        }
        for (unsigned j = search->self ? i + 1 : 0; j + 1 < second.count; j++) {
            search_pair(search, s, (cvb_t_range){second.at[j], second.at[j + 1]});
        }
    }
}

/* ---- The call ---- */

static void find_contacts(cvb_contact_search *search) {
    const cvb_t_range whole = {0, 1};
    cvb_arc_box box[2];
    if (search->self && !may_return(search, whole)) {
        return;
    }
    cvb_arc arc[2];
    cvb_box_of(search, 0, whole, &box[0], &arc[0]);
    cvb_box_of(search, 1, whole, &box[1], &arc[1]);
    if (box[1].bounded && cvb_box_excludes(search, &box[0], arc[1].point, arc[1].degree + 1)) {
        return;
    }
    cvb_find_stops(search, 0);
    if (search->self) {
        search->curves[1] = search->curves[0];
    } else {
        cvb_find_stops(search, 1);
    }
    cvb_find_overlaps_and_stop_contacts(search);
    if (!cvb_is_point_like(search, &box[0]) && !cvb_is_point_like(search, &box[1])) {
        search_parts(search);
    }
}

/* A contact's point: a curve's end as given, or else from the smaller curve, which errs less. */
static cvb_point position_of(const cvb_contact_search *search, const cvb_contact *contact) {
    const double pair[2] = {contact->s, contact->t};
    for (int curve = 0; curve < 2; curve++) {
        const cvb_local_curve *local = search->curves[curve].local;
        if (pair[curve] == 0 || pair[curve] == 1) {
            return pair[curve] == 0 ? local->start : local->end;
        }
    }
    const int curve = search->curves[1].local->size < search->curves[0].local->size;
    const cvb_local_curve *local = search->curves[curve].local;
    cvb_double_double point[CVB_MAX_DIM];
    cvb_precise_point(local, pair[curve], point);
    return (cvb_point){
        {cvb_user_coordinate(local, 0, point[0]), cvb_user_coordinate(local, 1, point[1])}};
}

static bool comes_before(const cvb_contact *a, const cvb_contact *b) {
    return a->s < b->s || (a->s == b->s && a->t < b->t);
}

static void finish(cvb_contact_search *search) {
    for (size_t i = 0; i < search->count; i++) {
        cvb_contact contact = search->contacts[i];
        if (contact.kind == CVB_CROSSING) {
            polish(search, &contact);
        }
        if (contact.kind != CVB_OVERLAP) {
            contact.s_end = contact.s;
            contact.t_end = contact.t;
        }
        const cvb_point position = position_of(search, &contact);
        contact.x = position.at[0];
        contact.y = position.at[1];
        size_t at = i;
        for (; at > 0 && comes_before(&contact, &search->contacts[at - 1]); at--) {
            search->contacts[at] = search->contacts[at - 1];
        }
        search->contacts[at] = contact;
    }
}

static cvb_status load(const cvb_curves *curve, cvb_local_curve *local) {
    const cvb_status status = cvb_validate_curves(curve);
    size_t cursor = 0;
    if (status != CVB_OK || curve->count != 1) {
        return status != CVB_OK ? status : CVB_BAD_ARGUMENT;
    }
    if (curve->dim != 2) {
        return CVB_OUTSIDE_DOMAIN;
    }
    return cvb_local_load(local, curve, &cursor) ? CVB_OK : CVB_UNRESOLVED;
}

cvb_status cvb_intersect(const cvb_curves *first, const cvb_curves *second, cvb_contact *contacts,
                         size_t capacity, size_t *count) {
    if (count == NULL || (contacts == NULL && capacity > 0)) {
        return CVB_BAD_ARGUMENT;
    }
    *count = 0;
    cvb_local_curve locals[2];
    cvb_local_curve *a = &locals[0];
    cvb_local_curve *b = &locals[second != NULL];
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
    if (a != b && !(cvb_local_move(a, a->origin, unit) && cvb_local_move(b, a->origin, unit))) {
        return CVB_UNRESOLVED;
    }
    const unsigned order = (a->net.degree > b->net.degree ? a->net.degree : b->net.degree) + 1;
    cvb_contact_search search = {.curves = {{.local = a}, {.local = b}},
                                 .self = a == b,
                                 .resolution = rounding / a->unit + larger(a->noise, b->noise),
                                 .work = (long)(WORK / (order * order + 256)),
                                 .contacts = contacts,
                                 .capacity = capacity};
    find_contacts(&search);
    if (search.status == CVB_OK) {
        finish(&search);
        *count = search.count;
    }
    return search.status;
}
