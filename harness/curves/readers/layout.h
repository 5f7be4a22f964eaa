/* What the columns of a table hold, and the rows that follow from that. docs/inputs.md has the
 * rules. */
#ifndef CVB_HARNESS_CURVES_READERS_LAYOUT_H
#define CVB_HARNESS_CURVES_READERS_LAYOUT_H

#include "harness/curves/readers/header.h"

typedef struct cvb_table_layout {
    cvb_columns columns;
    size_t first_row; /* no record at an earlier position is a row */
    bool positional;  /* there is no header, so a value in any other column is an error */
} cvb_table_layout;

/* What the table is for. */
typedef struct cvb_table_use {
    bool takes_times;
    unsigned values_dim; /* not 0 for values, whose rows are [curve,] t and so many coordinates */
} cvb_table_use;

/* Infers the layout, and warns of what it leaves out or guesses. Sets the delimiter of `records`.
 */
bool cvb_find_layout(const cvb_reading *reading, cvb_table_use use, cvb_records *records,
                     cvb_table_layout *layout, cvb_error *error);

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
