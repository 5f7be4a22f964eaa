#include "harness/tables/reader.h"

#include "harness/support/csv.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/text.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Keeps a file that is no table from filling the memory. */
enum { MAX_RECORD_BYTES = 1 << 24 };

static const size_t absent = SIZE_MAX;
static const char stray_return[] = "a carriage return ends no line";

typedef struct saved_file {
    FILE *stream;
    cvb_error *error;
    cvb_buffer line;
    size_t lines_read, record_line;
    cvb_csv record; /* without fields once the file has ended */

    /* Which field of a record holds what. */
    const cvb_schema *schema;
    size_t width, version_field;
    size_t fields[CVB_MAX_TABLE_COLUMNS]; /* for each column of the schema */
} saved_file;

/* ---- Records ---- */

/* NULL, with the cause, unless a whole line follows. */
static const char *next_line(void *context) {
    saved_file *file = context;
    cvb_buffer *line = &file->line;
    int byte = getc_unlocked(file->stream);
    for (line->size = 0; byte > 0 && byte != '\n'; byte = getc_unlocked(file->stream)) {
        if (file->record.length + line->size >= MAX_RECORD_BYTES) {
            cvb_fail(file->error, "the line is longer than %d bytes", MAX_RECORD_BYTES);
            return NULL;
        }
        cvb_buffer_bytes(line, &(char){(char)byte}, 1);
    }
    if (byte == '\n') {
        file->lines_read++;
        return line->size > 0 ? line->text : "";
    }
    const bool has_return = line->size > 1 && memchr(line->text, '\r', line->size - 1) != NULL;
    cvb_fail(file->error, "%s",
             byte == 0              ? "a zero byte: this is not a table in UTF-8"
             : ferror(file->stream) ? strerror(errno)
             : has_return           ? stray_return
                                    : "the file is cut: this line has no end");
    return NULL;
}

static bool next_record(saved_file *file, cvb_error *error) {
    file->record_line = file->lines_read + 1;
    file->record.count = file->record.length = 0;
    const char *line = next_line(file);
    if (line == NULL) {
        return feof(file->stream) && file->line.size == 0;
    }
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (file->record_line == 1 && strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0) {
        line += strlen(byte_order_mark);
    }
    switch (cvb_csv_split(&file->record, line, true)) {
    case CVB_CSV_OK:
        return true;
    case CVB_CSV_TOO_MANY_FIELDS:
        return cvb_fail(error, "more than the limit of %d columns", CVB_MAX_CSV_FIELDS);
    case CVB_CSV_TEXT_AFTER_QUOTE:
        return cvb_fail(error, "text follows a closing quote");
    case CVB_CSV_STRAY_RETURN:
        return cvb_fail(error, "%s", stray_return);
    default:
        return false; /* next_line has said why the quote stays open */
    }
}

/* ---- The header ---- */

static bool find_field(const cvb_csv *header, const char *heading, size_t *field,
                       cvb_error *error) {
    *field = absent;
    for (size_t i = 0; i < header->count; i++) {
        if (strcmp(cvb_csv_field(header, i), heading) == 0) {
            if (*field != absent) {
                return cvb_fail(error, "the column '%s' appears twice", heading);
            }
            *field = i;
        }
    }
    return true;
}

static bool read_header(saved_file *file, cvb_error *error) {
    return next_record(file, error) &&
           (file->record.count > 0 || cvb_fail(error, "the file is empty"));
}

static bool find_fields(saved_file *file, cvb_error *error) {
    file->width = file->record.count;
    for (size_t i = 0; file->schema->columns[i].id != CVB_NO_COLUMN; i++) {
        if (!find_field(&file->record, file->schema->columns[i].heading, &file->fields[i], error)) {
            return false;
        }
    }
    return find_field(&file->record, CVB_VERSION_HEADING, &file->version_field, error) &&
           (file->version_field != absent || !file->schema->versioned ||
            cvb_fail(
                error,
                "no column '" CVB_VERSION_HEADING
                "' among the comma-separated names: this is not a table as curvebench saves it"));
}

