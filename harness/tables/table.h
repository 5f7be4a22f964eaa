/* How rows travel, and a table in memory.
 *
 * Whoever makes a row fills an array of cells by column id, and hands it to a sink. The sink takes
 * the columns of its own schema and passes over the rest:
 *
 *     cvb_sink_put(sink, CVB_CELLS([CVB_COL_CURVE] = cvb_text(id),
 *                                  [CVB_COL_LENGTH] = cvb_real(length)), error); */
#ifndef CVB_HARNESS_TABLES_TABLE_H
#define CVB_HARNESS_TABLES_TABLE_H

#include "harness/support/error.h"
#include "harness/support/memory.h"
#include "harness/tables/columns.h"

#define CVB_CELLS(...) ((const cvb_cell[CVB_COLUMN_IDS]){__VA_ARGS__})

/* Where rows go: to a stream (writer.h), or into a table. */
typedef struct cvb_sink {
    bool (*put)(void *context, const cvb_cell *cells, cvb_error *error);
    void *context;
} cvb_sink;

/* The sink copies what it keeps. */
static inline bool cvb_sink_put(cvb_sink sink, const cvb_cell *cells, cvb_error *error) {
    return sink.put(sink.context, cells, error);
}

/* Only the functions below change a table. */
typedef struct cvb_table {
    cvb_schema schema;
    size_t count;                      /* of rows */
    cvb_cell *columns[CVB_COLUMN_IDS]; /* `count` cells each; NULL for a column that it lacks */
    size_t capacity;
    cvb_pool texts;
} cvb_table;

cvb_table *cvb_table_new(const cvb_schema *schema);
void cvb_table_free(cvb_table *table); /* takes NULL */

/* Copies the cells of the schema's columns, their text included. */
void cvb_table_append(cvb_table *table, const cvb_cell *cells);
cvb_sink cvb_table_sink(cvb_table *table);

/* Hands every row to the sink. */
bool cvb_table_send(const cvb_table *table, cvb_sink sink, cvb_error *error);

/* One row of a table. The zeroed row stands for none, and all its cells are blank. */
typedef struct cvb_row {
    cvb_table *table;
    size_t index;
} cvb_row;

static inline bool cvb_is_row(cvb_row row) {
    return row.table != NULL;
}

/* Blank where the table lacks the column. Its text lasts as long as the table. */
static inline cvb_cell cvb_get(cvb_row row, cvb_column_id id) {
    return cvb_is_row(row) && row.table->columns[id] != NULL ? row.table->columns[id][row.index]
                                                             : cvb_blank();
}

/* Sets one cell. A column outside the schema is added, but is never written to a file. */
void cvb_set(cvb_row row, cvb_column_id id, cvb_cell cell);

/* The text of a cell or the name of a status; "" for any other cell. */
const char *cvb_get_text(cvb_row row, cvb_column_id id);

#endif
