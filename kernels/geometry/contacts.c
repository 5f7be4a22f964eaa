/* The list of contacts, in which each appears once. */
#include "meeting.h"

/* Whether points of one curve, in order, lie on the other, in order. Once that holds of the first
 * curve, the second need only be kept from a detour, and fewer points serve. */
static bool follows(cvb_meeting *meeting, int side, const double *from, const double *to) {
    /* No pattern of a user's curve is likely to hit these fractions. */
    static const double shares[] = {0.061, 0.187, 0.331, 0.503, 0.659, 0.823, 0.947};
    double reached = from[1 - side];
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i += side == 0 ? 1 : 3) {
        const double t = from[side] + shares[i] * (to[side] - from[side]);
        if (cvb_locate(meeting, 1 - side, cvb_side_jet(meeting, side, t).place,
                       (cvb_interval){reached, to[1 - side]}, &reached, 1) == 0) {
            return false;
        }
    }
    return true;
}

bool cvb_connected(cvb_meeting *meeting, const double *from, const double *to) {
    return (cvb_stays(meeting, 0, from[0], to[0]) && cvb_stays(meeting, 1, from[1], to[1])) ||
           (follows(meeting, 0, from, to) && follows(meeting, 1, from, to));
}

bool cvb_in_overlap(const cvb_meeting *meeting, cvb_interval s, cvb_interval t) {
    for (size_t i = 0; i < meeting->count && meeting->contacts[i].kind == CVB_OVERLAP; i++) {
        const cvb_contact *overlap = &meeting->contacts[i];
        if (s.from + cvb_same_parameter >= overlap->s &&
            s.to - cvb_same_parameter <= overlap->s_end &&
            t.from + cvb_same_parameter >= smaller(overlap->t, overlap->t_end) &&
            t.to - cvb_same_parameter <= larger(overlap->t, overlap->t_end)) {
            return true;
        }
    }
    return false;
}

double cvb_least_sine(const cvb_meeting *meeting) {
    double size = HUGE_VAL;
    for (int side = 0; side < 2; side++) {
        const cvb_shape *shape = meeting->side[side].shape;
        size = smaller(size, shape->size / shape->unit);
    }
    return 8 * meeting->resolution / size;
}

void cvb_append_contact(cvb_meeting *meeting, cvb_contact contact) {
    if (meeting->count < meeting->capacity) {
        meeting->contacts[meeting->count++] = contact;
    } else if (meeting->status == CVB_OK) {
        meeting->status = CVB_NO_ROOM;
    }
}

bool cvb_is_stop(const cvb_side *side, double t) {
    for (unsigned i = 0; i < side->stop_count; i++) {
        if (side->stop[i] == t) {
            return true;
        }
    }
    return false;
}

/* The sine of the angle at a contact, times both speeds. */
static double twist(const cvb_meeting *meeting, const cvb_contact *contact) {
    return fabs(cross(cvb_side_jet(meeting, 0, contact->s).velocity,
                      cvb_side_jet(meeting, 1, contact->t).velocity));
}

static int rank(const cvb_meeting *meeting, const cvb_contact *contact) {
    return (contact->kind == CVB_ENDPOINT ? 8 : contact->kind == CVB_TANGENCY) +
           (cvb_is_stop(&meeting->side[0], contact->s) ? 2 : 0) +
           (cvb_is_stop(&meeting->side[1], contact->t) ? 2 : 0);
}

/* Of two finds of one contact: an end or a halt is exact; else the flattest is the tangency. */
static cvb_contact better(const cvb_meeting *meeting, cvb_contact old, cvb_contact new) {
    const int lead = rank(meeting, &new) - rank(meeting, &old);
    cvb_contact best =
        lead > 0 || (lead == 0 && twist(meeting, &new) < twist(meeting, &old)) ? new : old;
    if (best.kind == CVB_CROSSING && (old.kind == CVB_TANGENCY || new.kind == CVB_TANGENCY)) {
        best.kind = CVB_TANGENCY;
    }
    return best;
}

static bool same_contact(cvb_meeting *meeting, const cvb_contact *old, const double *pair) {
    return cvb_connected(meeting, (const double[]){old->s, old->t}, pair) ||
           (old->kind == CVB_OVERLAP &&
            cvb_connected(meeting, (const double[]){old->s_end, old->t_end}, pair));
}

/* A curve is always where it is; beside a cusp its two branches are too near to be told apart. */
static bool is_trivial(cvb_meeting *meeting, const double *pair) {
    const cvb_side *side = &meeting->side[0];
    double turn = (pair[0] + pair[1]) / 2;
    for (unsigned i = 0; i < side->stop_count; i++) {
        turn = side->stop[i] > pair[0] && side->stop[i] < pair[1] ? side->stop[i] : turn;
    }
    return cvb_connected(meeting, pair, (const double[]){turn, turn});
}

void cvb_add_contact(cvb_meeting *meeting, cvb_contact_kind kind, double s, double t) {
    const double pair[2] = {meeting->self ? smaller(s, t) : s, meeting->self ? larger(s, t) : t};
    if (cvb_in_overlap(meeting, (cvb_interval){pair[0], pair[0]},
                       (cvb_interval){pair[1], pair[1]}) ||
        (meeting->self && is_trivial(meeting, pair))) {
        return;
    }
    cvb_contact contact = {.kind = kind, .s = pair[0], .t = pair[1]};
    for (size_t i = 0; i < meeting->count;) {
        cvb_contact *old = &meeting->contacts[i];
        /* In a long list, crossings far apart in both parameters are not even compared. */
        const bool apart = old->kind == CVB_CROSSING && kind == CVB_CROSSING &&
                           fabs(old->s - pair[0]) > 0x1p-6 && fabs(old->t - pair[1]) > 0x1p-6 &&
                           meeting->count > 16;
        if (apart || !same_contact(meeting, old, pair)) {
            i++;
        } else if (old->kind == CVB_OVERLAP) {
            return;
        } else {
            contact = better(meeting, *old, contact);
            *old = meeting->contacts[--meeting->count];
        }
    }
    cvb_append_contact(meeting, contact);
}
