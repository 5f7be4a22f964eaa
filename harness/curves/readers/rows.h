/* Which records of a table are rows, once its columns are known, and whether they fit. */
#ifndef CVB_HARNESS_CURVES_READERS_ROWS_H
#define CVB_HARNESS_CURVES_READERS_ROWS_H

#include "harness/curves/readers/headings.h"
#include "harness/curves/readers/records.h"

typedef struct cvb_table_layout {
    cvb_columns columns;
    size_t first_row; /* no record at an earlier position is a row */
    bool positional;  /* there is no header, so a value in any other column is an error */
} cvb_table_layout;

/* Whether the record has a number in each column that should hold one. */
bool cvb_fits_columns(const cvb_columns *columns, const cvb_records *records);

/* Whether the record is a row: not blank, no comment, not above the first, and no repeat of the
 * header, as in concatenated files. */
bool cvb_is_table_row(const cvb_table_layout *layout, const cvb_records *records);

/* Fails if the row has too many fields, or too few where that would shift them, or no id. */
bool cvb_check_row(const cvb_table_layout *layout, const cvb_records *records, cvb_error *error);

/* The row's field for a role, of one of its points. */
static inline const char *cvb_row_field(const cvb_table_layout *layout, const cvb_records *records,
                                        size_t point, cvb_column_role role) {
    return cvb_field(records, layout->columns.at[point][role]);
}

#endif
