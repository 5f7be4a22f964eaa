#include "accuracy/result.h"

#include "accuracy/explain.h"
#include "harness/support/number.h"
#include "harness/support/words.h"

#include <stdio.h>
#include <stdlib.h>

cvb_accuracy_result cvb_unmeasured(cvb_row_status status, const char *note) {
    cvb_accuracy_result result = {.stats.status = status};
    (void)snprintf(result.note, sizeof result.note, "%.*s", CVB_NOTE_SIZE - 1, note);
    return result;
}

void cvb_accuracy_result_merge(cvb_accuracy_result *result, const cvb_accuracy_result *other) {
    cvb_error_stats_merge(&result->stats, &other->stats);
    cvb_raise(&result->random_best, other->random_best);
    /* Of two notes the first in byte order stays, so that the order of merging does not show. */
    if (other->note[0] != '\0' &&
        (result->note[0] == '\0' || strcmp(other->note, result->note) < 0)) {
        memcpy(result->note, other->note, sizeof result->note);
    }
    if (result->note[0] != '\0') {
        const cvb_row_status status = result->stats.status;
        result->stats =
            (cvb_error_stats){.status = status == CVB_ROW_OK ? CVB_ROW_SKIPPED : status};
    }
}

char *cvb_worst_sample_text(const cvb_worst_sample *sample) {
    char order[32] = "";
    if (sample->order > 0) {
        (void)snprintf(order, sizeof order, "derivative %u, ", sample->order);
    }
    return cvb_format("%scoordinate %u of sample %zu at t = %s: result %s; truth %s; bound %s",
                      order, sample->coordinate, sample->sample, cvb_hex_number(sample->t).text,
                      cvb_hex_number(sample->value).text, cvb_hex_number(sample->truth).text,
                      cvb_hex_number(sample->bound).text);
}

char *cvb_hex_list(const double *values, size_t count) {
    cvb_words words = {0};
    for (size_t i = 0; i < count; i++) {
        cvb_words_add(&words, cvb_hex_number(values[i]).text);
    }
    char *list = cvb_words_join(&words, " ");
    cvb_words_free(&words);
    return list;
}

/* ---- A row of accuracy ---- */

static char *new_note(const cvb_accuracy_result *result) {
    const cvb_error_stats *stats = &result->stats;
    if (stats->values > 0 && stats->status == CVB_ROW_FAIL) {
        char *where = cvb_worst_sample_text(&stats->tightest);
        char *note = cvb_format("curve %s breaks the bound in %s", stats->tightest.curve, where);
        free(where);
        return note;
    }
    if (stats->values > 0 && stats->status == CVB_ROW_OVERFLOW) {
        return cvb_format("%s", isfinite(stats->max_abs_error) ? "a value has no finite bound"
                                                               : "a value is not finite");
    }
    return cvb_format("%s", result->note);
}

static const char *largest_part(const cvb_error_stats *stats) {
    static const char *const names[] = {"input", "basis", "parameter", "evaluation"};
    const double parts[] = {stats->input_error, stats->basis_error, stats->parameter_error,
                            stats->evaluation_error};
    size_t largest = 0;
    for (size_t i = 1; i < sizeof parts / sizeof parts[0]; i++) {
        largest = parts[i] > parts[largest] ? i : largest;
    }
    return parts[largest] > 0 ? names[largest] : NULL;
}

static bool put_accuracy(const cvb_accuracy_result *result, cvb_sink sink, cvb_error *error) {
    const cvb_error_stats *stats = &result->stats;
    const bool measured = stats->values > 0;
    const bool on_grid = result->steps > 0;
    char *note = new_note(result);
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(result->kernel),
        [CVB_COL_INPUT] = cvb_text(result->input),
        [CVB_COL_DEGREE] = cvb_integer(result->degree),
        [CVB_COL_STEPS] = cvb_if(on_grid, cvb_integer(result->steps)),
        [CVB_COL_CURVES] = cvb_integer(result->curves),
        [CVB_COL_DIM] = cvb_integer(result->dim),
        [CVB_COL_STATUS] = cvb_status_cell(stats->status),
        [CVB_COL_NOTE] = cvb_if(note[0] != '\0', cvb_text(note)),
        [CVB_COL_VALUES] = cvb_integer(stats->values),
        [CVB_COL_ABS_ERROR] = cvb_error_cell(stats, stats->max_abs_error),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, stats->max_scaled_error),
        [CVB_COL_RMS_ERROR] = cvb_error_cell(stats, cvb_rms_error(stats)),
        [CVB_COL_ULPS] = cvb_error_cell(stats, stats->max_ulp),
        [CVB_COL_END_ERROR] = cvb_if(on_grid, cvb_error_cell(stats, stats->end_error)),
        [CVB_COL_SHAPE] = cvb_text(cvb_shape_name(result->calls)),
        [CVB_COL_UP_TO] = cvb_integer(result->calls.up_to),
        [CVB_COL_INPUT_ERROR] =
            cvb_if(on_grid || result->calls.shape != CVB_SHAPE_GRID || stats->input_error > 0,
                   cvb_error_cell(stats, stats->input_error)),
        [CVB_COL_SCALED_BOUND] = cvb_error_cell(stats, stats->max_scaled_bound),
        [CVB_COL_BOUND_RATIO] = cvb_error_cell(stats, stats->bound_ratio),
        [CVB_COL_CURVE] = cvb_if(measured, cvb_text(stats->worst.curve)),
        [CVB_COL_PIECE] = cvb_if(measured, cvb_integer(stats->worst.piece)),
        [CVB_COL_T] = cvb_error_cell(stats, stats->worst.curve_t),
        [CVB_COL_BASIS_ERROR] =
            cvb_if(result->parts & CVB_PART_BASIS, cvb_error_cell(stats, stats->basis_error)),
        [CVB_COL_PARAMETER_ERROR] = cvb_if(result->parts & CVB_PART_PARAMETER,
                                           cvb_error_cell(stats, stats->parameter_error)),
        [CVB_COL_EVALUATION_ERROR] = cvb_error_cell(stats, stats->evaluation_error),
        [CVB_COL_TOTAL_ERROR] = cvb_error_cell(stats, stats->total_error),
        [CVB_COL_LARGEST_PART] = cvb_text(largest_part(stats))};
    const bool written = cvb_sink_put(sink, cells, error);
    free(note);
    return written;
}

