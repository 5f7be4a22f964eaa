/* Finds a table's delimiter, its header and its first row.
 *
 * The header is the first line that names x and has a fitting row under it. Failing that, it is the
 * line just above the first row, if it has a heading for each column. All above it is a title. */
#ifndef CVB_HARNESS_CURVES_READERS_HEADER_H
#define CVB_HARNESS_CURVES_READERS_HEADER_H

#include "harness/curves/readers/first_lines.h"
#include "harness/curves/readers/headings.h"
#include "harness/curves/readers/reading.h"

typedef struct cvb_table_top {
    cvb_words headings; /* one for each column, or none. A missing one is "" */
    size_t line;        /* of the header, or else of the first row */
    size_t title;       /* the first line of text that is no header, or 0 */
    size_t first_row;   /* no record at an earlier position is a row */
    bool lacks_heading; /* the header is one short, and nothing but that marks an index */

    /* These are set only where no header names x, since the columns are then inferred. */
    bool commented; /* the header is a comment, so it may be mere prose */
    cvb_words row;  /* the first row's fields */
    size_t row_line;
    cvb_first_column first_column;
} cvb_table_top;

/* `given` are the columns of --columns, or NULL. Sets the delimiter of `records`. Free `top` either
 * way. */
bool cvb_find_top(const cvb_reading *reading, cvb_records *records, const cvb_columns *given,
                  cvb_table_top *top, cvb_error *error);
void cvb_table_top_free(cvb_table_top *top);

/* The first of the two searches, among the delimiters in `choices`. If it finds a header, it also
 * sets `*row_above` to the line of any row of numbers above that. */
bool cvb_find_named_header(cvb_records *records, const char *choices, cvb_table_top *top,
                           size_t *row_above);

#endif
