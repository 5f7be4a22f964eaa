#include "accuracy/patches/mesher.h"
#include "cli/eval/evaluation.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "reference/surface.h"

#include <stdlib.h>

/* The parameters that u and v both run over. */
typedef struct axis {
    size_t count;
    mpq_t *exact;
    double *nearest;
    float *narrow;
} axis;

static axis axis_new(const cvb_evaluation *evaluation) {
    const size_t steps = evaluation->steps;
    const size_t count = steps > 0 ? steps + 1 : evaluation->at_count;
    const axis made = {count, cvb_allocate(count, sizeof(mpq_t)),
                       cvb_allocate(count, sizeof(double)), cvb_allocate(count, sizeof(float))};
    for (size_t i = 0; i < count; i++) {
        mpq_init(made.exact[i]);
        if (steps > 0) {
            mpq_set_ui(made.exact[i], i, steps);
            mpq_canonicalize(made.exact[i]);
            made.nearest[i] = (double)i / (double)steps;
        } else {
            mpq_set(made.exact[i], evaluation->at[i]);
            made.nearest[i] = cvb_take_parameter(evaluation, made.exact[i]);
            made.narrow[i] = (float)made.nearest[i];
        }
    }
    return made;
}

static void axis_free(axis parameters) {
    for (size_t i = 0; i < parameters.count; i++) {
        mpq_clear(parameters.exact[i]);
    }
    free(parameters.exact);
    free(parameters.nearest);
    free(parameters.narrow);
}

static bool check_request(const cvb_evaluation *evaluation, cvb_error *error) {
    if (evaluation->derivative > 0 || evaluation->tangent || evaluation->curvature) {
        return cvb_fail(error, "--derivative, --tangent and --curvature are for curves; "
                               "`curvebench patches --obj FILE` gives a patch's normals");
    }
    if (evaluation->steps > CVB_MAX_PATCH_STEPS || evaluation->at_count > CVB_MAX_PATCH_STEPS) {
        return cvb_fail(error, "a patch takes at most %d steps or parameters", CVB_MAX_PATCH_STEPS);
    }
    for (size_t i = 0; i < evaluation->at_count; i++) {
        if (mpq_sgn(evaluation->at[i]) < 0 || mpq_cmp_ui(evaluation->at[i], 1, 1) > 0) {
            return cvb_fail(error, "%s is outside a patch's domain: expected u and v from 0 to 1",
                            cvb_number(mpq_get_d(evaluation->at[i])).text);
        }
    }
    return evaluation->evaluator == NULL || cvb_check_patch_kernel(evaluation->evaluator, error);
}

static bool put_patch(cvb_point_rows *rows, cvb_mesher *mesher, size_t patch,
                      const axis *parameters, cvb_error *error) {
    const cvb_evaluator *evaluator = rows->evaluation->evaluator;
    cvb_exact_vector *point = &rows->vectors[CVB_VALUE];
    cvb_quotient sections[3] = {0};
    bool written = true;
    if (evaluator != NULL) {
        cvb_mesher_run(mesher, evaluator->kernel, patch);
    }
    for (size_t i = 0; written && i < parameters->count; i++) {
        for (unsigned d = 0; evaluator == NULL && d < 3; d++) {
            cvb_surface_section(&mesher->surfaces[patch], parameters->exact[i], d, &sections[d]);
        }
        for (size_t j = 0; written && j < parameters->count; j++) {
            for (unsigned d = 0; d < 3; d++) {
                if (evaluator != NULL) {
                    cvb_exact_vector_set(point, d, cvb_mesher_value(mesher, i, j, d));
                } else {
                    cvb_quotient_at(&sections[d], parameters->exact[j], point->exact[d]);
                }
            }
            cvb_cell cells[CVB_COLUMN_IDS] = {[CVB_COL_PATCH] = cvb_integer(patch),
                                              [CVB_COL_U] = cvb_real(parameters->nearest[i]),
                                              [CVB_COL_V] = cvb_real(parameters->nearest[j])};
            written = cvb_point_rows_put(rows, cells, 3, error);
        }
    }
    for (unsigned d = 0; d < 3; d++) {
        cvb_quotient_free(&sections[d]);
    }
    return written;
}

bool cvb_evaluate_patches(const cvb_evaluation *evaluation, const cvb_patches *patches,
                          cvb_sink sink, cvb_error *error) {
    if (!check_request(evaluation, error)) {
        return false;
    }
    const axis parameters = axis_new(evaluation);
    cvb_samples samples = {.steps = evaluation->steps};
    if (evaluation->steps == 0) {
        samples.t = evaluation->type == CVB_F32 ? (void *)parameters.narrow : parameters.nearest;
        samples.count = parameters.count;
    }
    cvb_point_rows rows;
    cvb_point_rows_init(&rows, evaluation, NULL, sink);
    cvb_mesher *mesher = cvb_mesher_new(patches, evaluation->type, &samples, error);
    bool written =
        mesher != NULL &&
        (evaluation->evaluator == NULL ||
         cvb_check_served(evaluation, cvb_mesher_accepts(mesher, evaluation->evaluator->kernel),
                          patches->name, error));
    for (size_t patch = 0; written && patch < patches->count; patch++) {
        written = put_patch(&rows, mesher, patch, &parameters, error);
    }
    cvb_mesher_free(mesher);
    cvb_point_rows_clear(&rows);
    axis_free(parameters);
    return written;
}
