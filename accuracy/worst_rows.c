/* The table of `worst`. */
#include "accuracy/search.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/words.h"

#include <stdlib.h>

static const cvb_column columns[] = {{.name = "kernel"},
                                     {.name = "degree", .type = CVB_COLUMN_INTEGER},
                                     {.name = "steps", .type = CVB_COLUMN_INTEGER},
                                     {.name = "evaluations", .type = CVB_COLUMN_INTEGER},
                                     {.name = "scaled_error", .type = CVB_COLUMN_REAL, .digits = 4},
                                     {.name = "bound_ratio", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "random_best", .type = CVB_COLUMN_REAL, .digits = 4},
                                     {.name = "gain", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "status"},
                                     {.name = "t", .type = CVB_COLUMN_NUMERAL},
                                     {.name = "result", .type = CVB_COLUMN_NUMERAL},
                                     {.name = "truth", .type = CVB_COLUMN_NUMERAL},
                                     {.name = "control", .type = CVB_COLUMN_NUMERAL},
                                     {.name = "command"},
                                     {.name = "note"}};
static const cvb_schema schema = {CVB_COLUMNS(columns), .versioned = true};

static char *new_command(const cvb_finding *finding, const cvb_worst_sample *witness,
                         const char *control) {
    char *kernel = cvb_shell_quote(finding->kernel);
    char *where = finding->steps > 0 ? cvb_format("--steps %zu", finding->steps)
                                     : cvb_format("--at %s", cvb_hex_number(witness->t).text);
    char *command = cvb_format("printf '%%s\\n' x %s | curvebench eval - --kernel %s %s%s", control,
                               kernel, where, finding->input != NULL ? finding->input : "");
    free(where);
    free(kernel);
    return command;
}

static bool put_row(const cvb_finding *finding, bool for_ratio, cvb_sink sink, cvb_error *error) {
    const cvb_error_stats *tally = &finding->judgement.tally;
    const bool measured = tally->values > 0;
    const bool tightest = for_ratio || tally->verdict == CVB_ROW_FAIL;
    const cvb_worst_sample *witness = tightest ? &tally->tightest : &tally->worst;
    const char *control = tightest ? finding->tightest_curve : finding->worst_curve;
    const double gain =
        (for_ratio ? tally->bound_ratio : tally->max_scaled_error) / finding->baseline;
    const cvb_number_text t = cvb_hex_number(witness->t);
    const cvb_number_text result = cvb_hex_number(witness->value);
    const cvb_number_text truth = cvb_hex_number(witness->truth);
    char *command = measured ? new_command(finding, witness, control) : NULL;
    const cvb_cell row[] = {cvb_text(finding->kernel),
                            cvb_integer(finding->degree),
                            finding->steps > 0 ? cvb_integer(finding->steps) : cvb_blank(),
                            cvb_integer(finding->curves),
                            cvb_figure(tally, witness->scaled_error),
                            cvb_figure(tally, witness->bound_ratio),
                            cvb_figure(tally, finding->baseline),
                            isnan(gain) ? cvb_blank() : cvb_figure(tally, gain),
                            cvb_text(cvb_row_status_name(tally->verdict)),
                            cvb_text(measured ? t.text : NULL),
                            cvb_text(measured ? result.text : NULL),
                            cvb_text(measured ? truth.text : NULL),
                            cvb_text(measured ? control : NULL),
                            cvb_text(command),
                            cvb_text(measured ? NULL : finding->judgement.note)};
    const bool written = cvb_sink_put(sink, row, error);
    free(command);
    return written;
}

static bool put_worst(const cvb_finding *finding, cvb_sink sink, cvb_error *error) {
    return put_row(finding, false, sink, error);
}

static bool put_tightest(const cvb_finding *finding, cvb_sink sink, cvb_error *error) {
    return put_row(finding, true, sink, error);
}

const cvb_view cvb_worst_view = {"worst", &schema, put_worst};
const cvb_view cvb_tightest_view = {"tightest", &schema, put_tightest};