static bool check_columns(const saved_file *file, cvb_error *error) {
    for (size_t i = 0; file->schema->columns[i].id != CVB_NO_COLUMN; i++) {
        if (file->fields[i] == absent && !file->schema->columns[i].optional) {
            return cvb_fail(error, "the header has no column '%s'",
                            file->schema->columns[i].heading);
        }
    }
    return true;
}

/* ---- Rows ---- */

static bool check_version(const saved_file *file, cvb_error *error) {
    uint64_t version = 0;
    if (!file->schema->versioned) {
        return true;
    }
    if (!cvb_parse_integer(cvb_csv_field(&file->record, file->version_field), 1, UINT64_MAX,
                           &version, error)) {
        return cvb_fail(error, CVB_VERSION_HEADING ": %s", error->message);
    }
    return version <= CVB_FORMAT_VERSION ||
           cvb_fail(error,
                    "format version %" PRIu64 " is newer than this program's, which is %d: "
                    "use a later curvebench",
                    version, CVB_FORMAT_VERSION);
}

static bool parse_real(const char *text, double *value, cvb_error *error) {
    if (strcmp(text, "inf") == 0 || strcmp(text, "-inf") == 0) {
        *value = text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
        return true;
    }
    if (strcmp(text, "nan") == 0) {
        *value = (double)NAN;
        return true;
    }
    return cvb_parse_number(text, value, error);
}

/* pandas and R write a column of counts with blanks in it as 1000.0 or 1e+05. */
static bool parse_count(const char *text, uint64_t *count, cvb_error *error) {
    double real = 0;
    if (cvb_parse_integer(text, 0, UINT64_MAX, count, error)) {
        return true;
    }
    /* A number that is no count keeps the message above. */
    const bool whole =
        cvb_parse_number(text, &real, error) && real >= 0 && real <= 0x1p53 && real == floor(real);
    *count = whole ? (uint64_t)real : 0;
    return whole;
}

static bool parse_status(const char *text, cvb_row_status *status, cvb_error *error) {
    for (*status = CVB_ROW_SKIPPED; *status < CVB_ROW_STATUSES; ++*status) {
        if (strcmp(text, cvb_row_status_name(*status)) == 0) {
            return true;
        }
    }
    return cvb_fail(error, "unknown status '%.200s': expected ok, skipped, overflow or fail", text);
}

static bool parse_cell(const char *text, cvb_cell_type type, cvb_cell *cell, cvb_error *error) {
    *cell = (cvb_cell){.type = text[0] != '\0' || type == CVB_CELL_STATUS ? type : CVB_CELL_BLANK};
    switch (cell->type) {
    case CVB_CELL_BLANK:
        return true;
    case CVB_CELL_INTEGER:
        return parse_count(text, &cell->integer, error);
    case CVB_CELL_REAL:
        return parse_real(text, &cell->real, error);
    case CVB_CELL_STATUS:
        return parse_status(text, &cell->status, error);
    default:
        cell->text =
            text + (type == CVB_CELL_TEXT && text[0] == '\'' && cvb_looks_like_formula(text));
        return true;
    }
}

static bool parse_row(const saved_file *file, cvb_cell *cells, cvb_error *error) {
    const cvb_csv *record = &file->record;
    if (record->count != file->width) {
        return cvb_fail(error, "%zu cells under a header of %zu", record->count, file->width);
    }
    /* The version comes first: it is the cause where a newer file has other columns. */
    if (!check_version(file, error) || !check_columns(file, error)) {
        return false;
    }
    for (size_t i = 0; file->schema->columns[i].id != CVB_NO_COLUMN; i++) {
        const cvb_column *column = &file->schema->columns[i];
        const char *text = file->fields[i] == absent ? "" : cvb_csv_field(record, file->fields[i]);
        if (!parse_cell(text, column->type, &cells[column->id], error)) {
            return cvb_fail(error, "%s: %s", column->heading, error->message);
        }
    }
    return true;
}

