/* What split, flatten, length, intersect and continuity share: INPUT, the table and the picture. */
#ifndef CVB_CLI_GEOMETRY_COMMAND_H
#define CVB_CLI_GEOMETRY_COMMAND_H

#include "cli/geometry/listing.h"
#include "cli/input.h"
#include "cli/options.h"

/* --curve, --type and --plot. */
extern const cvb_option cvb_geometry_options[];

/* The groups of such a command, after its own. */
#define CVB_GEOMETRY_GROUPS cvb_geometry_options, cvb_input_options, cvb_format_options

/* Prints the table that `list` fills. `listing` holds what the command's own options say. */
cvb_exit cvb_run_listing(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                         cvb_listing listing, cvb_error *error);

#endif
