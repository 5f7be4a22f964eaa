#include "harness/tables/writer.h"

#include "harness/support/memory.h"
#include "harness/support/output.h"
#include "harness/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { HELD_ROWS = 1000 };

struct cvb_writer {
    FILE *stream;
    cvb_table_format format;
    cvb_schema schema;
    size_t width; /* in columns */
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

const char *cvb_cell_text(cvb_cell cell, int digits, cvb_number_text *buffer) {
    switch (cell.type) {
    case CVB_CELL_BLANK:
        return "";
    case CVB_CELL_INTEGER:
        (void)snprintf(buffer->text, sizeof buffer->text, "%" PRIu64, cell.integer);
        return buffer->text;
    case CVB_CELL_REAL:
        *buffer = digits > 0 ? cvb_rounded_number(cell.real, digits) : cvb_number(cell.real);
        return buffer->text;
    case CVB_CELL_STATUS:
        return cvb_row_status_name(cell.status);
    default:
        return cell.text;
    }
}

/* ---- CSV, as in RFC 4180 but with Unix line ends ---- */

static void csv_text(const cvb_writer *writer, const char *text) {
    /* Some spreadsheets split at semicolons and tabs too. */
    const bool quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    emit(writer, quoted ? "\"" : "");
    emit(writer, cvb_looks_like_formula(text) ? "'" : "");
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            emit_byte(writer, '"');
        }
        emit_byte(writer, *text);
    }
    emit(writer, quoted ? "\"" : "");
}

static void csv_header(const cvb_writer *writer) {
    for (size_t i = 0; i < writer->width; i++) {
        emit(writer, i > 0 ? "," : "");
        csv_text(writer, writer->schema.columns[i].heading);
    }
    emit(writer, writer->schema.versioned ? "," CVB_VERSION_HEADING "\n" : "\n");
}

static void csv_row(const cvb_writer *writer, const cvb_cell *row) {
    for (size_t i = 0; i < writer->width; i++) {
        const cvb_cell cell = row[writer->schema.columns[i].id];
        cvb_number_text buffer;
        if (i > 0) {
            emit_byte(writer, ',');
        }
        if (cell.type == CVB_CELL_TEXT) {
            csv_text(writer, cell.text);
        } else {
            emit(writer, cvb_cell_text(cell, 0, &buffer));
        }
    }
    if (writer->schema.versioned) {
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
    for (size_t i = 0; i < writer->width; i++) {
        const cvb_column *column = &writer->schema.columns[i];
        cvb_number_text buffer;
        const cvb_cell cell = row[column->id];
        const char *text = cvb_is_blank(cell) ? "null" : cvb_cell_text(cell, 0, &buffer);
        emit(writer, i > 0 ? ", " : "");
        json_string(writer, column->heading);
        emit(writer, ": ");
        if (cvb_is_blank(cell) || (cell.type != CVB_CELL_TEXT && is_json_number(text))) {
            emit(writer, text);
        } else {
            json_string(writer, text);
        }
    }
    if (writer->schema.versioned) {
        (void)fprintf(writer->stream, ", \"" CVB_VERSION_HEADING "\": %d", CVB_FORMAT_VERSION);
    }
    emit_byte(writer, '}');
}

/* ---- Text: words to the left of their column, numbers to the right ---- */

/* The cell of `row`, or the column's heading where `row` is NULL. Widens the column to fit. */
static char *fit(cvb_writer *writer, const cvb_cell *row, size_t i, int *padding) {
    const cvb_column *column = &writer->schema.columns[i];
    cvb_number_text buffer;
    const char *raw = column->heading;
    if (row != NULL) {
        const cvb_cell cell = row[column->id];
        raw = cvb_is_blank(cell) ? "-" : cvb_cell_text(cell, column->digits, &buffer);
    }
    char *text = cvb_printable_text(raw);
    const size_t width = cvb_text_length(text);
    writer->widths[i] = width > writer->widths[i] ? width : writer->widths[i];
    *padding = (int)(writer->widths[i] - width);
    return text;
}

static void text_row(cvb_writer *writer, const cvb_cell *row) {
    for (size_t i = 0; i < writer->width; i++) {
        int padding = 0;
        char *text = fit(writer, row, i, &padding);
        const bool left = !cvb_is_numeric(&writer->schema.columns[i]);
        const bool last = i + 1 == writer->width;
        (void)fprintf(writer->stream, "%*s%s%*s%s", left ? 0 : padding, "", text,
                      left && !last ? padding : 0, "", last ? "\n" : "  ");
        free(text);
    }
}

static bool widen_columns(void *writer, const cvb_cell *row, cvb_error *error) {
    (void)error;
    for (size_t i = 0; i < ((cvb_writer *)writer)->width; i++) {
        int padding = 0;
        free(fit(writer, row, i, &padding));
    }
    return true;
}

static bool print_held_row(void *writer, const cvb_cell *row, cvb_error *error) {
    (void)error;
    text_row(writer, row);
    return true;
}

static void release_held_rows(cvb_writer *writer) {
    cvb_table_send(writer->held, (cvb_sink){widen_columns, writer}, NULL);
    text_row(writer, NULL);
    cvb_table_send(writer->held, (cvb_sink){print_held_row, writer}, NULL);
    cvb_table_free(writer->held);
    writer->held = NULL;
}

/* ---- The writer ---- */

cvb_writer *cvb_writer_open(FILE *stream, cvb_table_format format, const cvb_schema *schema) {
    cvb_writer *writer = cvb_allocate(1, sizeof *writer);
    *writer = (cvb_writer){
        .stream = stream, .format = format, .schema = *schema, .width = cvb_schema_width(schema)};
    if (format == CVB_FORMAT_TEXT) {
        writer->held = cvb_table_new(schema);
        writer->widths = cvb_allocate(writer->width, sizeof *writer->widths);
    }
    return writer;
}

static bool put(void *context, const cvb_cell *row, cvb_error *error) {
    cvb_writer *writer = context;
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

bool cvb_write_table(FILE *stream, cvb_table_format format, const cvb_table *table,
                     cvb_error *error) {
    cvb_writer *writer = cvb_writer_open(stream, format, &table->schema);
    if (!cvb_table_send(table, cvb_writer_sink(writer), error)) {
        cvb_writer_abandon(writer);
        return false;
    }
    return cvb_writer_close(writer, error);
}