/* ---- Files ---- */

static void begin_reading(saved_file *file, FILE *stream, cvb_error *error) {
    *file = (saved_file){.stream = stream, .error = error};
    file->record =
        (cvb_csv){.delimiter = ',', .strict = true, .next_line = next_line, .source = file};
}

/* Reads the rows that follow the header, if all is `sound` so far, and frees the file's memory. */
static bool finish_reading(saved_file *file, bool sound, const char *name, cvb_sink sink,
                           cvb_error *error) {
    cvb_cell cells[CVB_COLUMN_IDS] = {0};
    sound = sound && find_fields(file, error) && next_record(file, error);
    while (sound && file->record.count > 0) {
        sound = parse_row(file, cells, error) && cvb_sink_put(sink, cells, error) &&
                next_record(file, error);
    }
    sound = sound && check_columns(file, error);
    if (!sound) {
        cvb_fail(error, "%s:%zu: %s", name, file->record_line, error->message);
    }
    free(file->line.text);
    cvb_csv_free(&file->record);
    return sound;
}

bool cvb_read_rows(FILE *stream, const char *name, const cvb_schema *schema, cvb_sink sink,
                   cvb_error *error) {
    saved_file file;
    begin_reading(&file, stream, error);
    file.schema = schema;
    return finish_reading(&file, read_header(&file, error), name, sink, error);
}

/* The schema, less the columns that the header lacks and that are not needed. Counts those it
 * has. */
static cvb_schema fitted_to(const cvb_csv *header, const cvb_schema *schema, cvb_column_list needed,
                            size_t *found) {
    cvb_schema fitted = *schema;
    *found = 0;
    for (const cvb_column *column = schema->columns; column->id != CVB_NO_COLUMN; column++) {
        size_t field = absent;
        cvb_error repeated; /* find_fields reports it */
        find_field(header, column->heading, &field, &repeated);
        *found += field != absent;
        if (field == absent && !cvb_list_has(needed, column->id)) {
            cvb_schema_drop(&fitted, column->id, column->id);
        }
    }
    return fitted;
}

static cvb_schema best_fit(const cvb_csv *header, const cvb_schema *const *choices,
                           cvb_column_list needed) {
    size_t most = 0;
    cvb_schema best = fitted_to(header, choices[0], needed, &most);
    while (*++choices != NULL) {
        size_t found = 0;
        const cvb_schema fitted = fitted_to(header, *choices, needed, &found);
        if (found > most) {
            best = fitted;
            most = found;
        }
    }
    return best;
}

/* With `needed`, the table is the best fit of the choices; without, it is the first as it
 * stands. */
static cvb_table *read_table(const char *path, const cvb_schema *const *choices,
                             const cvb_column_list *needed, cvb_error *error) {
    FILE *stream = fopen(path, "r");
    if (stream == NULL) {
        cvb_fail(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    saved_file file;
    begin_reading(&file, stream, error);
    const bool has_header = read_header(&file, error);
    const cvb_schema schema =
        has_header && needed != NULL ? best_fit(&file.record, choices, *needed) : *choices[0];
    cvb_table *table = cvb_table_new(&schema);
    file.schema = &schema;
    if (!finish_reading(&file, has_header, path, cvb_table_sink(table), error)) {
        cvb_table_free(table);
        table = NULL;
    }
    (void)fclose(stream);
    return table;
}

cvb_table *cvb_table_read(const char *path, const cvb_schema *schema, cvb_error *error) {
    return read_table(path, &schema, NULL, error);
}

cvb_table *cvb_table_read_any(const char *path, const cvb_schema *const *choices,
                              cvb_column_list needed, cvb_error *error) {
    return read_table(path, choices, &needed, error);
}
