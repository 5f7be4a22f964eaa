#include "accuracy/exhaustive/sweep.h"
#include "cli/destination.h"
#include "cli/input.h"
#include "cli/operations.h"
#include "cli/selection.h"
#include "cli/sweeping.h"
#include "harness/support/number.h"

static const cvb_option options[] = {
    {.name = "explain",
     .help = "split the error into input, change of basis, parameter and evaluation"},
    {.name = "exhaustive",
     .help = "judge the f32 kernels that --kernel names at every binary32 t, not on grids"},
    {.name = "between",
     .value = "A,B",
     .help = "with --exhaustive: only the t from A to B",
     .fallback = "0,1"},
    {0}};

static bool read_between(const char *text, cvb_sweep *sweep, cvb_error *error) {
    cvb_words ends = cvb_words_split(text, ',');
    double least = 0;
    double most = 0;
    const bool read = ends.count == 2 && cvb_parse_number(ends.items[0], &least, error) &&
                      cvb_parse_number(ends.items[1], &most, error);
    cvb_words_free(&ends);
    if (!read || least < 0 || least > most || most > 1) {
        return cvb_fail(error, "--between %s: expected A,B with 0 <= A <= B <= 1", text);
    }
    sweep->least_t = fabsf((float)least);
    sweep->most_t = fabsf((float)most);
    return true;
}

static cvb_exit run_exhaustive(const cvb_arguments *arguments, cvb_error *error) {
    static const cvb_sweep_kind kind = {.view = &cvb_accuracy_view,
                                        .cost = cvb_every_t_cost,
                                        .run = cvb_sweep_every_t,
                                        .is_costly = true};
    cvb_sweep sweep = {0};
    if (cvb_option_given(arguments, "steps") || cvb_option_given(arguments, "explain")) {
        cvb_fail(error, "--exhaustive has no grid, so it takes neither --steps nor --explain");
    } else if (!cvb_option_given(arguments, "kernel")) {
        cvb_fail(error, "--exhaustive needs --kernel, such as horner.f32.best");
    } else if (read_between(cvb_option_text(arguments, "between"), &sweep, error)) {
        return cvb_run_sweep(arguments, &kind, sweep, error);
    }
    return CVB_EXIT_ERROR;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    if (cvb_operation_given(arguments)) {
        return cvb_run_operation_accuracy(arguments, error);
    }
    if (cvb_option_given(arguments, "exhaustive")) {
        return run_exhaustive(arguments, error);
    }
    if (cvb_option_given(arguments, "between")) {
        cvb_fail(error, "--between needs --exhaustive");
        return CVB_EXIT_ERROR;
    }
    const bool explain = cvb_option_given(arguments, "explain");
    const cvb_sweep_kind kind = {.view = explain ? &cvb_explanation_view : &cvb_accuracy_view,
                                 .cost = cvb_sweep_cost,
                                 .run = cvb_sweep_accuracy};
    const cvb_exit status = cvb_run_sweep(arguments, &kind, (cvb_sweep){.explain = explain}, error);
    if (status != CVB_EXIT_ERROR && !cvb_option_given(arguments, "shard")) {
        cvb_note("each maximum is over the samples, so it is a lower bound of the worst case");
    }
    return status;
}

const cvb_command cvb_command_accuracy = {
    .name = "accuracy",
    .summary = "error by kernel, degree and step count",
    .operands = "[INPUT...]",
    .description =
        "Measures each kernel against the exact curve, and holds it to its derived bound. The "
        "scaled error is the error over u max|P|, with u = 2^-24 or 2^-53. A maximum over samples "
        "is a lower bound of the worst case. Exits with 1 if any row has the status fail.\n"
        "Without --curves, a long grid takes fewer curves of a family. Without --steps, a large "
        "file leaves out the longer grids and, without --family too, only the uniform family takes "
        "the longest.",
    .examples =
        "curvebench accuracy --kernel '*.f32.best' --family uniform --degree 3,7 --steps 1000\n"
        "curvebench accuracy curve.csv --kernel horner.f32.best --steps 100 --explain\n"
        "curvebench accuracy curve.csv --kernel horner.f32.best --exhaustive --between 0.9,1\n"
        "curvebench accuracy --kernel forward.best --degree 3 --steps 4-9 --shard 1/2 --out "
        "1.shard\n"
        "curvebench accuracy curve.csv --op flatten --tolerance 0.01,0.001",
    .groups =
        CVB_GROUPS(cvb_kernel_options, cvb_degree_options, cvb_steps_options, cvb_family_options,
                   cvb_input_options, cvb_derivative_options, options, cvb_operation_options,
                   cvb_threads_options, cvb_format_options, cvb_out_options, cvb_shard_options),
    .fallbacks = CVB_FALLBACKS({"kernel", "*.best"}, {"degree", "2,3,7,15"}, {"curves", "32"},
                               {"steps", "4,10,41,256,1000,10000,2^20"}),
    .run = run};
