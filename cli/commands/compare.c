#include "cli/sweep_options.h"
#include "cli/timing.h"
#include "harness/evaluators/plugins/loader.h"
#include "report/compare/comparison.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const cvb_option options[] = {
    {.name = "margin",
     .value = "PERCENT",
     .help =
         "the slowdown that is allowed on top of the measured noise (default: 25 for reports, 2 "
         "for plug-ins)"},
    {.name = "error-margin",
     .value = "PERCENT",
     .help = "by how much an error may grow",
     .fallback = "0"},
    {0}};

static const cvb_option build_options[] = {
    {.name = "promise", .value = "PROMISE", .help = "with plug-ins: what both are held to"},
    {.name = "layout",
     .value = "LAYOUT",
     .help = "with plug-ins: planar keeps each coordinate together, interleaved each point",
     .fallback = "planar",
     .choices = "planar|interleaved"},
    {0}};

/* Leaves the margin alone where the option has no value. */
static bool read_margin(const cvb_arguments *arguments, const char *name, double *margin,
                        cvb_error *error) {
    const char *text = cvb_option_text(arguments, name);
    double percent = 100 * *margin;
    if (!cvb_option_number(arguments, name, &percent, error)) {
        return false;
    }
    *margin = percent / 100;
    return (percent >= 0 && percent <= 10000) ||
           cvb_fail(error, "--%s: %s is outside the limits, 0 to 10000", name, text);
}

static bool begin(const cvb_arguments *arguments, double usual_margin, cvb_table *table,
                  cvb_comparison *comparison, cvb_error *error) {
    *comparison = (cvb_comparison){.margins[CVB_MEASURE_TIME] = usual_margin,
                                   .hide_equals = cvb_option_format(arguments) == CVB_FORMAT_TEXT,
                                   .sink = cvb_table_sink(table)};
    return read_margin(arguments, "margin", &comparison->margins[CVB_MEASURE_TIME], error) &&
           read_margin(arguments, "error-margin", &comparison->margins[CVB_MEASURE_ERROR], error);
}

static size_t summarise(const char *measure, const size_t counts[CVB_CHANGE_COUNT]) {
    cvb_note("%s: %zu worse, %zu better, %zu the same, %zu only in OLD, %zu only in NEW", measure,
             counts[CVB_CHANGE_WORSE], counts[CVB_CHANGE_BETTER], counts[CVB_CHANGE_SAME],
             counts[CVB_CHANGE_OLD_ONLY], counts[CVB_CHANGE_NEW_ONLY]);
    if (counts[CVB_CHANGE_UNKNOWN] > 0) {
        cvb_note("warning: %s: %zu could not be judged", measure, counts[CVB_CHANGE_UNKNOWN]);
    }
    size_t rows = 0;
    for (cvb_change change = 0; change < CVB_CHANGE_COUNT; change++) {
        rows += counts[change];
    }
    return rows;
}

/* Prints and frees the table. Reports that hold no time at all are compared by their errors. */
static cvb_exit finish(const cvb_arguments *arguments, const cvb_comparison *comparison,
                       cvb_table *table, bool compared, cvb_error *error) {
    cvb_writer *writer = cvb_begin_table(arguments, &table->schema);
    const cvb_exit status = cvb_end_table(
        writer, compared && cvb_table_send(table, cvb_writer_sink(writer), error), error);
    cvb_table_free(table);
    if (status != CVB_EXIT_OK) {
        return status;
    }
    summarise("accuracy", comparison->counts[CVB_MEASURE_ERROR]);
    const bool undecided = summarise("speed", comparison->counts[CVB_MEASURE_TIME]) > 0 &&
                           comparison->judged_times == 0;
    if (undecided) {
        cvb_note("no time could be judged, so this is no pass: a time was missing or too noisy");
    }
    const size_t worse = comparison->counts[CVB_MEASURE_ERROR][CVB_CHANGE_WORSE] +
                         comparison->counts[CVB_MEASURE_TIME][CVB_CHANGE_WORSE];
    return worse > 0 || undecided ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}

static cvb_exit run_on_reports(const cvb_arguments *arguments, cvb_error *error) {
    const cvb_words *paths = cvb_operands(arguments);
    cvb_table *table = cvb_table_new(&cvb_schemas[CVB_TABLE_COMPARE]);
    cvb_comparison comparison = {0};
    const bool compared =
        (paths->count == 2 || cvb_fail(error, "unexpected argument '%.200s'", paths->items[2])) &&
        begin(arguments, 0.25, table, &comparison, error) &&
        cvb_compare_reports(&comparison, paths->items[0], paths->items[1], error);
    return finish(arguments, &comparison, table, compared, error);
}

/* ---- Two builds of a plug-in ---- */

