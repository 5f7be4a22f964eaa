#include "harness/curves/readers/records.h"

#include "harness/curves/readers/reading.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

void cvb_records_free(cvb_records *records) {
    cvb_lines_free(&records->lines);
    free(records->text);
    free(records->starts);
}

const char *cvb_field(const cvb_records *records, size_t index) {
    return index < records->count ? records->text + records->starts[index] : "";
}

/* The bytes of the no-break, zero-width or ideographic space that `text` starts with, or 0. */
static size_t wide_blank_size(const char *text) {
    static const char *const wide[] = {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF"};
    for (size_t i = 0; i < sizeof wide / sizeof wide[0]; i++) {
        if (strncmp(text, wide[i], strlen(wide[i])) == 0) {
            return strlen(wide[i]);
        }
    }
    return 0;
}

static inline size_t blank_size(const char *text) {
    if ((unsigned char)*text >= 0x80) {
        return wide_blank_size(text);
    }
    return *text == ' ' || *text == '\t' ? 1 : 0;
}

static inline const char *skip_blanks(const char *text, char delimiter) {
    while (blank_size(text) > 0 && (*text != delimiter || delimiter == ' ')) {
        text += blank_size(text);
    }
    return text;
}

static void put(cvb_records *records, char character) {
    if (records->length == records->text_capacity) {
        records->text = cvb_reserve(records->text, &records->text_capacity, records->length + 1, 1);
    }
    records->text[records->length++] = character;
}

/* Returns what follows the closing quote, or NULL. */
static const char *copy_quoted(cvb_records *records, const char *at, cvb_error *error) {
    for (at++; *at != '"' || at[1] == '"';) {
        if (*at != '\0') {
            put(records, *at);
            at += *at == '"' ? 2 : 1;
        } else if (records->length < CVB_MAX_LINE_BYTES && cvb_lines_next(&records->lines, error)) {
            put(records, '\n');
            at = records->lines.text;
        } else {
            if (!records->lines.failed) {
                cvb_fail_at(error, records->lines.path, records->line, "a quote is never closed");
            }
            return NULL;
        }
    }
    return at + 1;
}

/* Ends the field that starts at text[start]. Blanks around it go, and wide ones in it become plain.
 */
static void trim(cvb_records *records, size_t start) {
    put(records, '\0');
    char *to = records->text + start;
    char *end = to;
    for (const char *at = skip_blanks(to, ' '); *at != '\0';) {
        const size_t blank = blank_size(at);
        *to++ = (char)(blank > 1 ? ' ' : *at);
        at += blank > 0 ? blank : 1;
        end = blank > 0 ? end : to;
    }
    *end = '\0';
}

static bool is_delimiter(char character, char delimiter) {
    return character == delimiter || (delimiter == ' ' && character == '\t');
}

static bool split(cvb_records *records, cvb_error *error) {
    const char *at = records->lines.text;
    for (size_t index = 0; index < CVB_MAX_COLUMNS; index++) {
        const size_t start = records->length;
        at = skip_blanks(at, records->delimiter);
        at = *at == '"' && !records->commented ? copy_quoted(records, at, error) : at;
        if (at == NULL) {
            return false;
        }
        while (*at != '\0' && !is_delimiter(*at, records->delimiter)) {
            put(records, *at++);
        }
        records->starts =
            cvb_reserve(records->starts, &records->starts_capacity, index + 1, sizeof(size_t));
        records->starts[index] = start;
        trim(records, start);
        records->count = records->text[start] != '\0' ? index + 1 : records->count;
        if (*at++ == '\0') {
            return true;
        }
    }
    records->lines.past_limit = true;
    return cvb_fail_at(error, records->lines.path, records->line,
                       "more than the limit of %d columns", CVB_MAX_COLUMNS);
}

/* A spreadsheet writes #DIV/0!, #NAME? or #N/A for a cell in error, and #### for one too narrow. A
 * row that starts so is a broken row. */
static bool is_comment(const char *line) {
    if (line[0] != '#') {
        return false;
    }
    const char *code = line + strspn(line, "#");
    const size_t length = strspn(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const bool marked = length > 0 && (code[length] == '!' || code[length] == '?');
    const bool missing = strncmp(code, "N/A", length) == 0 || strncmp(code, "NV", length) == 0;
    const bool narrow = code > line + 2 && *code != '\0' && strchr(",;\t", *code) != NULL;
    return !marked && !(length > 1 && missing) && !narrow;
}

bool cvb_records_next(cvb_records *records, cvb_error *error) {
    records->count = 0;
    records->length = 0;
    if (!cvb_lines_next(&records->lines, error)) {
        return false;
    }
    records->line = records->lines.number;
    records->commented = is_comment(skip_blanks(records->lines.text, ' '));
    records->lines.failed = !split(records, error);
    return !records->lines.failed;
}
