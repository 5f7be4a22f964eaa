/* What split, flatten, length, intersect and continuity share: INPUT, the table and the picture.
 * Parameters are the whole curve's, and not a piece's. */
#ifndef CVB_CLI_GEOMETRY_LISTING_H
#define CVB_CLI_GEOMETRY_LISTING_H

#include "cli/geometry/scene.h"
#include "cli/input.h"
#include "cli/options.h"
#include "plots/drawing.h"

typedef struct cvb_listing {
    const cvb_scene *scene;
    const cvb_scene *other; /* intersect: NULL for the scene with itself */

    const double *cuts; /* split: rising */
    size_t cut_count;
    cvb_flattener method;
    double tolerance; /* flatten, continuity */
    size_t steps;     /* length: points at equal steps, or at this spacing; with neither, totals */
    double spacing;

    cvb_sink sink;
    cvb_drawing *drawing; /* NULL without --plot */
} cvb_listing;

/* Sends the rows of one command's table, and marks its results for the picture. */
typedef bool cvb_lister(const cvb_listing *listing, cvb_error *error);

/* Adds the point's coordinates to the cells, and sends the row. */
bool cvb_put_point(const cvb_listing *listing, cvb_cell *row, const double *point,
                   cvb_error *error);

/* --curve, --type and --plot. */
extern const cvb_option cvb_geometry_options[];

/* The groups of such a command, after its own. */
#define CVB_GEOMETRY_GROUPS cvb_geometry_options, cvb_input_options, cvb_format_options

/* Prints the table that `list` fills. `listing` holds what the command's own options say. */
cvb_exit cvb_run_listing(const cvb_arguments *arguments, cvb_lister *list, cvb_table_id table,
                         cvb_listing listing, cvb_error *error);

#endif
