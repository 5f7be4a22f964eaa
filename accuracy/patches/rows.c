/* The tables of `patches`. */
#include "accuracy/patches/judge.h"

bool cvb_put_patch_row(const cvb_patch_grid *grid, const cvb_evaluator *evaluator,
                       const cvb_patch_result *result, cvb_sink sink, cvb_error *error) {
    const cvb_error_stats *stats = &result->stats;
    const cvb_patch_join *widest = result->widest;
    const size_t side = grid->steps + 1;
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(evaluator->info.name),
        [CVB_COL_INPUT] = cvb_text(grid->patches->name),
        [CVB_COL_PATCHES] = cvb_integer(grid->patches->count),
        [CVB_COL_STEPS] = cvb_integer(grid->steps),
        [CVB_COL_ABS_ERROR] = cvb_error_cell(stats, stats->max_abs_error),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, stats->max_scaled_error),
        [CVB_COL_BOUND_RATIO] = cvb_error_cell(stats, stats->bound_ratio),
        [CVB_COL_PATCH] = cvb_if(stats->values > 0, cvb_integer(stats->worst.piece / side)),
        [CVB_COL_U] =
            cvb_error_cell(stats, (double)(stats->worst.piece % side) / (double)grid->steps),
        [CVB_COL_V] = cvb_error_cell(stats, stats->worst.t),
        [CVB_COL_CRACK] = cvb_if(grid->join_count > 0, cvb_error_cell(stats, result->crack)),
        [CVB_COL_PATCH_A] = widest != NULL ? cvb_integer(widest->patch[0]) : cvb_blank(),
        [CVB_COL_PATCH_B] = widest != NULL ? cvb_integer(widest->patch[1]) : cvb_blank(),
        [CVB_COL_JOINS] = cvb_integer(grid->join_count),
        [CVB_COL_SMOOTH_JOINS] = cvb_integer(grid->smooth_count),
        [CVB_COL_STATUS] = cvb_status_cell(stats->status),
        [CVB_COL_NS_PER_POINT] = cvb_if(result->ns_per_point > 0, cvb_real(result->ns_per_point)),
        [CVB_COL_SPREAD] = cvb_if(result->ns_per_point > 0, cvb_real(result->spread)),
        [CVB_COL_SPEEDUP] = cvb_if(result->speedup > 0, cvb_real(result->speedup))};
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
