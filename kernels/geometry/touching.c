/* Two arcs that share an end would be halved down to the resolution. They need not be if they go
 * steadily to opposite sides of a line through that end: one between their chords or, where they
 * leave it together as at a cusp, their common tangent. */
#include "meeting.h"

typedef struct leg {
    const cvb_arc *arc;
    bool reversed; /* the shared end is its last */
} leg;

/* Counted from the shared end. */
static cvb_point point_of(leg from, unsigned k) {
    return from.arc->point[from.reversed ? from.arc->degree - k : k];
}

static cvb_point edge_of(leg from, unsigned k) {
    return difference(point_of(from, k + 1), point_of(from, k));
}

/* How far the leg goes along a unit vector; minus infinity if it ever turns back. */
static double advance(leg from, cvb_point along, double noise) {
    for (unsigned k = 0; k < from.arc->degree; k++) {
        if (dot(edge_of(from, k), along) < -noise / from.arc->degree) {
            return -HUGE_VAL;
        }
    }
    return dot(difference(point_of(from, from.arc->degree), point_of(from, 0)), along);
}

static bool parts_them(const leg *legs, cvb_point across_line, double resolution) {
    const cvb_point along = direction(across_line);
    return advance(legs[0], along, resolution / 4) +
               advance(legs[1], scaled(along, -1), resolution / 4) >
           8 * resolution;
}

/* At right angles to the first edge that is not a mere remnant of a halt. */
static cvb_point normal_at_end(leg from, double chord) {
    cvb_point edge = {{0}};
    for (unsigned k = 0; k < from.arc->degree && norm(edge) < chord / 1024; k++) {
        edge = edge_of(from, k);
    }
    return (cvb_point){{-edge.at[1], edge.at[0]}};
}

static bool is_accounted_for(const cvb_meeting *meeting, double s, double t) {
    return (meeting->self && s == t) || cvb_is_stop(&meeting->side[0], s) ||
           cvb_is_stop(&meeting->side[1], t) ||
           cvb_in_overlap(meeting, (cvb_interval){s, s}, (cvb_interval){t, t});
}

bool cvb_only_touch(const cvb_meeting *meeting, const cvb_span *span, const cvb_arc *arc) {
    const double resolution = meeting->resolution;
    /* An arc of finite spread never comes back to its end, even along the line. */
    for (int ends = 0; ends < 4 && isfinite(span[0].spread + span[1].spread); ends++) {
        const leg legs[2] = {{&arc[0], ends % 2 == 1}, {&arc[1], ends / 2 == 1}};
        if (distance(point_of(legs[0], 0), point_of(legs[1], 0)) > resolution / 2 ||
            !is_accounted_for(meeting,
                              legs[0].reversed ? span[0].interval.to : span[0].interval.from,
                              legs[1].reversed ? span[1].interval.to : span[1].interval.from)) {
            continue;
        }
        const cvb_point apart = difference(scaled(span[0].heading, legs[0].reversed ? -1 : 1),
                                           scaled(span[1].heading, legs[1].reversed ? -1 : 1));
        const int longer = span[1].chord > span[0].chord;
        const cvb_point normal = normal_at_end(legs[longer], span[longer].chord);
        return parts_them(legs, apart, resolution) ||
               parts_them(legs, scaled(normal, dot(normal, apart) < 0 ? -1 : 1), resolution);
    }
    return false;
}
