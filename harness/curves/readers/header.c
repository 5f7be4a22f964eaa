#include "harness/curves/readers/header.h"

#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LINES = 100 };

/* If two fit a file equally well, the earlier one is chosen. */
static const char delimiters[] = "\t;|, ";

cvb_first_lines cvb_first_lines_from(cvb_records *records, size_t position) {
    cvb_lines_rewind(&records->lines);
    cvb_error ignored;
    while (records->lines.number + 1 < position && cvb_records_next(records, &ignored)) {
    }
    return (cvb_first_lines){records, 0};
}

static bool next_with_comments(cvb_first_lines *lines) {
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
    while (next_with_comments(lines)) {
        if (!lines->records->commented) {
            return true;
        }
    }
    return false;
}

bool cvb_fits_columns(const cvb_columns *columns, const cvb_records *records) {
    for (cvb_column_role role = CVB_X; role <= CVB_W; role++) {
        if (columns->has[role] && !cvb_is_numeral(cvb_field(records, columns->at[0][role]))) {
            return false;
        }
    }
    return records->count <= columns->width &&
           (records->delimiter != ' ' || columns->points > 1 || records->count == columns->width);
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

/* The record's fields, after `blanks` empty ones. A comment loses its mark. It need not use the
 * table's delimiter: NumPy writes "# x y" over commas. */
static cvb_words fields_of(const cvb_records *records, size_t blanks) {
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
        for (const char *word = strtok_r(text, delimiters, &rest);
             word != NULL && fields.count < CVB_MAX_CSV_FIELDS;
             word = strtok_r(NULL, delimiters, &rest)) {
            cvb_words_add(&fields, word);
        }
        free(text);
    }
    if (records->commented || records->delimiter == ' ') {
        tidy_words(&fields);
    }
    return fields;
}

/* What the first column of the rows is like. */
typedef struct first_column {
    bool is_text;  /* quoted or no number, in the first row */
    bool distinct; /* whole numbers that all differ */
    bool counts, starts_alike;
    bool same_width;
} first_column;

