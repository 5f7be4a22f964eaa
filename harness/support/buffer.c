#include "harness/support/buffer.h"

#include "harness/support/memory.h"

#include <stdio.h>
#include <string.h>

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
