#include "accuracy/geometry/operations.h"
#include "cli/geometry/command.h"

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "the largest distance between curve and polyline, in the input's units",
     .required = true},
    {.name = "method",
     .value = "NAME",
     .help = "curvature gives the fewest segments, and wang is the fastest",
     .fallback = "curvature",
     .choices = CVB_FLATTENER_NAMES},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {.method = (cvb_flattener)cvb_option_choice(arguments, "method")};
    return cvb_option_positive(arguments, "tolerance", &listing.tolerance, error)
               ? cvb_run_listing(arguments, cvb_list_polylines, CVB_TABLE_POLYLINES, listing, error)
               : CVB_EXIT_ERROR;
}

const cvb_command cvb_command_flatten = {
    .name = "flatten",
    .summary = "curves as polylines, within a tolerance",
    .operands = "INPUT",
    .description =
        "Prints the vertices of a polyline for each curve. Under every method no point of the "
        "curve is farther than T from the polyline, nor the reverse, rounding included.\n"
        "`accuracy --op flatten` measures the true distance and counts the segments; `bench --op "
        "flatten` times the methods.",
    .examples = "curvebench flatten curve.csv --tolerance 0.01\n"
                "curvebench flatten font.ttf --curve S --tolerance 4 --method wang --plot s.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
