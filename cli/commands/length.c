#include "cli/geometry/command.h"

static const cvb_option options[] = {
    {.name = "steps", .value = "N", .help = "print the N + 1 points that part each curve evenly"},
    {.name = "spacing", .value = "D", .help = "print the points at the distances 0, D, 2D, ..."},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {0};
    uint64_t steps = 0;
    if (cvb_option_given(arguments, "steps") && cvb_option_given(arguments, "spacing")) {
        cvb_fail(error, "--steps and --spacing exclude each other");
        return CVB_EXIT_ERROR;
    }
    if (!cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error) ||
        !cvb_option_positive(arguments, "spacing", &listing.spacing, error)) {
        return CVB_EXIT_ERROR;
    }
    listing.steps = steps;
    return cvb_run_listing(arguments, cvb_list_lengths,
                           steps > 0 || listing.spacing > 0 ? CVB_TABLE_EVEN_POINTS
                                                            : CVB_TABLE_LENGTHS,
                           listing, error);
}

const cvb_command cvb_command_length = {
    .name = "length",
    .summary = "arc length, or points at equal distances",
    .operands = "INPUT",
    .description =
        "Prints the length of each curve, to a relative 1e-12. With --steps or --spacing "
        "it prints points at equal distances along the whole curve instead, each with "
        "its distance and its t.",
    .examples = "curvebench length curve.csv\n"
                "curvebench length points.csv --basis natural --steps 20 --plot even.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