static bool is_plugin_file(const char *path) {
    char magic[4] = {0};
    FILE *file = fopen(path, "rb");
    const bool read = file != NULL && fread(magic, sizeof magic, 1, file) == 1;
    if (file != NULL) {
        (void)fclose(file);
    }
    return read && memcmp(magic, "\177ELF", sizeof magic) == 0;
}

static bool has_plugins(const cvb_arguments *arguments) {
    const cvb_words *paths = cvb_operands(arguments);
    return is_plugin_file(paths->items[0]) || is_plugin_file(paths->items[1]);
}

static bool load_build(const cvb_arguments *arguments, size_t operand, cvb_plugins *plugins,
                       cvb_evaluators *build, cvb_error *error) {
    const char *path = cvb_operands(arguments)->items[operand];
    const char *promise = cvb_option_text(arguments, "promise");
    if (stat(path, &(struct stat){0}) != 0) {
        return cvb_fail(error, "cannot read %s: %s", path, strerror(errno));
    }
    if (!is_plugin_file(path)) {
        return cvb_fail(error, "%s is no plug-in: compare takes two plug-ins, or two reports",
                        path);
    }
    if (!cvb_plugins_load(plugins, path, error)) {
        return false;
    }
    if (promise != NULL && !cvb_plugins_set_promise(plugins, 0, promise, error)) {
        return cvb_fail(error, "--promise is %s", error->message);
    }
    *build = cvb_plugins_with_role(plugins, CVB_EVALUATES, cvb_arguments_pool(arguments));
    return build->count > 0 ||
           cvb_fail(error, "%s holds only flatteners, and compare takes evaluators", path);
}

static cvb_exit run_on_builds(const cvb_arguments *arguments, cvb_error *error) {
    cvb_plugins *plugins[] = {cvb_plugins_new(CVB_PLUGIN_TIMEOUT),
                              cvb_plugins_new(CVB_PLUGIN_TIMEOUT)};
    const size_t layout = cvb_option_choice(arguments, "layout");
    cvb_request request = {.sweep = {.label = "compare", .bench.layouts = {&layout, 1}}};
    cvb_table *table = cvb_table_new(&cvb_schemas[CVB_TABLE_COMPARE]);
    cvb_comparison comparison = {0};
    cvb_evaluators builds[2] = {0};
    cvb_timed_run timed = {0};
    const bool compared =
        begin(arguments, 0.02, table, &comparison, error) &&
        cvb_read_timing(arguments, &timed, error) &&
        load_build(arguments, 0, plugins[0], &builds[0], error) &&
        load_build(arguments, 1, plugins[1], &builds[1], error) &&
        cvb_read_samples(cvb_after_operands(arguments, 2), &request, error) &&
        cvb_begin_timing(arguments, &timed, error) &&
        cvb_compare_builds(&comparison, builds[0], builds[1], request.sweep, timed.timer, error);
    const cvb_exit status =
        cvb_end_timing(&timed, finish(arguments, &comparison, table, compared, error), error);
    cvb_plugins_free(plugins[0]);
    cvb_plugins_free(plugins[1]);
    return cvb_request_end(&request, status);
}

static const cvb_mode modes[] = {
    {.phrase = "on reports",
     .groups = CVB_GROUPS(options, cvb_format_options),
     .run = run_on_reports},
    {.applies = has_plugins,
     .phrase = "on plug-ins",
     .groups = CVB_GROUPS(options, build_options, cvb_steps_options, cvb_degree_options,
                          cvb_family_options, cvb_input_options, cvb_derivative_options,
                          cvb_timing_options, cvb_format_options),
     .first_input = 2,
     .run = run_on_builds},
    {0}};

const cvb_command cvb_command_compare = {
    .name = "compare",
    .summary = "two plug-ins, or two reports; fails where NEW is worse",
    .operands = "OLD NEW [INPUT...]",
    .description =
        "OLD and NEW are two builds of a plug-in, or two report folders. Plug-ins are judged and "
        "timed side by side, on the curves of each INPUT or on a generated family; that shows a "
        "slowdown of a few percent. Two reports also differ by whatever changed on the machine "
        "between them. The text format leaves out the errors that are the same.\n"
        "Exits with 1 where NEW has a larger error, a worse status, or a slowdown beyond the "
        "noise and the margin, and where no time could be judged.",
    .examples = "curvebench compare my_kernel.so my_kernel.so curve.csv --margin 50\n"
                "curvebench report --quick --kernel horner --out old\n"
                "cp -r old new\n"
                "curvebench compare old new --error-margin 100",
    .fallbacks = CVB_FALLBACKS({"family", "uniform"}, {"degree", "3"}, {"curves", "16"},
                               {"steps", "16,1024"}, {"repetitions", "101"}),
    .modes = modes};
