#include "cli/options.h"
#include "harness/support/progress.h"
#include "report/compare/comparison.h"

static const cvb_option options[] = {
    {.name = "margin",
     .value = "PERCENT",
     .help = "the slowdown that is allowed on top of the measured noise",
     .fallback = "25"},
    {0}};

static void summarise(const char *measure, const size_t counts[CVB_CHANGE_COUNT]) {
    cvb_note("%s: %zu worse, %zu better, %zu the same, %zu only in OLD, %zu only in NEW", measure,
             counts[CVB_CHANGE_WORSE], counts[CVB_CHANGE_BETTER], counts[CVB_CHANGE_SAME],
             counts[CVB_CHANGE_OLD_ONLY], counts[CVB_CHANGE_NEW_ONLY]);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    uint64_t percent = 0;
    if (!cvb_option_integer(arguments, "margin", 0, 10000, &percent, error)) {
        return CVB_EXIT_ERROR;
    }
    cvb_table *table = cvb_table_new(&cvb_schemas[CVB_TABLE_COMPARE]);
    cvb_comparison comparison = {.old_folder = cvb_operands(arguments)->items[0],
                                 .new_folder = cvb_operands(arguments)->items[1],
                                 .margin = (double)percent / 100,
                                 .hide_equals = cvb_select_format(arguments) == CVB_FORMAT_TEXT,
                                 .sink = cvb_table_sink(table)};
    cvb_writer *writer = cvb_begin_table(arguments, &table->schema);
    const bool written = cvb_compare_reports(&comparison, error) &&
                         cvb_table_send(table, cvb_writer_sink(writer), error);
    const cvb_exit status = cvb_end_table(writer, written, error);
    cvb_table_free(table);
    if (status != CVB_EXIT_OK) {
        return status;
    }
    summarise("accuracy", comparison.errors);
    summarise("speed", comparison.times);
    if (comparison.noisy_times > 0) {
        cvb_note("warning: in %zu rows the noise would hide a slowdown of %d times; see `allowed`",
                 comparison.noisy_times, CVB_NOISY_RATIO);
    }
    const size_t worse = comparison.errors[CVB_CHANGE_WORSE] + comparison.times[CVB_CHANGE_WORSE];
    return worse > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}

const cvb_command cvb_command_compare = {
    .name = "compare",
    .summary = "two saved reports side by side; fails where NEW is worse",
    .operands = "OLD NEW",
    .description =
        "Sets the errors and times of two report folders side by side, and warns where their "
        "machines or builds differ. The text format leaves out the errors that are the same.\n"
        "Exits with 1 where NEW has a larger error, a worse status, or a slowdown beyond the "
        "noise and the margin.",
    .examples = "curvebench report curve.csv --quick --kernel horner --out old\n"
                "cp -r old new\n"
                "curvebench compare old new",
    .groups = CVB_GROUPS(options, cvb_format_options),
    .run = run};
