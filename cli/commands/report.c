#include "accuracy/patches/mesher.h"
#include "cli/sweep_options.h"
#include "harness/support/progress.h"
#include "harness/tables/saved.h"
#include "report/page/draw.h"
#include "report/run.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const cvb_option options[] = {
    {.name = "out", .value = "DIR", .help = "the folder to write into", .required = true},
    {.name = "quick", .help = "take seconds: fewer cases, and only the leading methods"},
    {.name = "full",
     .help = "take as long as it needs: every ISA, more cases, latency, working sets, interleaved "
             "output and threads"},
    {0}};

/* These replace the shared ones, whose fallbacks do not hold here: each sweep has its own. */
static const cvb_option family_options[] = {
    {.name = "family",
     .value = "LIST",
     .help = "without INPUT: these families, in every sweep",
     .scope = CVB_FOR_FAMILIES},
    {.name = "curves",
     .value = "N",
     .help = "generated curves in every case",
     .scope = CVB_FOR_FAMILIES},
    {0}};

static bool choose_preset(const cvb_arguments *arguments, cvb_report *report, cvb_error *error) {
    const bool quick = cvb_option_given(arguments, "quick");
    const bool full = cvb_option_given(arguments, "full");
    report->preset = quick ? &cvb_preset_quick : full ? &cvb_preset_full : &cvb_preset_default;
    return !(quick && full) || cvb_fail(error, "--quick and --full exclude each other");
}

static bool copy_tables(const char *from, const char *to, cvb_error *error) {
    cvb_folder *folder = cvb_folder_create(to, CVB_FOLDER_REPLACE, error);
    bool copied = folder != NULL;
    for (cvb_table_id id = 0; copied && id < CVB_REPORT_TABLES; id++) {
        if (cvb_saved_has(from, &cvb_schemas[id])) {
            cvb_table *table = cvb_saved_read(from, &cvb_schemas[id], error);
            copied = table != NULL && cvb_saved_write(folder, table, error);
            cvb_table_free(table);
        }
    }
    if (!copied) {
        cvb_folder_discard(folder);
    }
    return copied && cvb_folder_commit(folder, error);
}

/* After the drawing failed: ends the folder, and adds to the error where its tables are. They go
 * into a new folder beside it if it has an earlier report, or cannot take this one. */
static void keep_tables(cvb_folder *folder, const char *path, cvb_page_outcome outcome,
                        cvb_pool *pool, cvb_error *error) {
    cvb_error cause;
    bool kept = false;
    if (outcome == CVB_PAGE_NOT_DRAWN &&
        access(cvb_pool_format(pool, "%s/%s", path, CVB_PAGE_FILE), F_OK) != 0) {
        kept = cvb_folder_commit(folder, &cause);
    } else {
        const char *earlier = cvb_pool_keep(pool, realpath(path, NULL));
        for (size_t number = 2; earlier != NULL && access(path, F_OK) == 0; number++) {
            path = cvb_pool_format(pool, "%s.%zu", earlier, number);
        }
        kept = earlier != NULL ? copy_tables(cvb_folder_draft_path(folder), path, &cause)
                               : cvb_fail(&cause, "%s", strerror(errno));
        cvb_folder_discard(folder);
    }
    if (kept) {
        cvb_fail(error,
                 "%s\nThe tables are saved. To draw them without measuring again:\n  curvebench "
                 "plot %s%s",
                 error->message, path[0] == '-' ? "./" : "",
                 (char *)cvb_pool_keep(pool, cvb_shell_quote(path)));
    } else {
        cvb_fail(error, "%s\nThe tables could not be saved either: %s", error->message,
                 cause.message);
    }
}