static first_column study_first_column(cvb_records *records, size_t first_row) {
    cvb_first_lines lines = cvb_first_lines_from(records, first_row);
    first_column found = {.distinct = true, .same_width = true};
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

/* ---- A header that names x ---- */

typedef struct guess {
    char delimiter;
    size_t position;
    size_t blanks; /* 1 if the first column has no heading */
    cvb_columns columns;
    bool confirmed; /* the record under it fits */
    bool commented;
} guess;

static guess as_header(const cvb_records *records, size_t blanks) {
    guess header = {records->delimiter, records->position, blanks, .commented = records->commented};
    cvb_words headings = fields_of(records, blanks);
    cvb_name_columns(&headings, &header.columns, &(cvb_error){""});
    cvb_words_free(&headings);
    return header;
}

/* Failing a confirmed one, the line that names the most columns. A title may mention x too. So a
 * comment, or an unconfirmed line split at spaces, needs more evidence than the word x. */
static guess find_named_header(cvb_records *records, size_t blanks) {
    guess best = {0};
    guess pending = {0};
    for (cvb_first_lines lines = cvb_first_lines_from(records, 0); next_with_comments(&lines);) {
        if (pending.columns.named > 0 && cvb_fits_columns(&pending.columns, records) &&
            records->count > blanks * (pending.columns.width - 1)) {
            pending.confirmed = true;
            return pending;
        }
        const guess header = as_header(records, records->commented ? 0 : blanks);
        const size_t named = header.columns.named;
        const bool all_named = named + header.blanks == header.columns.width;
        const bool mostly_named = 2 * named + header.blanks > header.columns.width;
        const bool plausible = blanks > 0 ? mostly_named && !records->commented
                                          : all_named || named > 1 || !records->commented;
        if (header.columns.has[CVB_X] && plausible) {
            pending = header;
            const bool likely =
                all_named || (!records->commented && (mostly_named || records->delimiter != ' '));
            best = likely && blanks == 0 && named > best.columns.named ? header : best;
        } else if (!records->commented) {
            pending.columns.named = 0;
        }
    }
    return best;
}

static guess best_named_header(cvb_records *records, const char *choices) {
    guess best = {0};
    for (size_t i = 0; i < 2 * strlen(choices); i++) {
        records->delimiter = choices[i / 2];
        const guess header = find_named_header(records, i % 2);
        const first_column first = header.blanks > 0
                                       ? study_first_column(records, header.position + 1)
                                       : (first_column){0};
        const bool better = header.columns.named != best.columns.named
                                ? header.columns.named > best.columns.named
                                : header.confirmed && !best.confirmed;
        if (better &&
            (header.blanks == 0 || (first.same_width && (first.is_text || first.distinct)))) {
            best = header;
        }
    }
    return best;
}

static bool use_named_header(const cvb_reading *reading, cvb_records *records, const guess *header,
                             cvb_table_top *top, cvb_error *error) {
    records->delimiter = header->delimiter;
    size_t above = 0;
    cvb_first_lines lines = cvb_first_lines_from(records, 0);
    while (next_with_comments(&lines) && records->position < header->position) {
        const bool is_row = !records->commented && records->count == header->columns.width &&
                            count_fields(records, true) > 1 &&
                            cvb_fits_columns(&header->columns, records);
        above = above == 0 && is_row ? records->line : above;
    }
    top->headings = fields_of(records, header->blanks);
    top->line = records->line;
    top->first_row = header->position + 1;
    top->lacks_heading = header->blanks > 0 && !study_first_column(records, top->first_row).is_text;
    return above == 0 ||
           cvb_fail_at(error, reading->path, above,
                       "a row of numbers above the header on line %zu: move it, or put # before it",
                       top->line);
}

/* ---- Any other table ---- */

/* The delimiter under which numeric fields outnumber the others by most. */
static char find_delimiter(cvb_records *records, const char *choices) {
    char best = choices[0];
    size_t best_score = 0;
    for (const char *choice = choices; *choice != '\0'; choice++) {
        size_t score = 0;
        records->delimiter = *choice;
        for (cvb_first_lines lines = cvb_first_lines_from(records, 0);
             cvb_next_first_line(&lines);) {
            const size_t numerals = count_fields(records, true);
            const size_t others = count_fields(records, false);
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
 * fields are numbers, if its first cell is a number, or if it starts like a number and has no word.
 */
static bool is_like_row(const cvb_records *records) {
    const char *first = cvb_field(records, 0);
    const char *digit = first + strspn(first, "+-.");
    return count_fields(records, true) >= count_fields(records, false) ||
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

/* Makes the row that was found the line above the next one. */
static void pass_row(cvb_table_top *top) {
    cvb_words_free(&top->headings);
    top->headings = top->row;
    top->row = (cvb_words){0};
    top->commented = false;
}

/* Leaves the first row in `top`, and the line above it as its headings. Sets `*certain` if that
 * line must be the header. */
static void find_first_row(cvb_records *records, const cvb_columns *given, cvb_header said,
                           cvb_table_top *top, size_t text_lines[2], bool *certain) {
    for (cvb_first_lines lines = cvb_first_lines_from(records, 0); next_with_comments(&lines);) {
        if (top->row.count > 0 && records->commented) {
            continue;
        }
        if (top->row.count > 0) {
            const bool has_header = !top->commented && top->headings.count == top->row.count;
            const bool is_header =
                !*certain && !has_header &&
                (said == CVB_HEADER_YES ||
                 (said == CVB_HEADER_UNSAID && is_numbered_over_index(&top->row, records)));
            if (!is_header && !is_title(&top->row, records)) {
                return;
            }
            *certain = is_header;
            pass_row(top);
            text_lines[text_lines[0] > 0] = top->line;
        }
        if (!records->commented && (*certain || is_like_row(records) ||
                                    (given != NULL && cvb_fits_columns(given, records)))) {
            top->row = fields_of(records, 0);
            top->first_row = records->position;
            top->line = records->line;
        } else {
            cvb_words_free(&top->headings);
            top->headings = fields_of(records, 0);
            top->commented = records->commented;
            top->indented = records->lines.text[0] == ' ';
            text_lines[text_lines[0] > 0] =
                records->commented ? text_lines[text_lines[0] > 0] : records->line;
        }
    }
}

/* Whether the line above the first row is its header, once any missing heading is put in front. */
static bool align_headings(cvb_records *records, cvb_table_top *top, bool certain) {
    const first_column first = study_first_column(records, top->first_row);
    cvb_words *headings = &top->headings;
    bool all_text = headings->count > 0;
    for (size_t i = 0; i < headings->count; i++) {
        all_text &= !cvb_is_numeral(headings->items[i]);
    }
    top->counts = first.counts;
    top->starts_alike = first.starts_alike;
    if (!all_text && !certain) {
        return false;
    }
    if (headings->count + 1 != top->row.count) {
        return certain || headings->count == top->row.count ||
               (headings->count > top->row.count && !top->commented && records->delimiter != ' ');
    }
    /* Words from the margin on, such as "Control points", are more likely a title. */
    const bool is_phrase = has_word(headings->items[0]) &&
                           (headings->count == 1 || (records->delimiter == ' ' && !top->indented));
    const bool is_index = first.is_text || (first.counts && !is_phrase);
    if (top->commented || !(certain || (is_index && first.same_width))) {
        return false;
    }
    cvb_words_add(headings, "");
    char *blank = headings->items[headings->count - 1];
    memmove((void *)(headings->items + 1), (void *)headings->items,
            (headings->count - 1) * sizeof blank);
    headings->items[0] = blank;
    top->lacks_heading = !first.is_text && !certain;
    return true;
}

static bool use_first_row(const cvb_reading *reading, cvb_records *records,
                          const cvb_columns *given, cvb_table_top *top, cvb_error *error) {
    size_t text_lines[2] = {0}; /* the first line of text, and the last of any others */
    bool certain = false;
    find_first_row(records, given, reading->options->header, top, text_lines, &certain);
    if (top->row.count == 0 && records->lines.failed) {
        cvb_lines_rewind(&records->lines);
        while (cvb_records_next(records, error)) {
            /* Read up to the error that ended the first lines, this time keeping its message. */
        }
        return false;
    }
    if (top->row.count == 0) {
        return cvb_fail_at(
            error, reading->path, text_lines[0] > 0 ? text_lines[0] : 1,
            "no points: expected rows of numbers, under an optional header such as x,y");
    }
    if (!align_headings(records, top, certain)) {
        cvb_words_free(&top->headings);
    }
    const bool is_text_header = top->headings.count > 0 && !top->commented;
    top->title = text_lines[1] > 0 || !is_text_header ? text_lines[0] : 0;
    top->line = is_text_header ? text_lines[text_lines[1] > 0] : top->line;
    return true;
}

bool cvb_find_top(const cvb_reading *reading, cvb_records *records, const cvb_columns *given,
                  cvb_table_top *top, cvb_error *error) {
    const cvb_read_options *options = reading->options;
    const char fixed[] = {(char)(records->source_lines != NULL ? ',' : options->delimiter), '\0'};
    const char *choices = fixed[0] != '\0' ? fixed : delimiters;
    guess named = given == NULL ? best_named_header(records, choices) : (guess){0};
    *top = (cvb_table_top){0};
    if (named.commented && !named.confirmed) { /* a comment shows nothing of the delimiter */
        named.delimiter = find_delimiter(records, choices);
    }
    if (named.columns.named > 0) {
        return use_named_header(reading, records, &named, top, error);
    }
    /* With a decimal comma and no header, 1,5 is one number. */
    const bool comma_is_taken = options->decimal == ',' && fixed[0] == '\0';
    records->delimiter = find_delimiter(records, comma_is_taken ? "\t;| " : choices);
    return use_first_row(reading, records, given, top, error);
}

void cvb_table_top_free(cvb_table_top *top) {
    cvb_words_free(&top->headings);
    cvb_words_free(&top->row);
}
