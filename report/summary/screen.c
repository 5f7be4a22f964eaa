#include "report/summary/screen.h"

#include "harness/support/text.h"
#include "harness/support/words.h"
#include "harness/tables/writer.h"
#include "report/summary/summary.h"

#include <stdlib.h>

enum { GAP = 2, SHORTEST_TEXT = 16 };

void cvb_screen_sentence(FILE *stream, const char *format, ...) {
    cvb_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(&text, format, arguments);
    va_end(arguments);
    char *printable = cvb_printable_text(text.text);
    cvb_words lines = cvb_words_wrap(printable, CVB_SCREEN_COLUMNS);
    for (size_t i = 0; i < lines.count; i++) {
        (void)fprintf(stream, "%s\n", lines.items[i]);
    }
    cvb_words_free(&lines);
    free(printable);
    free(text.text);
}

void cvb_screen_title(FILE *stream, cvb_rows rows, const char *subject, const char *scope) {
    cvb_screen_sentence(stream, CVB_SUMMARY_OPENING "%s: %s",
                        cvb_counted(rows.pool, (double)rows.count, "row"), subject);
    cvb_screen_sentence(stream, "%s", scope);
}

cvb_column_list cvb_varying(cvb_rows rows, cvb_column_list ids) {
    cvb_column_list varying = {0};
    for (const cvb_column_id *id = ids.ids; *id != CVB_NO_COLUMN; id++) {
        varying = cvb_varies(rows, *id) ? cvb_list_with(varying, *id) : varying;
    }
    return varying;
}

/* ---- Tables ---- */

static const char *printable_cell(cvb_pool *pool, cvb_row row, const cvb_column *column) {
    cvb_number_text buffer;
    return cvb_pool_keep(
        pool, cvb_printable_text(cvb_cell_text(cvb_get(row, column->id), column->digits, &buffer)));
}

static size_t width_of(const cvb_column *column, cvb_rows rows) {
    size_t width = cvb_text_length(column->heading);
    for (size_t i = 0; i < rows.count; i++) {
        const size_t length = cvb_text_length(printable_cell(rows.pool, rows.items[i], column));
        width = length > width ? length : width;
    }
    return width;
}

/* The text column that is furthest above its least width, or `count` if none can shrink. A kernel's
 * name has twice the least width. */
static size_t widest_text(const cvb_schema *schema, const size_t *widths, size_t count) {
    size_t widest = count;
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t least =
            schema->columns[i].id == CVB_COL_KERNEL ? 2 * SHORTEST_TEXT : SHORTEST_TEXT;
        if (schema->columns[i].type == CVB_CELL_TEXT && widths[i] > least &&
            widths[i] - least > most) {
            widest = i;
            most = widths[i] - least;
        }
    }
    return widest;
}

/* Narrows the columns until they fit. Returns how many are left. */
static size_t fit(const cvb_schema *schema, cvb_rows rows, size_t *widths) {
    for (size_t count = cvb_schema_width(schema);; count--) {
        size_t total = 0;
        for (size_t i = 0; i < count; i++) {
            widths[i] = width_of(&schema->columns[i], rows);
            total += widths[i] + (i > 0 ? GAP : 0);
        }
        for (; total > CVB_SCREEN_COLUMNS && widest_text(schema, widths, count) < count; total--) {
            widths[widest_text(schema, widths, count)]--;
        }
        if (total <= CVB_SCREEN_COLUMNS) {
            return count;
        }
    }
}

/* A path keeps its end, and any other text its start. */
static cvb_cell clipped(cvb_pool *pool, cvb_row row, const cvb_column *column, size_t width) {
    const char *text = printable_cell(pool, row, column);
    const size_t length = cvb_text_length(text);
    if (length <= width) {
        return cvb_get(row, column->id);
    }
    if (column->id == CVB_COL_INPUT) {
        return cvb_text(cvb_pool_format(pool, "...%s", cvb_text_after(text, length - (width - 3))));
    }
    return cvb_text(
        cvb_pool_format(pool, "%.*s...", (int)(cvb_text_after(text, width - 3) - text), text));
}

void cvb_screen_table(FILE *stream, cvb_schema schema, cvb_rows rows) {
    const size_t all = rows.count;
    rows.count = all < CVB_SCREEN_ROWS ? all : CVB_SCREEN_ROWS;
    size_t widths[CVB_MAX_TABLE_COLUMNS] = {0};
    const size_t count = fit(&schema, rows, widths);
    const char *dropped = "";
    for (size_t i = count, width = cvb_schema_width(&schema); i < width; i++) {
        dropped = cvb_with_comma(rows.pool, dropped, schema.columns[i].heading);
        schema.columns[i] = (cvb_column){0};
    }
    cvb_table *table = cvb_table_new(&schema);
    for (size_t r = 0; r < rows.count; r++) {
        cvb_cell cells[CVB_COLUMN_IDS] = {0};
        for (size_t i = 0; i < count; i++) {
            cells[schema.columns[i].id] =
                clipped(rows.pool, rows.items[r], &schema.columns[i], widths[i]);
        }
        cvb_table_append(table, cells);
    }
    cvb_error unused; /* the stream remembers a failure */
    (void)fputs("\n", stream);
    cvb_write_table(stream, CVB_FORMAT_TEXT, table, &unused);
    (void)fputs("\n", stream);
    cvb_table_free(table);
    if (rows.count < all) {
        cvb_screen_sentence(stream, "These are the first %zu of %zu lines.", rows.count, all);
    }
    if (dropped[0] != '\0') {
        cvb_screen_sentence(stream, "There is no room for the columns %s.", dropped);
    }
}
