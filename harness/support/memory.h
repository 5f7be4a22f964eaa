/* Allocation for the suite. When memory runs out the program says so and exits with status 2, so
 * no caller checks for NULL. Release with free(). */
#ifndef CVB_HARNESS_SUPPORT_MEMORY_H
#define CVB_HARNESS_SUPPORT_MEMORY_H

#include <stddef.h>

/* That message and exit, for memory that is got in another way. */
__attribute__((noreturn)) void cvb_out_of_memory(size_t count, size_t size);

/* `count` zeroed elements. */
void *cvb_allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* The array, moved if need be, with room for `needed` elements. The capacity grows by doubling. */
void *cvb_reserve(void *array, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* A new string, formatted as by printf. */
char *cvb_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#endif
