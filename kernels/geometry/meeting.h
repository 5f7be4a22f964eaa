/* The search for the contacts of two plane shapes in one frame. It has three steps:
 *
 *   overlaps.c   finds where the ends and halts of each curve lie on the other. Only such points
 *                can bound an overlap, since analytic arcs that run together do not part.
 *   intersect.c  halves pairs of arcs until they are apart, cross at an angle, or lie side by side.
 *   grazing.c    settles those that lie side by side, from the gap between them.
 *
 * Each may find a contact more than once. contacts.c keeps one for each connected set of parameters
 * on which the curves stay within the resolution. */
#ifndef CVB_KERNELS_GEOMETRY_MEETING_H
#define CVB_KERNELS_GEOMETRY_MEETING_H

#include "shape.h"

/* Two ways to the end of an overlap may differ by this much. */
static const double cvb_same_parameter = 0x1p-40;

typedef struct cvb_side {
    const cvb_shape *shape;
    /* 0, the parameters at which the speed is zero, and 1. */
    double stop[2 * CVB_MAX_POINTS];
    unsigned stop_count;
} cvb_side;

typedef struct cvb_meeting {
    cvb_side side[2];
    bool self;
    double resolution; /* points this near are one */
    long work;         /* arcs that may still be cut */
    cvb_status status;
    cvb_contact *contacts;
    size_t capacity, count;
} cvb_meeting;

/* An arc, measured along and across its chord. */
typedef struct cvb_span {
    cvb_interval interval;
    bool bounded; /* else nothing below is known */
    cvb_point start, heading;
    double chord;
    double low[2], high[2]; /* the box that holds it, from `start` */
    double size;            /* the box's longer side */
    double spread;          /* bounds the tangent of the angle from the chord; may be infinite */
    bool advances;          /* its speed along the chord is never zero */
    bool even;              /* and changes little */
} cvb_span;

/* ---- span.c ---- */

/* False once the search has failed. `arc` gets the control polygon. */
bool cvb_span_of(cvb_meeting *meeting, int side, cvb_interval interval, cvb_span *span,
                 cvb_arc *arc);

/* The same, in either order and without the polygon, which would fill the stack of a recursion. */
bool cvb_span_between(cvb_meeting *meeting, int side, double a, double b, cvb_span *span);

/* Whether points lie beyond one side of the span's box, by more than the resolution. */
bool cvb_span_excludes(const cvb_meeting *meeting, const cvb_span *span, const cvb_point *points,
                       unsigned count);

static inline bool cvb_is_speck(const cvb_meeting *meeting, const cvb_span *span) {
    return span->bounded && span->size <= 4 * meeting->resolution;
}

/* Whether the curve does not move between two parameters. */
bool cvb_stays(cvb_meeting *meeting, int side, double a, double b);

/* Up to `most` parameters at which the curve passes the point, in the order of the interval, which
 * may run backwards. One pass may be given twice. */
unsigned cvb_locate(cvb_meeting *meeting, int side, cvb_point point, cvb_interval interval,
                    double *found, unsigned most);

static inline cvb_jet cvb_side_jet(const cvb_meeting *meeting, int side, double t) {
    return cvb_net_jet(&meeting->side[side].shape->net, t);
}

/* How far the rounding of t itself moves the point. Extreme weights make that exceed the noise. */
static inline double cvb_blur(cvb_jet jet, double t) {
    return 4 * CVB_ROUNDOFF * t * norm(jet.velocity);
}

/* ---- contacts.c ---- */

bool cvb_is_stop(const cvb_side *side, double t);

/* Whether the curves stay together from one pair (s, t) to another. */
bool cvb_connected(cvb_meeting *meeting, const double *from, const double *to);

bool cvb_in_overlap(const cvb_meeting *meeting, cvb_interval s, cvb_interval t);

/* The sine of an angle that cannot be told from zero. */
double cvb_least_sine(const cvb_meeting *meeting);

void cvb_append_contact(cvb_meeting *meeting, cvb_contact contact);

/* Adds a point of contact, unless a better one stands for it. */
void cvb_add_contact(cvb_meeting *meeting, cvb_contact_kind kind, double s, double t);

/* ---- overlaps.c, touching.c, grazing.c ---- */

/* Whether two arcs, one of each curve, meet only at a shared end that is accounted for. */
bool cvb_only_touch(const cvb_meeting *meeting, const cvb_span *span, const cvb_arc *arc);

void cvb_find_stops(cvb_meeting *meeting, int side);
void cvb_find_overlaps_and_ends(cvb_meeting *meeting);
void cvb_settle_grazing(cvb_meeting *meeting, const cvb_span *first, const cvb_span *second);

#endif
