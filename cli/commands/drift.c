#include "accuracy/accuracy.h"
#include "cli/output.h"
#include "cli/values.h"

enum { MAX_ROWS = (1 << 20) + 1 };

static const cvb_option options[] = {
    {.name = "rows",
     .value = "N",
     .help = "the most rows along one grid; a longer grid keeps the worst of each run of steps",
     .fallback = "1025"},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {.sweep.label = "drift"};
    cvb_output output = {0};
    uint64_t rows = 0;
    bool written =
        cvb_option_integer(arguments, "rows", 1, MAX_ROWS, &rows, error) &&
        (cvb_has_values(arguments) ? cvb_read_values_sweep
                                   : cvb_read_error_sweep)(arguments, &request, error) &&
        cvb_output_open(&output, arguments, &cvb_schemas[CVB_TABLE_DRIFT], CVB_FORMAT_TEXT, error);
    request.sweep.drift.rows = rows;

    written = written && cvb_sweep_drift(&request.sweep, output.sink, error);
    return cvb_request_end(&request, cvb_output_close(&output, written, error));
}

#define RESULT_GROUPS cvb_view_options, cvb_plot_options, cvb_out_options

static const cvb_mode modes[] = {
    {.phrase = "without --values",
     .groups = CVB_GROUPS(cvb_kernel_options, cvb_degree_options, cvb_steps_options, options,
                          cvb_family_options, cvb_input_options, cvb_derivative_options,
                          cvb_threads_options, RESULT_GROUPS),
     .run = run},
    {.applies = cvb_has_values,
     .phrase = "with --values",
     .groups = CVB_GROUPS(cvb_values_options, cvb_degree_options, options, cvb_input_options,
                          cvb_derivative_options, RESULT_GROUPS),
     .run = run},
    {0}};

const cvb_command cvb_command_drift = {
    .name = "drift",
    .summary = "error along the curve, step by step",
    .operands = "[INPUT...]",
    .description = "Gives the error and the bound at each step of the grid: the largest over all "
                   "pieces and coordinates of the input. Without --degree, every degree of an "
                   "INPUT is taken. Exits with 1 if any row has the status "
                   "fail.",
    .examples = "curvebench drift --kernel forward.f32.scalar --steps 10000 --rows 20\n"
                "curvebench drift curve.csv --kernel horner.f32.best --steps 10 --format csv\n"
                "curvebench drift --kernel forward.f32 --steps 1000 --plot drift.gp",
    .fallbacks = CVB_FALLBACKS({"kernel", "*.f32.best"}, {"family", "uniform"}, {"degree", "3"},
                               {"curves", "32"}, {"steps", "100"}),
    .modes = modes};
