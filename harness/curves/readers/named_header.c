/* Finds the header of a table in which a heading is x. Each delimiter is tried, first with a
 * heading over every column, and then with none over the first, as R writes its row names. */
#include "harness/curves/readers/header.h"
#include "harness/curves/readers/rows.h"

/* One line, read as the header. */
typedef struct header_line {
    char delimiter;
    size_t position;
    size_t blanks; /* 1 if the first column has no heading */
    cvb_columns columns;
    bool confirmed; /* the record under it fits these columns */
    bool commented;
} header_line;

static header_line as_header(const cvb_records *records, size_t blanks) {
    header_line header = {records->delimiter, records->position, blanks,
                          .commented = records->commented};
    cvb_words headings = cvb_line_words(records, blanks);
    cvb_name_columns(&headings, &header.columns, &(cvb_error){""});
    cvb_words_free(&headings);
    return header;
}

static bool all_named(const header_line *header) {
    return header->columns.named + header->blanks == header->columns.width;
}

static bool mostly_named(const header_line *header) {
    return 2 * header->columns.named + header->blanks > header->columns.width;
}

/* Whether a fitting row under the line would make it the header. A comment may merely mention x,
 * so it needs a second heading, or no other word. */
static bool may_be_header(const header_line *line, bool lacks_heading) {
    return line->columns.has[CVB_X] &&
           (lacks_heading ? mostly_named(line) && !line->commented
                          : all_named(line) || line->columns.named > 1 || !line->commented);
}

/* Whether the line is a header even over a broken row, which then gets the error. Words between
 * blanks may be a title that mentions x, so most of them must be headings. */
static bool is_header_alone(const header_line *line) {
    return all_named(line) || (!line->commented && (mostly_named(line) || line->delimiter != ' '));
}

/* Under the records' delimiter: the first line that a row confirms, or else the line that names the
 * most columns. */
static header_line find_under_delimiter(cvb_records *records, size_t blanks) {
    header_line best = {0};
    header_line above = {0};
    for (cvb_first_lines lines = cvb_first_lines_from(records, 0);
         cvb_next_first_line_or_comment(&lines);) {
        if (above.columns.named > 0 && cvb_fits_columns(&above.columns, records) &&
            (blanks == 0 || records->count >= above.columns.width)) {
            above.confirmed = true;
            return above;
        }
        const header_line line = as_header(records, records->commented ? 0 : blanks);
        if (may_be_header(&line, blanks > 0)) {
            above = line;
            if (blanks == 0 && is_header_alone(&line) && line.columns.named > best.columns.named) {
                best = line;
            }
        } else if (!records->commented) {
            above.columns.named = 0;
        }
    }
    return best;
}

/* A column may lack a heading only if it holds row names or row numbers. */
static bool has_index(cvb_records *records, const header_line *header) {
    const cvb_first_column first = cvb_study_first_column(records, header->position + 1);
    return first.same_width && (first.is_text || first.distinct);
}

static header_line find_header_line(cvb_records *records, const char *choices) {
    header_line best = {0};
    for (const char *choice = choices; *choice != '\0'; choice++) {
        records->delimiter = *choice;
        for (size_t blanks = 0; blanks <= 1; blanks++) {
            const header_line line = find_under_delimiter(records, blanks);
            const bool better = line.columns.named != best.columns.named
                                    ? line.columns.named > best.columns.named
                                    : line.confirmed && !best.confirmed;
            if (better && (line.blanks == 0 || has_index(records, &line))) {
                best = line;
            }
        }
    }
    return best;
}

bool cvb_find_named_header(cvb_records *records, const char *choices, cvb_table_top *top,
                           size_t *row_above) {
    const header_line header = find_header_line(records, choices);
    if (header.columns.named == 0) {
        return false;
    }
    /* A comment that no row confirms shows nothing of the delimiter. */
    records->delimiter = header.delimiter;
    if (header.commented && !header.confirmed) {
        records->delimiter = cvb_find_delimiter(records, choices);
    }
    cvb_first_lines lines = cvb_first_lines_from(records, 0);
    while (cvb_next_first_line_or_comment(&lines) && records->position < header.position) {
        if (*row_above == 0 && !records->commented && records->count == header.columns.width &&
            cvb_count_numerals(records) > 1 && cvb_fits_columns(&header.columns, records)) {
            *row_above = records->line;
        }
    }
    top->headings = cvb_line_words(records, header.blanks);
    top->line = records->line;
    top->first_row = header.position + 1;
    top->lacks_heading =
        header.blanks > 0 && !cvb_study_first_column(records, top->first_row).is_text;
    return true;
}
