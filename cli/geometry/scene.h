/* An input as the geometric commands see it: the chosen curves, piece by piece, in one type. */
#ifndef CVB_CLI_GEOMETRY_SCENE_H
#define CVB_CLI_GEOMETRY_SCENE_H

#include "accuracy/prepared/prepared.h"
#include <curvebench.h>

typedef struct cvb_scene {
    const cvb_input *input;
    cvb_type type;
    cvb_prepared *batches;
    size_t *curves; /* in input->curves */
    size_t curve_count, piece_count;
    unsigned dim; /* the largest */
    bool rational;
} cvb_scene;

/* `ids` is NULL for all curves, or comma-separated globs; a glyph's or a path's name stands for
 * all its contours. The input must outlive the scene. After a failure there is nothing to close. */
bool cvb_scene_open(cvb_scene *scene, const cvb_input *input, cvb_type type, const char *ids,
                    cvb_error *error);
void cvb_scene_close(cvb_scene *scene);

static inline const cvb_curve *cvb_scene_curve(const cvb_scene *scene, size_t index) {
    return &scene->input->curves[scene->curves[index]];
}

static inline const cvb_piece *cvb_scene_pieces(const cvb_scene *scene, const cvb_curve *curve) {
    return &scene->input->pieces[curve->first_piece];
}

/* A batch of that one piece. */
cvb_curves cvb_scene_batch(const cvb_scene *scene, const cvb_piece *piece);

/* True for CVB_OK. Else the message names the file, the curve and the cause. */
bool cvb_scene_check(const cvb_scene *scene, const cvb_piece *piece, cvb_status status,
                     cvb_error *error);

/* Part of a piece, as Bezier points in binary64. */
typedef struct cvb_polygon {
    unsigned degree;
    double point[CVB_MAX_DEGREE + 1][CVB_MAX_DIM]; /* those not in use are zero */
    double weight[CVB_MAX_DEGREE + 1];
} cvb_polygon;

/* Reads curve `index` of what cvb_split_at wrote for `curves`. */
void cvb_polygon_read(const cvb_curves *curves, const void *parts, size_t index,
                      cvb_polygon *polygon);

/* The piece before `t`, or after it. */
bool cvb_scene_polygon(const cvb_scene *scene, const cvb_piece *piece, double t, bool after,
                       cvb_polygon *polygon, cvb_error *error);

/* Whether the second piece starts where the first ends, but for rounding. */
bool cvb_scene_joined(const cvb_scene *scene, const cvb_piece *before, const cvb_piece *after);

#endif
