/* The rows of one table from two reports, paired by the kernel and the case that they measure. */
#ifndef CVB_REPORT_COMPARE_PAIRS_H
#define CVB_REPORT_COMPARE_PAIRS_H

#include "harness/tables/table.h"

/* Either row may be none. */
typedef struct cvb_pair {
    cvb_row old_row, new_row;
} cvb_pair;

typedef struct cvb_pairs {
    cvb_pair *items;
    size_t count;
} cvb_pairs;

/* Pairs the rows that agree in the columns of the list `keys`, which hold text or integers, and
 * sorts by those. Rows that repeat a key pair up in their order. Free `items`. */
cvb_pairs cvb_pair_rows(cvb_table *old_table, cvb_table *new_table, const cvb_column_id *keys);

#endif
