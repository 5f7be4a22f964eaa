#include "harness/support/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

size_t cvb_memory_limit(void) {
    struct sysinfo machine;
    size_t limit = sysinfo(&machine) == 0
                       ? (machine.totalram + machine.totalswap) * machine.mem_unit
                       : SIZE_MAX;
    struct rlimit set;
    for (size_t i = 0; i < 2 && getrlimit(i == 0 ? RLIMIT_AS : RLIMIT_DATA, &set) == 0; i++) {
        limit = set.rlim_cur < limit ? set.rlim_cur : limit;
    }
    return limit;
}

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
    void *moved = *capacity <= SIZE_MAX / size ? realloc(array, *capacity * size) : NULL;
    if (moved == NULL && needed <= SIZE_MAX / size / 2) { /* near the limit, a little must do */
        *capacity = needed + needed / 64 + 1;
        moved = realloc(array, *capacity * size);
    }
    return or_exit(moved, *capacity, size);
}

char *cvb_format(const char *format, ...) {
    cvb_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(&buffer, format, arguments);
    va_end(arguments);
    return buffer.text;
}

void *cvb_pool_keep(cvb_pool *pool, void *block) {
    pool->blocks = cvb_reserve(pool->blocks, &pool->capacity, pool->count + 1, sizeof block);
    pool->blocks[pool->count++] = block;
    return block;
}

void cvb_pool_free(cvb_pool *pool) {
    for (size_t i = 0; i < pool->count; i++) {
        free(pool->blocks[i]);
    }
    free(pool->blocks);
}

void *cvb_pool_allocate(cvb_pool *pool, size_t count, size_t size) {
    return cvb_pool_keep(pool, cvb_allocate(count, size));
}

const char *cvb_pool_format(cvb_pool *pool, const char *format, ...) {
    cvb_buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(&buffer, format, arguments);
    va_end(arguments);
    return cvb_pool_keep(pool, buffer.text);
}

/* Where `count` more bytes and a zero go. */
static char *extend(cvb_buffer *buffer, size_t count) {
    buffer->text = cvb_reserve(buffer->text, &buffer->capacity, buffer->size + count + 1, 1);
    buffer->size += count;
    buffer->text[buffer->size] = '\0';
    return buffer->text + buffer->size - count;
}

void cvb_buffer_bytes(cvb_buffer *buffer, const char *bytes, size_t count) {
    memcpy(extend(buffer, count), bytes, count);
}

void cvb_buffer_vprint(cvb_buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t count = length > 0 ? (size_t)length : 0;
    (void)vsnprintf(extend(buffer, count), count + 1, format, arguments);
}

void cvb_buffer_print(cvb_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    cvb_buffer_vprint(buffer, format, arguments);
    va_end(arguments);
}

void *cvb_allocate_lines(size_t bytes) {
    void *memory = aligned_alloc(CVB_CACHE_LINE, cvb_whole_lines(bytes + 1));
    if (memory == NULL) {
        cvb_out_of_memory(bytes, 1);
    }
    return memory;
}
