/* Rows put into words, for titles and sentences. A pool owns every string: the one given, or that
 * of the rows. */
#ifndef CVB_PLOTS_PHRASES_H
#define CVB_PLOTS_PHRASES_H

#include "harness/support/number.h"
#include "harness/tables/query.h"

/* Three significant digits, and whole numbers up to a million in full. */
cvb_number_text cvb_figure_text(double value);

/* The end of a name that is too long for a picture, after an ellipsis: of a path, its last
 * part. */
const char *cvb_shortened(cvb_pool *pool, const char *name, size_t most_characters);

/* The text that a value of the column stands for in these rows. */
const char *cvb_text_of(cvb_rows rows, cvb_column_id id, double value);

/* "a, b and c", or "a, b, c and 9 more": the values that the column has in these rows. */
const char *cvb_listed(cvb_rows rows, cvb_column_id id);

/* "1 curve", "8 curves" */
const char *cvb_counted(cvb_pool *pool, double count, const char *noun);

/* "degree 3, 1 curve, 1024 steps" */
const char *cvb_case_phrase(cvb_pool *pool, cvb_row row);

/* "uniform, degree 3, 1 to 8 curves, avx2": what the rows cover, less the columns in `shown`, which
 * ends with CVB_NO_COLUMN. */
const char *cvb_scope_phrase(cvb_rows rows, const cvb_column_id *shown);

/* A sentence on the rows that are blank in the column and so are in no picture; "" where there is
 * none. */
const char *cvb_missing_phrase(cvb_rows rows, cvb_column_id id);

#endif
