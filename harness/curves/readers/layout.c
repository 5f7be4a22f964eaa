#include "harness/curves/readers/layout.h"

#include "harness/curves/readers/numerals.h"
#include "harness/support/words.h"

#include <string.h>
#include <strings.h>

/* The layout is inferred from a file's first records, not counting blank lines and comments. */
enum { SAMPLE_RECORDS = 100 };

/* The delimiters to try. If two fit a file equally well, the earlier in this list is chosen. */
static const char delimiters[] = "\t;|, ";

const char *cvb_column_name(size_t role) {
    static const char *const names[] = {"x", "y", "z", "w", "curve"};
    return names[role];
}

/* The role (CVB_X to CVB_ID) that a heading names, in any letter case and perhaps with a unit, as
 * in "X (mm)". Returns CVB_NAMED_COLUMNS for any other heading. */
static size_t role_of(const char *heading) {
    static const struct {
        const char *name;
        size_t role;
    } headings[] = {{"x", CVB_X},         {"y", CVB_Y},        {"z", CVB_Z},
                    {"w", CVB_W},         {"weight", CVB_W},   {"curve", CVB_ID},
                    {"curve_id", CVB_ID}, {"curve id", CVB_ID}};
    heading += strspn(heading, "# '");
    size_t length = strcspn(heading, "(['");
    const size_t unit_end = length + strcspn(heading + length, ")]'");
    if (heading[unit_end] != '\0' && heading[unit_end + 1] != '\0') {
        return CVB_NAMED_COLUMNS;
    }
    while (length > 0 && heading[length - 1] == ' ') {
        length--;
    }
    for (size_t i = 0; i < sizeof headings / sizeof headings[0]; i++) {
        if (strlen(headings[i].name) == length &&
            strncasecmp(heading, headings[i].name, length) == 0) {
            return headings[i].role;
        }
    }
    return CVB_NAMED_COLUMNS;
}

/* A possible layout, and the evidence for it in the file. */
typedef struct guess {
    cvb_table_layout layout;
    size_t named;          /* how many roles the header names */
    const char *duplicate; /* a column that is named twice */
    bool confirmed;        /* the record under the header fits the layout */
} guess;

static void add_heading(guess *header, const char *heading) {
    const size_t role = role_of(heading);
    if (role < CVB_NAMED_COLUMNS) {
        header->duplicate = header->layout.has[role] ? cvb_column_name(role) : header->duplicate;
        header->named += header->layout.has[role] ? 0 : 1;
        header->layout.has[role] = true;
        header->layout.column[role] = header->layout.width;
    }
    header->layout.width++;
}

static guess as_header(const cvb_records *records) {
    guess header = {.layout = {.delimiter = records->delimiter, .first_line = records->line + 1}};
    const bool lone_hash = records->delimiter == ' ' && strcmp(cvb_field(records, 0), "#") == 0;
    for (size_t i = lone_hash ? 1 : 0; i < records->count; i++) {
        add_heading(&header, cvb_field(records, i));
    }
    return header;
}

bool cvb_repeats_header(const cvb_table_layout *layout, const cvb_records *records) {
    for (size_t role = 0; role < CVB_NAMED_COLUMNS; role++) {
        if (layout->has[role] && role_of(cvb_field(records, layout->column[role])) != role) {
            return false;
        }
    }
    return true;
}

bool cvb_fits_layout(const cvb_table_layout *layout, const cvb_records *records) {
    for (size_t role = 0; role <= CVB_W; role++) {
        if (layout->has[role] && !cvb_is_numeral(cvb_field(records, layout->column[role]))) {
            return false;
        }
    }
    return records->count <= layout->width &&
           (layout->delimiter != ' ' || records->count == layout->width);
}

static void restart(cvb_records *records, char delimiter) {
    cvb_lines_rewind(&records->lines);
    records->delimiter = delimiter;
}

/* Moves to the sample's next record that is not blank. A read error only ends the sample here; a
 * later pass over the file reports it. */
static bool next_sample(cvb_records *records, size_t *seen) {
    cvb_error ignored;
    while (*seen < SAMPLE_RECORDS && cvb_records_next(records, &ignored)) {
        if (records->count > 0) {
            *seen += records->commented ? 0 : 1;
            return true;
        }
    }
    return false;
}

static bool next_uncommented(cvb_records *records, size_t *seen) {
    while (next_sample(records, seen)) {
        if (!records->commented) {
            return true;
        }
    }
    return false;
}

static size_t count_fields(const cvb_records *records, bool numerals) {
    size_t count = 0;
    for (size_t i = 0; i < records->count; i++) {
        const char *field = cvb_field(records, i);
        count += *field != '\0' && cvb_is_numeral(field) == numerals ? 1 : 0;
    }
    return count;
}

