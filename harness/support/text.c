#include "harness/support/text.h"

#include "harness/support/memory.h"

#include <stdint.h>
#include <string.h>

static const char replacement[] = "\xEF\xBF\xBD";

/* The length of the UTF-8 character at `text`, or 0 where it is cut, overlong or no character. */
static size_t decode(const char *text, size_t available, uint32_t *code) {
    const unsigned char *bytes = (const unsigned char *)text;
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = bytes[0];
    if (*code < 0x80) {
        return 1;
    }
    if (*code < 0xC0 || *code > 0xF7) {
        return 0;
    }
    const size_t length = 2U + (*code >= 0xE0) + (*code >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (i == available || (bytes[i] & 0xC0U) != 0x80) {
            return 0;
        }
        *code = *code << 6U | (bytes[i] & 0x3FU);
    }
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least[length] && *code <= 0x10FFFF && !surrogate ? length : 0;
}

bool cvb_is_utf8(const char *bytes, size_t size) {
    uint32_t code = 0;
    for (size_t at = 0, length = 0; at < size; at += length) {
        length = decode(bytes + at, size - at, &code);
        if (length == 0) {
            return false;
        }
    }
    return true;
}

/* U+FFFE and U+FFFF count too, since XML forbids them. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
}

static char *replace_bad_characters(const char *text, bool keep_controls) {
    char *result = cvb_allocate(strlen(text) + 1, sizeof replacement - 1);
    char *end = result;
    while (*text != '\0') {
        uint32_t code = 0;
        const size_t length = decode(text, SIZE_MAX, &code);
        const bool kept = length > 0 && (keep_controls || !is_control(code));
        const size_t size = kept ? length : sizeof replacement - 1;
        memcpy(end, kept ? text : replacement, size);
        end += size;
        text += length > 0 ? length : 1;
    }
    return result;
}

char *cvb_valid_text(const char *text) {
    return replace_bad_characters(text, true);
}

char *cvb_printable_text(const char *text) {
    return replace_bad_characters(text, false);
}

bool cvb_looks_like_formula(const char *text) {
    text += strspn(text, "' ");
    /* A minus before nothing but digits is a number, or standard input's name. */
    if (text[0] == '-') {
        return text[1 + strspn(text + 1, "0123456789")] != '\0';
    }
    return text[0] != '\0' && strchr("=+@\t\r\n", text[0]) != NULL;
}

size_t cvb_text_length(const char *text) {
    size_t length = 0;
    for (; *text != '\0'; text++) {
        length += ((unsigned char)*text & 0xC0U) != 0x80;
    }
    return length;
}

const char *cvb_text_after(const char *text, size_t count) {
    for (; *text != '\0' && count > 0; count--) {
        do {
            text++;
        } while (((unsigned char)*text & 0xC0U) == 0x80);
    }
    return text;
}

size_t cvb_encode_utf8(long code, char bytes[4]) {
    static const long leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    bytes[0] = (char)(leads[more] | code >> (6 * more));
    for (int i = 1; i <= more; i++) {
        bytes[i] = (char)(0x80 | (code >> (6 * (more - i)) & 0x3F));
    }
    return (size_t)more + 1;
}

long cvb_code_point(long unit, long low) {
    if (cvb_is_high_surrogate(unit)) {
        return low >= 0xDC00 && low < 0xE000 ? 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00)
                                             : -1;
    }
    return unit < 0 || unit > 0x10FFFF || (unit >= 0xDC00 && unit < 0xE000) ? -1 : unit;
}
