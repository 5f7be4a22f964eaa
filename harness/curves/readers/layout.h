/* Finds out how a table is laid out: its delimiter, where its rows start and what its columns hold.
 */
#ifndef CVB_HARNESS_CURVES_READERS_LAYOUT_H
#define CVB_HARNESS_CURVES_READERS_LAYOUT_H

#include "harness/curves/readers/reading.h"
#include "harness/curves/readers/records.h"

/* The roles that a column can have. CVB_X to CVB_W are in the order of a point's values. */
enum { CVB_X, CVB_Y, CVB_Z, CVB_W, CVB_ID, CVB_NAMED_COLUMNS };

typedef struct cvb_table_layout {
    char delimiter;
    size_t first_line; /* no earlier line is a data row */
    size_t width;      /* the most fields that a row may have */
    bool has[CVB_NAMED_COLUMNS];
    size_t column[CVB_NAMED_COLUMNS];
    bool positional; /* there is no header, so a value in any other column is an error */
} cvb_table_layout;

/* Infers the layout. Sets the delimiter of `records`, which the caller must then rewind. */
bool cvb_find_layout(const cvb_reading *reading, cvb_records *records, cvb_table_layout *layout,
                     cvb_error *error);

/* Whether the record repeats the layout's header, as happens in concatenated files. */
bool cvb_repeats_header(const cvb_table_layout *layout, const cvb_records *records);

/* Whether the record has a number in each column that should hold one. */
bool cvb_fits_layout(const cvb_table_layout *layout, const cvb_records *records);

/* The heading of a role: "x", "y", "z", "w" or "curve". */
const char *cvb_column_name(size_t role);

#endif
