/* A row for each join. */
#include "cli/geometry/listing.h"
#include "harness/support/progress.h"

#include <math.h>

static size_t name_columns(const cvb_listing *listing, cvb_column *columns) {
    static const char *const names[] = {"curve",     "t",         "class",        "parametric",
                                        "geometric", "mismatch",  "gap",          "angle",
                                        "velocity",  "curvature", "acceleration", NULL};
    (void)listing;
    const size_t count = cvb_name_columns(names, 5, 0, columns);
    columns[1].type = CVB_COLUMN_REAL;
    for (size_t i = 5; i < count; i++) {
        columns[i].digits = 6;
    }
    return count;
}

typedef struct grade {
    const char *name;
    double mismatch; /* the jump that keeps the join from the next class */
} grade;

/* The last that holds of C0, G1, C1, G2 and C2. */
static grade grade_of(const cvb_join *join) {
    if (join->parametric == 2) {
        return (grade){"C2", 0};
    }
    if (join->geometric == 2) {
        return (grade){"G2", join->parametric == 1 ? join->acceleration : join->velocity};
    }
    if (join->parametric == 1) {
        return (grade){"C1", join->geometric == 1 ? join->curvature : join->acceleration};
    }
    if (join->geometric == 1) {
        return (grade){"G1", join->velocity};
    }
    return join->parametric == 0 ? (grade){"C0", isnan(join->angle) ? join->velocity : join->angle}
                                 : (grade){"none", join->gap};
}

static cvb_cell real_if_defined(double value) {
    return isnan(value) ? cvb_blank() : cvb_real(value);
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
        (listing->mark != NULL && !cvb_scene_polygon(scene, after, 0, true, &next, error))) {
        return false;
    }
    const grade found = grade_of(&join);
    if (listing->mark != NULL) {
        cvb_put_mark(listing,
                     (cvb_mark){.x = next.point[0][0], .y = next.point[0][1], .kind = found.name});
    }
    const cvb_cell row[] = {cvb_text(scene->input->curves[before->curve].id),
                            cvb_real(before->end),
                            cvb_text(found.name),
                            cvb_text(parametric[join.parametric + 1]),
                            cvb_text(geometric[join.geometric + 1]),
                            cvb_real(found.mismatch),
                            cvb_real(join.gap),
                            real_if_defined(join.angle),
                            cvb_real(join.velocity),
                            real_if_defined(join.curvature),
                            cvb_real(join.acceleration)};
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

static bool list(const cvb_listing *listing, cvb_error *error) {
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

const cvb_lister cvb_continuity_lister = {name_columns, list};
