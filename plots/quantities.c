#include "plots/quantities.h"

#include "harness/support/words.h"
#include "harness/tables/query.h"

#include <string.h>

/* clang-format off */
static const cvb_quantity quantities[] = {
    {CVB_COL_STEPS,       CVB_SCALE_LOG,      "step size",   .label = "steps N (step size 1/N)"},
    {CVB_COL_STEP_SIZE,   CVB_SCALE_LOG,      "step size",   "step size 1/N", "step_size", CVB_COL_STEPS},
    {CVB_COL_DEGREE,      CVB_SCALE_COUNT,    "degree",      .label = "degree"},
    {CVB_COL_T,           CVB_SCALE_LINEAR,   "t",           .label = "curve parameter t"},
    {CVB_COL_STEP,        CVB_SCALE_LINEAR,   "step",        .label = "step"},
    {CVB_COL_CURVES,      CVB_SCALE_LOG,      "curves",      .label = "curves"},
    {CVB_COL_THREADS,     CVB_SCALE_COUNT,    "threads",     .label = "threads"},
    {CVB_COL_DERIVATIVE,  CVB_SCALE_COUNT,    "derivative",  .label = "derivative"},
    {CVB_COL_DIM,         CVB_SCALE_COUNT,    "dimensions",  .label = "dimensions"},
    {CVB_COL_WORKING_SET, CVB_SCALE_LOG,      "working set", .label = "working set (bytes)"},
    {CVB_COL_TOLERANCE,   CVB_SCALE_LOG,      "tolerance",   .label = "tolerance (curve's units)"},

    {CVB_COL_KERNEL, CVB_SCALE_CATEGORY, "kernel",          .label = ""},
    {CVB_COL_METHOD, CVB_SCALE_CATEGORY, "method",          "", "method", CVB_COL_KERNEL},
    {CVB_COL_TYPE,   CVB_SCALE_CATEGORY, "type",            "", "type",   CVB_COL_KERNEL},
    {CVB_COL_ISA,    CVB_SCALE_CATEGORY, "instruction set", "", "isa",    CVB_COL_KERNEL},
    {CVB_COL_INPUT,  CVB_SCALE_CATEGORY, "input",           .label = ""},
    {CVB_COL_LAYOUT, CVB_SCALE_CATEGORY, "layout",          .label = ""},
    {CVB_COL_SHAPE,  CVB_SCALE_CATEGORY, "shape",           .label = ""},
    {CVB_COL_BASIS,  CVB_SCALE_CATEGORY, "basis",           .label = ""},

    {CVB_COL_SCALED_ERROR,     CVB_SCALE_ERROR, "error",           .label = "scaled error (roundings)"},
    {CVB_COL_ABS_ERROR,        CVB_SCALE_ERROR, "absolute error",  .label = "error (curve's units)"},
    {CVB_COL_RMS_ERROR,        CVB_SCALE_ERROR, "RMS error",       .label = "RMS scaled error (roundings)"},
    {CVB_COL_ULPS,             CVB_SCALE_ERROR, "error in ULPs",   .label = "error (ULPs)"},
    {CVB_COL_END_ERROR,        CVB_SCALE_ERROR, "error at t = 1",  .label = "end error (curve's units)"},
    {CVB_COL_SCALED_BOUND,     CVB_SCALE_ERROR, "error bound",     .label = "bound (roundings)"},
    {CVB_COL_BOUND_RATIO,      CVB_SCALE_ERROR, "share of the bound", .label = "error / bound"},
    {CVB_COL_INPUT_ERROR,      CVB_SCALE_ERROR, "input error",     .label = "input error (curve's units)"},
    {CVB_COL_BASIS_ERROR,      CVB_SCALE_ERROR, "basis error",     .label = "basis error (curve's units)"},
    {CVB_COL_PARAMETER_ERROR,  CVB_SCALE_ERROR, "parameter error", .label = "error of t (curve's units)"},
    {CVB_COL_EVALUATION_ERROR, CVB_SCALE_ERROR, "evaluation error", .label = "error (curve's units)"},
    {CVB_COL_TOTAL_ERROR,      CVB_SCALE_ERROR, "total error",     .label = "total error (curve's units)"},
    {CVB_COL_OPERATION_ERROR,  CVB_SCALE_ERROR, "error",           .label = "max_error"},
    {CVB_COL_RELATIVE_ERROR,   CVB_SCALE_ERROR, "relative error",  .label = "relative error"},
    {CVB_COL_CONDITION,        CVB_SCALE_LOG,   "condition number", .label = "condition number"},
    {CVB_COL_CRACK,            CVB_SCALE_LOG,   "widest crack",    .label = "crack (patch's units)"},

    {CVB_COL_NS_PER_POINT,   CVB_SCALE_LOG,    "time",       .label = "time for a point (ns)"},
    {CVB_COL_NS_PER_CURVE,   CVB_SCALE_LOG,    "time",       .label = "time for a curve (ns)"},
    {CVB_COL_PREPARE_NS,     CVB_SCALE_LOG,    "preparation", .label = "time to prepare the spline (ns)"},
    {CVB_COL_THROUGHPUT,     CVB_SCALE_LOG,    "throughput", "million points a second", "throughput", CVB_COL_NS_PER_POINT},
    {CVB_COL_SPEEDUP,        CVB_SCALE_LINEAR, "speed-up",   .label = "speed-up"},
    {CVB_COL_SPREAD,         CVB_SCALE_LINEAR, "spread",     .label = "spread of the times"},
    {CVB_COL_LIMIT_FRACTION, CVB_SCALE_LINEAR, "share of the machine's limit", .label = "least possible time / time"},
    {CVB_COL_SEGMENTS,       CVB_SCALE_LOG,    "segments",   .label = "segments"},
    {CVB_COL_SEGMENTS_PER_CURVE, CVB_SCALE_LOG, "segments",  "segments for a curve", "segments_per_curve", CVB_COL_SEGMENTS},
    {0}};
