#include "cli/geometry/listing.h"

#include "accuracy/geometry/polylines.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

bool cvb_put_point(const cvb_listing *listing, cvb_cell *row, const double *point,
                   cvb_error *error) {
    for (unsigned axis = 0; axis < listing->scene->dim; axis++) {
        row[CVB_COL_X + axis] = cvb_real(point[axis]);
    }
    return cvb_sink_put(listing->sink, row, error);
}

/* Whether the given points are all positions. They are not in the Hermite or the power basis. */
static bool points_are_positions(const cvb_curves *curves) {
    bool positions = curves->basis != CVB_POWER;
    for (size_t k = 0; curves->basis == CVB_MATRIX && k <= curves->degree; k++) {
        double sum = k == 0 ? -1 : 0;
        for (size_t j = 0; j <= curves->degree; j++) {
            sum += curves->to_power[k * (curves->degree + 1) + j];
        }
        positions = positions && fabs(sum) < 1e-6;
    }
    return positions;
}

static void mark_polygon(const cvb_listing *listing, const cvb_polygon *polygon) {
    for (unsigned k = 0; k <= polygon->degree; k++) {
        cvb_drawing_add(listing->drawing, (cvb_mark){.x = polygon->point[k][0],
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
        status = cvb_flatten_into(buffer, &curves, CVB_FLATTEN_CURVATURE, tolerance);
    }
    const void *points = buffer->polylines.points;
    for (size_t i = 0; status == CVB_OK && i < buffer->polylines.ends[0]; i++) {
        const double y = curves.dim > 1 ? cvb_element(curves.type, points, i * curves.dim + 1) : 0;
        cvb_drawing_add(listing->drawing,
                        (cvb_mark){.x = cvb_element(curves.type, points, i * curves.dim),
                                   .y = y,
                                   .kind = kind,
                                   .continues = i > 0});
    }
    return cvb_scene_check(scene, piece, status, error);
}

/* Marks the scene's own curves, as of that kind, and their control polygons. */
static bool mark_scene(const cvb_listing *listing, const cvb_scene *scene, const char *kind,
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

enum { MAX_DRAWN_PIECES = 10000 };

const cvb_option cvb_geometry_options[] = {
    {.name = "curve", .value = "IDS", .help = "only these curves or glyphs, such as A,'brace*'"},
    {.name = "type",
     .value = "TYPE",
     .help = "what the points are rounded to, on the way in and out",
     .fallback = "f64",
     .choices = "f64|f32"},
    {.name = "plot",
     .value = "FILE",
     .help = "draw the curves, their control polygons and the result, as .svg, .png, .pdf or .gp"},
    {0}};

static bool draw_inputs(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *other = listing->other;
    const size_t pieces = listing->scene->piece_count + (other != NULL ? other->piece_count : 0);
    if (pieces > MAX_DRAWN_PIECES) {
        return cvb_fail(error, "--plot draws at most %d pieces, not %zu: choose some with --curve",
                        MAX_DRAWN_PIECES, pieces);
    }
    const bool drawn =
        mark_scene(listing, listing->scene, other != NULL ? "first input" : "curve", error) &&
        (other == NULL || mark_scene(listing, other, "second input", error));
    cvb_drawing_end_input(listing->drawing);
    return drawn;
}

static bool save_picture(const cvb_arguments *arguments, const cvb_listing *listing,
                         cvb_error *error) {
    const char *first = listing->scene->input->name;
    const char *second = listing->other != NULL ? listing->other->input->name : NULL;
    char *title = cvb_format("%s: %s%s%s", cvb_command_line(arguments)->items[1], first,
                             second != NULL ? " and " : "", second != NULL ? second : "");
    const bool saved = cvb_drawing_save(listing->drawing, title, listing->scene->input->y_down,
                                        cvb_option_text(arguments, "plot"), error);
    free(title);
    return saved;
}

static cvb_exit print(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                      cvb_listing listing, cvb_error *error) {
    const bool plot = cvb_option_given(arguments, "plot");
    cvb_schema schema = cvb_schemas[table];
    cvb_schema_drop(&schema, CVB_COL_X + listing.scene->dim, CVB_COL_X4);
    if (!listing.scene->rational) {
        cvb_schema_drop(&schema, CVB_COL_WEIGHT, CVB_COL_WEIGHT);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    listing.sink = cvb_writer_sink(writer);
    listing.drawing = plot ? cvb_drawing_new() : NULL;
    const bool done = (!plot || draw_inputs(&listing, error)) && list(&listing, error) &&
                      (!plot || save_picture(arguments, &listing, error));
    cvb_drawing_free(listing.drawing);
    return cvb_end_table(writer, done, error);
}

cvb_exit cvb_run_listing(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                         cvb_listing listing, cvb_error *error) {
    const cvb_words *paths = cvb_operands(arguments);
    const size_t count = paths->count > 1 ? 2 : 1;
    const cvb_type type = cvb_option_type(arguments);
    cvb_input *inputs[2] = {NULL, NULL};
    cvb_scene scenes[2] = {{0}, {0}};
    bool ready = true;
    for (size_t i = 0; ready && i < count; i++) {
        const char *ids = cvb_option_text(arguments, i == 0 ? "curve" : "with");
        inputs[i] = cvb_load_input(arguments, paths->items[i], error);
        ready = inputs[i] != NULL && cvb_scene_open(&scenes[i], inputs[i], type, ids, error);
    }
    listing.scene = &scenes[0];
    listing.other = count > 1 ? &scenes[1] : NULL;
    const cvb_exit status = ready ? print(arguments, list, table, listing, error) : CVB_EXIT_ERROR;
    for (size_t i = 0; i < count; i++) {
        cvb_scene_close(&scenes[i]);
        cvb_input_free(inputs[i]);
    }
    return status;
}
