/* cairo_copy_path_flat, on one path that holds the whole batch. cairo keeps coordinates to 1/256 of
 * a device unit, and has no quadratics. */
#include "bench/peers/outline.h"

#include <cairo.h>

static cairo_path_t *flat_path(const cvb_curves *curves, double tolerance) {
    static cairo_t *context;
    if (context == NULL) {
        context = cairo_create(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1));
    }
    cairo_set_tolerance(context, tolerance);
    cairo_new_path(context);
    for (size_t i = 0; i < curves->count; i++) {
        double raised[8];
        const double *p = peer_cubic(curves, i, raised);
        cairo_move_to(context, p[0], p[1]);
        cairo_curve_to(context, p[2], p[3], p[4], p[5], p[6], p[7]);
    }
    return cairo_copy_path_flat(context);
}

/* Each move starts a polyline, and each element is a header and one point. */
static cvb_status flatten(const cvb_curves *curves, double tolerance, cvb_polylines *polylines) {
    cairo_path_t *path = flat_path(curves, tolerance);
    const size_t count = (size_t)path->num_data / 2;
    double *points = polylines->points;
    for (size_t i = 0, started = 0; i < count && count <= polylines->capacity; i++) {
        started += path->data[2 * i].header.type == CAIRO_PATH_MOVE_TO;
        points[2 * i] = path->data[2 * i + 1].point.x;
        points[2 * i + 1] = path->data[2 * i + 1].point.y;
        polylines->ends[started - 1] = i + 1;
    }
    cairo_path_destroy(path);
    return count <= polylines->capacity ? CVB_OK : CVB_NO_ROOM;
}

CVB_PLUGIN({.method = "cairo", .type = CVB_F64, .flatten = {peer_takes_outline, flatten}});
