#include "accuracy/patches/judge.h"

#include "accuracy/tile.h"
#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "harness/support/progress.h"
#include "reference/sampling.h"
#include "reference/surface.h"

#include <stdlib.h>

cvb_patch_grid cvb_patch_grid_new(const cvb_patches *patches, size_t steps) {
    const cvb_samples samples = {.steps = steps};
    cvb_patch_grid grid = {.patches = patches, .steps = steps};
    cvb_error unused;
    grid.meshers[CVB_F32] = cvb_mesher_new(patches, CVB_F32, &samples, &unused);
    grid.meshers[CVB_F64] = cvb_mesher_new(patches, CVB_F64, &samples, &unused);
    grid.joins = cvb_find_joins(patches, &grid.join_count);
    for (size_t k = 0; k < grid.join_count; k++) {
        grid.smooth_count += grid.joins[k].smooth ? 1 : 0;
    }
    return grid;
}

void cvb_patch_grid_free(cvb_patch_grid *grid) {
    cvb_mesher_free(grid->meshers[CVB_F32]);
    cvb_mesher_free(grid->meshers[CVB_F64]);
    free(grid->joins);
}

cvb_mesher *cvb_patch_grid_mesher(const cvb_patch_grid *grid, const cvb_evaluator *evaluator,
                                  cvb_error *error) {
    cvb_mesher *mesher = grid->meshers[evaluator->info.type];
    if (!cvb_check_patch_kernel(evaluator, error)) {
        return NULL;
    }
    if (mesher == NULL) {
        cvb_fail(error, "%s: %s", evaluator->info.name, grid->patches->beyond_f32);
        return NULL;
    }
    const cvb_status status = cvb_mesher_accepts(mesher, evaluator->kernel);
    if (status != CVB_OK) {
        const bool outside = status == CVB_OUTSIDE_DOMAIN;
        cvb_fail(error, "%s: %s%s", evaluator->info.name, outside ? "it serves only " : "",
                 outside ? evaluator->info.domain : cvb_status_message(status));
        return NULL;
    }
    return mesher;
}

/* One patch in one type. Its truth is interleaved, so that each row of one u is a tile. */
typedef struct patch_truth {
    cvb_mesher *mesher;
    size_t patch;
    cvb_truth truth;
    cvb_scale scales[3];
    double *bounds;
    cvb_error_stats *parts; /* of one row */
} patch_truth;

static void find_truth(patch_truth *s) {
    const cvb_surface *surface = &s->mesher->surfaces[s->patch];
    const size_t sample_count = s->mesher->sample_count;
    cvb_grid_sampler *sampler = cvb_grid_sampler_new(sample_count - 1);
    cvb_quotient section = {0};
    mpq_t u;
    mpq_init(u);
    for (size_t k = 0; k < 3 * sample_count; k++) {
        const size_t start = k / 3 * 3 * sample_count + k % 3;
        mpq_set_ui(u, k / 3, sample_count - 1);
        cvb_surface_section(surface, u, (unsigned)(k % 3), &section);
        cvb_grid_sample(sampler, &section,
                        (cvb_sample_arrays){s->truth.head + start, s->truth.tail + start, 3});
    }
    mpq_clear(u);
    cvb_quotient_free(&section);
    cvb_grid_sampler_free(sampler);
    memset(s->scales, 0, sizeof s->scales);
    for (size_t k = 0; k < 3 * ((size_t)surface->degree_u + 1) * (surface->degree_v + 1); k++) {
        cvb_raise(&s->scales[k % 3].magnitude,
                  fabs(cvb_element(surface->type, surface->control, k)));
    }
}

static void judge_row(patch_truth *s, size_t row, cvb_patch_result *result) {
    const cvb_mesher *mesher = s->mesher;
    const size_t start = 3 * row * mesher->sample_count;
    const size_t cells = result->map != NULL ? result->cells : 1;
    const cvb_tile tile = {
        .curves = {.type = mesher->type, .dim = 3, .count = 1},
        .samples = {.steps = mesher->sample_count - 1, .layout = CVB_INTERLEAVED},
        .first = s->patch * mesher->sample_count + row,
        .truth = {.head = s->truth.head + start, .tail = s->truth.tail + start},
        .scales = s->scales};
    memset(s->parts, 0, cells * sizeof *s->parts);
    cvb_tile_measure_within(&tile,
                            (const char *)mesher->output + start * cvb_type_size(mesher->type),
                            s->bounds + start, s->parts, cells);
    const size_t band =
        ((row + 1) * cells - 1) / mesher->sample_count; /* as the parts of a row are cut */
    for (size_t cell = 0; cell < cells; cell++) {
        cvb_error_stats_merge(&result->stats, &s->parts[cell]);
        if (result->map != NULL) {
            cvb_raise(&result->map[(s->patch * cells + band) * cells + cell],
                      s->parts[cell].max_scaled_error);
        }
    }
}

static void judge_patch(patch_truth *s, const cvb_kernel *kernel, cvb_patch_result *result) {
    cvb_mesher *mesher = s->mesher;
    const cvb_surface *surface = &mesher->surfaces[s->patch];
    const cvb_samples samples = {.steps = mesher->sample_count - 1, .layout = CVB_INTERLEAVED};
    if (cvb_surface_evaluate(kernel, surface, &samples, &samples, mesher->workspace,
                             mesher->output) != CVB_OK ||
        cvb_surface_error_bound(kernel, surface, &samples, &samples, mesher->workspace,
                                mesher->output, s->bounds) != CVB_OK) {
        result->stats.status = CVB_ROW_FAIL; /* it had accepted the call */
        return;
    }
    for (size_t row = 0; row < mesher->sample_count; row++) {
        judge_row(s, row, result);
    }
}

