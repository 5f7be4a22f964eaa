/* Users' text, made fit for the places where it is shown. */
#ifndef CVB_HARNESS_SUPPORT_TEXT_H
#define CVB_HARNESS_SUPPORT_TEXT_H

#include <stdbool.h>
#include <stddef.h>

bool cvb_is_utf8(const char *bytes, size_t size);

/* Writes the code point as UTF-8, and returns the number of bytes. */
size_t cvb_encode_utf8(long code, char bytes[4]);

/* Whether a unit of UTF-16 is the first of a pair. */
static inline bool cvb_is_high_surrogate(long unit) {
    return unit >= 0xD800 && unit < 0xDC00;
}

/* The character of one unit of UTF-16 or UTF-32, or of a high surrogate and `low`. It is -1 if
 * there is none. */
long cvb_code_point(long unit, long low);

/* A new string of valid UTF-8, with U+FFFD for each byte that was not. */
char *cvb_valid_text(const char *text);

/* As cvb_valid_text, with U+FFFD for control characters too: one line that is safe on a
 * terminal. */
char *cvb_printable_text(const char *text);

/* The number of characters in valid UTF-8. */
size_t cvb_text_length(const char *text);

/* What follows its first `count` characters, or its end. */
const char *cvb_text_after(const char *text, size_t count);

/* Whether CSV puts an apostrophe before this text, because a spreadsheet would take it for a
 * formula. Leading apostrophes are looked past, so that the reader can always take one off. */
bool cvb_looks_like_formula(const char *text);

#endif
