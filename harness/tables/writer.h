/* Rows to a stream, in constant memory. */
#ifndef CVB_HARNESS_TABLES_WRITER_H
#define CVB_HARNESS_TABLES_WRITER_H

#include "harness/support/number.h"
#include "harness/tables/table.h"

#include <stdio.h>

typedef enum cvb_table_format {
    CVB_FORMAT_TEXT, /* aligned columns, as wide as the first thousand rows need */
    CVB_FORMAT_CSV,  /* one header and its rows */
    CVB_FORMAT_JSON  /* an array of objects; "inf", "-inf" and "nan" are strings */
} cvb_table_format;

typedef struct cvb_writer cvb_writer;

/* Writes nothing until the first row or the close.  */
cvb_writer *cvb_writer_open(FILE *stream, cvb_table_format format, const cvb_schema *schema);

/* The sink fails, with the cause, once the stream does. */
cvb_sink cvb_writer_sink(cvb_writer *writer);

/* Ends the table, flushes the stream and frees the writer. The stream stays open. */
bool cvb_writer_close(cvb_writer *writer, cvb_error *error);

/* After a failure elsewhere: ends a table that has rows, leaves no trace of one that has none, and
 * frees the writer, which may be NULL. */
void cvb_writer_abandon(cvb_writer *writer);

/* All of that for a table in memory. */
bool cvb_write_table(FILE *stream, cvb_table_format format, const cvb_table *table,
                     cvb_error *error);

/* A cell as text, with a real rounded to `digits` unless that is 0. A number goes into `buffer`. */
const char *cvb_cell_text(cvb_cell cell, int digits, cvb_number_text *buffer);

/* Numbers are aligned to the right of their column, and words to the left. */
static inline bool cvb_is_numeric(const cvb_column *column) {
    return column->type != CVB_CELL_TEXT && column->type != CVB_CELL_STATUS;
}

#endif
