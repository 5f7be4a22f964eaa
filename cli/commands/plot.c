#include "cli/options.h"
#include "cli/plotting.h"
#include "harness/evaluators/patterns.h"
#include "harness/support/progress.h"
#include "harness/tables/reader.h"
#include "harness/tables/saved.h"
#include "plots/phrases.h"
#include "plots/quantities.h"
#include "plots/series.h"
#include "report/page/draw.h"

#include <string.h>
#include <sys/stat.h>

static const cvb_option filter_options[] = {
    {.name = "kernel",
     .value = "PATTERNS",
     .help = "draw only these kernels; the ISA 'best' is the widest in the table"},
    {.name = "family", .value = "LIST", .help = "draw only these families, or input files"},
    {0}};

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* ---- A folder's page ---- */

static cvb_exit run_on_folder(const cvb_arguments *arguments, cvb_error *error) {
    const char *path = cvb_operands(arguments)->items[0];
    cvb_folder *folder = cvb_folder_create(path, CVB_FOLDER_UPDATE, error);
    if (folder == NULL || cvb_report_draw(path, folder, error) != CVB_PAGE_WRITTEN) {
        cvb_folder_discard(folder);
        return CVB_EXIT_ERROR;
    }
    if (!cvb_folder_commit(folder, error)) {
        return CVB_EXIT_ERROR;
    }
    cvb_note("wrote %s/index.html", path);
    return CVB_EXIT_OK;
}

/* ---- One table's plot ---- */

static bool is_one_plot(const cvb_arguments *arguments) {
    return !is_folder(cvb_operands(arguments)->items[0]) || cvb_option_given(arguments, "plot") ||
           cvb_has_chart_options(arguments);
}

static bool has_axis(const cvb_arguments *arguments, const char *name, const cvb_schema *schema) {
    const char *heading = cvb_option_text(arguments, name);
    cvb_column_id id = CVB_NO_COLUMN;
    cvb_error unused;
    return heading == NULL || cvb_find_quantity(schema, heading, false, &id, &unused);
}

/* Of a folder's tables, the first that has the columns of --x and --y; or else the first. */
static const char *table_in(const cvb_arguments *arguments, const char *folder, cvb_error *error) {
    static const cvb_table_id tables[] = {CVB_TABLE_ACCURACY, CVB_TABLE_DRIFT, CVB_TABLE_BENCH,
                                          CVB_TABLE_PATCHES};
    const cvb_schema *chosen = NULL;
    bool fits = false;
    for (size_t i = 0; !fits && i < sizeof tables / sizeof *tables; i++) {
        const cvb_schema *schema = &cvb_schemas[tables[i]];
        if (cvb_saved_has(folder, schema)) {
            fits = has_axis(arguments, "x", schema) && has_axis(arguments, "y", schema);
            chosen = fits || chosen == NULL ? schema : chosen;
        }
    }
    if (chosen == NULL) {
        cvb_fail(error, "%s has nothing to draw: no accuracy.csv, drift.csv or bench.csv", folder);
        return NULL;
    }
    cvb_table *whole = cvb_saved_read(folder, &(cvb_schema){.file = chosen->file}, error);
    const char *path =
        cvb_pool_format(cvb_arguments_pool(arguments), "%s/%s", folder, chosen->file);
    if (whole == NULL) {
        return NULL;
    }
    cvb_table_free(whole);
    cvb_note("drawing %s", path);
    return path;
}

static cvb_table *read_table(const char *path, cvb_error *error) {
    const cvb_schema accuracy = cvb_schema_with_shapes(CVB_TABLE_ACCURACY);
    const cvb_schema bench = cvb_schema_with_shapes(CVB_TABLE_BENCH);
    const cvb_schema *const choices[] = {&accuracy,
                                         &cvb_schemas[CVB_TABLE_EXPLANATION],
                                         &cvb_schemas[CVB_TABLE_DRIFT],
                                         &bench,
                                         &cvb_schemas[CVB_TABLE_OPERATIONS],
                                         &cvb_schemas[CVB_TABLE_TIMED_OPERATIONS],
                                         &cvb_schemas[CVB_TABLE_PATCHES],
                                         NULL};
    const cvb_column_list needed = {
        {CVB_COL_KERNEL, CVB_COL_METHOD, CVB_CASE_COLUMNS, CVB_COL_STATUS}};
    cvb_table *table = cvb_table_read_any(path, choices, needed, error);
    if (table == NULL && (strstr(error->message, ":1: ") != NULL ||
                          strstr(error->message, "has no column") != NULL)) {
        cvb_fail(error, "%s\nplot reads what accuracy, drift and bench write with --format csv.",
                 error->message);
    }
    if (table != NULL && !cvb_add_own_series_columns(table, error)) {
        cvb_fail(error, "%s: %s", path, error->message);
        cvb_table_free(table);
        return NULL;
    }
    return table;
}

static bool kernel_matches(const char *pattern, cvb_row row) {
    const cvb_evaluator named = {
        .info = {.method = cvb_get_text(row, CVB_COL_METHOD),
                 .type = cvb_value(row, CVB_COL_TYPE) == CVB_F32 ? CVB_F32 : CVB_F64,
                 .isa = cvb_get_text(row, CVB_COL_ISA)}};
    const char *dot = strrchr(pattern, '.');
    const bool best = strcmp(dot != NULL ? dot + 1 : pattern, "best") == 0;
    return cvb_pattern_matches(pattern, &named) && (!best || cvb_value(row, CVB_COL_WIDEST) == 1);
}

