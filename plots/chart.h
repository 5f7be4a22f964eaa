/* Rows that have the columns of plots/series.h, as a grid of panels with a line or a point for each
 * method. Where rows of a method share an x in a panel, the largest y is drawn. */
#ifndef CVB_PLOTS_CHART_H
#define CVB_PLOTS_CHART_H

#include "harness/tables/query.h"
#include "plots/plot.h"

enum { CVB_PICTURE_WIDTH = 980 };

typedef enum cvb_axis_scale {
    CVB_SCALE_LOG,
    CVB_SCALE_LINEAR,
    CVB_SCALE_COUNT,   /* linear, with tics at the values; x only */
    CVB_SCALE_CATEGORY /* evenly spaced names; x only */
} cvb_axis_scale;

typedef struct cvb_chart_axis {
    cvb_column_id column;
    cvb_axis_scale scale;
    const char *label; /* with the unit */
    double cap;        /* as in cvb_log_axis */
} cvb_chart_axis;

typedef enum cvb_marks {
    CVB_MARKS_LINES, /* with a marker at each point, or at a few where there are many */
    CVB_MARKS_FRONT  /* markers alone, and a line along those that none beats in both x and y */
} cvb_marks;

typedef struct cvb_chart {
    const char *title;
    cvb_chart_axis x, y;
    cvb_column_id across; /* a column of panels for each value; the rows of panels are the types */
    cvb_marks marks;
    bool own_axes;       /* each column fits its own rows; not for categories */
    cvb_column_id bound; /* drawn dotted, or CVB_NO_COLUMN */
} cvb_chart;

/* NULL where no row has both an x and a y. */
cvb_plot *cvb_chart_plot(const cvb_chart *chart, cvb_rows rows);

/* The error by degree and step count, in a panel for each method and type; NULL for no figures. */
cvb_plot *cvb_heat_plot(const char *title, cvb_rows rows);

/* The pictures in the rows of a CVB_TABLE_WORST_CURVES; NULL where there are none. */
cvb_plot *cvb_curves_plot(const char *title, cvb_rows rows);

/* ---- Two pictures of the flatteners, from the rows of `bench --op flatten` ---- */

typedef enum cvb_tradeoff { CVB_SEGMENTS_BY_TOLERANCE, CVB_TIME_BY_SEGMENTS } cvb_tradeoff;

/* A panel for each input and degree, the first eight of them. NULL where no row has figures. */
cvb_plot *cvb_tradeoff_plot(cvb_rows rows, cvb_tradeoff kind, const char *title, unsigned width);

/* How many of the rows the pictures leave out. */
size_t cvb_tradeoff_undrawn(cvb_rows rows);

#endif
