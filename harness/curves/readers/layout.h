/* Decides what each column of a table holds. docs/inputs.md has the rules. */
#ifndef CVB_HARNESS_CURVES_READERS_LAYOUT_H
#define CVB_HARNESS_CURVES_READERS_LAYOUT_H

#include "harness/curves/readers/reading.h"
#include "harness/curves/readers/rows.h"

/* What the table is for. */
typedef struct cvb_table_use {
    bool takes_times;
    unsigned values_dim; /* not 0 for values, whose rows are [curve,] t and so many coordinates */
} cvb_table_use;

/* Infers the layout, and warns of what it leaves out or guesses. Sets the delimiter of
 * `records`. */
bool cvb_find_layout(const cvb_reading *reading, cvb_table_use use, cvb_records *records,
                     cvb_table_layout *layout, cvb_error *error);

#endif
