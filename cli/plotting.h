/* --plot, --x, --y and --title: one chart of a table's rows. */
#ifndef CVB_CLI_PLOTTING_H
#define CVB_CLI_PLOTTING_H

#include "cli/command.h"
#include "harness/support/output.h"
#include "plots/chart.h"

extern const cvb_option cvb_plot_options[];

/* Start from {0}, which cvb_plotting_discard accepts. */
typedef struct cvb_plotting {
    const char *path; /* "-" for the terminal */
    cvb_picture_format format;
    cvb_chart chart;
    cvb_file *file;
} cvb_plotting;

/* Whether --x, --y or --title is given. */
bool cvb_has_chart_options(const cvb_arguments *arguments);

/* Checks the options against the table's columns, and starts the file. It is quick, so it comes
 * before the work. */
bool cvb_plotting_open(cvb_plotting *plotting, const char *path, const cvb_arguments *arguments,
                       const cvb_schema *schema, cvb_error *error);

/* Draws rows that have the columns of plots/series.h, and closes. */
bool cvb_plotting_draw(cvb_plotting *plotting, cvb_rows rows, cvb_error *error);
void cvb_plotting_discard(cvb_plotting *plotting);

#endif