/* ---- A row of worst ---- */

/* The shell command that evaluates the sample again. */
static char *new_command(const cvb_accuracy_result *result, const cvb_worst_sample *sample) {
    char *kernel = cvb_shell_quote(result->kernel);
    char *where = result->steps > 0 ? cvb_format("--steps %zu", result->steps)
                                    : cvb_format("--at %s", cvb_hex_number(sample->t).text);
    char *command =
        cvb_format("printf '%%s\\n' x %s | curvebench eval - --kernel %s %s%s", sample->curve,
                   kernel, where, result->input != NULL ? result->input : "");
    free(where);
    free(kernel);
    return command;
}

/* A sample that breaks the bound is shown, whatever the search was for. */
static bool put_search(const cvb_accuracy_result *result, bool for_ratio, cvb_sink sink,
                       cvb_error *error) {
    const cvb_error_stats *stats = &result->stats;
    const bool measured = stats->values > 0;
    const cvb_worst_sample *sample =
        for_ratio || stats->status == CVB_ROW_FAIL ? &stats->tightest : &stats->worst;
    const double gain =
        (for_ratio ? stats->bound_ratio : stats->max_scaled_error) / result->random_best;
    const cvb_number_text t = cvb_hex_number(sample->t);
    const cvb_number_text value = cvb_hex_number(sample->value);
    const cvb_number_text truth = cvb_hex_number(sample->truth);
    char *command = measured ? new_command(result, sample) : NULL;
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(result->kernel),
        [CVB_COL_DEGREE] = cvb_integer(result->degree),
        [CVB_COL_STEPS] = cvb_if(result->steps > 0, cvb_integer(result->steps)),
        [CVB_COL_CURVES] = cvb_integer(result->curves),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, sample->scaled_error),
        [CVB_COL_BOUND_RATIO] = cvb_error_cell(stats, sample->bound_ratio),
        [CVB_COL_RANDOM_BEST] = cvb_error_cell(stats, result->random_best),
        [CVB_COL_GAIN] = cvb_if(!isnan(gain), cvb_error_cell(stats, gain)),
        [CVB_COL_STATUS] = cvb_status_cell(stats->status),
        [CVB_COL_T] = cvb_if(measured, cvb_numeral(t.text)),
        [CVB_COL_RESULT] = cvb_if(measured, cvb_numeral(value.text)),
        [CVB_COL_TRUTH] = cvb_if(measured, cvb_numeral(truth.text)),
        [CVB_COL_CONTROL] = cvb_if(measured, cvb_numeral(sample->curve)),
        [CVB_COL_COMMAND] = cvb_text(command),
        [CVB_COL_NOTE] = cvb_if(!measured, cvb_text(result->note))};
    const bool written = cvb_sink_put(sink, cells, error);
    free(command);
    return written;
}

static const struct {
    const char *name;
    cvb_table_id table;
} kinds[CVB_RESULT_KINDS] = {{"accuracy", CVB_TABLE_ACCURACY},
                             {"explanation", CVB_TABLE_EXPLANATION},
                             {"worst", CVB_TABLE_WORST},
                             {"tightest", CVB_TABLE_WORST}};

const char *cvb_result_kind_name(cvb_result_kind kind) {
    return kinds[kind].name;
}

const cvb_schema *cvb_result_schema(cvb_result_kind kind) {
    return &cvb_schemas[kinds[kind].table];
}

bool cvb_put_result(cvb_result_kind kind, const cvb_accuracy_result *result, cvb_sink sink,
                    cvb_error *error) {
    return kinds[kind].table == CVB_TABLE_WORST
               ? put_search(result, kind == CVB_RESULT_TIGHTEST, sink, error)
               : put_accuracy(result, sink, error);
}
