/* A table of results for a person at a terminal: at most 100 columns, and about a screen. */
#ifndef CVB_REPORT_SUMMARY_SUMMARY_H
#define CVB_REPORT_SUMMARY_SUMMARY_H

#include "harness/tables/table.h"

#include <stdio.h>

/* How every summary begins. */
#define CVB_SUMMARY_OPENING "Summary of "

/* Summarises a table of accuracy, drift, bench, guarantees or list, to which it adds columns. With
 * `shown`, which may be NULL, it has just those columns of the first rows. It says what it folds or
 * leaves out, and names every kernel that failed. */
bool cvb_print_summary(FILE *stream, cvb_table *table, const cvb_schema *shown, cvb_error *error);

#endif
