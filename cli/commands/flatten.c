/* One polyline for each curve. A join is one vertex, unless the curve has a gap there. */
#include "accuracy/geometry/operations.h"
#include "accuracy/geometry/polylines.h"
#include "cli/geometry/listing.h"
#include "harness/support/number.h"

#include <math.h>

static bool refuse_tolerance(const cvb_listing *listing, const cvb_piece *piece, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    const bool single = scene->type == CVB_F32;
    double size = 0;
    for (unsigned axis = 0; axis < scene->batches[piece->batch].curves.dim; axis++) {
        size =
            fmax(size, cvb_prepared_magnitude(&scene->batches[piece->batch], piece->index, axis));
    }
    const double spacing = single ? fmax(0x1p29 * cvb_spacing(size), 0x1p-149) : cvb_spacing(size);
    return cvb_fail(
        error, "%s, curve '%s': the tolerance %s is %s the spacing of %s near %s, which is %s%s",
        scene->input->name, scene->input->curves[piece->curve].id,
        cvb_number(listing->tolerance).text,
        listing->tolerance < spacing ? "below" : "lost in rounding, being too near",
        cvb_type_name(scene->type), cvb_rounded_number(size, 7).text,
        cvb_rounded_number(spacing, 3).text, single ? "; try --type f64" : "");
}

static bool list_piece(const cvb_listing *listing, const cvb_piece *piece, bool joined,
                       cvb_polyline_buffer *buffer, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    const cvb_curves curves = cvb_scene_batch(scene, piece);
    const cvb_polylines *polylines = &buffer->polylines;
    const cvb_status status =
        cvb_flatten_into(buffer, &curves, listing->method, listing->tolerance);
    bool sent = status == CVB_BAD_TOLERANCE ? refuse_tolerance(listing, piece, error)
                                            : cvb_scene_check(scene, piece, status, error);
    for (size_t i = joined; sent && i < polylines->ends[0]; i++) {
        double point[CVB_MAX_DIM] = {0};
        for (unsigned axis = 0; axis < curves.dim; axis++) {
            point[axis] = cvb_element(curves.type, polylines->points, i * curves.dim + axis);
        }
        cvb_cell row[CVB_COLUMN_IDS] = {
            [CVB_COL_CURVE] = cvb_text(scene->input->curves[piece->curve].id),
            [CVB_COL_T] = cvb_real(cvb_piece_parameter(piece, polylines->t[i]))};
        sent = cvb_put_point(listing, row, point, error);
        cvb_drawing_add(
            listing->drawing,
            (cvb_mark){.x = point[0], .y = point[1], .kind = "polyline", .continues = i > 0});
    }
    return sent;
}

static bool list_polylines(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    cvb_polyline_buffer buffer = {.with_parameters = true};
    bool sent = true;
    for (size_t i = 0; i < scene->curve_count; i++) {
        const cvb_curve *curve = cvb_scene_curve(scene, i);
        const cvb_piece *pieces = cvb_scene_pieces(scene, curve);
        for (size_t k = 0; sent && k < curve->piece_count; k++) {
            const bool joined = k > 0 && cvb_scene_joined(scene, &pieces[k - 1], &pieces[k]);
            sent = list_piece(listing, &pieces[k], joined, &buffer, error);
        }
    }
    cvb_polyline_buffer_free(&buffer);
    return sent;
}

/* ---- The command ---- */

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "the largest distance between curve and polyline, in the input's units",
     .required = true},
    {.name = "method",
     .value = "NAME",
     .help = "curvature gives the fewest segments, and wang is the fastest",
     .fallback = "curvature",
     .choices = CVB_FLATTENER_NAMES},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {.method = (cvb_flattener)cvb_option_choice(arguments, "method")};
    return cvb_option_positive(arguments, "tolerance", &listing.tolerance, error)
               ? cvb_run_listing(arguments, list_polylines, CVB_TABLE_POLYLINES, listing, error)
               : CVB_EXIT_ERROR;
}

const cvb_command cvb_command_flatten = {
    .name = "flatten",
    .summary = "curves as polylines, within a tolerance",
    .operands = "INPUT",
    .description =
        "Prints the vertices of a polyline for each curve. Under every method no point of the "
        "curve is farther than T from the polyline, nor the reverse, rounding included.\n"
        "`accuracy --op flatten` measures the true distance and counts the segments; `bench --op "
        "flatten` times the methods.",
    .examples = "curvebench flatten curve.csv --tolerance 0.01\n"
                "curvebench flatten font.ttf --curve S --tolerance 4 --method wang --plot s.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
