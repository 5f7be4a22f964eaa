/* Selecting, sorting and grouping the rows of tables in memory. Every list that these functions
 * return belongs to the pool of the list that it was made from. */
#ifndef CVB_HARNESS_TABLES_QUERY_H
#define CVB_HARNESS_TABLES_QUERY_H

#include "harness/tables/table.h"

#include <math.h>

/* A cell as a number to select and sort by: a text's rank, or a status's value. A blank is NaN. A
 * NaN that was measured counts as infinite, so that it sorts as the worst error. */
static inline double cvb_value(cvb_row row, cvb_column_id id) {
    const cvb_cell cell = cvb_get(row, id);
    switch (cell.type) {
    case CVB_CELL_BLANK:
        return (double)NAN;
    case CVB_CELL_INTEGER:
        return (double)cell.integer;
    case CVB_CELL_REAL:
        return isnan(cell.real) ? HUGE_VAL : cell.real;
    case CVB_CELL_STATUS:
        return cell.status;
    default:
        return cell.rank;
    }
}

/* Rows of one table or of several. */
typedef struct cvb_rows {
    cvb_pool *pool;
    cvb_row *items;
    size_t count;
} cvb_rows;

typedef struct cvb_values {
    double *items; /* rising */
    size_t count;
} cvb_values;

/* All rows of the table, which may be NULL. */
cvb_rows cvb_all_rows(cvb_table *table, cvb_pool *pool);

/* An empty list with room for all of `rows`. */
cvb_rows cvb_rows_like(cvb_rows rows);

/* The rows whose cvb_value in the column is equal, within limits, in a set, or not blank. */
cvb_rows cvb_where(cvb_rows rows, cvb_column_id id, double value);
cvb_rows cvb_between(cvb_rows rows, cvb_column_id id, double least, double most);
cvb_rows cvb_among(cvb_rows rows, cvb_column_id id, cvb_values values);
cvb_rows cvb_filled(cvb_rows rows, cvb_column_id id);

/* The rows whose value is not in the set, or is blank. */
cvb_rows cvb_except(cvb_rows rows, cvb_column_id id, cvb_values values);
cvb_rows cvb_blanks(cvb_rows rows, cvb_column_id id);

cvb_rows cvb_joined(cvb_rows first, cvb_rows second);

/* The rows that are not blank in the column, by rising value. Equal ones keep their order. */
cvb_rows cvb_sorted(cvb_rows rows, cvb_column_id id);

/* The first row with the largest value, or the least; none if all are blank. */
cvb_row cvb_largest(cvb_rows rows, cvb_column_id id);
cvb_row cvb_least(cvb_rows rows, cvb_column_id id);

/* The rows whose text in the column is `text`. */
cvb_rows cvb_with_text(cvb_rows rows, cvb_column_id id, const char *text);

cvb_values cvb_distinct(cvb_rows rows, cvb_column_id id);

/* Whether the rows differ in the column. A blank counts as a value. */
bool cvb_varies(cvb_rows rows, cvb_column_id id);

/* Rows in groups, none of them empty. */
typedef struct cvb_partition {
    cvb_rows *items;
    size_t count;
} cvb_partition;

/* The rows that are equal in all these columns form a group. The groups rise by the first column,
 * then by the second, and so on, with a blank first. Within a group the rows keep their order. */
cvb_partition cvb_split_by(cvb_rows rows, cvb_column_list ids);

/* The first row with the largest value of each group that has one. */
cvb_rows cvb_largest_of_each(cvb_rows rows, cvb_column_list groups, cvb_column_id id);

/* The rows that are equal to `like` in all these columns. */
cvb_rows cvb_matching(cvb_rows rows, cvb_column_list ids, cvb_row like);

/* The index of the value, or the count if it is not there. */
size_t cvb_values_find(cvb_values values, double value);

/* The column's value that is nearest to `wanted`. A tie goes to the larger; NaN if all are
 * blank. */
double cvb_nearest(cvb_rows rows, cvb_column_id id, double wanted);

#endif
