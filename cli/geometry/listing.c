#include "cli/geometry/listing.h"

#include "accuracy/geometry/polylines.h"
#include "reference/dyadic.h"

#include <math.h>

bool cvb_put_point(const cvb_listing *listing, cvb_cell *row, const double *point,
                   cvb_error *error) {
    for (unsigned axis = 0; axis < listing->scene->dim; axis++) {
        row[CVB_COL_X + axis] = cvb_real(point[axis]);
    }
    return cvb_sink_put(listing->sink, row, error);
}

/* Whether the given points are all positions. They are not in the Hermite or the power basis. */
static bool points_are_positions(const cvb_curves *curves) {
    bool places = curves->basis != CVB_POWER;
    for (size_t k = 0; curves->basis == CVB_MATRIX && k <= curves->degree; k++) {
        double sum = k == 0 ? -1 : 0;
        for (size_t j = 0; j <= curves->degree; j++) {
            sum += curves->to_power[k * (curves->degree + 1) + j];
        }
        places = places && fabs(sum) < 1e-6;
    }
    return places;
}

static void mark_polygon(const cvb_listing *listing, const cvb_polygon *polygon) {
    for (unsigned k = 0; k <= polygon->degree; k++) {
        cvb_put_mark(listing, (cvb_mark){.x = polygon->point[k][0],
                                         .y = polygon->point[k][1],
                                         .kind = "control polygon",
                                         .continues = k > 0});
    }
}

/* Draws the piece to a 4000th of its polygon, or as finely as its type allows. */
static bool mark_piece(const cvb_listing *listing, const cvb_scene *scene, const cvb_piece *piece,
                       const char *kind, cvb_polyline_buffer *buffer, cvb_error *error) {
    const cvb_curves curves = cvb_scene_batch(scene, piece);
    cvb_polygon polygon;
    if (points_are_positions(&curves)) {
        cvb_polygon_read(&curves, curves.control, 0, &polygon);
    } else if (!cvb_scene_polygon(scene, piece, 0, true, &polygon, error)) {
        return false;
    }
    mark_polygon(listing, &polygon);
    double size = 0x1p-1000;
    for (unsigned k = 1; k <= polygon.degree; k++) {
        size = fmax(size, hypot(polygon.point[k][0] - polygon.point[0][0],
                                polygon.point[k][1] - polygon.point[0][1]));
    }
    cvb_status status = CVB_BAD_TOLERANCE;
    for (double tolerance = size / 4000; status == CVB_BAD_TOLERANCE && isfinite(tolerance);
         tolerance *= 4) {
        status = cvb_flatten_into(buffer, &cvb_library_geometry, &curves, CVB_FLATTEN_CURVATURE,
                                  tolerance);
    }
    const void *points = buffer->polylines.points;
    for (size_t i = 0; status == CVB_OK && i < buffer->polylines.ends[0]; i++) {
        const double y = curves.dim > 1 ? cvb_element(curves.type, points, i * curves.dim + 1) : 0;
        cvb_put_mark(listing, (cvb_mark){.x = cvb_element(curves.type, points, i * curves.dim),
                                         .y = y,
                                         .kind = kind,
                                         .continues = i > 0});
    }
    return cvb_scene_check(scene, piece, status, error);
}

bool cvb_mark_scene(const cvb_listing *listing, const cvb_scene *scene, const char *kind,
                    cvb_error *error) {
    cvb_polyline_buffer buffer = {0};
    bool marked = true;
    for (size_t i = 0; i < scene->curve_count; i++) {
        const cvb_curve *curve = cvb_scene_curve(scene, i);
        for (size_t k = 0; marked && k < curve->piece_count; k++) {
            marked = mark_piece(listing, scene, cvb_scene_pieces(scene, curve) + k, kind, &buffer,
                                error);
        }
    }
    cvb_polyline_buffer_free(&buffer);
    return marked;
}