static cvb_exit write_report(const cvb_arguments *arguments, cvb_report *report,
                             const cvb_request *request, cvb_error *error) {
    report->asked = request->sweep;
    report->known = request->kernels.known;
    report->kernels_named = cvb_option_given(arguments, "kernel");
    report->with_peers = cvb_option_given(arguments, "peers");
    report->operands = cvb_operands(arguments);
    report->command_line = cvb_command_line(arguments);
    report->basis = cvb_option_text(arguments, "basis");
    report->derivative = cvb_option_text(arguments, "derivative");

    const char *path = cvb_option_text(arguments, "out");
    size_t failures = 0;
    cvb_folder *folder = cvb_folder_create(path, CVB_FOLDER_REPLACE, error);
    if (folder == NULL || !cvb_report_check(folder, error) ||
        !cvb_report_measure(report, folder, &failures, error)) {
        cvb_folder_discard(folder);
        return CVB_EXIT_ERROR;
    }
    const cvb_page_outcome outcome = cvb_report_draw(cvb_folder_draft_path(folder), folder, error);
    if (outcome != CVB_PAGE_WRITTEN) {
        keep_tables(folder, path, outcome, cvb_arguments_pool(arguments), error);
        return CVB_EXIT_ERROR;
    }
    if (!cvb_folder_commit(folder, error)) {
        return CVB_EXIT_ERROR;
    }
    cvb_note("wrote %s/index.html", path);
    if (failures > 0) {
        cvb_note("%zu checks failed: the page names them", failures);
    }
    return failures > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
}

static cvb_exit run_on_curves(const cvb_arguments *arguments, cvb_error *error) {
    cvb_report report = {0};
    cvb_request request = {0};
    const bool read = choose_preset(arguments, &report, error) &&
                      cvb_option_threads(arguments, &request.sweep.threads, error) &&
                      cvb_read_sweep(arguments, &request, error);
    return cvb_request_end(&request, read ? write_report(arguments, &report, &request, error)
                                          : CVB_EXIT_ERROR);
}

/* ---- Patches ---- */

static bool has_patches(const cvb_arguments *arguments) {
    const cvb_words *paths = cvb_operands(arguments);
    bool patches = false;
    for (size_t i = 0; i < paths->count; i++) {
        patches = patches || cvb_is_patch_file(paths->items[i]);
    }
    return patches;
}

static bool has_only_patches(const cvb_words *paths, cvb_error *error) {
    for (size_t i = 0; i < paths->count; i++) {
        if (!cvb_is_patch_file(paths->items[i])) {
            return cvb_fail(error, "%s is no patch file: curves and patches need a report each",
                            paths->items[i]);
        }
    }
    return true;
}

static cvb_exit run_on_patches(const cvb_arguments *arguments, cvb_error *error) {
    cvb_report report = {.on_patches = true};
    cvb_request request = {0};
    uint64_t given = 64;
    const bool read = choose_preset(arguments, &report, error) &&
                      cvb_select_kernels(arguments, &request.kernels, error) &&
                      has_only_patches(cvb_operands(arguments), error) &&
                      cvb_option_integer(arguments, "steps", 1, CVB_MAX_PATCH_STEPS, &given, error);
    const size_t steps = given;
    request.sweep = (cvb_sweep){.evaluators = request.kernels.selected, .steps = {&steps, 1}};
    return cvb_request_end(&request, read ? write_report(arguments, &report, &request, error)
                                          : CVB_EXIT_ERROR);
}

static const cvb_mode modes[] = {
    {.phrase = "on curves",
     .groups = CVB_GROUPS(options, cvb_kernel_options, cvb_degree_options, cvb_steps_options,
                          family_options, cvb_family_options, cvb_input_options,
                          cvb_derivative_options, cvb_threads_options),
     .run = run_on_curves},
    {.applies = has_patches,
     .phrase = "on patches",
     .groups = CVB_GROUPS(options, cvb_kernel_options, cvb_steps_options),
     .refusals = CVB_REFUSALS(
         {"degree derivative basis knots closed", "--%s is for curves, not for patches"}),
     .run = run_on_patches},
    {0}};

const cvb_command cvb_command_report = {
    .name = "report",
    .summary = "accuracy, drift and speed, plotted on one page",
    .operands = "[INPUT...]",
    .description =
        "Judges and times the kernels on the curves of each INPUT, or on the built-in families, "
        "and writes index.html, the plots as SVG, PNG and gnuplot scripts, and the CSV tables "
        "behind them. The page is self-contained. It takes about half a minute.\n"
        "An earlier report in DIR stays whole until the new one is complete. No file that "
        "curvebench did not write is replaced or deleted.",
    .examples = "curvebench report curve.csv --quick --kernel 'horner,forward' --out report",
    .modes = modes};
