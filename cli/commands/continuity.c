#include "cli/geometry/command.h"

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "overlook a jump that an error of T between control points explains (default: "
             "rounding alone)"},
    {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_listing listing = {0};
    return cvb_option_positive(arguments, "tolerance", &listing.tolerance, error)
               ? cvb_run_listing(arguments, cvb_list_joins, CVB_TABLE_CONTINUITY, listing, error)
               : CVB_EXIT_ERROR;
}

const cvb_command cvb_command_continuity = {
    .name = "continuity",
    .summary = "the class of each join, and the size of its mismatch",
    .operands = "INPUT",
    .description =
        "Prints a row for each join of each curve. class is the last that holds of C0, G1, C1, G2 "
        "and C2, or none at a gap; parametric and geometric give the two scales apart.\n"
        "gap, velocity and acceleration are the jumps in f, f' and f''; angle is the turn in "
        "radians, and curvature the jump in the curvature vector. mismatch repeats the one that "
        "keeps the join from the next class.",
    .examples = "curvebench continuity points.csv --basis catmull-rom\n"
                "curvebench continuity font.ttf --curve S --tolerance 1 --plot joins.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
