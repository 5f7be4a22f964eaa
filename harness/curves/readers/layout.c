#include "harness/curves/readers/layout.h"

#include "harness/curves/readers/header.h"
#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct inference {
    const cvb_reading *reading;
    cvb_table_use use;
    cvb_records *records;
    cvb_table_top top;
    cvb_table_layout *layout;
} inference;

static bool parse_columns(const char *text, cvb_columns *given, cvb_error *error) {
    cvb_words names = cvb_words_split(text, ',');
    bool known = names.count <= CVB_MAX_CSV_FIELDS ||
                 cvb_fail(error, "more than the limit of %d columns", CVB_MAX_CSV_FIELDS);
    for (size_t i = 0; known && i < names.count; i++) {
        known =
            strcmp(names.items[i], "-") == 0 ||
            cvb_parse_heading(names.items[i]).role < CVB_COLUMN_ROLES ||
            cvb_fail(error,
                     "expected x, y, z, x4, w, t, curve, a point's x0, or - for each, not \"%s\"",
                     names.items[i]);
    }
    known = known && cvb_name_columns(&names, given, error) &&
            (given->has[CVB_X] || cvb_fail(error, "no column is called x"));
    cvb_words_free(&names);
    return known || cvb_fail(error, "--columns: %s", error->message);
}

/* Whether the heading at `index` stands where a column of its role would, and the rows agree. */
static bool is_in_place(const inference *in, size_t index) {
    const cvb_table_top *top = &in->top;
    const cvb_first_column first = top->first_column;
    const bool is_last = index + 1 == top->headings.count;
    const bool leads = index == 0 && !is_last;
    switch (cvb_parse_heading(top->headings.items[index]).role) {
    case CVB_W:
        return index > 0 && is_last;
    case CVB_T:
        return index <= 1 && !is_last && (!top->commented || in->use.takes_times);
    case CVB_ID:
    case CVB_LABEL:
        return leads && (first.starts_alike || first.counts || !cvb_is_numeral(top->row.items[0]));
    case CVB_INDEX:
        return top->headings.items[index][0] == '\0' || (leads && first.counts);
    default:
        return true;
    }
}

/* A comment, or words between blanks, may be prose such as "my curve". It counts as a header only
 * if all its headings are in place. */
static bool is_prose(const inference *in) {
    const size_t count = in->top.headings.count;
    const bool may_be_prose = in->top.commented || in->records->delimiter == ' ' || count == 1;
    for (size_t i = 0; may_be_prose && i < count; i++) {
        if (!is_in_place(in, i)) {
            return true;
        }
    }
    return false;
}

static void give_role(cvb_columns *columns, cvb_column_role role, size_t index) {
    columns->has[role] = true;
    columns->at[0][role] = (uint16_t)index;
    columns->named++;
}

/* Where no heading is x, the columns of numbers that have no other role are x, y and z in order.
 * Returns their number, which may be too large. */
static size_t take_coordinates_in_order(const inference *in) {
    const cvb_table_top *top = &in->top;
    cvb_columns *columns = &in->layout->columns;
    size_t count = 0;
    columns->has[CVB_Y] = columns->has[CVB_Z] = false;
    for (size_t i = 0; i < top->row.count; i++) {
        const bool has_heading = i < top->headings.count;
        const cvb_column_role role =
            has_heading ? cvb_parse_heading(top->headings.items[i]).role : CVB_OTHER;
        const bool is_filled =
            has_heading ? cvb_is_numeral(top->row.items[i]) : top->row.items[i][0] != '\0';
        if (is_filled && (role <= CVB_Z || role == CVB_OTHER) && count++ < CVB_X4) {
            give_role(columns, (cvb_column_role)(count - 1), i);
        }
    }
    return count;
}

/* The value of --columns that reads the table as it is read now, with `last` for one more
 * coordinate. */
static char *columns_text(const inference *in, const char *last) {
    const cvb_columns *columns = &in->layout->columns;
    cvb_buffer text = {0};
    for (size_t i = 0; i < in->top.row.count; i++) {
        const char *name =
            i > columns->at[0][CVB_Z] && columns->has[CVB_Z] && cvb_is_numeral(in->top.row.items[i])
                ? last
                : "-";
        for (cvb_column_role role = CVB_X; role < CVB_COLUMN_ROLES; role++) {
            name = columns->has[role] && columns->at[0][role] == i ? cvb_column_name(role) : name;
        }
        cvb_buffer_print(&text, "%s%s", i > 0 ? "," : "", name);
    }
    return text.text;
}

