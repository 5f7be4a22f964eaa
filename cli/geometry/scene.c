#include "cli/geometry/scene.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/words.h"

#include <fnmatch.h>
#include <stdlib.h>

static bool matches(const char *pattern, const char *id) {
    const size_t length = strlen(pattern);
    return fnmatch(pattern, id, 0) == 0 ||
           (strncmp(pattern, id, length) == 0 && (id[length] == '#' || id[length] == '\0'));
}

static bool choose_curves(cvb_scene *scene, const char *ids, cvb_error *error) {
    const cvb_input *input = scene->input;
    cvb_words patterns = cvb_words_split(ids != NULL ? ids : "*", ',');
    bool *used = cvb_allocate(patterns.count, sizeof *used);
    for (size_t curve = 0; curve < input->curve_count; curve++) {
        bool chosen = ids == NULL;
        for (size_t i = 0; ids != NULL && i < patterns.count; i++) {
            if (matches(patterns.items[i], input->curves[curve].id)) {
                chosen = used[i] = true;
            }
        }
        if (chosen) {
            scene->curves[scene->curve_count++] = curve;
            scene->piece_count += input->curves[curve].piece_count;
        }
    }
    bool found = true;
    for (size_t i = 0; found && ids != NULL && i < patterns.count; i++) {
        found = used[i] || cvb_fail(error, "%s has no curve '%s'; its first is '%s'", input->name,
                                    patterns.items[i], input->curves[0].id);
    }
    free(used);
    cvb_words_free(&patterns);
    return found;
}

bool cvb_scene_open(cvb_scene *scene, const cvb_input *input, cvb_type type, const char *ids,
                    cvb_error *error) {
    *scene = (cvb_scene){.input = input,
                         .type = type,
                         .batches = cvb_allocate(input->batch_count, sizeof(cvb_prepared)),
                         .curves = cvb_allocate(input->curve_count, sizeof(size_t))};
    bool ready = choose_curves(scene, ids, error);
    for (size_t b = 0; ready && b < input->batch_count; b++) {
        const cvb_curves *curves = &input->batches[b].curves;
        cvb_prepared prepared;
        ready = cvb_prepare(&input->batches[b], type, &prepared, error);
        scene->batches[b] = ready ? prepared : (cvb_prepared){0};
        scene->dim = curves->dim > scene->dim ? curves->dim : scene->dim;
        scene->rational = scene->rational || curves->rational;
    }
    if (!ready) {
        cvb_scene_close(scene);
    }
    return ready;
}

void cvb_scene_close(cvb_scene *scene) {
    for (size_t b = 0; scene->batches != NULL && b < scene->input->batch_count; b++) {
        cvb_prepared_free(&scene->batches[b]);
    }
    free(scene->batches);
    free(scene->curves);
    *scene = (cvb_scene){0};
}

cvb_curves cvb_scene_batch(const cvb_scene *scene, const cvb_piece *piece) {
    const cvb_prepared *prepared = &scene->batches[piece->batch];
    return cvb_prepared_pieces(prepared, piece->index, 1);
}

bool cvb_scene_check(const cvb_scene *scene, const cvb_piece *piece, cvb_status status,
                     cvb_error *error) {
    return status == CVB_OK ||
           cvb_fail(error, "%s, curve '%s', t from %s to %s: %s", scene->input->name,
                    scene->input->curves[piece->curve].id, cvb_number(piece->start).text,
                    cvb_number(piece->end).text, cvb_status_message(status));
}

void cvb_polygon_read(const cvb_curves *curves, const void *parts, size_t index,
                      cvb_polygon *polygon) {
    const size_t width = cvb_point_width(curves);
    polygon->degree = curves->degree;
    for (unsigned k = 0; k <= curves->degree; k++) {
        const size_t first = (index * (curves->degree + 1) + k) * width;
        for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
            polygon->point[k][axis] =
                axis < curves->dim ? cvb_element(curves->type, parts, first + axis) : 0;
        }
        polygon->weight[k] =
            curves->rational ? cvb_element(curves->type, parts, first + curves->dim) : 1;
    }
}

bool cvb_scene_polygon(const cvb_scene *scene, const cvb_piece *piece, double t, bool after,
                       cvb_polygon *polygon, cvb_error *error) {
    const cvb_curves curves = cvb_scene_batch(scene, piece);
    const bool whole = t == (after ? 0 : 1);
    void *parts = cvb_allocate(2 * (curves.degree + 1) * cvb_point_width(&curves), sizeof(double));
    const cvb_status status = cvb_split_at(&curves, &t, whole ? 0 : 1, parts);
    cvb_polygon_read(&curves, parts, after && !whole, polygon);
    free(parts);
    return cvb_scene_check(scene, piece, status, error);
}

bool cvb_scene_joined(const cvb_scene *scene, const cvb_piece *before, const cvb_piece *after) {
    const cvb_curves first = cvb_scene_batch(scene, before);
    const cvb_curves second = cvb_scene_batch(scene, after);
    cvb_join join;
    return cvb_continuity(&first, &second, 0, &join) == CVB_OK && join.parametric >= 0;
}
