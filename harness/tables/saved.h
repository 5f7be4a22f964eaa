/* The tables of a report's folder, each in the file that its schema names. tables.csv counts the
 * rows of each, since a CSV file that was cut between two rows looks whole. */
#ifndef CVB_HARNESS_TABLES_SAVED_H
#define CVB_HARNESS_TABLES_SAVED_H

#include "harness/support/output.h"
#include "harness/tables/table.h"

/* Whether the directory has the table, or should have it according to tables.csv. */
bool cvb_saved_has(const char *directory, const cvb_schema *schema);

/* The table, which is empty if the directory does not have it. NULL if reader.h refuses it, or if
 * it has fewer rows than tables.csv counts. A directory need not have a tables.csv. */
cvb_table *cvb_saved_read(const char *directory, const cvb_schema *schema, cvb_error *error);

/* Writes the table into the folder as CSV, and adds it to tables.csv. */
bool cvb_saved_write(cvb_folder *folder, const cvb_table *table, cvb_error *error);

#endif
