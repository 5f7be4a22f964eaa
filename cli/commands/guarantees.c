#include "accuracy/guarantees/search.h"
#include "cli/output.h"
#include "cli/selection.h"

static const cvb_option options[] = {
    {.name = "degree", .value = "LIST", .help = "the degrees to try, in turn (default: 1-4,7,15)"},
    {.name = "seed", .value = "N", .help = "of the random control values", .fallback = "1"},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    cvb_sweep sweep = {0};
    cvb_output output = {0};
    bool written = cvb_select_kernels(arguments, &kernels, error) &&
                   cvb_option_degrees(arguments, &sweep.degrees, error) &&
                   cvb_option_integer(arguments, "seed", 0, UINT64_MAX, &sweep.seed, error) &&
                   cvb_option_threads(arguments, &sweep.threads, error) &&
                   cvb_output_open(&output, arguments, &cvb_schemas[CVB_TABLE_GUARANTEES],
                                   CVB_FORMAT_TEXT, error);
    sweep.evaluators = cvb_loaded_or_selected(arguments, &kernels);
    written = written && cvb_sweep_guarantees(&sweep, output.sink, error);
    return cvb_selection_end(&kernels, cvb_output_close(&output, written, error));
}

const cvb_command cvb_command_guarantees = {
    .name = "guarantees",
    .summary = "exact ends, constants, range, order, reversal and bits",
    .operands = "",
    .description =
        "Finds out which guarantees each kernel keeps on polynomial Bezier curves: exact ends, "
        "exact constants, staying in the control values' range, monotone values where the control "
        "values "
        "are, the same points from the reversed curve, and the same bits on every ISA.\n"
        "Each 'no' comes with the smallest example that the search found. A 'yes' is only "
        "measured, unless the method claims it. Exits with 1 if a kernel breaks a guarantee that "
        "it claims.\n"
        "With --plugin, --external or --peers and no --kernel, only what they load is tried.",
    .examples = "curvebench guarantees --kernel horner.f32.best,relative.f32.best --degree 3\n"
                "curvebench guarantees --plugin my_kernel.so",
    .groups = CVB_GROUPS(cvb_kernel_options, options, cvb_threads_options, cvb_view_options),
    .fallbacks = CVB_FALLBACKS({"kernel", "*.f32.best"}),
    .run = run};
