/* Rows put into words, for titles and sentences. The results' pool owns every string. */
#ifndef CVB_PLOTS_PHRASES_H
#define CVB_PLOTS_PHRASES_H

#include "harness/support/number.h"
#include "report/page/results.h"

const char *cvb_phrase(cvb_results *results, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Three significant digits, and whole numbers up to a million in full. */
cvb_number_text cvb_figure_text(double value);

/* The end of a name that is too long for a picture, after an ellipsis: of a path, its last
 * part. */
const char *cvb_shortened(cvb_results *results, const char *name, size_t most_characters);

/* "a, b and c", or "a, b, c and 9 more": the values that the field has in these rows. */
const char *cvb_listed(cvb_results *results, cvb_rows rows, cvb_field field);

/* "1 curve", "8 curves" */
const char *cvb_counted(cvb_results *results, double count, const char *noun);

/* "degree 3, 1 curve, 1024 steps" */
const char *cvb_case_phrase(cvb_results *results, const cvb_result *row);

/* "uniform, degree 3, 1 to 8 curves, avx2": what the rows cover, less the fields in `shown`, which
 * ends with CVB_NO_FIELD. */
const char *cvb_scope_phrase(cvb_results *results, cvb_rows rows, const cvb_field *shown);

/* A sentence on the rows that lack the field and so are in no picture; "" where there is none. */
const char *cvb_missing_phrase(cvb_results *results, cvb_rows rows, cvb_field field);

#endif