static bool input_matches(const char *name, cvb_row row) {
    return strcmp(name, "all") == 0 || strcmp(name, cvb_get_text(row, CVB_COL_INPUT)) == 0;
}

/* Keeps the rows that match a word of the option. Each word must match some row. */
static bool filter_by_words(const cvb_arguments *arguments, const char *option, cvb_column_id id,
                            bool (*matches)(const char *word, cvb_row row), cvb_rows *rows,
                            cvb_error *error) {
    const char *list = cvb_option_text(arguments, option);
    if (list == NULL) {
        return true;
    }
    cvb_words words = cvb_words_split(list, ',');
    const cvb_rows each = cvb_largest_of_each(*rows, CVB_COLUMN_LIST(id), id);
    cvb_rows kept = {.pool = rows->pool};
    bool found = true;
    for (size_t w = 0; found && w < words.count; w++) {
        cvb_rows matched = cvb_rows_like(each);
        for (size_t i = 0; i < each.count; i++) {
            matched.items[matched.count] = each.items[i];
            matched.count += matches(words.items[w], each.items[i]);
        }
        kept = cvb_joined(kept, matched);
        found = matched.count > 0 ||
                cvb_fail(error, "--%s: no row matches '%.200s'%s%s", option, words.items[w],
                         each.count > 0 ? ": the table has " : "", cvb_listed(*rows, id));
    }
    cvb_words_free(&words);
    *rows = cvb_among(*rows, id, cvb_distinct(kept, id));
    return found;
}

static bool filter_by_numbers(const char *option, cvb_column_id id, cvb_integers numbers,
                              cvb_rows *rows, cvb_error *error) {
    cvb_values values = {cvb_pool_allocate(rows->pool, numbers.count, sizeof(double)),
                         numbers.count};
    for (size_t i = 0; i < numbers.count; i++) {
        values.items[i] = (double)numbers.items[i];
    }
    const cvb_rows all = *rows;
    *rows = numbers.count > 0 ? cvb_among(all, id, values) : all;
    return rows->count > 0 || all.count == 0 ||
           cvb_fail(error, "--%s selects no row: the table has %s", option, cvb_listed(all, id));
}

static bool filter(const cvb_arguments *arguments, cvb_rows *rows, cvb_error *error) {
    cvb_integers degrees = {0};
    cvb_integers steps = {0};
    return cvb_option_degrees(arguments, &degrees, error) &&
           cvb_option_steps(arguments, &steps, error) &&
           filter_by_words(arguments, "kernel", CVB_COL_KERNEL, kernel_matches, rows, error) &&
           filter_by_words(arguments, "family", CVB_COL_INPUT, input_matches, rows, error) &&
           filter_by_numbers("degree", CVB_COL_DEGREE, degrees, rows, error) &&
           filter_by_numbers("steps", CVB_COL_STEPS, steps, rows, error);
}

static cvb_exit run_on_table(const cvb_arguments *arguments, cvb_error *error) {
    const char *path = cvb_operands(arguments)->items[0];
    const char *picture = cvb_option_text(arguments, "plot");
    path = is_folder(path) ? table_in(arguments, path, error) : path;
    cvb_table *table = path != NULL ? read_table(path, error) : NULL;
    cvb_plotting plotting = {0};
    cvb_rows rows = cvb_all_rows(table, cvb_arguments_pool(arguments));
    const bool drawn = table != NULL && filter(arguments, &rows, error) &&
                       cvb_plotting_open(&plotting, picture != NULL ? picture : "-", arguments,
                                         &table->schema, error) &&
                       cvb_plotting_draw(&plotting, rows, error);
    cvb_table_free(table);
    return drawn ? CVB_EXIT_OK : CVB_EXIT_ERROR;
}

static const cvb_option no_options[] = {{0}};

static const cvb_mode modes[] = {
    {.phrase = "on a folder's page: add --plot FILE",
     .groups = CVB_GROUPS(no_options),
     .run = run_on_folder},
    {.applies = is_one_plot,
     .phrase = "on a table",
     .groups = CVB_GROUPS(cvb_plot_options, filter_options, cvb_degree_options, cvb_steps_options),
     .run = run_on_table},
    {0}};

const cvb_command cvb_command_plot = {
    .name = "plot",
    .summary = "draw a saved table, or a report's page again",
    .operands = "PATH",
    .description = "Draws from saved tables alone, and measures nothing.\n"
                   "A CSV file of accuracy, drift or bench gives one plot, as --plot does on those "
                   "commands. Without --plot it is drawn on the terminal.\n"
                   "A folder gives a page and its plots. It is a report, or holds an accuracy.csv, "
                   "drift.csv or bench.csv.",
    .examples = "mkdir -p sweep && curvebench accuracy --kernel forward.f32.best --family uniform "
                "--degree 2-4 --steps 10,100,1000 --out sweep/accuracy.csv\n"
                "curvebench plot sweep/accuracy.csv --y max_abs_error --plot error.svg\n"
                "curvebench plot sweep",
    .modes = modes};
