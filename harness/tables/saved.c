#include "harness/tables/saved.h"

#include "harness/support/memory.h"
#include "harness/tables/reader.h"
#include "harness/tables/writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const cvb_schema *const index_schema = &cvb_schemas[CVB_TABLE_INDEX];

/* An empty table where the directory has no index. */
static cvb_table *read_index(const char *directory, cvb_error *error) {
    char *path = cvb_format("%s/%s", directory, index_schema->file);
    cvb_table *index = access(path, F_OK) == 0 ? cvb_table_read(path, index_schema, error)
                                               : cvb_table_new(index_schema);
    free(path);
    return index;
}

static cvb_cell counted_rows(cvb_table *index, const char *file) {
    for (cvb_row row = {index, 0}; row.index < index->count; row.index++) {
        if (strcmp(cvb_get_text(row, CVB_COL_FILE), file) == 0) {
            return cvb_get(row, CVB_COL_ROWS);
        }
    }
    return cvb_blank();
}

bool cvb_saved_has(const char *directory, const cvb_schema *schema) {
    char *path = cvb_format("%s/%s", directory, schema->file);
    cvb_error unused; /* cvb_saved_read reports a broken index */
    cvb_table *index = read_index(directory, &unused);
    const bool has = access(path, F_OK) == 0 ||
                     (index != NULL && !cvb_is_blank(counted_rows(index, schema->file)));
    cvb_table_free(index);
    free(path);
    return has;
}

cvb_table *cvb_saved_read(const char *directory, const cvb_schema *schema, cvb_error *error) {
    if (!cvb_saved_has(directory, schema)) {
        return cvb_table_new(schema);
    }
    cvb_table *index = read_index(directory, error);
    if (index == NULL) {
        return NULL;
    }
    char *path = cvb_format("%s/%s", directory, schema->file);
    cvb_table *table = cvb_table_read(path, schema, error);
    const cvb_cell counted = counted_rows(index, schema->file);
    if (table != NULL && !cvb_is_blank(counted) && table->count < counted.integer) {
        cvb_fail(error,
                 "%s is cut: it has %zu of its %" PRIu64 " rows (if you took rows out, take its "
                 "line out of %s too)",
                 path, table->count, counted.integer, index_schema->file);
        cvb_table_free(table);
        table = NULL;
    }
    free(path);
    cvb_table_free(index);
    return table;
}

static bool write_table(cvb_folder *folder, const cvb_table *table, cvb_error *error) {
    const char *name = table->schema.file;
    const char *path = cvb_folder_claim(folder, name, error);
    if (path == NULL) {
        return false;
    }
    FILE *stream = fopen(path, "w");
    if (stream == NULL) {
        return cvb_fail(error, "cannot write %s: %s", name, strerror(errno));
    }
    bool written = cvb_write_table(stream, CVB_FORMAT_CSV, table, error);
    if (fclose(stream) != 0 && written) {
        written = cvb_fail(error, "%s", strerror(errno));
    }
    return written || cvb_fail(error, "%s: %s", name, error->message);
}

bool cvb_saved_write(cvb_folder *folder, const cvb_table *table, cvb_error *error) {
    cvb_table *index = read_index(cvb_folder_draft_path(folder), error);
    if (index == NULL) {
        return false;
    }
    cvb_table_append(
        index,
        CVB_CELLS([CVB_COL_FILE] = cvb_text(table->schema.file), [CVB_COL_ROWS] =
                                                                     cvb_integer(table->count)));
    const bool written = write_table(folder, table, error) && write_table(folder, index, error);
    cvb_table_free(index);
    return written;
}
