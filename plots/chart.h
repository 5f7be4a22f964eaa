/* Pictures of rows that have the columns of plots/series.h. */
#ifndef CVB_PLOTS_CHART_H
#define CVB_PLOTS_CHART_H

#include "harness/tables/query.h"
#include "plots/plot.h"

typedef enum cvb_chart_marks {
    CVB_MARKS_LINES, /* with a marker at each point, or at a few where there are many */
    CVB_MARKS_BARS,  /* from zero, over an x axis of names */
    CVB_MARKS_FRONT  /* markers alone, and a line along those that none beats in both x and y */
} cvb_chart_marks;

/* A grid of panels with lines in each. What is left zero is chosen to suit the rows, and whatever
 * varies besides x and the lines makes the panels. */
typedef struct cvb_chart {
    const char *title;
    cvb_column_id x, y;
    cvb_column_list lines;  /* a line for each combination of their values */
    cvb_column_list folded; /* a point is the largest y over these */
    cvb_chart_marks marks;
    cvb_column_id bound; /* is drawn dotted */
    double y_cap;        /* as in cvb_log_axis */
    bool own_axes;       /* each panel fits its own rows */
} cvb_chart;

/* Fails as cvb_arrange does. */
cvb_plot *cvb_chart_plot(const cvb_chart *chart, cvb_rows rows, cvb_medium medium,
                         cvb_error *error);

/* The largest error by degree and step count, in a panel for each kernel. The rows have figures. */
cvb_plot *cvb_heat_plot(const char *title, cvb_rows rows, cvb_medium medium);

/* The pictures in the rows of a CVB_TABLE_WORST_CURVES, of which there is at least one. */
cvb_plot *cvb_curves_plot(const char *title, cvb_rows rows, cvb_medium medium);

#endif
