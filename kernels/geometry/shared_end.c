/* Two arcs that share an end would be halved down to the resolution. They need not be if they go
 * steadily to opposite sides of a line through that end: one between their chords or, where they
 * leave it together as at a cusp, their common tangent. */
#include "intersect.h"

typedef struct oriented_arc {
    const cvb_arc *arc;
    bool reversed; /* the shared end is its last */
} oriented_arc;

/* Control point k, counted from the shared end. */
static cvb_point point_of(oriented_arc from, unsigned k) {
    return from.arc->point[from.reversed ? from.arc->degree - k : k];
}

static cvb_point edge_of(oriented_arc from, unsigned k) {
    return difference(point_of(from, k + 1), point_of(from, k));
}

/* How far the arc goes along a unit vector; minus infinity if it ever turns back. */
static double advance(oriented_arc from, cvb_point along, double noise) {
    for (unsigned k = 0; k < from.arc->degree; k++) {
        if (dot(edge_of(from, k), along) < -noise / from.arc->degree) {
            return -HUGE_VAL;
        }
    }
    return dot(difference(point_of(from, from.arc->degree), point_of(from, 0)), along);
}

static bool separates(const oriented_arc *arcs, cvb_point across_line, double resolution) {
    const cvb_point along = direction(across_line);
    return advance(arcs[0], along, resolution / 4) +
               advance(arcs[1], scaled(along, -1), resolution / 4) >
           8 * resolution;
}

/* The normal of the first edge of useful length: where the speed is zero, an edge is only noise. */
static cvb_point normal_at_end(oriented_arc from, double chord) {
    cvb_point edge = {{0}};
    for (unsigned k = 0; k < from.arc->degree && norm(edge) < chord / 1024; k++) {
        edge = edge_of(from, k);
    }
    return (cvb_point){{-edge.at[1], edge.at[0]}};
}

static bool is_accounted_for(const cvb_contact_search *search, double s, double t) {
    return (search->self && s == t) || cvb_is_stop(&search->curves[0], s) ||
           cvb_is_stop(&search->curves[1], t) ||
           cvb_in_overlap(search, (cvb_t_range){s, s}, (cvb_t_range){t, t});
}

bool cvb_meet_only_at_end(const cvb_contact_search *search, const cvb_arc_box *box,
                          const cvb_arc *arc) {
    const double resolution = search->resolution;
    /* An arc of finite spread never comes back to its end, even along the line. */
    for (int ends = 0; ends < 4 && isfinite(box[0].spread + box[1].spread); ends++) {
        const oriented_arc arcs[2] = {{&arc[0], ends % 2 == 1}, {&arc[1], ends / 2 == 1}};
        if (distance(point_of(arcs[0], 0), point_of(arcs[1], 0)) > resolution / 2 ||
            !is_accounted_for(search, arcs[0].reversed ? box[0].interval.to : box[0].interval.from,
                              arcs[1].reversed ? box[1].interval.to : box[1].interval.from)) {
            continue;
        }
        const cvb_point apart = difference(scaled(box[0].heading, arcs[0].reversed ? -1 : 1),
                                           scaled(box[1].heading, arcs[1].reversed ? -1 : 1));
        const int longer = box[1].chord > box[0].chord;
        const cvb_point normal = normal_at_end(arcs[longer], box[longer].chord);
        return separates(arcs, apart, resolution) ||
               separates(arcs, scaled(normal, dot(normal, apart) < 0 ? -1 : 1), resolution);
    }
    return false;
}
