#include "cli/destination.h"
#include "cli/input.h"
#include "cli/selection.h"
#include "cli/sweeping.h"

static const cvb_option options[] = {
    {.name = "explain",
     .help = "split the error into input, change of basis, parameter and evaluation"},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    const bool explain = cvb_option_given(arguments, "explain");
    const cvb_sweep_kind kind = {explain ? &cvb_explanation_view : &cvb_accuracy_view,
                                 cvb_sweep_cost, cvb_sweep_accuracy};
    return cvb_run_sweep(arguments, &kind, (cvb_sweep){.explain = explain}, error);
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
        "curvebench accuracy --kernel forward.best --degree 3 --steps 4-9 --shard 1/2 --out "
        "1.shard",
    .groups = CVB_GROUPS(cvb_kernel_options, cvb_steps_options, cvb_family_options,
                         cvb_input_options, cvb_derivative_options, options, cvb_threads_options,
                         cvb_format_options, cvb_out_options, cvb_shard_options),
    .fallbacks = CVB_FALLBACKS({"kernel", "*.best"}, {"degree", "2,3,7,15"}, {"curves", "32"},
                               {"steps", "4,10,41,256,1000,10000,2^20"}),
    .run = run};
