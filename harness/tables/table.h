/* A table in memory. */
#ifndef CVB_HARNESS_TABLES_TABLE_H
#define CVB_HARNESS_TABLES_TABLE_H

#include "harness/tables/row.h"

typedef struct cvb_table cvb_table;

/* The index of the column, or the count where there is none. */
size_t cvb_schema_find(const cvb_schema *schema, const char *name);

/* The schema must outlive the table. */
cvb_table *cvb_table_new(const cvb_schema *schema);
void cvb_table_free(cvb_table *table);

/* Copies the row, its text included. */
void cvb_table_append(cvb_table *table, const cvb_cell *row);
cvb_sink cvb_table_sink(cvb_table *table);

const cvb_schema *cvb_table_schema(const cvb_table *table);
size_t cvb_table_row_count(const cvb_table *table);

/* The cells in the schema's order, valid until the next append; their text, until the free. */
const cvb_cell *cvb_table_row(const cvb_table *table, size_t index);

/* Hands every row to the sink. */
bool cvb_table_send(const cvb_table *table, cvb_sink sink, cvb_error *error);

#endif