static bool is_better(const guess *a, const guess *b) {
    return a->named != b->named ? a->named > b->named : a->confirmed && !b->confirmed;
}

/* Finds the header: the first line that names x and has a fitting row under it, or failing that,
 * the line that names the most columns. A title may mention x too. So a comment, or an unconfirmed
 * line split at spaces, needs more evidence than the word x. */
static guess find_header(cvb_records *records) {
    guess best = {0};
    guess pending = {0};
    for (size_t seen = 0; next_sample(records, &seen);) {
        if (pending.named > 0 && cvb_fits_layout(&pending.layout, records)) {
            pending.confirmed = true;
            return pending;
        }
        const guess header = as_header(records);
        const bool all_named = header.named == header.layout.width;
        if (header.layout.has[CVB_X] && (all_named || header.named > 1 || !records->commented)) {
            pending = header;
            const bool mostly_named = 2 * header.named > header.layout.width;
            const bool likely =
                all_named || (!records->commented && (mostly_named || records->delimiter != ' '));
            best = likely && header.named > best.named ? header : best;
        } else if (!records->commented) {
            pending.named = 0;
        }
    }
    return best;
}

/* Scores the current delimiter by how far numeric fields outnumber the others in each row. */
static size_t numeral_score(cvb_records *records) {
    size_t score = 0;
    for (size_t seen = 0; next_uncommented(records, &seen);) {
        const size_t numerals = count_fields(records, true);
        const size_t others = count_fields(records, false);
        score += numerals > others ? 2 * (numerals - others) : numerals > 0;
    }
    return score;
}

static char find_delimiter(cvb_records *records, const char *choices) {
    char best = choices[0];
    size_t best_score = 0;
    for (const char *choice = choices; *choice != '\0'; choice++) {
        restart(records, *choice);
        const size_t score = numeral_score(records);
        if (score > best_score) {
            best = *choice;
            best_score = score;
        }
    }
    return best;
}

static bool check_columns(const guess *header, cvb_error *error) {
    const bool *has = header->layout.has;
    if (header->duplicate != NULL) {
        return cvb_fail(error, "two columns are called %s", header->duplicate);
    }
    return (has[CVB_X] && (has[CVB_Y] || !has[CVB_Z])) ||
           cvb_fail(error, "no column is called %s", has[CVB_X] ? "y" : "x");
}

static bool parse_columns(const char *text, guess *given, cvb_error *error) {
    cvb_words names = cvb_words_split(text, ',');
    bool known = true;
    for (size_t i = 0; known && i < names.count; i++) {
        known =
            strcmp(names.items[i], "-") == 0 || role_of(names.items[i]) < CVB_NAMED_COLUMNS ||
            cvb_fail(error, "expected x, y, z, w, curve or - for each, not \"%s\"", names.items[i]);
        add_heading(given, names.items[i]);
    }
    cvb_words_free(&names);
    return (known && check_columns(given, error)) ||
           cvb_fail(error, "--columns: %s", error->message);
}

static void warn_of_other_columns(const cvb_reading *reading, const cvb_records *header) {
    cvb_error list = {""};
    for (size_t i = 0; i < header->count; i++) {
        const char *heading = cvb_field(header, i);
        if (heading[strspn(heading, "#")] != '\0' && role_of(heading) == CVB_NAMED_COLUMNS) {
            cvb_fail(&list, "%s%s\"%.40s\"", list.message, *list.message != '\0' ? ", " : "",
                     heading);
        }
    }
    if (*list.message != '\0') {
        cvb_warn(reading->options, "%s:%zu: left out the columns %s", reading->path, header->line,
                 list.message);
    }
}

