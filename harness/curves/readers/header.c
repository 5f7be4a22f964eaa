#include "harness/curves/readers/header.h"

#include "harness/curves/readers/numerals.h"
#include "harness/curves/readers/rows.h"

#include <string.h>

/* Whether the text has three letters in a row. Any byte past ASCII counts as a letter. */
static bool has_word(const char *text) {
    size_t letters = 0;
    for (; *text != '\0' && letters < 3; text++) {
        const bool letter =
            (unsigned char)*text >= 0x80 || ((*text | 0x20) >= 'a' && (*text | 0x20) <= 'z');
        letters = letter ? letters + 1 : 0;
    }
    return letters == 3;
}

/* A malformed row must be reported, not skipped as a title. So a line is a row if at least half its
 * fields are numbers, if its first cell is a number, or if it starts like a number and has no
 * word. */
static bool is_like_row(const cvb_records *records) {
    const char *first = cvb_field(records, 0);
    const char *digit = first + strspn(first, "+-.");
    return cvb_count_numerals(records) >= cvb_count_texts(records) ||
           (records->delimiter != ' ' && cvb_is_numeral(first)) ||
           (*digit >= '0' && *digit <= '9' && !has_word(records->lines.text));
}

/* "NACA 0012" over numbers: a line of words and blanks, with a word where the next has a number. */
static bool is_title(const cvb_words *line, const cvb_records *next) {
    bool title = false;
    for (size_t i = 0; next->delimiter == ' ' && i < line->count; i++) {
        title |= has_word(line->items[i]) && !cvb_is_numeral(line->items[i]) &&
                 line->items[i][0] != '#' &&
                 (i >= next->count || cvb_is_numeral(cvb_field(next, i)));
    }
    return title;
}

/* pandas numbers the headings, and leaves that of its index empty or out. */
static bool is_numbered_over_index(const cvb_words *line, const cvb_records *next) {
    const bool has_blank = line->items[0][0] == '\0';
    return cvb_is_numbered(line, has_blank) && *cvb_field(next, 0) != '\0' &&
           next->count == line->count + (has_blank ? 0 : 1);
}

/* The lines above the first row. `top->headings` holds the words of the nearest. */
typedef struct lines_above {
    size_t first_text; /* the first that is no comment, or 0 */
    size_t nearest;
    bool indented;  /* the nearest starts with a blank */
    bool is_header; /* the nearest must be the header, whatever it holds */
} lines_above;

/* Takes ownership of `words`. */
static void add_line_above(cvb_table_top *top, lines_above *above, cvb_words words, size_t line,
                           bool commented) {
    cvb_words_free(&top->headings);
    top->headings = words;
    top->commented = commented;
    above->nearest = line;
    if (!commented && above->first_text == 0) {
        above->first_text = line;
    }
}

/* Whether the line that was taken for the first row is a header of numbers. `next` follows it. */
static bool is_header_of_numbers(const cvb_table_top *top, cvb_header said,
                                 const cvb_records *next) {
    const bool has_header = !top->commented && top->headings.count == top->row.count;
    return !has_header && (said == CVB_HEADER_YES ||
                           (said == CVB_HEADER_UNSAID && is_numbered_over_index(&top->row, next)));
}

/* A line that is like a row is the first row, unless the next line shows it to be a header or a
 * title. */
static lines_above find_first_row(cvb_records *records, const cvb_columns *given, cvb_header said,
                                  cvb_table_top *top) {
    lines_above above = {0};
    for (cvb_first_lines lines = cvb_first_lines_from(records, 0);
         cvb_next_first_line_or_comment(&lines);) {
        if (top->row.count > 0 && records->commented) {
            continue;
        }
        if (top->row.count > 0) {
            const bool is_header = !above.is_header && is_header_of_numbers(top, said, records);
            if (!is_header && !is_title(&top->row, records)) {
                break;
            }
            above.is_header = is_header;
            add_line_above(top, &above, top->row, top->row_line, false);
            top->row = (cvb_words){0};
        }
        if (!records->commented && (above.is_header || is_like_row(records) ||
                                    (given != NULL && cvb_fits_columns(given, records)))) {
            top->row = cvb_line_words(records, 0);
            top->first_row = records->position;
            top->row_line = records->line;
        } else {
            add_line_above(top, &above, cvb_line_words(records, 0), records->line,
                           records->commented);
            above.indented = records->lines.text[0] == ' ';
        }
    }
    return above;
}

