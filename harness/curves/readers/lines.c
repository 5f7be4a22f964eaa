#include "harness/curves/readers/lines.h"

#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { END = EOF, CUT = EOF - 1, DOS_END_OF_FILE = 0x1A };

int cvb_windows_1252(unsigned char byte) {
    static const int from_0x80[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static inline long next_unit(const cvb_lines *lines) {
    if (lines->unit_bytes == 1) {
        return getc_unlocked(lines->stream);
    }
    long unit = 0;
    for (unsigned i = 0; i < lines->unit_bytes; i++) {
        const long byte = getc_unlocked(lines->stream);
        if (byte == EOF) {
            return i == 0 ? END : CUT;
        }
        unit = lines->big_endian ? unit << 8 | byte : unit | byte << (8 * i);
    }
    return unit;
}

void cvb_lines_rewind(cvb_lines *lines) {
    unsigned char head[4] = {1, 1, 1, 1};
    fseek(lines->stream, 0, SEEK_SET);
    (void)!fread(head, 1, sizeof head, lines->stream);
    fseek(lines->stream, 0, SEEK_SET);
    const bool little = memcmp(head, "\xFF\xFE", 2) == 0 || (head[0] != 0 && head[1] == 0);
    lines->big_endian = memcmp(head, "\xFE\xFF", 2) == 0 || head[0] == 0;
    lines->unit_bytes = little || lines->big_endian ? 2 : 1;
    if (memcmp(head, "\xFF\xFE\0\0", 4) == 0 || memcmp(head, "\0\0\xFE\xFF", 4) == 0) {
        lines->unit_bytes = 4;
    }
    lines->number = 0;
    lines->blanks_due = 0;
    lines->failed = false;
    lines->past_limit = false;
    lines->ahead = next_unit(lines);
}

void cvb_lines_free(cvb_lines *lines) {
    free(lines->text);
}

static inline void put_byte(cvb_lines *lines, long byte) {
    if (lines->length == lines->capacity) {
        lines->text = cvb_reserve(lines->text, &lines->capacity, lines->length + 1, 1);
    }
    lines->text[lines->length++] = (char)byte;
}

static void put_code_point(cvb_lines *lines, long code) {
    char bytes[4];
    const size_t size = cvb_encode_utf8(code, bytes);
    for (size_t i = 0; i < size; i++) {
        put_byte(lines, bytes[i]);
    }
}

static void convert_from_1252(cvb_lines *lines) {
    unsigned char *bytes = (unsigned char *)lines->text;
    const size_t length = lines->length;
    lines->text = NULL;
    lines->length = lines->capacity = 0;
    for (size_t i = 0; i < length; i++) {
        put_code_point(lines, cvb_windows_1252(bytes[i]));
    }
    free(bytes);
}

/* Appends the character that starts with this unit. Returns what is wrong with it, or NULL. */
static const char *put_unit(cvb_lines *lines, long unit) {
    if (unit == 0) {
        return "a zero byte: expected text";
    }
    if (lines->length >= CVB_MAX_LINE_BYTES) {
        lines->past_limit = true;
        return "the line is longer than the limit of 64 MiB";
    }
    if (lines->unit_bytes == 1) {
        put_byte(lines, unit);
        return NULL;
    }
    const long code = cvb_code_point(unit, cvb_is_high_surrogate(unit) ? next_unit(lines) : 0);
    if (code < 0) {
        return "a broken character: expected text in UTF-8, UTF-16 or Windows-1252";
    }
    put_code_point(lines, code);
    return NULL;
}

/* CR CR LF, which Windows makes of a CR LF written as text, is one line end. */
static void pass_line_end(cvb_lines *lines) {
    size_t returns = 0;
    for (; lines->ahead == '\r'; returns++) {
        lines->ahead = next_unit(lines);
    }
    if (lines->ahead == '\n') {
        lines->ahead = next_unit(lines);
    } else if (returns > 1) {
        lines->blanks_due = returns - 1;
    }
}

static const char *fill_line(cvb_lines *lines) {
    for (; lines->ahead != END && lines->ahead != '\r' && lines->ahead != '\n';
         lines->ahead = next_unit(lines)) {
        const char *fault = put_unit(lines, lines->ahead);
        if (fault != NULL) {
            return fault;
        }
    }
    if (lines->ahead == END && lines->length > 0 &&
        lines->text[lines->length - 1] == DOS_END_OF_FILE) {
        lines->length--;
    }
    pass_line_end(lines);
    if (!cvb_is_utf8(lines->text, lines->length)) {
        convert_from_1252(lines);
        lines->first_1252 = lines->first_1252 > 0 ? lines->first_1252 : lines->number + 1;
    }
    /* Files that were joined have a mark at the start of a later line too. */
    if (lines->length >= 3 && memcmp(lines->text, "\xEF\xBB\xBF", 3) == 0) {
        memset(lines->text, ' ', 3);
    }
    return NULL;
}

bool cvb_lines_next(cvb_lines *lines, cvb_error *error) {
    lines->length = 0;
    const char *fault = NULL;
    if (lines->blanks_due > 0) {
        lines->blanks_due--;
    } else if (lines->ahead != END) {
        fault = fill_line(lines);
    } else if (ferror(lines->stream)) {
        fault = strerror(errno);
    } else {
        return false;
    }
    lines->number++;
    put_byte(lines, '\0');
    lines->length--;
    lines->failed = fault != NULL;
    return fault == NULL || cvb_fail_at(error, lines->path, lines->number, "%s", fault);
}
