/* The list of contacts, in which each appears once. */
#include "intersect.h"

/* Whether sample points of one curve lie on the other, in the same order. Once that holds of the
 * first curve, it only remains to rule out a loop in the second, so that gets fewer samples. */
static bool follows(cvb_contact_search *search, int curve, const double *from, const double *to) {
    /* No pattern of a user's curve is likely to hit these fractions. */
    static const double shares[] = {0.061, 0.187, 0.331, 0.503, 0.659, 0.823, 0.947};
    double reached = from[1 - curve];
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i += curve == 0 ? 1 : 3) {
        const double t = from[curve] + shares[i] * (to[curve] - from[curve]);
        if (cvb_locate(search, 1 - curve, cvb_curve_jet(search, curve, t).position,
                       (cvb_t_range){reached, to[1 - curve]}, &reached, 1) == 0) {
            return false;
        }
    }
    return true;
}

bool cvb_connected(cvb_contact_search *search, const double *from, const double *to) {
    return (cvb_arc_is_point(search, 0, from[0], to[0]) &&
            cvb_arc_is_point(search, 1, from[1], to[1])) ||
           (follows(search, 0, from, to) && follows(search, 1, from, to));
}

bool cvb_in_overlap(const cvb_contact_search *search, cvb_t_range s, cvb_t_range t) {
    for (size_t i = 0; i < search->count && search->contacts[i].kind == CVB_OVERLAP; i++) {
        const cvb_contact *overlap = &search->contacts[i];
        if (s.from + cvb_same_parameter >= overlap->s &&
            s.to - cvb_same_parameter <= overlap->s_end &&
            t.from + cvb_same_parameter >= smaller(overlap->t, overlap->t_end) &&
            t.to - cvb_same_parameter <= larger(overlap->t, overlap->t_end)) {
            return true;
        }
    }
    return false;
}

double cvb_least_sine(const cvb_contact_search *search) {
    double size = HUGE_VAL;
    for (int curve = 0; curve < 2; curve++) {
        const cvb_local_curve *local = search->curves[curve].local;
        size = smaller(size, local->size / local->unit);
    }
    return 8 * search->resolution / size;
}

void cvb_append_contact(cvb_contact_search *search, cvb_contact contact) {
    if (search->count < search->capacity) {
        search->contacts[search->count++] = contact;
    } else if (search->status == CVB_OK) {
        search->status = CVB_NO_ROOM;
    }
}

bool cvb_is_stop(const cvb_search_curve *curve, double t) {
    for (unsigned i = 0; i < curve->stop_count; i++) {
        if (curve->stop[i] == t) {
            return true;
        }
    }
    return false;
}

/* The sine of the angle at a contact, times both speeds. */
static double velocity_cross(const cvb_contact_search *search, const cvb_contact *contact) {
    return fabs(cross(cvb_curve_jet(search, 0, contact->s).velocity,
                      cvb_curve_jet(search, 1, contact->t).velocity));
}

/* Orders two results for one contact: an end of both curves is best, then one with more parameters
 * at stops, then a tangency. */
static int rank(const cvb_contact_search *search, const cvb_contact *contact) {
    return (contact->kind == CVB_ENDPOINT ? 8 : contact->kind == CVB_TANGENCY) +
           (cvb_is_stop(&search->curves[0], contact->s) ? 2 : 0) +
           (cvb_is_stop(&search->curves[1], contact->t) ? 2 : 0);
}

/* Chooses between two results for one contact. One at a stop is exact, and wins. Otherwise the
 * smaller angle wins, since it is nearer to the tangency. */
static cvb_contact better(const cvb_contact_search *search, cvb_contact old, cvb_contact new) {
    const int lead = rank(search, &new) - rank(search, &old);
    cvb_contact best =
        lead > 0 || (lead == 0 && velocity_cross(search, &new) < velocity_cross(search, &old))
            ? new
            : old;
    if (best.kind == CVB_CROSSING && (old.kind == CVB_TANGENCY || new.kind == CVB_TANGENCY)) {
        best.kind = CVB_TANGENCY;
    }
    return best;
}

static bool same_contact(cvb_contact_search *search, const cvb_contact *old, const double *pair) {
    return cvb_connected(search, (const double[]){old->s, old->t}, pair) ||
           (old->kind == CVB_OVERLAP &&
            cvb_connected(search, (const double[]){old->s_end, old->t_end}, pair));
}

/* Whether a self-contact is only s = t, or lies where a cusp's branches are within rounding. */
static bool is_trivial(cvb_contact_search *search, const double *pair) {
    const cvb_search_curve *curve = &search->curves[0];
    double turn = (pair[0] + pair[1]) / 2;
    for (unsigned i = 0; i < curve->stop_count; i++) {
        turn = curve->stop[i] > pair[0] && curve->stop[i] < pair[1] ? curve->stop[i] : turn;
    }
    return cvb_connected(search, pair, (const double[]){turn, turn});
}

void cvb_add_contact(cvb_contact_search *search, cvb_contact_kind kind, double s, double t) {
    const double pair[2] = {search->self ? smaller(s, t) : s, search->self ? larger(s, t) : t};
    if (cvb_in_overlap(search, (cvb_t_range){pair[0], pair[0]}, (cvb_t_range){pair[1], pair[1]}) ||
        (search->self && is_trivial(search, pair))) {
        return;
    }
    cvb_contact contact = {.kind = kind, .s = pair[0], .t = pair[1]};
    for (size_t i = 0; i < search->count;) {
        cvb_contact *old = &search->contacts[i];
        /* In a long list, crossings far apart in both parameters are not even compared. */
        const bool apart = old->kind == CVB_CROSSING && kind == CVB_CROSSING &&
                           fabs(old->s - pair[0]) > 0x1p-6 && fabs(old->t - pair[1]) > 0x1p-6 &&
                           search->count > 16;
        if (apart || !same_contact(search, old, pair)) {
            i++;
        } else if (old->kind == CVB_OVERLAP) {
            return;
        } else {
            contact = better(search, *old, contact);
            *old = search->contacts[--search->count];
        }
    }
    cvb_append_contact(search, contact);
}
