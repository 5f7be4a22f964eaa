/* The axes of a chart's panels, as commands of gnuplot. */
#ifndef CVB_PLOTS_CHART_AXES_H
#define CVB_PLOTS_CHART_AXES_H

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

/* The pixels that the tics and the label take beside a panel, and under it. */
double cvb_y_axis_width(const cvb_chart_script *script);
double cvb_x_axis_height(const cvb_chart_script *script);

/* Fits both axes to the rows. */
void cvb_set_axes(cvb_chart_script *script, cvb_rows rows);

/* A bound that promises nothing, or exactness, has no place on the scale, and gives NaN. */
double cvb_drawn_bound(const cvb_chart *chart, cvb_rows rows);

#endif
