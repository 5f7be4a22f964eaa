/* A row for each join. */
#include "cli/geometry/listing.h"
#include "harness/support/progress.h"

#include <math.h>

typedef struct join_class {
    const char *name;
    double mismatch; /* the jump that keeps the join from the next class */
} join_class;

/* The last that holds of C0, G1, C1, G2 and C2. */
static join_class class_of(const cvb_join *join) {
    if (join->parametric == 2) {
        return (join_class){"C2", 0};
    }
    if (join->geometric == 2) {
        return (join_class){"G2", join->parametric == 1 ? join->acceleration : join->velocity};
    }
    if (join->parametric == 1) {
        return (join_class){"C1", join->geometric == 1 ? join->curvature : join->acceleration};
    }
    if (join->geometric == 1) {
        return (join_class){"G1", join->velocity};
    }
    return join->parametric == 0
               ? (join_class){"C0", isnan(join->angle) ? join->velocity : join->angle}
               : (join_class){"none", join->gap};
}

static bool list_join(const cvb_listing *listing, const cvb_piece *before, const cvb_piece *after,
                      cvb_error *error) {
    static const char *const parametric[] = {"none", "C0", "C1", "C2"};
    static const char *const geometric[] = {"none", "G0", "G1", "G2"};
    const cvb_scene *scene = listing->scene;
    const cvb_curves first = cvb_scene_batch(scene, before);
    const cvb_curves second = cvb_scene_batch(scene, after);
    cvb_join join;
    cvb_polygon next;
    if (!cvb_scene_check(scene, before, cvb_continuity(&first, &second, listing->tolerance, &join),
                         error) ||
        (listing->drawing != NULL && !cvb_scene_polygon(scene, after, 0, true, &next, error))) {
        return false;
    }
    const join_class found = class_of(&join);
    if (listing->drawing != NULL) {
        cvb_drawing_add(
            listing->drawing,
            (cvb_mark){.x = next.point[0][0], .y = next.point[0][1], .kind = found.name});
    }
    const cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_CURVE] = cvb_text(scene->input->curves[before->curve].id),
        [CVB_COL_T] = cvb_real(before->end),
        [CVB_COL_CLASS] = cvb_text(found.name),
        [CVB_COL_PARAMETRIC] = cvb_text(parametric[join.parametric + 1]),
        [CVB_COL_GEOMETRIC] = cvb_text(geometric[join.geometric + 1]),
        [CVB_COL_MISMATCH] = cvb_real(found.mismatch),
        [CVB_COL_GAP] = cvb_real(join.gap),
        [CVB_COL_ANGLE] = cvb_if(!isnan(join.angle), cvb_real(join.angle)),
        [CVB_COL_VELOCITY_JUMP] = cvb_real(join.velocity),
        [CVB_COL_CURVATURE_JUMP] = cvb_if(!isnan(join.curvature), cvb_real(join.curvature)),
        [CVB_COL_ACCELERATION_JUMP] = cvb_real(join.acceleration)};
    return cvb_sink_put(listing->sink, row, error);
}

static bool has_joins(const cvb_scene *scene) {
    bool joins = scene->piece_count > scene->curve_count;
    for (size_t i = 0; i < scene->curve_count; i++) {
        joins = joins || cvb_scene_curve(scene, i)->closed;
    }
    return joins;
}

static bool list_chain(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    bool sent = true;
    cvb_note(scene->curve_count > 1
                 ? "every curve is one piece, so each is joined to the next"
                 : "one piece has no join; --basis bezier:3 reads the points as a chain of cubics");
    for (size_t i = 0; sent && i + 1 < scene->curve_count; i++) {
        sent = list_join(listing, cvb_scene_pieces(scene, cvb_scene_curve(scene, i)),
                         cvb_scene_pieces(scene, cvb_scene_curve(scene, i + 1)), error);
    }
    return sent;
}

static bool list_joins(const cvb_listing *listing, cvb_error *error) {
    const cvb_scene *scene = listing->scene;
    if (!has_joins(scene)) {
        return list_chain(listing, error);
    }
    bool sent = true;
    for (size_t i = 0; i < scene->curve_count; i++) {
        const cvb_curve *curve = cvb_scene_curve(scene, i);
        const cvb_piece *pieces = cvb_scene_pieces(scene, curve);
        for (size_t k = 0; sent && k + !curve->closed < curve->piece_count; k++) {
            sent = list_join(listing, &pieces[k], &pieces[(k + 1) % curve->piece_count], error);
        }
    }
    return sent;
}

/* ---- The command ---- */

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "overlook a jump that an error of T between control points explains (default: "
             "rounding alone)"},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {0};
    return cvb_option_positive(arguments, "tolerance", &listing.tolerance, error)
               ? cvb_run_listing(arguments, list_joins, CVB_TABLE_CONTINUITY, listing, error)
               : CVB_EXIT_ERROR;
}

const cvb_command cvb_command_continuity = {
    .name = "continuity",
    .summary = "the class of each join, and the size of its mismatch",
    .operands = "INPUT",
    .description =
        "Prints a row for each join of each curve. class is the last that holds of C0, G1, C1, G2 "
        "and C2, or none at a gap; parametric and geometric give the two scales apart.\n"
        "gap, velocity and acceleration are the jumps in f, f' and f''; angle is the turn in "
        "radians, and curvature the jump in the curvature vector. mismatch repeats the one that "
        "keeps the join from the next class.",
    .examples = "curvebench continuity points.csv --basis catmull-rom\n"
                "curvebench continuity font.ttf --curve S --tolerance 1 --plot joins.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
