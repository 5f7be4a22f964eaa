/* The length of each curve, or points at equal distances along it. */
#include "cli/geometry/listing.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

enum { WINDOW = 4096 }; /* distances in one call */

static bool gives_points(const cvb_listing *listing) {
    return listing->steps > 0 || listing->spacing > 0;
}

typedef struct measured_curve {
    const cvb_curve *curve;
    const cvb_piece *pieces;
    double *reached; /* the distance at which each piece starts, and then the whole length */
    size_t points;
} measured_curve;

/* Kahan's sum, since a curve may have millions of pieces. */
static bool measure(const cvb_scene *scene, const measured_curve *along, cvb_error *error) {
    double lost = 0;
    for (size_t k = 0; k < along->curve->piece_count; k++) {
        const cvb_curves curves = cvb_scene_batch(scene, &along->pieces[k]);
        double length = 0;
        cvb_status status = cvb_length(&curves, &length);
        length += lost;
        along->reached[k + 1] = along->reached[k] + fmax(length, 0);
        lost = length - (along->reached[k + 1] - along->reached[k]);
        status = isfinite(along->reached[k + 1]) ? status : CVB_UNRESOLVED;
        if (!cvb_scene_check(scene, &along->pieces[k], status, error)) {
            return false;
        }
    }
    return true;
}

static double distance_of(const cvb_listing *listing, const measured_curve *along, size_t point) {
    const double length = along->reached[along->curve->piece_count];
    return listing->steps > 0 ? (double)point / (double)listing->steps * length
                              : (double)point * listing->spacing;
}

static bool put_point(const cvb_listing *listing, const cvb_piece *piece, double distance, double t,
                      cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    cvb_cell row[CVB_COLUMN_IDS] = {[CVB_COL_CURVE] =
                                        cvb_text(scene->input->curves[piece->curve].id),
                                    [CVB_COL_DISTANCE] = cvb_real(distance),
                                    [CVB_COL_T] = cvb_real(cvb_piece_parameter(piece, t))};
    cvb_polygon rest;
    if (!cvb_scene_polygon(scene, piece, t, true, &rest, error)) {
        return false;
    }
    cvb_drawing_add(
        listing->drawing,
        (cvb_mark){.x = rest.point[0][0], .y = rest.point[0][1], .kind = "equal distances"});
    return cvb_put_point(listing, row, rest.point[0], error);
}

/* Sends up to a window of the points on piece k, from `*next` on. */
static bool list_window(const cvb_listing *listing, const measured_curve *along, size_t k,
                        size_t *next, cvb_error *error) {
    const bool last = k + 1 == along->curve->piece_count;
    double into[WINDOW];
    double t[WINDOW];
    size_t count = 0;
    for (; count < WINDOW && *next + count < along->points; count++) {
        const double distance = distance_of(listing, along, *next + count);
        const bool beyond = distance >= along->reached[k + 1] && *next + count > 0;
        if (beyond && !last) {
            break;
        }
        into[count] = beyond ? HUGE_VAL : distance - along->reached[k];
    }
    const cvb_piece *piece = &along->pieces[k];
    const cvb_curves curves = cvb_scene_batch(listing->scene, piece);
    bool sent = count == 0 || cvb_scene_check(listing->scene, piece,
                                              cvb_length_inverse(&curves, into, count, t), error);
    for (size_t i = 0; sent && i < count; i++) {
        sent = put_point(listing, piece, distance_of(listing, along, (*next)++), t[i], error);
    }
    return sent;
}

static bool list_points(const cvb_listing *listing, measured_curve *along, cvb_error *error) {
    const double length = along->reached[along->curve->piece_count];
    /* A length that is a whole number of spacings keeps its last point, despite its own error. */
    const double steps = listing->steps > 0 ? (double)listing->steps
                                            : floor(length * (1 + 1e-12) / listing->spacing);
    if (steps > CVB_MAX_STEPS) {
        return cvb_fail(error, "curve '%s' is more than 2^24 spacings long", along->curve->id);
    }
    along->points = (size_t)steps + 1;
    size_t next = 0;
    bool sent = true;
    for (size_t k = 0; sent && k < along->curve->piece_count;) {
        const size_t before = next;
        sent = list_window(listing, along, k, &next, error);
        k += next - before < WINDOW;
    }
    return sent;
}

static bool list_total(const cvb_listing *listing, const measured_curve *along, cvb_error *error) {
    const double length = along->reached[along->curve->piece_count];
    cvb_polygon first;
    if (listing->drawing != NULL) {
        if (!cvb_scene_polygon(listing->scene, along->pieces, 0, true, &first, error)) {
            return false;
        }
        cvb_drawing_add(listing->drawing, (cvb_mark){.x = first.point[0][0],
                                                     .y = first.point[0][1],
                                                     .kind = "start, with the length",
                                                     .value = length,
                                                     .labelled = true});
    }
    return cvb_sink_put(
        listing->sink,
        CVB_CELLS([CVB_COL_CURVE] = cvb_text(along->curve->id), [CVB_COL_LENGTH] =
                                                                    cvb_real(length)),
        error);
}

static bool list_lengths(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    bool sent = true;
    for (size_t i = 0; sent && i < scene->curve_count; i++) {
        const cvb_curve *curve = cvb_scene_curve(scene, i);
        measured_curve along = {curve, cvb_scene_pieces(scene, curve),
                                cvb_allocate(curve->piece_count + 1, sizeof(double)), 0};
        sent = measure(scene, &along, error) &&
               (gives_points(listing) ? list_points(listing, &along, error)
                                      : list_total(listing, &along, error));
        free(along.reached);
    }
    return sent;
}

/* ---- The command ---- */

static const cvb_option options[] = {
    {.name = "steps",
     .value = "N",
     .help = "print the N + 1 points that divide each curve into N equal lengths"},
    {.name = "spacing", .value = "D", .help = "print the points at the distances 0, D, 2D, ..."},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {0};
    uint64_t steps = 0;
    if (cvb_option_given(arguments, "steps") && cvb_option_given(arguments, "spacing")) {
        cvb_fail(error, "--steps and --spacing exclude each other");
        return CVB_EXIT_ERROR;
    }
    if (!cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error) ||
        !cvb_option_positive(arguments, "spacing", &listing.spacing, error)) {
        return CVB_EXIT_ERROR;
    }
    listing.steps = steps;
    return cvb_run_listing(arguments, list_lengths,
                           steps > 0 || listing.spacing > 0 ? CVB_TABLE_EVEN_POINTS
                                                            : CVB_TABLE_LENGTHS,
                           listing, error);
}

const cvb_command cvb_command_length = {
    .name = "length",
    .summary = "arc length, or points at equal distances",
    .operands = "INPUT",
    .description =
        "Prints the length of each curve, to a relative 1e-12. With --steps or --spacing "
        "it prints points at equal distances along the whole curve instead, each with "
        "its distance and its t.",
    .examples = "curvebench length curve.csv\n"
                "curvebench length points.csv --basis natural --steps 20 --plot even.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
