#include "accuracy/result.h"

#include "accuracy/explain.h"
#include "harness/support/memory.h"

#include <stdlib.h>

void cvb_finding_merge(cvb_finding *finding, const cvb_finding *other) {
    const cvb_error_stats *tally = &finding->judgement.tally;
    if (cvb_tally_yields_worst(tally, &other->judgement.tally)) {
        finding->worst_curve = other->worst_curve;
        finding->worst_t = other->worst_t;
    }
    if (cvb_tally_yields_tightest(tally, &other->judgement.tally)) {
        finding->tightest_curve = other->tightest_curve;
    }
    cvb_raise(&finding->baseline, other->baseline);
    cvb_judgement_merge(&finding->judgement, &other->judgement);
}

static const cvb_column columns[] = {
    {.name = "kernel"},
    {.name = "input"},
    {.name = "degree", .type = CVB_COLUMN_INTEGER},
    {.name = "steps", .type = CVB_COLUMN_INTEGER},
    {.name = "curves", .type = CVB_COLUMN_INTEGER},
    {.name = "max_abs_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "max_scaled_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "rms_scaled_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "max_ulp", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "end_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "input_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "bound_ratio", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "worst_curve"},
    {.name = "worst_t", .type = CVB_COLUMN_REAL},
    {.name = "status"},
    {.name = "dim", .type = CVB_COLUMN_INTEGER},
    {.name = "max_scaled_bound", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "worst_piece", .type = CVB_COLUMN_INTEGER},
    {.name = "values", .type = CVB_COLUMN_INTEGER},
    {.name = "note"},
    {.name = "basis_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "parameter_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "evaluation_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "total_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "largest_part"}};

enum { EXPLAINING_COLUMNS = 5 };

const cvb_schema cvb_explanation_schema = {CVB_COLUMNS(columns), .versioned = true};
const cvb_schema cvb_accuracy_schema = {.columns = columns,
                                        .count =
                                            sizeof columns / sizeof columns[0] - EXPLAINING_COLUMNS,
                                        .versioned = true};

static char *new_note(const cvb_finding *finding) {
    const cvb_error_stats *tally = &finding->judgement.tally;
    if (tally->values > 0 && tally->verdict == CVB_ROW_FAIL) {
        char *witness = cvb_worst_sample_text(&tally->tightest);
        char *note =
            cvb_format("curve %s breaks the bound in %s", finding->tightest_curve, witness);
        free(witness);
        return note;
    }
    if (tally->values > 0 && tally->verdict == CVB_ROW_OVERFLOW) {
        return cvb_format("%s", isfinite(tally->max_abs_error) ? "a value has no finite bound"
                                                               : "a value is not finite");
    }
    return cvb_format("%s", finding->judgement.note);
}

static const char *largest_part(const cvb_error_stats *tally) {
    static const char *const names[] = {"input", "basis", "parameter", "evaluation"};
    const double parts[] = {tally->input_error, tally->basis_error, tally->parameter_error,
                            tally->evaluation_error};
    size_t largest = 0;
    for (size_t i = 1; i < sizeof parts / sizeof parts[0]; i++) {
        largest = parts[i] > parts[largest] ? i : largest;
    }
    return parts[largest] > 0 ? names[largest] : NULL;
}

static cvb_cell only_if(bool known, cvb_cell cell) {
    return known ? cell : cvb_blank();
}

/* Serves both schemas, of which the shorter leaves the last cells unread. */
static bool put_row(const cvb_finding *finding, cvb_sink sink, cvb_error *error) {
    const cvb_error_stats *tally = &finding->judgement.tally;
    const bool measured = tally->values > 0;
    const bool on_grid = finding->steps > 0;
    char *note = new_note(finding);
    const cvb_cell row[] = {
        cvb_text(finding->kernel),
        cvb_text(finding->input),
        cvb_integer(finding->degree),
        only_if(on_grid, cvb_integer(finding->steps)),
        cvb_integer(finding->curves),
        cvb_figure(tally, tally->max_abs_error),
        cvb_figure(tally, tally->max_scaled_error),
        cvb_figure(tally, cvb_rms_error(tally)),
        cvb_figure(tally, tally->max_ulp),
        only_if(on_grid, cvb_figure(tally, tally->end_error)),
        only_if(on_grid, cvb_figure(tally, tally->input_error)),
        cvb_figure(tally, tally->bound_ratio),
        only_if(measured, cvb_text(finding->worst_curve)),
        cvb_figure(tally, finding->worst_t),
        cvb_text(cvb_row_status_name(tally->verdict)),
        cvb_integer(finding->dim),
        cvb_figure(tally, tally->max_scaled_bound),
        only_if(measured, cvb_integer(tally->worst.piece)),
        cvb_integer(tally->values),
        only_if(note[0] != '\0', cvb_text(note)),
        only_if(finding->parts & CVB_PART_BASIS, cvb_figure(tally, tally->basis_error)),
        only_if(finding->parts & CVB_PART_PARAMETER, cvb_figure(tally, tally->parameter_error)),
        cvb_figure(tally, tally->evaluation_error),
        cvb_figure(tally, tally->total_error),
        cvb_text(largest_part(tally))};
    const bool written = cvb_sink_put(sink, row, error);
    free(note);
    return written;
}

const cvb_view cvb_accuracy_view = {"accuracy", &cvb_accuracy_schema, put_row};
const cvb_view cvb_explanation_view = {"explanation", &cvb_explanation_schema, put_row};