static bool use_header(const cvb_reading *reading, cvb_records *records, const guess *header,
                       cvb_error *error) {
    const size_t line = header->layout.first_line - 1;
    restart(records, header->layout.delimiter);
    for (size_t seen = 0; next_sample(records, &seen) && records->line < line;) {
        if (!records->commented && records->count == header->layout.width &&
            count_fields(records, true) > 1 && cvb_fits_layout(&header->layout, records)) {
            return cvb_fail_at(error, reading->path, records->line,
                               "a row of numbers above the header on line %zu: move it, or put # "
                               "before it",
                               line);
        }
    }
    warn_of_other_columns(reading, records);
    return check_columns(header, error) ||
           cvb_fail_at(error, reading->path, line, "%s: mend the header, or give --columns",
                       error->message);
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

/* Tells a data row from a title. A malformed row must be reported, not skipped as a title, so a
 * line is a row if at least half its fields are numbers, if its first cell is a number, or if it
 * starts like a number and has no word. */
static bool is_row(const cvb_records *records) {
    const char *first = cvb_field(records, 0);
    const char *digit = first + strspn(first, "+-.");
    return count_fields(records, true) >= count_fields(records, false) ||
           (records->delimiter != ' ' && cvb_is_numeral(first)) ||
           (*digit >= '0' && *digit <= '9' && !has_word(records->lines.text));
}

/* In "0,05" or "1 000" the zero shows that the delimiter is probably inside a number. */
static const char *field_with_leading_zero(const cvb_records *records) {
    for (size_t i = 1; i < records->count; i++) {
        const char *field = cvb_field(records, i);
        if (field[0] == '0' && field[1] >= '0' && field[1] <= '9') {
            return field;
        }
    }
    return NULL;
}

static bool check_delimiter(const cvb_reading *reading, cvb_records *records, cvb_error *error) {
    const bool may_split_numbers =
        reading->options->delimiter == '\0' && strchr(", ", records->delimiter);
    size_t seen = 0;
    for (bool more = may_split_numbers; more; more = next_uncommented(records, &seen)) {
        if (field_with_leading_zero(records) != NULL) {
            return cvb_fail_at(
                error, reading->path, records->line,
                "ambiguous: \"%.40s\" may be a column or the rest of a number; add a "
                "header, or give --delimiter",
                field_with_leading_zero(records));
        }
    }
    return true;
}

/* Without a header, the filled columns of the first row are x, y and z. */
static bool use_positions(const cvb_reading *reading, cvb_records *records, size_t headings,
                          cvb_table_layout *layout, cvb_error *error) {
    size_t role = 0;
    for (size_t i = 0; i < records->count && role <= CVB_W; i++) {
        if (*cvb_field(records, i) != '\0') {
            layout->has[role] = true;
            layout->column[role++] = i;
        }
    }
    layout->width = records->count;
    layout->positional = true;
    if (layout->has[CVB_W] || (role > 1 && headings == role)) {
        return cvb_fail_at(error, reading->path, records->line,
                           "ambiguous: no header calls these columns x, y, z, w or curve; add one, "
                           "or say what they hold, as in --columns curve,x,y,-");
    }
    return check_delimiter(reading, records, error);
}

/* Finds the first data row, skipping titles and headers with no known column name. */
static bool use_first_row(const cvb_reading *reading, cvb_records *records, guess *found,
                          cvb_error *error) {
    size_t headings = 0;
    size_t text_line = 0;
    for (size_t seen = 0; next_uncommented(records, &seen);) {
        if (is_row(records) || (found->named > 0 && cvb_fits_layout(&found->layout, records))) {
            found->layout.delimiter = records->delimiter;
            found->layout.first_line = records->line;
            if (text_line > 0) {
                cvb_warn(reading->options, "%s:%zu: left out the text above this line, as a title",
                         reading->path, records->line);
            }
            return found->named > 0 ||
                   use_positions(reading, records, headings, &found->layout, error);
        }
        headings = count_fields(records, false);
        text_line = text_line > 0 ? text_line : records->line;
    }
    if (records->lines.failed) {
        restart(records, records->delimiter);
        while (cvb_records_next(records, error)) {
            /* Read up to the error that ended the sample, this time keeping its message. */
        }
        return false;
    }
    return cvb_fail_at(error, reading->path, text_line > 0 ? text_line : 1,
                       "no points: expected rows of numbers, under an optional header such as x,y");
}

bool cvb_find_layout(const cvb_reading *reading, cvb_records *records, cvb_table_layout *layout,
                     cvb_error *error) {
    const cvb_read_options *options = reading->options;
    const char given[] = {options->delimiter, '\0'};
    const char *choices = options->delimiter != '\0' ? given : delimiters;
    guess best = {0};
    if (options->columns != NULL && !parse_columns(options->columns, &best, error)) {
        return false;
    }
    for (const char *choice = choices; options->columns == NULL && *choice != '\0'; choice++) {
        restart(records, *choice);
        const guess header = find_header(records);
        best = is_better(&header, &best) ? header : best;
    }
    bool found = false;
    if (options->columns == NULL && best.named > 0) {
        found = use_header(reading, records, &best, error);
    } else {
        /* With a decimal comma and no header, 1,5 is one number. */
        const bool comma_is_taken = options->decimal == ',' && options->delimiter == '\0';
        restart(records, find_delimiter(records, comma_is_taken ? "\t;| " : choices));
        found = use_first_row(reading, records, &best, error);
    }
    *layout = best.layout;
    return found;
}
