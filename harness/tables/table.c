#include "harness/tables/table.h"

#include <stdlib.h>
#include <string.h>

cvb_table *cvb_table_new(const cvb_schema *schema) {
    cvb_table *table = cvb_allocate(1, sizeof *table);
    table->schema = *schema;
    return table;
}

void cvb_table_free(cvb_table *table) {
    if (table == NULL) {
        return;
    }
    for (size_t id = 0; id < CVB_COLUMN_IDS; id++) {
        free(table->columns[id]);
    }
    cvb_pool_free(&table->texts);
    free(table);
}

static bool has_text(cvb_cell cell) {
    return cell.type == CVB_CELL_TEXT || cell.type == CVB_CELL_NUMERAL;
}

void cvb_set(cvb_row row, cvb_column_id id, cvb_cell cell) {
    cvb_table *table = row.table;
    if (table->columns[id] == NULL) {
        table->columns[id] = cvb_allocate(table->capacity, sizeof cell);
    }
    if (has_text(cell)) {
        /* Most texts repeat the one above them, and then share its copy. */
        const cvb_cell above = row.index > 0 ? table->columns[id][row.index - 1] : cvb_blank();
        cell.text = has_text(above) && strcmp(above.text, cell.text) == 0
                        ? above.text
                        : cvb_pool_format(&table->texts, "%s", cell.text);
    }
    table->columns[id][row.index] = cell;
}

const char *cvb_get_text(cvb_row row, cvb_column_id id) {
    const cvb_cell cell = cvb_get(row, id);
    if (cell.type == CVB_CELL_STATUS) {
        return cvb_row_status_name(cell.status);
    }
    return has_text(cell) ? cell.text : "";
}

static void grow(cvb_table *table) {
    table->capacity = 2 * table->capacity + 8;
    for (size_t id = 0; id < CVB_COLUMN_IDS; id++) {
        cvb_cell *old = table->columns[id];
        if (old != NULL) {
            table->columns[id] = cvb_allocate(table->capacity, sizeof *old);
            memcpy(table->columns[id], old, table->count * sizeof *old);
            free(old);
        }
    }
}

void cvb_table_append(cvb_table *table, const cvb_cell *cells) {
    if (table->count == table->capacity) {
        grow(table);
    }
    const cvb_row row = {table, table->count++};
    for (const cvb_column *column = table->schema.columns; column->id != CVB_NO_COLUMN; column++) {
        cvb_set(row, column->id, cells[column->id]);
    }
}

static bool append(void *table, const cvb_cell *cells, cvb_error *error) {
    (void)error;
    cvb_table_append(table, cells);
    return true;
}

cvb_sink cvb_table_sink(cvb_table *table) {
    return (cvb_sink){.put = append, .context = table};
}

bool cvb_table_send(const cvb_table *table, cvb_sink sink, cvb_error *error) {
    cvb_cell cells[CVB_COLUMN_IDS] = {0};
    for (size_t index = 0; index < table->count; index++) {
        for (const cvb_column *column = table->schema.columns; column->id != CVB_NO_COLUMN;
             column++) {
            cells[column->id] = table->columns[column->id][index];
        }
        if (!cvb_sink_put(sink, cells, error)) {
            return false;
        }
    }
    return true;
}
