#include "harness/tables/writer.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/output.h"
#include "harness/support/text.h"
#include "harness/tables/table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { HELD_ROWS = 1000 };

struct cvb_writer {
    FILE *stream;
    cvb_table_format format;
    const cvb_schema *schema;
    size_t rows;
    cvb_table *held; /* text: the first rows, until they have fixed the widths */
    size_t *widths;  /* text: of each column, in characters */
};

/* Single writes go unchecked: the stream remembers a failure, and is asked after each row. */
static void emit(const cvb_writer *writer, const char *text) {
    (void)fputs(text, writer->stream);
}

static void emit_byte(const cvb_writer *writer, char byte) {
    (void)putc(byte, writer->stream);
}

/* A filled cell, with a number spelled into `buffer`. */
static const char *spell(cvb_cell cell, cvb_column_type type, int digits, cvb_number_text *buffer) {
    if (type == CVB_COLUMN_INTEGER) {
        (void)snprintf(buffer->text, sizeof buffer->text, "%" PRIu64, cell.integer);
    } else if (type == CVB_COLUMN_REAL) {
        *buffer = digits > 0 ? cvb_rounded_number(cell.real, digits) : cvb_number(cell.real);
    } else {
        return cell.text;
    }
    return buffer->text;
}

/* ---- CSV, as in RFC 4180 but with Unix line ends ---- */

static void csv_text(const cvb_writer *writer, const char *text) {
    /* Some spreadsheets split at semicolons and tabs too. */
    const bool quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    emit(writer, quoted ? "\"" : "");
    emit(writer, cvb_text_needs_guard(text) ? "'" : "");
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            emit_byte(writer, '"');
        }
        emit_byte(writer, *text);
    }
    emit(writer, quoted ? "\"" : "");
}

static void csv_header(const cvb_writer *writer) {
    for (size_t i = 0; i < writer->schema->count; i++) {
        emit(writer, i > 0 ? "," : "");
        csv_text(writer, writer->schema->columns[i].name);
    }
    emit(writer, writer->schema->versioned ? "," CVB_VERSION_COLUMN "\n" : "\n");
}

static void csv_row(const cvb_writer *writer, const cvb_cell *row) {
    for (size_t i = 0; i < writer->schema->count; i++) {
        const cvb_column_type type = writer->schema->columns[i].type;
        cvb_number_text buffer;
        if (i > 0) {
            emit_byte(writer, ',');
        }
        if (row[i].filled && type == CVB_COLUMN_TEXT) {
            csv_text(writer, row[i].text);
        } else if (row[i].filled) {
            emit(writer, spell(row[i], type, 0, &buffer));
        }
    }
    if (writer->schema->versioned) {
        (void)fprintf(writer->stream, ",%d", CVB_FORMAT_VERSION);
    }
    emit_byte(writer, '\n');
}

/* ---- JSON ---- */

static void json_string(const cvb_writer *writer, const char *text) {
    char *valid = cvb_valid_text(text);
    emit_byte(writer, '"');
    for (const char *next = valid; *next != '\0'; next++) {
        if ((unsigned char)*next < 0x20) {
            (void)fprintf(writer->stream, "\\u%04x", (unsigned)*next);
            continue;
        }
        if (*next == '"' || *next == '\\') {
            emit_byte(writer, '\\');
        }
        emit_byte(writer, *next);
    }
    emit_byte(writer, '"');
    free(valid);
}

/* Past the digits at `text`, or NULL where there are none. */
static const char *after_digits(const char *text) {
    const size_t count = strspn(text, "0123456789");
    return count > 0 ? text + count : NULL;
}

static bool is_json_number(const char *text) {
    text += text[0] == '-';
    text = text[0] == '0' ? text + 1 : after_digits(text);
    if (text != NULL && text[0] == '.') {
        text = after_digits(text + 1);
    }
    if (text != NULL && (text[0] == 'e' || text[0] == 'E')) {
        text = after_digits(text + 1 + (text[1] == '+' || text[1] == '-'));
    }
    return text != NULL && text[0] == '\0';
}

static void json_row(const cvb_writer *writer, const cvb_cell *row) {
    emit(writer, writer->rows > 0 ? ",\n  {" : "[\n  {");
    for (size_t i = 0; i < writer->schema->count; i++) {
        const cvb_column *column = &writer->schema->columns[i];
        cvb_number_text buffer;
        const char *text = row[i].filled ? spell(row[i], column->type, 0, &buffer) : "null";
        emit(writer, i > 0 ? ", " : "");
        json_string(writer, column->name);
        emit(writer, ": ");
        if (!row[i].filled || (column->type != CVB_COLUMN_TEXT && is_json_number(text))) {
            emit(writer, text);
        } else {
            json_string(writer, text);
        }
    }
    if (writer->schema->versioned) {
        (void)fprintf(writer->stream, ", \"" CVB_VERSION_COLUMN "\": %d", CVB_FORMAT_VERSION);
    }
    emit_byte(writer, '}');
}