static bool refuse_width(const inference *in, size_t count, cvb_error *error) {
    const char *path = in->reading->path;
    if (count != CVB_MAX_DIM || in->layout->columns.has[CVB_W]) {
        return cvb_fail_at(error, path, in->top.line,
                           "ambiguous: no header calls these columns x, y, z, w or curve; add one, "
                           "or say what they hold, as in --columns curve,x,y,- or, for a curve in "
                           "each row, --columns x0,y0,x1,y1,x2,y2");
    }
    char *weighted = columns_text(in, "w");
    char *fourth = columns_text(in, "x4");
    cvb_fail_at(error, path, in->top.line,
                "ambiguous: four columns may be points with weights (--columns %s) or points in "
                "4-D (--columns %s); add a header, or give --columns",
                weighted, fourth);
    free(weighted);
    free(fourth);
    return false;
}

static const char *field_with_leading_zero(const cvb_records *records) {
    for (size_t i = 1; i < records->count; i++) {
        const char *field = cvb_field(records, i);
        if (field[0] == '0' && field[1] >= '0' && field[1] <= '9') {
            return field;
        }
    }
    return NULL;
}

/* In "0,05" or "1 000" the zero shows that the delimiter is probably inside a number. */
static bool check_delimiter(const inference *in, cvb_error *error) {
    cvb_records *records = in->records;
    const bool may_split_numbers = in->reading->options->delimiter == '\0' &&
                                   records->source_lines == NULL &&
                                   strchr(", ", records->delimiter);
    for (cvb_first_lines lines = cvb_first_lines_from(records, in->top.first_row);
         may_split_numbers && cvb_next_first_line(&lines);) {
        if (field_with_leading_zero(records) != NULL) {
            return cvb_fail_at(error, in->reading->path, records->line,
                               "ambiguous: \"%.40s\" may be a column or the rest of a number; add "
                               "a header, or give --delimiter",
                               field_with_leading_zero(records));
        }
    }
    return true;
}

/* Values without a header are t and the coordinates, after any id. */
static bool lay_out_values(const inference *in, cvb_error *error) {
    cvb_columns *columns = &in->layout->columns;
    const size_t dim = in->use.values_dim;
    const size_t width = in->top.row.count;
    if (width != dim + 1 && width != dim + 2) {
        return cvb_fail_at(error, in->reading->path, in->top.row_line,
                           "found %zu columns: expected t and %zu coordinates, after any curve id, "
                           "or a header such as t,x,y",
                           width, dim);
    }
    if (width == dim + 2) {
        give_role(columns, CVB_ID, 0);
    }
    give_role(columns, CVB_T, width - dim - 1);
    for (size_t d = 0; d < dim; d++) {
        give_role(columns, (cvb_column_role)d, width - dim + d);
    }
    return true;
}

static bool lay_out_by_position(const inference *in, cvb_error *error) {
    in->layout->columns = (cvb_columns){.width = in->top.row.count, .points = 1};
    in->layout->positional = true;
    if (in->use.values_dim > 0) {
        return lay_out_values(in, error);
    }
    const size_t count = take_coordinates_in_order(in);
    if (count > CVB_X4) {
        return refuse_width(in, count, error);
    }
    if (in->reading->options->header == CVB_HEADER_UNSAID && in->records->source_lines == NULL &&
        in->top.row.items[0][0] == '0' && cvb_is_numbered(&in->top.row, 0) && count > 1) {
        cvb_warn(in->reading->options,
                 "%s:%zu: this row may be a point or a header of column numbers. It is read as a "
                 "point: give --header yes or --header no",
                 in->reading->path, in->top.line);
    }
    return check_delimiter(in, error);
}

static bool values_repeat(const inference *in, size_t index) {
    cvb_records *records = in->records;
    cvb_name_set seen = {0};
    bool repeats = false;
    cvb_lines_rewind(&records->lines);
    for (cvb_error ignored; !repeats && cvb_records_next(records, &ignored);) {
        const size_t before = seen.count;
        const char *field = cvb_field(records, index);
        repeats = cvb_is_table_row(in->layout, records) && *field != '\0' &&
                  cvb_name_set_add(&seen, field) < before;
    }
    cvb_name_set_free(&seen);
    return repeats;
}

/* A column headed "id" or "name" names the curves if its values repeat, or if each row is one. Each
 * try reads the whole file, so only two are made. */
static void find_label(const inference *in) {
    cvb_columns *columns = &in->layout->columns;
    for (size_t i = 0, tried = 0; i < in->top.headings.count && !columns->has[CVB_ID] && tried < 2;
         i++) {
        if (cvb_parse_heading(in->top.headings.items[i]).role == CVB_LABEL) {
            tried++;
            if (columns->points > 1 || values_repeat(in, i)) {
                give_role(columns, CVB_ID, i);
            }
        }
    }
}

