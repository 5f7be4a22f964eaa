/* Whatever the reader of saved tables accepts must come back the same once written and read
 * again. */
#include "harness/tables/reader.h"
#include "harness/tables/writer.h"

#include <stdlib.h>
#include <string.h>

static const cvb_schema schema = {
    .versioned = true,
    .columns = {{.id = CVB_COL_KERNEL, .heading = "kernel", .type = CVB_CELL_TEXT},
                {.id = CVB_COL_STEPS, .heading = "steps", .type = CVB_CELL_INTEGER},
                {.id = CVB_COL_SCALED_ERROR, .heading = "error", .type = CVB_CELL_REAL},
                {.id = CVB_COL_NOTE, .heading = "note", .type = CVB_CELL_TEXT, .optional = true}}};

/* The table as our own CSV, or NULL if it is refused. */
static char *rewrite(const void *text, size_t size, size_t *new_size) {
    char *result = NULL;
    FILE *from = fmemopen((void *)text, size, "rb");
    FILE *to = open_memstream(&result, new_size);
    cvb_error error;
    cvb_writer *writer = cvb_writer_open(to, CVB_FORMAT_CSV, &schema);
    const bool read = cvb_read_rows(from, "a.csv", &schema, cvb_writer_sink(writer), &error);
    const bool written = cvb_writer_close(writer, &error);
    fclose(from);
    fclose(to);
    if (!read || !written) {
        free(result);
        return NULL;
    }
    return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    size_t first_size = 0;
    size_t second_size = 0;
    char *first = size > 0 ? rewrite(data, size, &first_size) : NULL;
    char *second = first != NULL ? rewrite(first, first_size, &second_size) : NULL;
    if (first != NULL &&
        (second == NULL || first_size != second_size || memcmp(first, second, first_size) != 0)) {
        abort();
    }
    free(first);
    free(second);
    return 0;
}
