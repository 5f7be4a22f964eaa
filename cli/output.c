#include "cli/output.h"

#include "cli/replacing.h"
#include "harness/support/digest.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/progress.h"
#include "plots/series.h"
#include "report/summary/summary.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const cvb_option cvb_out_options[] = {
    {.name = "out",
     .value = "FILE",
     .help = "write to this file, whole or not at all; .csv and .json imply their format"},
    {0}};

const cvb_option cvb_shard_options[] = {
    {.name = "shard",
     .value = "I/N",
     .help = "run share I of N, counted from 1, and save it to --out for merge"},
    {0}};

/* The first choices are in the order of cvb_table_format. */
enum { SUMMARY_CHOICE = CVB_FORMAT_JSON + 1 };

const cvb_option cvb_view_options[] = {
    {.name = "format",
     .value = "FORMAT",
     .help = "how to print the table (default: summary on a terminal, else text)",
     .choices = "text|csv|json|summary"},
    {.name = "show", .value = "COLUMNS", .help = "print only these columns, such as kernel,status"},
    {0}};

/* ---- Shards ---- */

static bool parse_shard(const char *text, cvb_shard_label *label, cvb_error *error) {
    cvb_words parts = cvb_words_split(text, '/');
    const bool parsed =
        parts.count == 2 &&
        cvb_parse_integer(parts.items[1], 1, CVB_MAX_SHARDS, &label->count, error) &&
        cvb_parse_integer(parts.items[0], 1, label->count, &label->index, error);
    cvb_words_free(&parts);
    return parsed || cvb_fail(error, "--shard %s: expected I/N with 1 <= I <= N <= %d, such as 1/4",
                              text, CVB_MAX_SHARDS);
}

/* Whether the path holds this very shard. Counts its failures if so. */
static bool is_finished(const char *path, const cvb_shard_label *label, size_t *failures) {
    struct stat status;
    cvb_shard_results saved = {0};
    cvb_error ignored;
    const bool is_shard = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                          cvb_shard_read(path, &saved, &ignored);
    const bool same = is_shard && saved.label.run == label->run &&
                      saved.label.index == label->index && saved.label.count == label->count;
    if (is_shard) {
        cvb_note(same ? "%s is finished already"
                      : "%s holds another shard, which this one will replace",
                 path);
    }
    for (size_t i = 0; same && i < saved.count; i++) {
        *failures += saved.items[i].stats.status == CVB_ROW_FAIL;
    }
    cvb_shard_results_free(&saved);
    return same;
}

static bool open_shard(cvb_output *output, const cvb_arguments *arguments, cvb_shard_label label,
                       cvb_error *error) {
    const char *path = cvb_option_text(arguments, "out");
    if (!parse_shard(cvb_option_text(arguments, "shard"), &label, error)) {
        return false;
    }
    if (path == NULL) {
        return cvb_fail(error, "--shard needs --out FILE, for merge to read");
    }
    output->finished = is_finished(path, &label, &output->failures);
    if (!output->finished) {
        output->shard = cvb_shard_create(path, &label, error);
    }
    return output->finished || output->shard != NULL;
}

/* ---- Tables ---- */

static cvb_table_format format_of_name(const char *path, cvb_table_format usual) {
    const char *extension = path != NULL ? strrchr(path, '.') : NULL;
    if (extension != NULL && strcmp(extension, ".csv") == 0) {
        return CVB_FORMAT_CSV;
    }
    return extension != NULL && strcmp(extension, ".json") == 0 ? CVB_FORMAT_JSON : usual;
}

static bool is_summary(const cvb_arguments *arguments) {
    if (cvb_option_given(arguments, "format")) {
        return cvb_option_choice(arguments, "format") == SUMMARY_CHOICE;
    }
    /* Only the commands with --show have a summary. Whoever picks columns wants their rows. */
    return cvb_command_has(arguments, "show") && !cvb_option_given(arguments, "out") &&
           !cvb_option_given(arguments, "show") && isatty(STDOUT_FILENO);
}