/* Says what became of each heading that is not simply obeyed. */
static void report_headings(const inference *in, bool in_order, bool drops_times) {
    const cvb_table_top *top = &in->top;
    const cvb_columns *columns = &in->layout->columns;
    const cvb_read_options *options = in->reading->options;
    cvb_buffer left_out = {0};
    cvb_buffer taken = {0};
    for (size_t i = 0; i < top->headings.count; i++) {
        cvb_buffer *list = cvb_uses_column(columns, i) ? &taken : &left_out;
        if (top->headings.items[i][strspn(top->headings.items[i], "#")] != '\0' &&
            list->size < 400) {
            cvb_buffer_print(list, "%s\"%.40s\"", list->size > 0 ? ", " : "",
                             top->headings.items[i]);
        }
    }
    if (left_out.size > 0) {
        cvb_warn(options, "%s:%zu: left out the columns %s%s", in->reading->path, top->line,
                 left_out.text,
                 drops_times ? ": only natural, hermite and catmull-rom take times" : "");
    }
    if (in_order && taken.size > 0 &&
        (!top->commented || columns->named > cvb_columns_dim(columns))) {
        char *text = columns_text(in, "-");
        cvb_warn(options, "%s:%zu: no heading is x, so %s are read as by --columns %s",
                 in->reading->path, top->line, taken.text, text);
        free(text);
    }
    if (top->lacks_heading) {
        cvb_warn(options,
                 "%s:%zu: the first column has no heading, so it is left out as an index. If it "
                 "holds a coordinate, give --columns",
                 in->reading->path, top->line);
    }
    free(left_out.text);
    free(taken.text);
}

static bool lay_out_by_headings(const inference *in, cvb_error *error) {
    cvb_columns *columns = &in->layout->columns;
    if (!cvb_name_columns(&in->top.headings, columns, error)) {
        return cvb_fail_at(error, in->reading->path, in->top.line,
                           "%s: mend the header, or give --columns", error->message);
    }
    /* Under "# x f(x)", the second column is y. */
    if (in->top.commented && columns->has[CVB_X] && !columns->has[CVB_Y] && columns->points == 1) {
        columns->has[CVB_X] = false;
        columns->named--;
    }
    const bool in_order = !columns->has[CVB_X];
    const size_t count = in_order ? take_coordinates_in_order(in) : 1;
    if (count == 0 || count > CVB_X4) {
        return refuse_width(in, count, error);
    }
    const bool drops_times = columns->has[CVB_T] && !in->use.takes_times;
    columns->has[CVB_T] &= !drops_times;
    find_label(in);
    report_headings(in, in_order, drops_times);
    return true;
}

static bool lay_out(inference *in, const cvb_columns *given, cvb_error *error) {
    cvb_table_top *top = &in->top;
    if (top->row.count > 0 && given == NULL && is_prose(in)) {
        top->title = top->title == 0 && !top->commented ? top->line : top->title;
        top->line = top->row_line;
        cvb_words_free(&top->headings);
    }
    if (top->title > 0) {
        cvb_warn(in->reading->options, "%s:%zu: left out this text, as a title", in->reading->path,
                 top->title);
    }
    if (top->row.count == 2 && strcmp(top->row.items[1], "*") == 0) {
        return cvb_fail_at(
            error, in->reading->path, top->row_line,
            "a factor for all rows, as MATLAB displays one: expected the numbers in full");
    }
    if (given == NULL) {
        /* Values have a fixed order of columns, which outweighs a comment that does not name x. */
        const bool by_headings =
            top->headings.count > 0 && !(top->commented && in->use.values_dim > 0);
        return by_headings ? lay_out_by_headings(in, error) : lay_out_by_position(in, error);
    }
    in->layout->columns = *given;
    if (given->has[CVB_T] && !in->use.takes_times) {
        in->layout->columns.has[CVB_T] = false;
        cvb_warn(in->reading->options, "%s: left out the column t: this basis takes no times",
                 in->reading->path);
    }
    return true;
}

bool cvb_find_layout(const cvb_reading *reading, cvb_table_use use, cvb_records *records,
                     cvb_table_layout *layout, cvb_error *error) {
    const char *text = reading->options->columns;
    cvb_columns parsed = {0};
    const cvb_columns *given = text != NULL ? &parsed : NULL;
    inference in = {reading, use, records, .layout = layout};
    *layout = (cvb_table_layout){0};
    bool found = (text == NULL || parse_columns(text, &parsed, error)) &&
                 cvb_find_top(reading, records, given, &in.top, error);
    layout->first_row = in.top.first_row;
    found = found && lay_out(&in, given, error);
    cvb_table_top_free(&in.top);
    return found;
}
