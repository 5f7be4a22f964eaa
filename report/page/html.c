#include "report/page/html.h"

#include "harness/support/text.h"
#include "harness/tables/writer.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_TABLE_ROWS = 2000, LONG_CELL = 48 };

static void add_text(cvb_buffer *html, const char *text) {
    char *printable = cvb_printable_text(text);
    for (const char *next = printable; *next != '\0'; next++) {
        if (strchr("<>&\"'", *next) != NULL) {
            cvb_buffer_print(html, "&#%d;", *next);
        } else {
            cvb_buffer_bytes(html, next, 1);
        }
    }
    free(printable);
}

void cvb_html(cvb_buffer *html, const char *markup, ...) {
    va_list arguments;
    va_start(arguments, markup);
    for (; *markup != '\0'; markup++) {
        if (*markup == '@') {
            add_text(html, va_arg(arguments, const char *));
        } else {
            cvb_buffer_bytes(html, markup, 1);
        }
    }
    va_end(arguments);
}

static void add_cell(cvb_buffer *html, const cvb_column *column, cvb_cell cell) {
    cvb_number_text buffer;
    const char *text = cvb_cell_text(cell, column->digits, &buffer);
    if (cvb_is_numeric(column) && !cvb_is_blank(cell)) {
        cvb_html(html, "<td class=n>@", text);
    } else {
        cvb_html(html, strlen(text) > LONG_CELL ? "<td class=long>@" : "<td>@", text);
    }
}

void cvb_html_table(cvb_buffer *html, cvb_table *table) {
    const cvb_column *columns = table->schema.columns;
    const size_t width = cvb_schema_width(&table->schema);
    cvb_html(html, "<div class=wide tabindex=0><table><thead><tr>");
    for (size_t i = 0; i < width; i++) {
        cvb_html(html, cvb_is_numeric(&columns[i]) ? "<th class=n>@" : "<th>@", columns[i].heading);
    }
    cvb_html(html, "<tbody>\n");
    for (cvb_row row = {table, 0}; row.index < table->count && row.index < MAX_TABLE_ROWS;
         row.index++) {
        cvb_html(html, "<tr>");
        for (size_t i = 0; i < width; i++) {
            add_cell(html, &columns[i], cvb_get(row, columns[i].id));
        }
        cvb_html(html, "\n");
    }
    cvb_html(html, "</table></div>\n");
    if (table->count > MAX_TABLE_ROWS) {
        cvb_buffer_print(html, "<p>These are the first %d of %zu rows.</p>\n", MAX_TABLE_ROWS,
                         table->count);
    }
}

void cvb_html_base64(cvb_buffer *html, const char *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < size; start += 3) {
        const size_t count = size - start < 3 ? size - start : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)(unsigned char)bytes[start + i] << (16 - 8 * i);
        }
        char group[] = "====";
        for (size_t i = 0; i <= count; i++) {
            group[i] = digits[bits >> (18 - 6 * i) & 63U];
        }
        cvb_buffer_bytes(html, group, 4);
    }
}
