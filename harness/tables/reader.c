#include "harness/tables/reader.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/text.h"
#include "harness/tables/record.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const size_t absent = SIZE_MAX;

/* Which field of the file holds what. */
typedef struct layout {
    const cvb_schema *schema;
    size_t width;
    size_t version_field;
    size_t *fields; /* for each column of the schema */
} layout;

static bool find_field(const cvb_record *header, const char *name, size_t *field,
                       cvb_error *error) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    *field = absent;
    for (size_t i = 0; i < header->count; i++) {
        const char *found = cvb_record_field(header, i);
        if (i == 0 && strncmp(found, byte_order_mark, strlen(byte_order_mark)) == 0) {
            found += strlen(byte_order_mark);
        }
        if (strcmp(found, name) == 0) {
            if (*field != absent) {
                return cvb_fail(error, "the column '%s' appears twice", name);
            }
            *field = i;
        }
    }
    return true;
}

static bool read_header(cvb_record *record, layout *file, cvb_error *error) {
    if (!cvb_record_next(record, error)) {
        return false;
    }
    if (record->count == 0) {
        return cvb_fail(error, "the file is empty");
    }
    file->width = record->count;
    for (size_t i = 0; i < file->schema->count; i++) {
        if (!find_field(record, file->schema->columns[i].name, &file->fields[i], error)) {
            return false;
        }
    }
    return find_field(record, CVB_VERSION_COLUMN, &file->version_field, error) &&
           (file->version_field != absent || !file->schema->versioned ||
            cvb_fail(
                error,
                "no column '" CVB_VERSION_COLUMN
                "' among the comma-separated names: this is not a table as curvebench saves it"));
}

static bool check_columns(const layout *file, cvb_error *error) {
    for (size_t i = 0; i < file->schema->count; i++) {
        if (file->fields[i] == absent && !file->schema->columns[i].optional) {
            return cvb_fail(error, "the header has no column '%s'", file->schema->columns[i].name);
        }
    }
    return true;
}

static bool check_version(const cvb_record *record, const layout *file, cvb_error *error) {
    uint64_t version = 0;
    if (!file->schema->versioned) {
        return true;
    }
    if (!cvb_parse_integer(cvb_record_field(record, file->version_field), 1, UINT64_MAX, &version,
                           error)) {
        return cvb_fail(error, CVB_VERSION_COLUMN ": %s", error->message);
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

static bool parse_cell(const char *text, cvb_column_type type, cvb_cell *cell, cvb_error *error) {
    *cell = (cvb_cell){.filled = text[0] != '\0'};
    if (!cell->filled) {
        return true;
    }
    if (type == CVB_COLUMN_INTEGER) {
        return cvb_parse_integer(text, 0, UINT64_MAX, &cell->integer, error);
    }
    if (type == CVB_COLUMN_REAL) {
        return parse_real(text, &cell->real, error);
    }
    const bool guarded = type == CVB_COLUMN_TEXT && text[0] == '\'' && cvb_text_needs_guard(text);
    cell->text = guarded ? text + 1 : text;
    return true;
}

static bool parse_row(const cvb_record *record, const layout *file, cvb_cell *row,
                      cvb_error *error) {
    if (record->count != file->width) {
        return cvb_fail(error, "%zu cells under a header of %zu", record->count, file->width);
    }
    /* The version comes first: it is the cause where a newer file has other columns. */
    if (!check_version(record, file, error) || !check_columns(file, error)) {
        return false;
    }
    for (size_t i = 0; i < file->schema->count; i++) {
        const cvb_column *column = &file->schema->columns[i];
        const char *text =
            file->fields[i] == absent ? "" : cvb_record_field(record, file->fields[i]);
        if (!parse_cell(text, column->type, &row[i], error)) {
            return cvb_fail(error, "%s: %s", column->name, error->message);
        }
    }
    return true;
}

bool cvb_read_rows(FILE *stream, const char *name, const cvb_schema *schema, cvb_sink sink,
                   cvb_error *error) {
    cvb_record record = {.stream = stream};
    layout file = {.schema = schema, .fields = cvb_allocate(schema->count, sizeof *file.fields)};
    cvb_cell *row = cvb_allocate(schema->count, sizeof *row);
    bool sound = read_header(&record, &file, error) && cvb_record_next(&record, error);
    while (sound && record.count > 0) {
        sound = parse_row(&record, &file, row, error) && cvb_sink_put(sink, row, error) &&
                cvb_record_next(&record, error);
    }
    sound = sound && check_columns(&file, error);
    if (!sound) {
        cvb_fail(error, "%s:%zu: %s", name, record.line, error->message);
    }
    free(row);
    free(file.fields);
    cvb_record_free(&record);
    return sound;
}

cvb_table *cvb_table_read(const char *path, const cvb_schema *schema, cvb_error *error) {
    FILE *stream = fopen(path, "r");
    if (stream == NULL) {
        cvb_fail(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    cvb_table *table = cvb_table_new(schema);
    if (!cvb_read_rows(stream, path, schema, cvb_table_sink(table), error)) {
        cvb_table_free(table);
        table = NULL;
    }
    (void)fclose(stream);
    return table;
}
