/* Rows put into words, for titles and sentences. A pool owns every string: the one given, or that
 * of the rows. */
#ifndef CVB_PLOTS_PHRASES_H
#define CVB_PLOTS_PHRASES_H

#include "harness/support/number.h"
#include "harness/tables/query.h"

/* Three significant digits, and whole numbers up to a million in full. */
const char *cvb_readable_number(cvb_pool *pool, double value);

/* The end of a name that is too long for a picture, after an ellipsis: of a path, its last
 * part. */
const char *cvb_shortened(cvb_pool *pool, const char *name, size_t most_characters);

/* "a, b and c", or "a, b, c and 9 more": the values that the column has in these rows. */
const char *cvb_listed(cvb_rows rows, cvb_column_id id);

/* "a, b", or the one that is not empty. */
const char *cvb_with_comma(cvb_pool *pool, const char *first, const char *second);

/* "1 curve", "8 curves" */
const char *cvb_counted(cvb_pool *pool, double count, const char *noun);

/* What the rows have in these columns, such as "forward.f32.avx2, uniform, degrees 2 to 7". A
 * column is passed over where it says nothing, as the layout does where all is planar. */
const char *cvb_rows_phrase(cvb_rows rows, cvb_column_list ids);

/* That phrase for all that describes a measurement, less the columns in `shown`. */
const char *cvb_scope_phrase(cvb_rows rows, cvb_column_list shown);

/* A sentence on the rows that are blank in the column and so are in no picture; "" where there is
 * none. */
const char *cvb_missing_phrase(cvb_rows rows, cvb_column_id id);

#endif