/* The version stays the last column, and only if it is named. */
static bool choose_columns(const char *list, cvb_schema *schema, cvb_error *error) {
    cvb_words known = {0};
    const size_t width = cvb_schema_width(schema);
    for (size_t i = 0; i < width; i++) {
        cvb_words_add(&known, schema->columns[i].heading);
    }
    if (schema->versioned) {
        cvb_words_add(&known, CVB_VERSION_HEADING);
    }
    cvb_words named = cvb_words_split(list, ',');
    cvb_column_list ids = {0};
    bool found = true;
    for (size_t i = 0; found && i < named.count; i++) {
        const size_t place = cvb_words_find(&known, named.items[i]);
        found = place < known.count || cvb_fail_unknown(error, "column", named.items[i], &known);
        ids = place < width ? cvb_list_with(ids, schema->columns[place].id) : ids;
    }
    *schema = cvb_schema_only(schema, ids);
    schema->versioned = cvb_words_find(&named, CVB_VERSION_HEADING) < named.count;
    cvb_words_free(&named);
    cvb_words_free(&known);
    found = found && (ids.ids[0] != CVB_NO_COLUMN ||
                      cvb_fail(error, "name a column besides " CVB_VERSION_HEADING));
    return found || cvb_fail(error, "--show: %s", error->message);
}

static bool check_out(const char *path, const cvb_schema *shown, cvb_error *error) {
    cvb_picture_format format = CVB_PICTURE_SVG;
    if (cvb_picture_format_of(path, &format, error)) {
        return cvb_fail(error,
                        "--out %s: --out writes a table. To draw one of accuracy, drift or bench, "
                        "use --plot FILE",
                        path);
    }
    return cvb_may_replace(path, shown, error);
}

static void warn_of_unused(const cvb_arguments *arguments, const char *name, const char *phrase) {
    if (cvb_option_given(arguments, name)) {
        cvb_note("warning: --%s has no effect %s", name, phrase);
    }
}

static bool open_plot(cvb_output *output, const cvb_schema *schema, cvb_error *error) {
    const char *path = cvb_option_text(output->arguments, "plot");
    if (path == NULL) {
        for (const cvb_option *option = cvb_plot_options; option->name != NULL; option++) {
            warn_of_unused(output->arguments, option->name, "without --plot");
        }
        return true;
    }
    if (!cvb_plotting_open(&output->plotting, path, output->arguments, schema, error)) {
        return false;
    }
    if (!cvb_plot_check_gnuplot(output->plotting.format, error)) {
        cvb_note("warning: %s. The rows will be saved, to be drawn later", error->message);
    }
    return true;
}

static bool put_row(void *context, const cvb_cell *cells, cvb_error *error) {
    cvb_output *output = context;
    output->failures += cells[CVB_COL_STATUS].status == CVB_ROW_FAIL;
    if (output->kept != NULL) {
        cvb_table_append(output->kept, cells);
    }
    return output->writer == NULL || cvb_sink_put(cvb_writer_sink(output->writer), cells, error);
}

static FILE *stream_of(const cvb_output *output) {
    return output->file != NULL ? cvb_file_stream(output->file) : stdout;
}

bool cvb_output_open(cvb_output *output, const cvb_arguments *arguments, const cvb_schema *schema,
                     cvb_table_format usual, cvb_error *error) {
    *output = (cvb_output){.sink = {put_row, output}, .arguments = arguments, .shown = *schema};
    const char *path = cvb_option_text(arguments, "out");
    const char *columns = cvb_option_text(arguments, "show");
    if ((columns != NULL && !choose_columns(columns, &output->shown, error)) ||
        (path != NULL && !check_out(path, &output->shown, error)) ||
        !open_plot(output, schema, error)) {
        return false;
    }
    output->file = path != NULL ? cvb_file_create(path, error) : NULL;
    if (path != NULL && output->file == NULL) {
        return false;
    }
    const bool plotted = output->plotting.path != NULL;
    if (plotted && output->plotting.file == NULL && path == NULL) {
        warn_of_unused(arguments, "format", "with --plot -, which takes the table's place");
        warn_of_unused(arguments, "show", "with --plot -, which takes the table's place");
    } else if (is_summary(arguments)) {
        output->summary = true;
    } else {
        const cvb_table_format format = cvb_option_given(arguments, "format")
                                            ? cvb_option_format(arguments)
                                            : format_of_name(path, usual);
        output->writer = cvb_writer_open(stream_of(output), format, &output->shown);
        output->saved = path != NULL && format == CVB_FORMAT_CSV && columns == NULL;
    }
    output->kept = plotted || output->summary ? cvb_table_new(schema) : NULL;
    return true;
}

