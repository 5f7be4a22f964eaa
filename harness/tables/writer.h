/* Rows to a stream, in constant memory. */
#ifndef CVB_HARNESS_TABLES_WRITER_H
#define CVB_HARNESS_TABLES_WRITER_H

#include "harness/tables/row.h"

#include <stdio.h>

typedef enum cvb_table_format {
    CVB_FORMAT_TEXT, /* aligned columns, as wide as the first thousand rows need */
    CVB_FORMAT_CSV,  /* one header and its rows */
    CVB_FORMAT_JSON  /* an array of objects; "inf", "-inf" and "nan" are strings */
} cvb_table_format;

typedef struct cvb_writer cvb_writer;

/* Writes nothing until the first row or the close. The schema must outlive the writer. */
cvb_writer *cvb_writer_open(FILE *stream, cvb_table_format format, const cvb_schema *schema);

/* Fails, with the cause, once the stream does. */
bool cvb_writer_put(cvb_writer *writer, const cvb_cell *row, cvb_error *error);
cvb_sink cvb_writer_sink(cvb_writer *writer);

/* Ends the table, flushes the stream and frees the writer. The stream stays open. */
bool cvb_writer_close(cvb_writer *writer, cvb_error *error);

/* After a failure elsewhere: ends a table that has rows, leaves no trace of one that has none, and
 * frees the writer, which may be NULL. */
void cvb_writer_abandon(cvb_writer *writer);

#endif