/* ---- Text: words to the left of their column, numbers to the right ---- */

/* The cell of `row`, or the column's name where that is NULL. Widens the column to fit. */
static char *fit(cvb_writer *writer, const cvb_cell *row, size_t i, int *padding) {
    const cvb_column *column = &writer->schema->columns[i];
    cvb_number_text buffer;
    const char *raw = column->name;
    if (row != NULL) {
        raw = row[i].filled ? spell(row[i], column->type, column->digits, &buffer) : "-";
    }
    char *text = cvb_printable_text(raw);
    size_t width = 0;
    for (const char *next = text; *next != '\0'; next++) {
        width += ((unsigned char)*next & 0xC0U) != 0x80;
    }
    writer->widths[i] = width > writer->widths[i] ? width : writer->widths[i];
    *padding = (int)(writer->widths[i] - width);
    return text;
}

static void text_row(cvb_writer *writer, const cvb_cell *row) {
    for (size_t i = 0; i < writer->schema->count; i++) {
        int padding = 0;
        char *text = fit(writer, row, i, &padding);
        const bool left = writer->schema->columns[i].type == CVB_COLUMN_TEXT;
        const bool last = i + 1 == writer->schema->count;
        (void)fprintf(writer->stream, "%*s%s%*s%s", left ? 0 : padding, "", text,
                      left && !last ? padding : 0, "", last ? "\n" : "  ");
        free(text);
    }
}

static void release_held_rows(cvb_writer *writer) {
    const size_t count = cvb_table_row_count(writer->held);
    for (size_t row = 0; row < count; row++) {
        for (size_t i = 0; i < writer->schema->count; i++) {
            int padding = 0;
            free(fit(writer, cvb_table_row(writer->held, row), i, &padding));
        }
    }
    text_row(writer, NULL);
    for (size_t row = 0; row < count; row++) {
        text_row(writer, cvb_table_row(writer->held, row));
    }
    cvb_table_free(writer->held);
    writer->held = NULL;
}

/* ---- The writer ---- */

cvb_writer *cvb_writer_open(FILE *stream, cvb_table_format format, const cvb_schema *schema) {
    cvb_writer *writer = cvb_allocate(1, sizeof *writer);
    *writer = (cvb_writer){.stream = stream, .format = format, .schema = schema};
    if (format == CVB_FORMAT_TEXT) {
        writer->held = cvb_table_new(schema);
        writer->widths = cvb_allocate(schema->count, sizeof *writer->widths);
    }
    return writer;
}

bool cvb_writer_put(cvb_writer *writer, const cvb_cell *row, cvb_error *error) {
    if (writer->format == CVB_FORMAT_JSON) {
        json_row(writer, row);
    } else if (writer->format == CVB_FORMAT_CSV) {
        if (writer->rows == 0) {
            csv_header(writer);
        }
        csv_row(writer, row);
    } else if (writer->held == NULL) {
        text_row(writer, row);
    } else {
        cvb_table_append(writer->held, row);
        if (writer->rows + 1 == HELD_ROWS) {
            release_held_rows(writer);
        }
    }
    writer->rows++;
    return !ferror(writer->stream) || cvb_stream_flush(writer->stream, "the table", error);
}

static bool put(void *writer, const cvb_cell *row, cvb_error *error) {
    return cvb_writer_put(writer, row, error);
}

cvb_sink cvb_writer_sink(cvb_writer *writer) {
    return (cvb_sink){.put = put, .context = writer};
}

static void end_table(cvb_writer *writer) {
    if (writer->format == CVB_FORMAT_JSON) {
        emit(writer, writer->rows > 0 ? "\n]\n" : "[]\n");
    } else if (writer->format == CVB_FORMAT_CSV && writer->rows == 0) {
        csv_header(writer);
    } else if (writer->held != NULL) {
        release_held_rows(writer);
    }
}

static void free_writer(cvb_writer *writer) {
    cvb_table_free(writer->held);
    free(writer->widths);
    free(writer);
}

bool cvb_writer_close(cvb_writer *writer, cvb_error *error) {
    end_table(writer);
    const bool flushed = cvb_stream_flush(writer->stream, "the table", error);
    free_writer(writer);
    return flushed;
}

void cvb_writer_abandon(cvb_writer *writer) {
    if (writer == NULL) {
        return;
    }
    if (writer->rows > 0) {
        end_table(writer);
    }
    free_writer(writer);
}
