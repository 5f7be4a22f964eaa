/* A chart's gnuplot script, and the parts of it that chart.c puts together. */
#ifndef CVB_PLOTS_CHART_SCRIPT_H
#define CVB_PLOTS_CHART_SCRIPT_H

#include "plots/arrangement.h"

/* A chart while its script is written. */
typedef struct cvb_chart_script {
    const cvb_chart *chart;
    cvb_arrangement arranged;
    cvb_medium medium;
    cvb_pool *pool;
    cvb_plot *plot;
    size_t columns;     /* of panels */
    double panel_width; /* in pixels */
    cvb_values names;   /* on an x axis of categories, where the first stands at 1 */

    /* What stands for x and y in a `using`. cvb_set_axes sets them. */
    const char *x, *y;
    cvb_column_id interval; /* the axis that has whiskers, or CVB_NO_COLUMN */
} cvb_chart_script;

static inline bool cvb_is_on_terminal(const cvb_chart_script *script) {
    return script->medium == CVB_MEDIUM_TERMINAL;
}

/* ---- chart_labels.c ---- */

const char *cvb_line_label(const cvb_chart_script *script, size_t line);
const char *cvb_panel_label(const cvb_chart_script *script, size_t panel);
const char *cvb_chart_title(const cvb_chart_script *script);

/* What all the panels share, and whatever a reader could take amiss. The list ends with NULL. */
const char *const *cvb_chart_paragraphs(const cvb_chart_script *script, cvb_rows all);

/* ---- chart_axes.c ---- */

/* The pixels that the tics and the label take beside a panel, and under it. */
double cvb_y_axis_width(const cvb_chart_script *script);
double cvb_x_axis_height(const cvb_chart_script *script);

/* Fits both axes to the rows. */
void cvb_set_axes(cvb_chart_script *script, cvb_rows rows);

/* The largest bound of the rows. NaN if it is 0, infinite or at the cap, since a logarithmic axis
 * has no place for those. */
double cvb_drawn_bound(const cvb_chart *chart, cvb_rows rows);

/* ---- chart_panels.c ---- */

/* A data block: the points of one line in one panel, or a panel's front. */
typedef struct cvb_data_block {
    const char *name; /* NULL where there are no points */
    size_t points;
} cvb_data_block;

/* A method keeps its colour in every plot. Its narrower ISAs are dashed. */
void cvb_set_styles(const cvb_chart_script *script);

/* For each panel, a block for each line and then the front. */
const cvb_data_block *cvb_put_data(const cvb_chart_script *script);

void cvb_plot_panels(cvb_chart_script *script, const cvb_data_block *blocks);

#endif
