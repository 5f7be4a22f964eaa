#include "harness/curves/readers/reading.h"

#include "harness/support/memory.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static FILE *refuse_size(const char *path, cvb_error *error) {
    cvb_fail(error, "%s: larger than the limit of 1 GiB a file", path);
    return NULL;
}

/* Copies a pipe to a temporary file, which the readers can rewind for their second pass. */
static FILE *spool(FILE *from, const char *path, cvb_error *error) {
    FILE *copy = tmpfile();
    bool copied = copy != NULL;
    char block[1 << 16];
    for (size_t total = 0; copied && !feof(from);) {
        const size_t size = fread(block, 1, sizeof block, from);
        total += size;
        if (total > CVB_MAX_FILE_BYTES) {
            fclose(copy);
            return refuse_size(path, error);
        }
        copied = !ferror(from) && fwrite(block, 1, size, copy) == size;
    }
    if (copied && fseek(copy, 0, SEEK_SET) == 0) {
        return copy;
    }
    cvb_fail(error, "%s: cannot %s: %s", path, ferror(from) ? "read" : "keep a temporary copy",
             strerror(errno));
    if (copy != NULL) {
        fclose(copy);
    }
    return NULL;
}

FILE *cvb_open_limited(const char *path, cvb_error *error) {
    if (strcmp(path, "-") == 0) {
        return spool(stdin, "standard input", error);
    }
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        cvb_fail(error, "%s: cannot open: %s", path, strerror(errno));
        return NULL;
    }
    struct stat status;
    const bool regular = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    if (regular && status.st_size <= CVB_MAX_FILE_BYTES) {
        return file;
    }
    FILE *copy = regular ? refuse_size(path, error) : spool(file, path, error);
    fclose(file);
    return copy;
}

bool cvb_has_ending(const char *path, const char *ending) {
    const size_t length = strlen(path);
    return length >= strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}

void cvb_warn(const cvb_read_options *options, const char *format, ...) {
    if (options->warn == NULL) {
        return;
    }
    cvb_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    options->warn(options->context, warning.message);
}

__attribute__((format(printf, 4, 0))) static void
fail_at(cvb_error *error, const char *path, size_t line, const char *format, va_list arguments) {
    cvb_error cause;
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    cvb_fail(error, "%s:%zu: %s", path, line, cause.message);
}

bool cvb_fail_limit(cvb_error *error, const cvb_reading *reading, size_t line, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_at(error, reading->path, line, format, arguments);
    va_end(arguments);
    return cvb_builder_hit_limit(reading->builder);
}

bool cvb_fail_at(cvb_error *error, const char *path, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_at(error, path, line, format, arguments);
    va_end(arguments);
    return false;
}

size_t cvb_stream_size(FILE *stream) {
    const long size = fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : 0;
    fseek(stream, 0, SEEK_SET);
    return size > 0 ? (size_t)size : 0;
}

bool cvb_check_memory(const char *name, size_t pieces, size_t values, size_t other_bytes,
                      cvb_error *error) {
    const size_t bytes =
        pieces * (sizeof(cvb_piece) + sizeof(size_t)) + values * sizeof(double) + other_bytes;
    return bytes <= cvb_memory_limit() ||
           cvb_fail(error,
                    "%s: its %zu pieces need at least %zu MB of memory, but this process can have "
                    "%zu MB: split it, or raise the limit (ulimit -v)",
                    name, pieces, bytes / 1000000, cvb_memory_limit() / 1000000);
}