/* Whether a line of one heading too few stands over an index. Words from the margin on, such as
 * "Control points", are more likely a title. */
static bool stands_over_index(const cvb_table_top *top, const lines_above *above, char delimiter) {
    const bool is_phrase = has_word(top->headings.items[0]) &&
                           (top->headings.count == 1 || (delimiter == ' ' && !above->indented));
    const cvb_first_column first = top->first_column;
    return first.same_width && (first.is_text || (first.counts && !is_phrase));
}

static void put_blank_first(cvb_words *headings) {
    cvb_words_add(headings, "");
    char *blank = headings->items[headings->count - 1];
    memmove((void *)(headings->items + 1), (void *)headings->items,
            (headings->count - 1) * sizeof blank);
    headings->items[0] = blank;
}

/* Whether the line above the first row is its header, once any missing heading is put in front. */
static bool align_headings(cvb_table_top *top, const lines_above *above, char delimiter) {
    const size_t count = top->headings.count;
    bool all_text = count > 0;
    for (size_t i = 0; i < count; i++) {
        all_text &= !cvb_is_numeral(top->headings.items[i]);
    }
    if (!all_text && !above->is_header) {
        return false;
    }
    if (count + 1 != top->row.count) {
        return above->is_header || count == top->row.count ||
               (count > top->row.count && !top->commented && delimiter != ' ');
    }
    if (top->commented || !(above->is_header || stands_over_index(top, above, delimiter))) {
        return false;
    }
    put_blank_first(&top->headings);
    top->lacks_heading = !top->first_column.is_text && !above->is_header;
    return true;
}

static bool find_unnamed_top(const cvb_reading *reading, cvb_records *records,
                             const cvb_columns *given, cvb_table_top *top, cvb_error *error) {
    const lines_above above = find_first_row(records, given, reading->options->header, top);
    if (top->row.count == 0 && records->lines.failed) {
        cvb_lines_rewind(&records->lines);
        while (cvb_records_next(records, error)) {
            /* Read up to the error that ended the first lines, this time keeping its message. */
        }
        return false;
    }
    if (top->row.count == 0) {
        return cvb_fail_at(
            error, reading->path, above.first_text > 0 ? above.first_text : 1,
            "no points: expected rows of numbers, under an optional header such as x,y");
    }
    top->first_column = cvb_study_first_column(records, top->first_row);
    const bool has_header = align_headings(top, &above, records->delimiter);
    if (!has_header) {
        cvb_words_free(&top->headings);
    }
    top->line = has_header ? above.nearest : top->row_line;
    top->title = above.first_text != top->line ? above.first_text : 0;
    return true;
}

bool cvb_find_top(const cvb_reading *reading, cvb_records *records, const cvb_columns *given,
                  cvb_table_top *top, cvb_error *error) {
    const cvb_read_options *options = reading->options;
    const char fixed[] = {(char)(records->source_lines != NULL ? ',' : options->delimiter), '\0'};
    const char *choices = fixed[0] != '\0' ? fixed : CVB_DELIMITERS;
    size_t row_above = 0;
    *top = (cvb_table_top){0};
    if (given == NULL && cvb_find_named_header(records, choices, top, &row_above)) {
        return row_above == 0 ||
               cvb_fail_at(
                   error, reading->path, row_above,
                   "a row of numbers above the header on line %zu: move it, or put # before it",
                   top->line);
    }
    /* With a decimal comma and no header, 1,5 is one number. */
    const bool comma_is_taken = options->decimal == ',' && fixed[0] == '\0';
    records->delimiter = cvb_find_delimiter(records, comma_is_taken ? "\t;| " : choices);
    return find_unnamed_top(reading, records, given, top, error);
}

void cvb_table_top_free(cvb_table_top *top) {
    cvb_words_free(&top->headings);
    cvb_words_free(&top->row);
}
