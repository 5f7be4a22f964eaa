/* The tables of a report's folder. Beside them stands CVB_SAVED_INDEX, which counts the rows of
 * each, since a CSV file that was cut between two rows looks whole. */
#ifndef CVB_HARNESS_TABLES_SAVED_H
#define CVB_HARNESS_TABLES_SAVED_H

#include "harness/support/output.h"
#include "harness/tables/table.h"

#define CVB_SAVED_INDEX "tables.csv"

/* Whether the directory has the table `name` ("bench.csv"), or by its index should have. */
bool cvb_saved_has(const char *directory, const char *name);

/* NULL if the table is missing, if harness/tables/reader.h refuses it, or if it has fewer rows than
 * the index counts. A directory need not have an index. */
cvb_table *cvb_saved_read(const char *directory, const char *name, const cvb_schema *schema,
                          cvb_error *error);

/* Writes the table into the folder as CSV, and adds it to the index. */
bool cvb_saved_write(cvb_folder *folder, const char *name, const cvb_table *table,
                     cvb_error *error);

#endif