static void find_widest_crack(const cvb_patch_grid *grid, cvb_mesher *mesher,
                              const cvb_kernel *kernel, cvb_patch_result *result) {
    for (size_t k = 0; k < grid->join_count; k++) {
        const double crack = cvb_join_crack(&grid->joins[k], mesher, kernel);
        if (crack > result->crack) {
            result->crack = crack;
            result->widest = &grid->joins[k];
        }
    }
}

void cvb_judge_patches(const cvb_patch_grid *grid, cvb_evaluators evaluators,
                       cvb_patch_result *results) {
    const size_t values = 3 * (grid->steps + 1) * (grid->steps + 1);
    patch_truth s = {.truth = {.head = cvb_allocate(values, sizeof(double)),
                               .tail = cvb_allocate(values, sizeof(double))},
                     .bounds = cvb_allocate(values, sizeof(double)),
                     .parts = cvb_allocate(grid->steps + 1, sizeof(cvb_error_stats))};
    cvb_mesher **meshers = cvb_allocate(evaluators.count, sizeof(cvb_mesher *));
    for (size_t k = 0; k < evaluators.count; k++) {
        cvb_error unused;
        meshers[k] = cvb_patch_grid_mesher(grid, &evaluators.items[k], &unused);
        if (meshers[k] != NULL) {
            find_widest_crack(grid, meshers[k], evaluators.items[k].kernel, &results[k]);
        }
    }
    cvb_progress *progress = cvb_progress_start("patches", 2 * (double)grid->patches->count);
    for (size_t i = 0; i < CVB_TYPES * grid->patches->count; i++) {
        s.mesher = grid->meshers[i % CVB_TYPES];
        s.patch = i / CVB_TYPES;
        for (size_t k = 0, judged = 0; s.mesher != NULL && k < evaluators.count; k++) {
            if (meshers[k] == s.mesher) {
                if (judged++ == 0) {
                    find_truth(&s);
                }
                judge_patch(&s, evaluators.items[k].kernel, &results[k]);
            }
        }
        cvb_progress_advance(progress, 1);
    }
    cvb_progress_finish(progress);
    cvb_truth_free(&s.truth);
    free(s.bounds);
    free(s.parts);
    free(meshers);
}

/* ---- Rows ---- */

bool cvb_put_patch_row(const cvb_patch_grid *grid, const cvb_evaluator *evaluator,
                       const cvb_patch_result *result, cvb_sink sink, cvb_error *error) {
    const cvb_error_stats *stats = &result->stats;
    const cvb_patch_join *widest = result->widest;
    const size_t sample_count = grid->steps + 1;
    cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(evaluator->info.name),
        [CVB_COL_INPUT] = cvb_text(grid->patches->name),
        [CVB_COL_PATCHES] = cvb_integer(grid->patches->count),
        [CVB_COL_STEPS] = cvb_integer(grid->steps),
        [CVB_COL_ABS_ERROR] = cvb_error_cell(stats, stats->max_abs_error),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, stats->max_scaled_error),
        [CVB_COL_BOUND_RATIO] = cvb_error_cell(stats, stats->bound_ratio),
        [CVB_COL_PATCH] = cvb_if(stats->values > 0, cvb_integer(stats->worst.piece / sample_count)),
        [CVB_COL_U] = cvb_error_cell(stats, (double)(stats->worst.piece % sample_count) /
                                                (double)grid->steps),
        [CVB_COL_V] = cvb_error_cell(stats, stats->worst.t),
        [CVB_COL_CRACK] = cvb_if(grid->join_count > 0, cvb_error_cell(stats, result->crack)),
        [CVB_COL_PATCH_A] = widest != NULL ? cvb_integer(widest->patch[0]) : cvb_blank(),
        [CVB_COL_PATCH_B] = widest != NULL ? cvb_integer(widest->patch[1]) : cvb_blank(),
        [CVB_COL_JOINS] = cvb_integer(grid->join_count),
        [CVB_COL_SMOOTH_JOINS] = cvb_integer(grid->smooth_count),
        [CVB_COL_STATUS] = cvb_status_cell(stats->status)};
    cvb_time_cells(&result->time, CVB_COL_NS_PER_POINT,
                   (double)(grid->patches->count * sample_count * sample_count), cells);
    return cvb_sink_put(sink, cells, error);
}

bool cvb_put_join_rows(const cvb_patch_grid *grid, cvb_mesher *mesher, const cvb_kernel *kernel,
                       cvb_sink sink, cvb_error *error) {
    bool written = true;
    for (size_t k = 0; written && k < grid->join_count; k++) {
        const cvb_patch_join *join = &grid->joins[k];
        const cvb_cell cells[CVB_COLUMN_IDS] = {
            [CVB_COL_PATCH_A] = cvb_integer(join->patch[0]),
            [CVB_COL_EDGE_A] = cvb_text(cvb_side_name(join->side[0])),
            [CVB_COL_PATCH_B] = cvb_integer(join->patch[1]),
            [CVB_COL_EDGE_B] = cvb_text(cvb_side_name(join->side[1])),
            [CVB_COL_CRACK] = cvb_real(cvb_join_crack(join, mesher, kernel)),
            [CVB_COL_ANGLE] = cvb_real(join->angle),
            [CVB_COL_SMOOTH] = cvb_yes_no(join->smooth)};
        written = cvb_sink_put(sink, cells, error);
    }
    return written;
}