/* clang-format on */

cvb_quantity cvb_quantity_of(const cvb_schema *schema, cvb_column_id id) {
    const cvb_quantity *known = quantities;
    while (known->id != id && known->id != CVB_NO_COLUMN) {
        known++;
    }
    cvb_quantity quantity = *known;
    const cvb_column *column = cvb_schema_find(schema, id);
    if (column == NULL) {
        return cvb_schema_find(schema, quantity.source) != NULL ? quantity : (cvb_quantity){0};
    }
    if (quantity.id == CVB_NO_COLUMN &&
        (column->type == CVB_CELL_REAL || column->type == CVB_CELL_INTEGER)) {
        quantity = (cvb_quantity){id, CVB_SCALE_LINEAR, column->heading, .label = column->heading};
    }
    quantity.heading = column->heading;
    return quantity;
}

cvb_interval cvb_interval_of(cvb_row row, cvb_column_id id) {
    const double value = cvb_value(row, id);
    if (id == CVB_COL_SPEEDUP) {
        return (cvb_interval){value, cvb_value(row, CVB_COL_SPEEDUP_LOW),
                              cvb_value(row, CVB_COL_SPEEDUP_HIGH)};
    }
    const bool follows_time =
        cvb_list_has(CVB_COLUMN_LIST(CVB_COL_NS_PER_POINT, CVB_COL_NS_PER_CURVE, CVB_COL_THROUGHPUT,
                                     CVB_COL_LIMIT_FRACTION),
                     id);
    const double factor = follows_time ? 1 + cvb_value(row, CVB_COL_UNCERTAINTY) : (double)NAN;
    return (cvb_interval){value, value / factor, value * factor};
}

bool cvb_find_quantity(const cvb_schema *schema, const char *heading, bool numeric,
                       cvb_column_id *id, cvb_error *error) {
    cvb_words known = {0};
    cvb_quantity found = {0};
    for (cvb_column_id each = CVB_NO_COLUMN + 1; each < CVB_COLUMN_IDS; each++) {
        const cvb_quantity quantity = cvb_quantity_of(schema, each);
        if (quantity.id != CVB_NO_COLUMN && strcmp(quantity.heading, heading) == 0) {
            found = quantity;
        }
        if (quantity.id != CVB_NO_COLUMN && !(numeric && quantity.scale == CVB_SCALE_CATEGORY)) {
            cvb_words_add(&known, quantity.heading);
        }
    }
    *id = found.id;
    const bool fits =
        cvb_words_find(&known, heading) < known.count ||
        (found.id != CVB_NO_COLUMN ? cvb_fail(error, "the column '%s' holds no numbers", heading)
                                   : cvb_fail_unknown(error, "column", heading, &known));
    cvb_words_free(&known);
    return fits;
}
