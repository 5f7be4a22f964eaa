#include "harness/support/csv.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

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

const char *cvb_skip_wide_blanks(const char *text) {
    return skip_blanks(text, ' ');
}

static void put(cvb_csv *csv, char character) {
    if (csv->length == csv->capacity) {
        csv->text = cvb_reserve(csv->text, &csv->capacity, csv->length + 1, 1);
    }
    csv->text[csv->length++] = character;
}

/* Returns what follows the closing quote, or NULL if there is none. */
static const char *copy_quoted(cvb_csv *csv, const char *at) {
    for (at++; at != NULL && (*at != '"' || at[1] == '"');) {
        if (*at != '\0') {
            put(csv, *at);
            at += *at == '"' ? 2 : 1;
        } else {
            put(csv, '\n');
            at = csv->next_line(csv->source);
        }
    }
    return at != NULL ? at + 1 : NULL;
}

/* Drops the blanks around the field at text[start], and makes wide blanks inside it plain. */
static void trim(cvb_csv *csv, size_t start) {
    char *to = csv->text + start;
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

/* A strict line still has the CR of its CR LF. */
static bool ends_field(const cvb_csv *csv, char character) {
    return character == '\0' || is_delimiter(character, csv->delimiter) ||
           (csv->strict && character == '\r');
}

cvb_csv_fault cvb_csv_split(cvb_csv *csv, const char *line, bool quotes) {
    csv->length = csv->count = 0;
    for (const char *at = line; csv->count < CVB_MAX_CSV_FIELDS; at++) {
        const size_t start = csv->length;
        at = csv->strict ? at : skip_blanks(at, csv->delimiter);
        if (quotes && *at == '"') {
            at = copy_quoted(csv, at);
            if (at == NULL) {
                return CVB_CSV_OPEN_QUOTE;
            }
            if (csv->strict && !ends_field(csv, *at)) {
                return CVB_CSV_TEXT_AFTER_QUOTE;
            }
        }
        while (!ends_field(csv, *at)) {
            put(csv, *at++);
        }
        put(csv, '\0');
        if (!csv->strict) {
            trim(csv, start);
        }
        csv->starts = cvb_reserve(csv->starts, &csv->starts_capacity, csv->count + 1, sizeof start);
        csv->starts[csv->count++] = start;
        if (*at == '\0' || *at == '\r') {
            return *at == '\0' || at[1] == '\0' ? CVB_CSV_OK : CVB_CSV_STRAY_RETURN;
        }
    }
    return CVB_CSV_TOO_MANY_FIELDS;
}

void cvb_csv_free(cvb_csv *csv) {
    free(csv->text);
    free(csv->starts);
}
