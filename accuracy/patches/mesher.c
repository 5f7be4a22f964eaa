#include "accuracy/patches/mesher.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

bool cvb_check_patch_kernel(const cvb_evaluator *evaluator, cvb_error *error) {
    return evaluator->kernel != NULL ||
           cvb_fail(error, "%s evaluates curves; only built-in kernels take patches",
                    evaluator->info.name);
}

static float *narrowed(const cvb_patches *patches) {
    const cvb_patch *last = &patches->patches[patches->count - 1];
    const size_t count = (size_t)(last->points - patches->points) + cvb_patch_value_count(last);
    float *narrow = cvb_allocate(count, sizeof *narrow);
    for (size_t k = 0; k < count; k++) {
        narrow[k] = (float)patches->points[k];
    }
    return narrow;
}

cvb_mesher *cvb_mesher_new(const cvb_patches *patches, cvb_type type, const cvb_samples *samples,
                           cvb_error *error) {
    if (type == CVB_F32 && patches->beyond_f32 != NULL) {
        cvb_fail(error, "%s", patches->beyond_f32);
        return NULL;
    }
    cvb_mesher *mesher = cvb_allocate(1, sizeof *mesher);
    *mesher = (cvb_mesher){.type = type,
                           .surfaces = cvb_allocate(patches->count, sizeof(cvb_surface)),
                           .count = patches->count,
                           .samples = *samples,
                           .sample_count = cvb_sample_count(samples),
                           .narrow = type == CVB_F32 ? narrowed(patches) : NULL};
    size_t workspace = 0;
    for (size_t k = 0; k < patches->count; k++) {
        const cvb_patch *patch = &patches->patches[k];
        mesher->surfaces[k] = (cvb_surface){.type = type,
                                            .degree_u = patch->degree_u,
                                            .degree_v = patch->degree_v,
                                            .dim = 3,
                                            .control = patch->points};
        if (type == CVB_F32) {
            mesher->surfaces[k].control = mesher->narrow + (patch->points - patches->points);
        }
        const size_t bytes = cvb_surface_workspace(&mesher->surfaces[k], samples);
        workspace = bytes > workspace ? bytes : workspace;
    }
    mesher->workspace = cvb_allocate(workspace, 1);
    mesher->output =
        cvb_allocate(3 * mesher->sample_count * mesher->sample_count, cvb_type_size(type));
    return mesher;
}

void cvb_mesher_free(cvb_mesher *mesher) {
    if (mesher != NULL) {
        free(mesher->surfaces);
        free(mesher->output);
        free(mesher->workspace);
        free(mesher->narrow);
        free(mesher);
    }
}

cvb_status cvb_mesher_accepts(const cvb_mesher *mesher, const cvb_kernel *kernel) {
    cvb_status status = CVB_OK;
    for (size_t k = 0; status == CVB_OK && k < 2 * mesher->count; k++) {
        const cvb_surface *surface = &mesher->surfaces[k / 2];
        const cvb_curves curve = {.type = mesher->type,
                                  .degree = k % 2 == 0 ? surface->degree_u : surface->degree_v,
                                  .dim = 3,
                                  .count = 1,
                                  .control = surface->control};
        status = cvb_accepts(kernel, &curve, &mesher->samples);
    }
    return status;
}

void cvb_mesher_run(cvb_mesher *mesher, const cvb_kernel *kernel, size_t patch) {
    cvb_surface_evaluate(kernel, &mesher->surfaces[patch], &mesher->samples, &mesher->samples,
                         mesher->workspace, mesher->output);
}

double cvb_mesher_value(const cvb_mesher *mesher, size_t i, size_t j, unsigned coordinate) {
    return cvb_element(mesher->type, mesher->output,
                       (coordinate * mesher->sample_count + i) * mesher->sample_count + j);
}