bool cvb_output_open_results(cvb_output *output, const cvb_arguments *arguments,
                             cvb_result_kind kind, uint64_t run, cvb_error *error) {
    if (!cvb_option_given(arguments, "shard")) {
        return cvb_output_open(output, arguments, cvb_result_schema(kind), CVB_FORMAT_TEXT, error);
    }
    *output = (cvb_output){0};
    if (cvb_option_given(arguments, "plot") || cvb_has_chart_options(arguments) ||
        cvb_option_given(arguments, "show") ||
        cvb_option_choice(arguments, "format") == SUMMARY_CHOICE) {
        return cvb_fail(error, "a shard holds only part of each figure, so it has no plot, summary "
                               "or --show: merge the shards first");
    }
    const char *path = cvb_option_text(arguments, "out");
    cvb_shard_label label = {.run = run, .format = cvb_option_format(arguments), .kind = kind};
    cvb_digest_text(&label.run, cvb_result_kind_name(kind));
    return (path == NULL || check_out(path, NULL, error)) &&
           open_shard(output, arguments, label, error);
}

/* ---- Closing ---- */

/* Saves the rows under the plot's name with .csv added, and a number if that is taken. */
static const char *save_rows(const cvb_output *output, cvb_error *error) {
    cvb_pool *pool = cvb_arguments_pool(output->arguments);
    const char *stem = strcmp(output->plotting.path, "-") != 0 ? output->plotting.path : "plot";
    const char *path = cvb_pool_format(pool, "%s.csv", stem);
    for (size_t number = 2; access(path, F_OK) == 0; number++) {
        path = cvb_pool_format(pool, "%s.%zu.csv", stem, number);
    }
    cvb_file *file = cvb_file_create(path, error);
    if (file == NULL ||
        !cvb_write_table(cvb_file_stream(file), CVB_FORMAT_CSV, output->kept, error)) {
        cvb_file_discard(file);
        return NULL;
    }
    return cvb_file_commit(file, error) ? path : NULL;
}

/* Adds to the plot's failure where the rows are, and the command that draws them. */
static bool fail_keeping_rows(const cvb_output *output, cvb_error *error) {
    cvb_error cause;
    const char *path =
        output->saved ? cvb_option_text(output->arguments, "out") : save_rows(output, &cause);
    if (path == NULL) {
        return cvb_fail(error, "%s\nThe rows could not be saved either: %s", error->message,
                        cause.message);
    }
    cvb_pool *pool = cvb_arguments_pool(output->arguments);
    const char *command = cvb_pool_format(pool, "curvebench plot %s%s", path[0] == '-' ? "./" : "",
                                          (char *)cvb_pool_keep(pool, cvb_shell_quote(path)));
    for (const cvb_option *option = cvb_plot_options; option->name != NULL; option++) {
        const char *value = cvb_option_text(output->arguments, option->name);
        if (value != NULL) {
            command = cvb_pool_format(pool, "%s --%s%s%s", command, option->name,
                                      strncmp(value, "--", 2) == 0 ? "=" : " ",
                                      (char *)cvb_pool_keep(pool, cvb_shell_quote(value)));
        }
    }
    return cvb_fail(error, "%s\nThe rows are saved. To draw them without measuring again:\n  %s",
                    error->message, command);
}

static bool draw(cvb_output *output, cvb_error *error) {
    cvb_pool pool = {0};
    const bool drawn =
        cvb_add_own_series_columns(output->kept, error) &&
        cvb_plotting_draw(&output->plotting, cvb_all_rows(output->kept, &pool), error);
    cvb_pool_free(&pool);
    return drawn || fail_keeping_rows(output, error);
}

static bool finish_table(cvb_output *output, bool written, cvb_error *error) {
    if (output->writer != NULL) {
        written = cvb_end_table(output->writer, written, error) == CVB_EXIT_OK;
    }
    if (written && output->summary) {
        written = cvb_print_summary(
            stream_of(output), output->kept,
            cvb_option_given(output->arguments, "show") ? &output->shown : NULL, error);
    }
    if (written && output->shard != NULL) {
        output->failures = cvb_shard_failures(output->shard);
        return cvb_shard_commit(output->shard, error);
    }
    if (written && output->file != NULL) {
        return cvb_file_commit(output->file, error);
    }
    cvb_shard_discard(output->shard);
    cvb_file_discard(output->file);
    return written;
}

cvb_exit cvb_output_close(cvb_output *output, bool written, cvb_error *error) {
    written = finish_table(output, written, error) &&
              (output->plotting.path == NULL || draw(output, error));
    cvb_plotting_discard(&output->plotting);
    cvb_table_free(output->kept);
    if (!written) {
        return CVB_EXIT_ERROR;
    }
    if (output->failures > 0) {
        cvb_note("rows with the status fail: %zu", output->failures);
    }
    return output->failures > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}
