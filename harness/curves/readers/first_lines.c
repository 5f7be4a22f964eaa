#include "harness/curves/readers/first_lines.h"

#include "harness/curves/readers/headings.h"
#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/numerals.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LINES = 100 };

cvb_first_lines cvb_first_lines_from(cvb_records *records, size_t position) {
    cvb_lines_rewind(&records->lines);
    cvb_error ignored;
    while (records->lines.number + 1 < position && cvb_records_next(records, &ignored)) {
    }
    return (cvb_first_lines){records, 0};
}

bool cvb_next_first_line_or_comment(cvb_first_lines *lines) {
    cvb_error ignored;
    while (lines->seen < FIRST_LINES && cvb_records_next(lines->records, &ignored)) {
        if (lines->records->count > 0) {
            lines->seen += lines->records->commented ? 0 : 1;
            return true;
        }
    }
    return false;
}

bool cvb_next_first_line(cvb_first_lines *lines) {
    while (cvb_next_first_line_or_comment(lines)) {
        if (!lines->records->commented) {
            return true;
        }
    }
    return false;
}

static bool is_number(const char *field, size_t number) {
    return *field != '\0' && field[strspn(field, "0123456789")] == '\0' &&
           strtoull(field, NULL, 10) == number;
}

bool cvb_is_numbered(const cvb_words *fields, size_t first) {
    const size_t start = first < fields->count && is_number(fields->items[first], 1) ? 1 : 0;
    bool numbered = first < fields->count;
    for (size_t i = first; i < fields->count; i++) {
        numbered &= is_number(fields->items[i], start + i - first);
    }
    return numbered;
}

static size_t count_fields(const cvb_records *records, bool numerals) {
    size_t count = 0;
    for (size_t i = 0; i < records->count; i++) {
        const char *field = cvb_field(records, i);
        count += *field != '\0' && cvb_is_numeral(field) == numerals ? 1 : 0;
    }
    return count;
}

size_t cvb_count_numerals(const cvb_records *records) {
    return count_fields(records, true);
}

size_t cvb_count_texts(const cvb_records *records) {
    return count_fields(records, false);
}

/* Between blanks, a header has words that head no column: the unit in "x (mm)", and the label in
 * "# columns: x y". Commas between its words are dropped too. */
static void tidy_words(cvb_words *fields) {
    size_t kept = 0;
    for (size_t i = 0; i < fields->count; i++) {
        char *word = fields->items[i];
        const size_t length = strlen(word);
        const bool is_unit = kept > 0 && length > 2 && strchr("([", *word) != NULL &&
                             strchr(")],", word[length - 1]) != NULL &&
                             !cvb_is_numeral(fields->items[kept - 1]);
        if (is_unit || (i == 0 && fields->count > 1 && length > 1 && word[length - 1] == ':' &&
                        !cvb_is_numeral(fields->items[1]))) {
            free(word);
            continue;
        }
        if (length > 1 && word[length - 1] == ',' && isalpha((unsigned char)*word)) {
            word[length - 1] = '\0';
        }
        fields->items[kept++] = word;
    }
    fields->count = kept;
}

cvb_words cvb_line_words(const cvb_records *records, size_t blanks) {
    cvb_words fields = {0};
    while (fields.count < blanks) {
        cvb_words_add(&fields, "");
    }
    const char *first = cvb_field(records, 0);
    const char *unmarked = first + (records->commented ? strspn(first, "#%/ ") : 0);
    const size_t start =
        records->commented && records->delimiter == ' ' && *unmarked == '\0' ? 1 : 0;
    for (size_t i = start; i < records->count; i++) {
        cvb_words_add(&fields, i == 0 ? unmarked : cvb_field(records, i));
    }
    if (records->commented && fields.count == 1 &&
        cvb_parse_heading(fields.items[0]).role == CVB_OTHER) {
        char *text = fields.items[--fields.count];
        char *rest = NULL;
        for (const char *word = strtok_r(text, CVB_DELIMITERS, &rest);
             word != NULL && fields.count < CVB_MAX_CSV_FIELDS;
             word = strtok_r(NULL, CVB_DELIMITERS, &rest)) {
            cvb_words_add(&fields, word);
        }
        free(text);
    }
    if (records->commented || records->delimiter == ' ') {
        tidy_words(&fields);
    }
    return fields;
}

cvb_first_column cvb_study_first_column(cvb_records *records, size_t first_row) {
    cvb_first_lines lines = cvb_first_lines_from(records, first_row);
    cvb_first_column found = {.distinct = true, .same_width = true};
    cvb_name_set seen = {0};
    cvb_words cells = {0};
    for (size_t width = 0; cvb_next_first_line(&lines); width = records->count) {
        const char *cell = cvb_field(records, 0);
        found.is_text |= width == 0 && (records->quoted || !cvb_is_numeral(cell));
        found.same_width &= width == 0 || records->count == width;
        found.distinct &= cell[strspn(cell, "0123456789")] == '\0' &&
                          cvb_name_set_add(&seen, cell) == cells.count;
        cvb_words_add(&cells, strlen(cell) < 100 ? cell : "");
    }
    found.counts = cells.count > 1 && cvb_is_numbered(&cells, 0);
    found.starts_alike = cells.count > 1 && strcmp(cells.items[0], cells.items[1]) == 0;
    cvb_name_set_free(&seen);
    cvb_words_free(&cells);
    return found;
}

char cvb_find_delimiter(cvb_records *records, const char *choices) {
    char best = choices[0];
    size_t best_score = 0;
    for (const char *choice = choices; *choice != '\0'; choice++) {
        size_t score = 0;
        records->delimiter = *choice;
        for (cvb_first_lines lines = cvb_first_lines_from(records, 0);
             cvb_next_first_line(&lines);) {
            const size_t numerals = cvb_count_numerals(records);
            const size_t others = cvb_count_texts(records);
            score += numerals > others ? 2 * (numerals - others) : numerals > 0;
        }
        score +=
            records->lines.past_limit ? CVB_MAX_CSV_FIELDS : 0; /* so that the limit is named */
        if (score > best_score) {
            best = *choice;
            best_score = score;
        }
    }
    return best;
}
