/* A string that grows. Zero is the empty one; release `text` with free(). */
#ifndef CVB_HARNESS_SUPPORT_BUFFER_H
#define CVB_HARNESS_SUPPORT_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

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
