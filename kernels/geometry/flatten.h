/* What the flatteners share. Each keeps every arc within a budget of its own chord. Then the chord
 * is within the budget of the arc too, since the arc's projection covers it. */
#ifndef CVB_KERNELS_GEOMETRY_FLATTEN_H
#define CVB_KERNELS_GEOMETRY_FLATTEN_H

#include "local_curve.h"

/* The state of flattening one curve into the caller's arrays. Its first vertex is written. */
typedef struct cvb_flattening {
    const cvb_local_curve *local;
    double budget; /* the tolerance less all rounding, in the frame */
    cvb_polylines *polylines;
    size_t first, next; /* the indices of its first vertex and of the next to be written */
    cvb_status status;
} cvb_flattening;

/* These append a vertex. They return false, and set the status, if the flattening must stop. */
bool cvb_add_vertex(cvb_flattening *state, double t, cvb_point point);
bool cvb_add_vertex_at(cvb_flattening *state, double t);

static inline bool cvb_give_up(cvb_flattening *state) {
    state->status = CVB_UNRESOLVED;
    return false;
}

bool cvb_flatten_curvature(cvb_flattening *state);
bool cvb_flatten_forward(cvb_flattening *state);

/* An upper bound of the distance from an arc to its chord; exact for most low-degree arcs. */
double cvb_deviation(const cvb_local_curve *local, cvb_t_range interval);

/* Wang's bound of that distance for a whole net; over a step h it falls by h^2. The net's
 * denominator is at least `least_weight`, and its curve stays within `radius` of the origin. */
double cvb_wang_bound(const cvb_net *net, double least_weight, double radius);

#endif
