/* Which columns of some rows become a chart's x axis, its lines and its panels. Every row gets a
 * place, and along a line only one thing varies. */
#ifndef CVB_PLOTS_ARRANGEMENT_H
#define CVB_PLOTS_ARRANGEMENT_H

#include "plots/chart.h"
#include "plots/quantities.h"

typedef struct cvb_arrangement {
    cvb_rows rows; /* those that have both an x and a y */
    cvb_quantity x, y;
    cvb_column_id along;    /* what varies along a line; CVB_NO_COLUMN where each is one point */
    cvb_column_list folded; /* a point is the largest y over these */
    cvb_partition lines, panels;
    cvb_column_list line_columns;            /* whose values make a line */
    cvb_column_list line_label, panel_label; /* the columns that their labels give */
} cvb_arrangement;

/* Fills in what the chart leaves open. Fails where no row has figures, or there are too many to
 * draw. */
bool cvb_arrange(const cvb_chart *chart, cvb_rows rows, cvb_arrangement *arranged,
                 cvb_error *error);

/* The points of a line in one panel, in order. Each is a group of rows. */
cvb_partition cvb_line_points(const cvb_arrangement *arranged, size_t panel, size_t line);

/* Whether a point has other curves than the one before it, so that no line may join the two. */
bool cvb_line_breaks(const cvb_arrangement *arranged, cvb_partition points, size_t index);

/* If the chart is hard to read, a sentence that says how to narrow it; else "". */
const char *cvb_crowding(const cvb_arrangement *arranged);

#endif
