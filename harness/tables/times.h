/* A measured time, its cells in a row, and when two times tie. */
#ifndef CVB_HARNESS_TABLES_TIMES_H
#define CVB_HARNESS_TABLES_TIMES_H

#include "harness/tables/table.h"

/* A figure and its 95% interval. NaN stands for what is not known. */
typedef struct cvb_interval {
    double value, low, high;
} cvb_interval;

/* The seconds for one iteration of a benchmark. */
typedef struct cvb_time {
    double median; /* 0 if it was not timed */
    double least;
    double spread; /* the repetitions' interquartile range over the median; NaN for one */
    /* With 95% confidence the time is right within a factor of 1 + uncertainty, beside the others
     * that were timed with it. NaN for too few rounds. */
    double uncertainty;
    cvb_interval speedup; /* over its baseline */
} cvb_time;

/* Sets the spread, the uncertainty, the speed-up, and in the column `id` the nanoseconds for each
 * of the `items` of an iteration. */
void cvb_time_cells(const cvb_time *time, cvb_column_id id, double items, cvb_cell *cells);

/* A row's uncertainty. In a table that has none, half the spread stands for it. */
double cvb_row_uncertainty(cvb_row row);

/* Whether two times cannot be told apart: their intervals overlap, or one is not known. */
bool cvb_times_overlap(double a, double a_uncertainty, double b, double b_uncertainty);

/* The same for ns_per_point in two rows. */
bool cvb_rows_overlap(cvb_row a, cvb_row b);

#endif
