/* The search for the contacts of two plane curves in one frame. It has three steps:
 *
 *   overlaps.c       finds where each curve's stops (its ends and points of zero speed) lie on the
 *                    other. Only there can an overlap end, since the curves are analytic.
 *   intersect.c      halves pairs of arcs until they are apart, cross, or are nearly parallel.
 *   near_parallel.c  finds the contacts of nearly parallel arcs, from the gap between them.
 *
 * Each may find a contact more than once. contacts.c keeps one for each connected set of parameters
 * on which the curves stay within the resolution. */
#ifndef CVB_KERNELS_GEOMETRY_INTERSECT_H
#define CVB_KERNELS_GEOMETRY_INTERSECT_H

#include "local_curve.h"

/* Two computed parameters for the same end of an overlap may differ by this much. */
static const double cvb_same_parameter = 0x1p-40;

typedef struct cvb_search_curve {
    const cvb_local_curve *local;
    /* The stops, rising: 0, the parameters at which the speed is zero, and 1. */
    double stop[2 * CVB_MAX_POINTS];
    unsigned stop_count;
} cvb_search_curve;

typedef struct cvb_contact_search {
    cvb_search_curve curves[2];
    bool self;         /* both curves are the same one */
    double resolution; /* points this near count as the same */
    long work;         /* arcs that may still be cut */
    cvb_status status;
    cvb_contact *contacts; /* the overlaps come first */
    size_t capacity, count;
} cvb_contact_search;

/* An arc's bounding box, aligned with its chord, and limits on its tangents. */
typedef struct cvb_arc_box {
    cvb_t_range interval;
    bool bounded;             /* else nothing below is known */
    cvb_point start, heading; /* the arc's first point, and its chord's unit vector */
    double chord;
    double low[2], high[2]; /* the box that holds it, from `start` */
    double size;            /* the box's longer side */
    double spread;          /* bounds the tangent of the angle from the chord; may be infinite */
    bool advances;          /* its speed along the chord is never zero */
    bool even;              /* and changes little */
} cvb_arc_box;

/* ---- arc_box.c ---- */

/* Finds an arc's box, and its control polygon `arc`. Returns false once the search has failed. */
bool cvb_box_of(cvb_contact_search *search, int curve, cvb_t_range interval, cvb_arc_box *box,
                cvb_arc *arc);

/* The box between a and b, in either order. It omits the polygon, to save a recursion's stack. */
bool cvb_box_between(cvb_contact_search *search, int curve, double a, double b, cvb_arc_box *box);

/* Whether points lie beyond one side of the box, by more than the resolution. */
bool cvb_box_excludes(const cvb_contact_search *search, const cvb_arc_box *box,
                      const cvb_point *points, unsigned count);

static inline bool cvb_is_point_like(const cvb_contact_search *search, const cvb_arc_box *box) {
    return box->bounded && box->size <= 4 * search->resolution;
}

/* Whether the arc between two parameters is a point, to within the resolution. */
bool cvb_arc_is_point(cvb_contact_search *search, int curve, double a, double b);

/* Up to `most` parameters at which the curve passes the point, in the order of the interval, which
 * may run backwards. One pass may be given twice. */
unsigned cvb_locate(cvb_contact_search *search, int curve, cvb_point point, cvb_t_range interval,
                    double *found, unsigned most);

static inline cvb_jet cvb_curve_jet(const cvb_contact_search *search, int curve, double t) {
    return cvb_net_jet(&search->curves[curve].local->net, t);
}

/* How far the rounding of t itself moves the point. Extreme weights make that exceed the noise. */
static inline double cvb_parameter_noise(cvb_jet jet, double t) {
    return 4 * CVB_ROUNDOFF * t * norm(jet.velocity);
}

/* ---- contacts.c ---- */

bool cvb_is_stop(const cvb_search_curve *curve, double t);

/* Whether the curves stay together from one pair (s, t) to another. */
bool cvb_connected(cvb_contact_search *search, const double *from, const double *to);

bool cvb_in_overlap(const cvb_contact_search *search, cvb_t_range s, cvb_t_range t);

/* The sine of an angle that cannot be told from zero. */
double cvb_least_sine(const cvb_contact_search *search);

void cvb_append_contact(cvb_contact_search *search, cvb_contact contact);

/* Adds a point of contact. If the list has that contact already, it keeps the better result. */
void cvb_add_contact(cvb_contact_search *search, cvb_contact_kind kind, double s, double t);

/* ---- overlaps.c, shared_end.c, near_parallel.c ---- */

/* Whether two arcs, one of each curve, meet only at a shared end that needs no search. */
bool cvb_meet_only_at_end(const cvb_contact_search *search, const cvb_arc_box *box,
                          const cvb_arc *arc);

void cvb_find_stops(cvb_contact_search *search, int curve);
void cvb_find_overlaps_and_stop_contacts(cvb_contact_search *search);
void cvb_intersect_near_parallel(cvb_contact_search *search, const cvb_arc_box *first,
                                 const cvb_arc_box *second);

#endif
