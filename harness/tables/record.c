#include "harness/tables/record.h"

#include "harness/support/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Keeps a file that is no table from filling the memory. */
enum { MAX_RECORD_BYTES = 1 << 24 };

static int next_byte(cvb_record *record) {
    const int byte = getc_unlocked(record->stream);
    record->lines_read += byte == '\n';
    return byte;
}

static bool store(cvb_record *record, int byte, cvb_error *error) {
    if (record->size == MAX_RECORD_BYTES) {
        return cvb_fail(error, "the line is longer than %d bytes", MAX_RECORD_BYTES);
    }
    record->bytes = cvb_reserve(record->bytes, &record->capacity, record->size + 1, 1);
    record->bytes[record->size++] = (char)byte;
    return true;
}

static bool store_content(cvb_record *record, int byte, cvb_error *error) {
    if (byte == EOF) {
        return ferror(record->stream) ? cvb_fail(error, "%s", strerror(errno))
                                      : cvb_fail(error, "the file is cut: this line has no end");
    }
    return byte != 0 ? store(record, byte, error)
                     : cvb_fail(error, "a zero byte: this is not a table in UTF-8");
}

/* Both read the field that starts with `*byte`, and leave there the byte that follows it. */
static bool read_quoted(cvb_record *record, int *byte, cvb_error *error) {
    for (;;) {
        *byte = next_byte(record);
        if (*byte == '"') {
            *byte = next_byte(record);
            if (*byte != '"' && *byte != EOF) {
                return true;
            }
        }
        if (!store_content(record, *byte, error)) {
            return false;
        }
    }
}

static bool read_bare(cvb_record *record, int *byte, cvb_error *error) {
    for (; *byte != ',' && *byte != '\n' && *byte != '\r'; *byte = next_byte(record)) {
        if (!store_content(record, *byte, error)) {
            return false;
        }
    }
    return true;
}

bool cvb_record_next(cvb_record *record, cvb_error *error) {
    record->line = record->lines_read + 1;
    record->count = 0;
    record->size = 0;
    int byte = next_byte(record);
    if (byte == EOF && !ferror(record->stream)) {
        return true;
    }
    for (;; byte = next_byte(record)) {
        record->starts = cvb_reserve(record->starts, &record->starts_capacity, record->count + 1,
                                     sizeof *record->starts);
        record->starts[record->count++] = record->size;
        if (!(byte == '"' ? read_quoted : read_bare)(record, &byte, error) ||
            !store(record, 0, error)) {
            return false;
        }
        if (byte != ',') {
            break;
        }
    }
    if (byte == '\r') {
        return next_byte(record) == '\n' || cvb_fail(error, "a carriage return ends no line");
    }
    return byte == '\n' || cvb_fail(error, "text follows a closing quote");
}

const char *cvb_record_field(const cvb_record *record, size_t index) {
    return record->bytes + record->starts[index];
}

void cvb_record_free(cvb_record *record) {
    free(record->bytes);
    free(record->starts);
}
