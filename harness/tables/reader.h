/* Saved CSV, read strictly. The schema names the columns that the caller wants: they are found by
 * heading, and the file's other columns are passed over, so a later release may add some.
 *
 * Refused, with file and line: a missing or repeated column, a row of the wrong width, a cell of
 * the wrong type, a last line without its end (a cut file) and, under a versioned schema, a version
 * that is missing or newer than ours. A cut between two rows shows only to a caller that knows how
 * many to expect. An empty cell reads as a blank, but a status must be there. */
#ifndef CVB_HARNESS_TABLES_READER_H
#define CVB_HARNESS_TABLES_READER_H

#include "harness/tables/table.h"

#include <stdio.h>

/* Hands each row to the sink, in constant memory. A message from the sink gets the file and line
 * put before it. `name` stands for the stream in messages. */
bool cvb_read_rows(FILE *stream, const char *name, const cvb_schema *schema, cvb_sink sink,
                   cvb_error *error);

/* The whole file, or NULL. */
cvb_table *cvb_table_read(const char *path, const cvb_schema *schema, cvb_error *error);

/* The same under whichever of the schemas, a list that ends with NULL, has the most of the file's
 * columns. The file may lack any column but the needed ones, and the table then lacks it too. */
cvb_table *cvb_table_read_any(const char *path, const cvb_schema *const *choices,
                              cvb_column_list needed, cvb_error *error);

#endif
