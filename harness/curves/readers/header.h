/* Finds a table's delimiter, its header and its first row, from its first hundred lines that are
 * neither blank nor comments.
 *
 * The header is the first line that names x and has a fitting row under it. Failing that, it is the
 * line just above the first row, if it has a heading for each column. All above it is a title. */
#ifndef CVB_HARNESS_CURVES_READERS_HEADER_H
#define CVB_HARNESS_CURVES_READERS_HEADER_H

#include "harness/curves/readers/headings.h"
#include "harness/curves/readers/reading.h"
#include "harness/curves/readers/records.h"

typedef struct cvb_table_top {
    cvb_words headings; /* one for each column, or none. A missing one is "" */
    size_t line;        /* of the header, or else of the first row */
    bool commented;     /* the header is a comment, so it may be mere prose */
    bool indented;      /* that line starts with a blank */
    bool lacks_heading; /* the header is one short, and nothing but that marks an index */

    size_t first_row;  /* no record at an earlier position is a row */
    cvb_words row;     /* its fields; may be empty under a header that names x */
    bool counts;       /* the first column counts from 0 or 1 */
    bool starts_alike; /* the first two rows have the same first field */
    size_t title;      /* the first line of text that is no header, or 0 */
} cvb_table_top;

/* `given` are the columns of --columns, or NULL. Sets the delimiter of `records`. Free `top` either
 * way. */
bool cvb_find_top(const cvb_reading *reading, cvb_records *records, const cvb_columns *given,
                  cvb_table_top *top, cvb_error *error);
void cvb_table_top_free(cvb_table_top *top);

/* Whether the record has a number in each column that should hold one. */
bool cvb_fits_columns(const cvb_columns *columns, const cvb_records *records);

/* Whether the fields are 0, 1, ... or 1, 2, ..., from `first` on: headings that pandas or R made
 * up. */
bool cvb_is_numbered(const cvb_words *fields, size_t first);

/* ---- The first lines, for other questions about them ---- */

typedef struct cvb_first_lines {
    cvb_records *records;
    size_t seen;
} cvb_first_lines;

/* Rewinds the records, and passes those before `position`. */
cvb_first_lines cvb_first_lines_from(cvb_records *records, size_t position);

/* Moves to the next that is no comment. A read error only ends them here: a later pass reports it.
 */
bool cvb_next_first_line(cvb_first_lines *lines);

#endif
