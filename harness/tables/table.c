#include "harness/tables/table.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

struct cvb_table {
    const cvb_schema *schema;
    cvb_cell *cells;
    size_t rows;
    size_t capacity; /* in rows */
};

static bool owns_text(const cvb_table *table, size_t cell) {
    const cvb_column_type type = table->schema->columns[cell % table->schema->count].type;
    return table->cells[cell].filled && (type == CVB_COLUMN_TEXT || type == CVB_COLUMN_NUMERAL);
}

size_t cvb_schema_find(const cvb_schema *schema, const char *name) {
    size_t index = 0;
    while (index < schema->count && strcmp(schema->columns[index].name, name) != 0) {
        index++;
    }
    return index;
}

cvb_table *cvb_table_new(const cvb_schema *schema) {
    cvb_table *table = cvb_allocate(1, sizeof *table);
    table->schema = schema;
    return table;
}

void cvb_table_free(cvb_table *table) {
    if (table == NULL) {
        return;
    }
    for (size_t cell = 0; cell < table->rows * table->schema->count; cell++) {
        if (owns_text(table, cell)) {
            free((char *)table->cells[cell].text);
        }
    }
    free(table->cells);
    free(table);
}

void cvb_table_append(cvb_table *table, const cvb_cell *row) {
    const size_t width = table->schema->count;
    table->cells =
        cvb_reserve(table->cells, &table->capacity, table->rows + 1, width * sizeof *row);
    for (size_t column = 0; column < width; column++) {
        const size_t cell = table->rows * width + column;
        table->cells[cell] = row[column];
        if (owns_text(table, cell)) {
            table->cells[cell].text = cvb_format("%s", row[column].text);
        }
    }
    table->rows++;
}

static bool append(void *table, const cvb_cell *row, cvb_error *error) {
    (void)error;
    cvb_table_append(table, row);
    return true;
}

cvb_sink cvb_table_sink(cvb_table *table) {
    return (cvb_sink){.put = append, .context = table};
}

const cvb_schema *cvb_table_schema(const cvb_table *table) {
    return table->schema;
}

size_t cvb_table_row_count(const cvb_table *table) {
    return table->rows;
}

const cvb_cell *cvb_table_row(const cvb_table *table, size_t index) {
    return table->cells + index * table->schema->count;
}

bool cvb_table_send(const cvb_table *table, cvb_sink sink, cvb_error *error) {
    for (size_t index = 0; index < table->rows; index++) {
        if (!cvb_sink_put(sink, cvb_table_row(table, index), error)) {
            return false;
        }
    }
    return true;
}
