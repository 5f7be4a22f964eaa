#include "harness/support/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void cvb_out_of_memory(size_t count, size_t size) {
    (void)fprintf(stderr, "curvebench: out of memory: %zu elements of %zu bytes\n", count, size);
    exit(2);
}

static void *or_exit(void *memory, size_t count, size_t size) {
    if (memory == NULL) {
        cvb_out_of_memory(count, size);
    }
    return memory;
}

void *cvb_allocate(size_t count, size_t size) {
    return or_exit(calloc(count > 0 ? count : 1, size), count, size);
}

void *cvb_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    const size_t doubled = *capacity > 0 ? 2 * *capacity : 8;
    *capacity = needed > doubled ? needed : doubled;
    return or_exit(*capacity <= SIZE_MAX / size ? realloc(array, *capacity * size) : NULL,
                   *capacity, size);
}

char *cvb_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = (length > 0 ? (size_t)length : 0) + 1;
    char *text = cvb_allocate(size, 1);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
