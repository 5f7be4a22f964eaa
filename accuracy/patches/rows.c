#include "accuracy/patches/rows.h"

enum { SPEED_COLUMNS = 3 };

static const cvb_column patch_columns[] = {
    {.name = "kernel"},
    {.name = "input"},
    {.name = "patches", .type = CVB_COLUMN_INTEGER},
    {.name = "steps", .type = CVB_COLUMN_INTEGER},
    {.name = "max_abs_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "max_scaled_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "bound_ratio", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "worst_patch", .type = CVB_COLUMN_INTEGER},
    {.name = "worst_u", .type = CVB_COLUMN_REAL},
    {.name = "worst_v", .type = CVB_COLUMN_REAL},
    {.name = "max_crack", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "crack_patch_a", .type = CVB_COLUMN_INTEGER},
    {.name = "crack_patch_b", .type = CVB_COLUMN_INTEGER},
    {.name = "joins", .type = CVB_COLUMN_INTEGER},
    {.name = "smooth_joins", .type = CVB_COLUMN_INTEGER},
    {.name = "status"},
    {.name = "ns_per_point", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "spread", .type = CVB_COLUMN_REAL, .digits = 2},
    {.name = "speedup", .type = CVB_COLUMN_REAL, .digits = 3}};

cvb_schema cvb_patch_schema(bool timed) {
    cvb_schema schema = {CVB_COLUMNS(patch_columns)};
    schema.count -= timed ? 0 : SPEED_COLUMNS;
    return schema;
}

static cvb_cell real_if(bool known, double value) {
    return known ? cvb_real(value) : cvb_blank();
}

bool cvb_put_patch_row(cvb_sink sink, const cvb_survey *survey, const cvb_evaluator *evaluator,
                       const cvb_patch_finding *finding, cvb_patch_speed speed, cvb_error *error) {
    const cvb_error_stats *tally = &finding->tally;
    const cvb_patch_join *widest = finding->widest;
    const bool judged = tally->values > 0;
    const size_t side = survey->steps + 1;
    const cvb_cell row[] = {
        cvb_text(evaluator->info.name),
        cvb_text(survey->patches->name),
        cvb_integer(survey->patches->count),
        cvb_integer(survey->steps),
        real_if(judged, tally->max_abs_error),
        real_if(judged, tally->max_scaled_error),
        real_if(judged, tally->bound_ratio),
        judged ? cvb_integer(tally->worst.piece / side) : cvb_blank(),
        real_if(judged, (double)(tally->worst.piece % side) / (double)survey->steps),
        real_if(judged, tally->worst.t),
        real_if(judged && survey->join_count > 0, finding->crack),
        widest != NULL ? cvb_integer(widest->patch[0]) : cvb_blank(),
        widest != NULL ? cvb_integer(widest->patch[1]) : cvb_blank(),
        cvb_integer(survey->join_count),
        cvb_integer(survey->smooth_count),
        cvb_text(cvb_row_status_name(tally->verdict)),
        real_if(speed.ns_per_point > 0, speed.ns_per_point),
        real_if(speed.ns_per_point > 0, speed.spread),
        real_if(speed.speedup > 0, speed.speedup)};
    return cvb_sink_put(sink, row, error);
}

static const cvb_column join_columns[] = {{.name = "patch_a", .type = CVB_COLUMN_INTEGER},
                                          {.name = "edge_a"},
                                          {.name = "patch_b", .type = CVB_COLUMN_INTEGER},
                                          {.name = "edge_b"},
                                          {.name = "crack", .type = CVB_COLUMN_REAL, .digits = 3},
                                          {.name = "angle", .type = CVB_COLUMN_REAL, .digits = 3},
                                          {.name = "smooth"}};
const cvb_schema cvb_join_schema = {CVB_COLUMNS(join_columns)};

bool cvb_put_join_rows(cvb_sink sink, const cvb_survey *survey, cvb_mesher *mesher,
                       const cvb_kernel *kernel, cvb_error *error) {
    bool written = true;
    for (size_t k = 0; written && k < survey->join_count; k++) {
        const cvb_patch_join *join = &survey->joins[k];
        const cvb_cell row[] = {cvb_integer(join->patch[0]),
                                cvb_text(cvb_side_name(join->side[0])),
                                cvb_integer(join->patch[1]),
                                cvb_text(cvb_side_name(join->side[1])),
                                cvb_real(cvb_join_crack(join, mesher, kernel)),
                                cvb_real(join->angle),
                                cvb_text(join->smooth ? "yes" : "no")};
        written = cvb_sink_put(sink, row, error);
    }
    return written;
}
