#include "harness/tables/saved.h"

#include "harness/support/memory.h"
#include "harness/tables/reader.h"
#include "harness/tables/writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FILE_NAME, ROWS };
static const cvb_column index_columns[] = {[FILE_NAME] = {.name = "file", .type = CVB_COLUMN_TEXT},
                                           [ROWS] = {.name = "rows", .type = CVB_COLUMN_INTEGER}};
static const cvb_schema index_schema = {CVB_COLUMNS(index_columns), .versioned = true};

/* An empty table where the directory has no index. */
static cvb_table *read_index(const char *directory, cvb_error *error) {
    char *path = cvb_format("%s/%s", directory, CVB_SAVED_INDEX);
    cvb_table *index = access(path, F_OK) == 0 ? cvb_table_read(path, &index_schema, error)
                                               : cvb_table_new(&index_schema);
    free(path);
    return index;
}

static cvb_cell counted_rows(const cvb_table *index, const char *name) {
    for (size_t i = 0; i < cvb_table_row_count(index); i++) {
        const cvb_cell *row = cvb_table_row(index, i);
        if (row[FILE_NAME].filled && strcmp(row[FILE_NAME].text, name) == 0) {
            return row[ROWS];
        }
    }
    return cvb_blank();
}

bool cvb_saved_has(const char *directory, const char *name) {
    char *path = cvb_format("%s/%s", directory, name);
    cvb_error left_to_the_read;
    cvb_table *index = read_index(directory, &left_to_the_read);
    const bool has = access(path, F_OK) == 0 || (index != NULL && counted_rows(index, name).filled);
    cvb_table_free(index);
    free(path);
    return has;
}

cvb_table *cvb_saved_read(const char *directory, const char *name, const cvb_schema *schema,
                          cvb_error *error) {
    cvb_table *index = read_index(directory, error);
    if (index == NULL) {
        return NULL;
    }
    char *path = cvb_format("%s/%s", directory, name);
    cvb_table *table = cvb_table_read(path, schema, error);
    const cvb_cell counted = counted_rows(index, name);
    if (table != NULL && counted.filled && cvb_table_row_count(table) < counted.integer) {
        cvb_fail(error,
                 "%s is cut: it has %zu of its %" PRIu64 " rows (if you took rows out, take its "
                 "line out of " CVB_SAVED_INDEX " too)",
                 path, cvb_table_row_count(table), counted.integer);
        cvb_table_free(table);
        table = NULL;
    }
    free(path);
    cvb_table_free(index);
    return table;
}

static bool write_table(cvb_folder *folder, const char *name, const cvb_table *table,
                        cvb_error *error) {
    const char *path = cvb_folder_claim(folder, name, error);
    if (path == NULL) {
        return false;
    }
    FILE *stream = fopen(path, "w");
    if (stream == NULL) {
        return cvb_fail(error, "cannot write %s: %s", name, strerror(errno));
    }
    cvb_writer *writer = cvb_writer_open(stream, CVB_FORMAT_CSV, cvb_table_schema(table));
    bool written = cvb_table_send(table, cvb_writer_sink(writer), error);
    if (written) {
        written = cvb_writer_close(writer, error);
    } else {
        cvb_writer_abandon(writer);
    }
    if (fclose(stream) != 0 && written) {
        written = cvb_fail(error, "%s", strerror(errno));
    }
    return written || cvb_fail(error, "%s: %s", name, error->message);
}

bool cvb_saved_write(cvb_folder *folder, const char *name, const cvb_table *table,
                     cvb_error *error) {
    cvb_table *index = read_index(cvb_folder_draft_path(folder), error);
    if (index == NULL) {
        return false;
    }
    cvb_table_append(index, (cvb_cell[]){cvb_text(name), cvb_integer(cvb_table_row_count(table))});
    const bool written = write_table(folder, name, table, error) &&
                         write_table(folder, CVB_SAVED_INDEX, index, error);
    cvb_table_free(index);
    return written;
}
