#include "cli/options.h"
#include "harness/support/progress.h"
#include "report/page/draw.h"
#include "report/run.h"

extern const cvb_command cvb_command_report;

static const cvb_option options[] = {
    {.name = "out", .value = "DIR", .help = "the folder to write into", .required = true},
    {.name = "quick", .help = "take seconds: fewer cases, and only the leading methods"},
    {.name = "full",
     .help = "take as long as it needs: every ISA, more cases, latency, working sets, interleaved "
             "output and threads"},
    {0}};

/* Stand before the shared groups' own, whose fallbacks do not hold here. */
static const cvb_option family_options[] = {
    {.name = "family", .value = "LIST", .help = "without INPUT: these families, in every part"},
    {.name = "curves", .value = "N", .help = "generated curves in every case"},
    {0}};

static const cvb_effort *choose_effort(const cvb_arguments *arguments, cvb_error *error) {
    const bool quick = cvb_option_given(arguments, "quick");
    const bool full = cvb_option_given(arguments, "full");
    if (quick && full) {
        cvb_fail(error, "--quick and --full exclude each other");
        return NULL;
    }
    if (quick) {
        return &cvb_effort_quick;
    }
    return full ? &cvb_effort_full : &cvb_effort_default;
}

static bool write_report(cvb_campaign *campaign, const char *path, cvb_error *error) {
    cvb_folder *folder = cvb_folder_create(path, CVB_FOLDER_REPLACE, error);
    if (folder == NULL || !cvb_report_check(folder, error) ||
        !cvb_campaign_run(campaign, folder, error) ||
        !cvb_report_draw(cvb_folder_draft_path(folder), folder, error)) {
        cvb_folder_discard(folder);
        return false;
    }
    return cvb_folder_commit(folder, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    const char *path = cvb_option_text(arguments, "out");
    cvb_selection kernels = {0};
    cvb_campaign campaign = {.command = &cvb_command_report,
                             .arguments = arguments,
                             .effort = choose_effort(arguments, error),
                             .kernels = &kernels};
    if (campaign.effort == NULL || !cvb_select_kernels(arguments, &kernels, error) ||
        !write_report(&campaign, path, error)) {
        return cvb_selection_end(&kernels, CVB_EXIT_ERROR);
    }
    cvb_note("wrote %s/index.html", path);
    if (campaign.failures > 0) {
        cvb_note("%zu checks failed: the page names them", campaign.failures);
    }
    return cvb_selection_end(&kernels, campaign.failures > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK);
}

const cvb_command cvb_command_report = {
    .name = "report",
    .summary = "accuracy, drift and speed, plotted on one page",
    .operands = "[INPUT...]",
    .description =
        "Judges and times the kernels on the curves of each INPUT, or on the built-in families, "
        "and "
        "writes index.html, the plots as SVG and PNG, and the CSV tables behind them. The page is "
        "self-contained. It takes about a minute.\n"
        "An earlier report in DIR stays whole until the new one is complete. No file that "
        "curvebench did not write is replaced or deleted.",
    .examples = "curvebench report curve.csv --quick --kernel 'horner,forward' --out report",
    .groups = CVB_GROUPS(options, cvb_kernel_options, cvb_degree_options, cvb_steps_options,
                         family_options, cvb_family_options, cvb_input_options,
                         cvb_derivative_options, cvb_threads_options),
    .run = run};
