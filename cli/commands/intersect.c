#include "cli/geometry/command.h"

static const cvb_option options[] = {
    {.name = "with", .value = "IDS", .help = "as --curve, for the second input"}, {0}};

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    if (cvb_option_given(arguments, "with") && cvb_operands(arguments)->count < 2) {
        cvb_fail(error, "--with needs a second input, which may be the same file");
        return CVB_EXIT_ERROR;
    }
    return cvb_run_listing(arguments, cvb_list_contacts, CVB_TABLE_CONTACTS, (cvb_listing){0},
                           error);
}

const cvb_command cvb_command_intersect = {
    .name = "intersect",
    .summary = "where plane curves meet each other or themselves",
    .operands = "INPUT [INPUT]",
    .description =
        "Prints each contact of the first input's curves with the second's once. With one input, "
        "those of its curves with themselves and with each other; the joins of a curve are none.\n"
        "kind is crossing, right to 1e-10 in s and t; tangency; endpoint, for an end of both; or "
        "overlap, which lasts until s_end and t_end.",
    .examples = "curvebench intersect curve.csv points.csv\n"
                "curvebench intersect font.ttf font.ttf --curve O --with X --plot ox.svg",
    .groups = CVB_GROUPS(options, CVB_GEOMETRY_GROUPS),
    .run = run};
