/* A report on patch files: each kernel's error, cracks and speed, and one map of the error. */
#include "bench/bench.h"
#include "plots/patch_map.h"
#include "report/run.h"

static void add_map(cvb_table **tables, const cvb_patch_grid *grid, const char *kernel,
                    const cvb_patch_result *result) {
    const cvb_patches *patches = grid->patches;
    cvb_cell cells[CVB_COLUMN_IDS] = {[CVB_COL_INPUT] = cvb_text(patches->name),
                                      [CVB_COL_KERNEL] = cvb_text(kernel),
                                      [CVB_COL_STEPS] = cvb_integer(grid->steps),
                                      [CVB_COL_CELLS] = cvb_integer(result->cells)};
    for (const cvb_patch *patch = patches->patches; patch < patches->patches + patches->count;
         patch++) {
        cells[CVB_COL_DEGREE_U] = cvb_integer(patch->degree_u);
        cells[CVB_COL_DEGREE_V] = cvb_integer(patch->degree_v);
        for (size_t i = 0; i < cvb_patch_value_count(patch); i += 3) {
            for (size_t d = 0; d < 3; d++) {
                cells[CVB_COL_X + d] = cvb_real(patch->points[i + d]);
            }
            cvb_table_append(tables[CVB_TABLE_PATCH_POINTS], cells);
        }
    }
    for (size_t i = 0; i < patches->count * result->cells * result->cells; i++) {
        cells[CVB_COL_SCALED_ERROR] = cvb_real(result->map[i]);
        cvb_table_append(tables[CVB_TABLE_PATCH_ERRORS], cells);
    }
}

/* The map is of the least accurate kernel that is not special, since that has the most to show.
 * Returns its index, or the count if nothing was judged. */
static size_t choose_map(cvb_evaluators evaluators, const cvb_patch_result *results) {
    size_t chosen = evaluators.count;
    double largest = -1;
    for (size_t k = 0; k < evaluators.count; k++) {
        const bool special = evaluators.items[k].traits.role == CVB_ROLE_SPECIAL;
        const double error = special ? 0 : results[k].stats.max_scaled_error;
        if (results[k].stats.values > 0 && error > largest) {
            chosen = k;
            largest = error;
        }
    }
    return chosen;
}

static bool measure_file(const cvb_report *report, const cvb_patches *patches, cvb_table **tables,
                         cvb_error *error) {
    cvb_pool pool = {0};
    cvb_patch_grid grid = cvb_patch_grid_new(patches, report->asked.steps.items[0]);
    const cvb_evaluators evaluators = cvb_report_evaluators(report, CVB_KERNELS_WIDEST, &pool);
    cvb_patch_result *results = cvb_pool_allocate(&pool, evaluators.count, sizeof *results);
    const size_t cells = cvb_patch_map_cells(patches->count, grid.steps);
    for (size_t k = 0; k < evaluators.count; k++) {
        results[k].cells = cells;
        results[k].map = cvb_pool_allocate(&pool, patches->count * cells * cells, sizeof(double));
    }
    cvb_judge_patches(&grid, evaluators, results);
    cvb_timer *timer = cvb_timer_new(report->preset->timing);
    cvb_time_patches(timer, &grid, evaluators, results);
    cvb_timer_free(timer);
    const size_t mapped = choose_map(evaluators, results);
    if (mapped < evaluators.count) {
        add_map(tables, &grid, evaluators.items[mapped].info.name, &results[mapped]);
    }
    bool put = true;
    for (size_t k = 0; put && k < evaluators.count; k++) {
        put = cvb_put_patch_row(&grid, &evaluators.items[k], &results[k],
                                cvb_table_sink(tables[CVB_TABLE_PATCHES]), error);
    }
    cvb_patch_grid_free(&grid);
    cvb_pool_free(&pool);
    return put;
}

bool cvb_measure_patches(const cvb_report *report, cvb_table **tables, cvb_error *error) {
    static const cvb_table_id ids[] = {CVB_TABLE_PATCHES, CVB_TABLE_PATCH_POINTS,
                                       CVB_TABLE_PATCH_ERRORS};
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        tables[ids[i]] = cvb_table_new(&cvb_schemas[ids[i]]);
    }
    const cvb_words *paths = report->operands;
    bool done = true;
    for (size_t i = 0; done && i < paths->count; i++) {
        if (cvb_words_find(paths, paths->items[i]) == i) { /* a repeated file is measured once */
            cvb_patches *patches = cvb_load_patches(paths->items[i], error);
            done = patches != NULL && measure_file(report, patches, tables, error);
            cvb_patches_free(patches);
        }
    }
    return done;
}
