#include "cli/geometry/links.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Far above a rounding of the type, relative to a coordinate. */
static double margin_of(const cvb_scene *scene) {
    return scene->type == CVB_F32 ? 0x1p-19 : 0x1p-40;
}

/* Sets the link's bounding box, which is infinite if the weights change sign. Returns false if the
 * piece is a single point. */
static bool set_box(cvb_link *link, const cvb_polygon *polygon) {
    bool convex = true;
    bool moves = false;
    double size = 0;
    for (int axis = 0; axis < 2; axis++) {
        link->low[axis] = link->high[axis] = polygon->point[0][axis];
        for (unsigned k = 1; k <= polygon->degree; k++) {
            link->low[axis] = fmin(link->low[axis], polygon->point[k][axis]);
            link->high[axis] = fmax(link->high[axis], polygon->point[k][axis]);
            convex = convex && (polygon->weight[k] > 0) == (polygon->weight[0] > 0);
        }
        moves = moves || link->low[axis] < link->high[axis];
        size = fmax(size, fmax(fabs(link->low[axis]), fabs(link->high[axis])));
    }
    for (int axis = 0; axis < 2; axis++) {
        link->low[axis] -= convex ? size * margin_of(link->scene) : HUGE_VAL;
        link->high[axis] += convex ? size * margin_of(link->scene) : HUGE_VAL;
    }
    return moves;
}

static bool link_curve(const cvb_scene *scene, const cvb_curve *curve, cvb_link *links,
                       size_t *count, cvb_error *error) {
    *count = 0;
    for (size_t k = 0; k < curve->piece_count; k++) {
        cvb_link link = {.scene = scene, .piece = cvb_scene_pieces(scene, curve) + k};
        cvb_polygon polygon;
        if (!cvb_scene_polygon(scene, link.piece, 0, true, &polygon, error)) {
            return false;
        }
        if (set_box(&link, &polygon) || (*count == 0 && k + 1 == curve->piece_count)) {
            links[(*count)++] = link;
        }
    }
    for (size_t k = 0; k + !curve->closed < *count; k++) {
        cvb_link *next = &links[(k + 1) % *count];
        if (cvb_scene_joined(scene, links[k].piece, next->piece)) {
            links[k].after = next;
            next->before = &links[k];
        }
    }
    return true;
}

cvb_link *cvb_link_pieces(const cvb_scene *scene, size_t *count, cvb_error *error) {
    cvb_link *links = cvb_allocate(scene->piece_count, sizeof *links);
    *count = 0;
    for (size_t i = 0; i < scene->curve_count; i++) {
        size_t added = 0;
        if (!link_curve(scene, cvb_scene_curve(scene, i), links + *count, &added, error)) {
            free(links);
            return NULL;
        }
        *count += added;
    }
    return links;
}

cvb_link_point cvb_link_point_at(const cvb_link *link, double t) {
    return t == 1 && link->after != NULL ? (cvb_link_point){link->after, 0}
                                         : (cvb_link_point){link, t};
}

/* The angle at which the piece leaves its point at t: towards the first control point that is
 * clear of it. */
static double ray(const cvb_link *link, double t, bool onward) {
    cvb_polygon part;
    cvb_error unused;
    (void)cvb_scene_polygon(link->scene, link->piece, t, onward, &part, &unused);
    const double *from = part.point[onward ? 0 : part.degree];
    const double near = margin_of(link->scene) / 4 * fmax(fabs(from[0]), fabs(from[1]));
    double x = 0;
    double y = 0;
    for (unsigned k = 1; k <= part.degree && hypot(x, y) <= near; k++) {
        const unsigned index = onward ? k : part.degree - k;
        const double sign = (part.weight[index] > 0) == (part.weight[0] > 0) ? 1 : -1;
        x = sign * (part.point[index][0] - from[0]);
        y = sign * (part.point[index][1] - from[1]);
    }
    return atan2(y, x);
}

/* Two rays, or one at an end of the curve. */
static size_t find_rays(cvb_link_point at, double *rays) {
    size_t count = 0;
    if (at.t < 1) {
        rays[count++] = ray(at.link, at.t, true);
    }
    if (at.t > 0 || at.link->before != NULL) {
        rays[count++] = at.t > 0 ? ray(at.link, at.t, false) : ray(at.link->before, 1, false);
    }
    return count;
}

cvb_contact_kind cvb_kind_at_join(cvb_link_point a, cvb_link_point b) {
    const double least_angle = sqrt(margin_of(a.link->scene)) / 16;
    double first[2] = {0};
    double second[2] = {0};
    const size_t first_count = find_rays(a, first);
    const size_t second_count = find_rays(b, second);
    for (size_t i = 0; i < first_count * second_count; i++) {
        if (fabs(sin((first[i % first_count] - second[i / first_count]) / 2)) < least_angle) {
            return CVB_TANGENCY;
        }
    }
    if (first_count < 2 || second_count < 2) {
        return CVB_CROSSING;
    }
    const bool between[2] = {(second[0] > first[0]) != (second[0] > first[1]),
                             (second[1] > first[0]) != (second[1] > first[1])};
    return between[0] != between[1] ? CVB_CROSSING : CVB_TANGENCY;
}
