/* Allocation for the suite. When memory runs out the program says so and exits with status 2, so
 * no caller checks for NULL. Release with free(). */
#ifndef CVB_HARNESS_SUPPORT_MEMORY_H
#define CVB_HARNESS_SUPPORT_MEMORY_H

#include <stdarg.h>
#include <stddef.h>

/* Prints that memory ran out, and exits: for memory that is got in another way. */
__attribute__((noreturn)) void cvb_out_of_memory(size_t count, size_t size);

/* The most bytes that this process could have: the least of its limits and the machine's memory. */
size_t cvb_memory_limit(void);

/* `count` zeroed elements. */
void *cvb_allocate(size_t count, size_t size) __attribute__((returns_nonnull));

enum { CVB_CACHE_LINE = 64 };

/* The size, rounded up to whole cache lines. */
static inline size_t cvb_whole_lines(size_t bytes) {
    return (bytes + CVB_CACHE_LINE - 1) / CVB_CACHE_LINE * CVB_CACHE_LINE;
}

/* Memory that starts a cache line. Release with free(). */
void *cvb_allocate_lines(size_t bytes);

/* The array, moved if need be, with room for `needed` elements. The capacity grows by doubling. */
void *cvb_reserve(void *array, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* A new string, formatted as by printf. */
char *cvb_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Owns many allocations that end together. Zero is the empty pool. */
typedef struct cvb_pool {
    void **blocks;
    size_t count, capacity;
} cvb_pool;

/* Hands an allocation to the pool, and returns it. */
void *cvb_pool_keep(cvb_pool *pool, void *block);

/* As cvb_allocate and cvb_format, with the pool as the owner. */
void *cvb_pool_allocate(cvb_pool *pool, size_t count, size_t size) __attribute__((returns_nonnull));
const char *cvb_pool_format(cvb_pool *pool, const char *format, ...)
    __attribute__((format(printf, 2, 3), returns_nonnull));

void cvb_pool_free(cvb_pool *pool);

/* A string that grows. Zero is the empty one; release `text` with free(). */
typedef struct cvb_buffer {
    char *text; /* NULL until something is added */
    size_t size, capacity;
} cvb_buffer;

void cvb_buffer_bytes(cvb_buffer *buffer, const char *bytes, size_t count);
void cvb_buffer_print(cvb_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void cvb_buffer_vprint(cvb_buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

#endif
