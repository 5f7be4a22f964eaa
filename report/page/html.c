#include "report/page/html.h"

#include "harness/support/number.h"
#include "harness/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TABLE_ROWS = 2000, LONG_CELL = 48 };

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
    if (!cell.filled) {
        cvb_html(html, "<td>");
    } else if (column->type == CVB_COLUMN_INTEGER) {
        cvb_buffer_print(html, "<td class=n>%" PRIu64, cell.integer);
    } else if (column->type == CVB_COLUMN_REAL) {
        const cvb_number_text number = column->digits > 0
                                           ? cvb_rounded_number(cell.real, column->digits)
                                           : cvb_number(cell.real);
        cvb_html(html, "<td class=n>@", number.text);
    } else if (column->type == CVB_COLUMN_NUMERAL) {
        cvb_html(html, "<td class=n>@", cell.text);
    } else {
        cvb_html(html, strlen(cell.text) > LONG_CELL ? "<td class=long>@" : "<td>@", cell.text);
    }
}

void cvb_html_table(cvb_buffer *html, const cvb_table *table) {
    const cvb_schema *schema = cvb_table_schema(table);
    const size_t count = cvb_table_row_count(table);
    cvb_html(html, "<div class=wide tabindex=0><table><thead><tr>");
    for (size_t i = 0; i < schema->count; i++) {
        const cvb_column *column = &schema->columns[i];
        cvb_html(html, column->type == CVB_COLUMN_TEXT ? "<th>@" : "<th class=n>@", column->name);
    }
    cvb_html(html, "<tbody>\n");
    for (size_t row = 0; row < count && row < MOST_TABLE_ROWS; row++) {
        cvb_html(html, "<tr>");
        for (size_t i = 0; i < schema->count; i++) {
            add_cell(html, &schema->columns[i], cvb_table_row(table, row)[i]);
        }
        cvb_html(html, "\n");
    }
    cvb_html(html, "</table></div>\n");
    if (count > MOST_TABLE_ROWS) {
        cvb_buffer_print(html, "<p>These are the first %d of %zu rows.</p>\n", MOST_TABLE_ROWS,
                         count);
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
