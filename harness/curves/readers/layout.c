#include "harness/curves/readers/layout.h"

#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* ---- Rows ---- */

/* A line like "#1,0,0" is a row if the first column holds ids, or if that column is left out and
 * the other fields fit. */
static bool is_comment(const cvb_columns *columns, const cvb_records *records) {
    const char *first = cvb_field(records, 0);
    if (!records->commented || first[1] == '\0' || first[1] == ' ') {
        return records->commented;
    }
    const bool is_id = columns->has[CVB_ID] && columns->at[0][CVB_ID] == 0 && records->count > 1 &&
                       records->delimiter != ' ';
    return !is_id && !cvb_fits_columns(columns, records);
}

static bool repeats_header(const cvb_table_layout *layout, const cvb_records *records) {
    bool repeats = (*cvb_row_field(layout, records, 0, CVB_X) | 0x20) == 'x';
    for (cvb_column_role role = CVB_X; repeats && role <= CVB_W; role++) {
        repeats = !layout->columns.has[role] || role == CVB_X4 ||
                  cvb_parse_heading(cvb_row_field(layout, records, 0, role)).role == role;
    }
    return repeats;
}

bool cvb_is_table_row(const cvb_table_layout *layout, const cvb_records *records) {
    return records->count > 0 && records->position >= layout->first_row &&
           !is_comment(&layout->columns, records) && !repeats_header(layout, records);
}

bool cvb_check_row(const cvb_table_layout *layout, const cvb_records *records, cvb_error *error) {
    const cvb_columns *columns = &layout->columns;
    size_t found = records->count;
    size_t expected = columns->width;
    if (layout->positional && found <= expected && expected > columns->named) {
        expected = columns->named;
        found = 0;
        for (size_t i = 0; i < records->count; i++) {
            found += *cvb_field(records, i) != '\0' ? 1 : 0;
        }
    }
    /* With spaces as the delimiter, an empty cell is invisible and would shift later cells. */
    const bool shifts = records->delimiter == ' ' && columns->points == 1;
    if (found > expected || (found < expected && shifts)) {
        return cvb_fail_at(error, records->lines.path, records->line,
                           "found %zu columns, expected %zu%s", found, expected,
                           records->delimiter == ',' && records->source_lines == NULL
                               ? ": a number with a comma needs quotes, or another --delimiter"
                               : "");
    }
    return !columns->has[CVB_ID] || *cvb_row_field(layout, records, 0, CVB_ID) != '\0' ||
           cvb_fail_at(error, records->lines.path, records->line,
                       "column curve is empty: expected the curve's id on every row");
}

/* ---- Columns ---- */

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

/* A comment, or words between blanks, may be prose such as "my curve". It counts as a header only
 * if its words with a role stand where such columns do, and the rows agree. */
static bool is_prose(const inference *in) {
    const cvb_table_top *top = &in->top;
    const size_t count = top->headings.count;
    bool prose = false;
    for (size_t i = 0; (top->commented || in->records->delimiter == ' ' || count == 1) && i < count;
         i++) {
        const cvb_column_role role = cvb_parse_heading(top->headings.items[i]).role;
        const bool is_id = top->starts_alike || !cvb_is_numeral(top->row.items[0]);
        prose |= role == CVB_W && (i == 0 || i + 1 < count);
        prose |=
            role == CVB_T && (i > 1 || i + 1 == count || (top->commented && !in->use.takes_times));
        prose |= (role == CVB_ID || role == CVB_LABEL) &&
                 (i > 0 || count < 2 || !(is_id || top->counts));
        prose |= role == CVB_INDEX && top->headings.items[i][0] != '\0' &&
                 (i > 0 || count < 2 || !top->counts);
    }
    return prose;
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
        return cvb_fail_at(error, in->reading->path, in->top.line,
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

/* A column headed "id" or "name" names the curves if its values repeat, or if each row is one. */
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
    cvb_buffer lists[2] = {{0}}; /* left out, and taken */
    for (size_t i = 0; i < top->headings.count; i++) {
        cvb_buffer *list = &lists[cvb_uses_column(columns, i)];
        if (top->headings.items[i][strspn(top->headings.items[i], "#")] != '\0' &&
            list->size < 400) {
            cvb_buffer_print(list, "%s\"%.40s\"", list->size > 0 ? ", " : "",
                             top->headings.items[i]);
        }
    }
    if (lists[0].size > 0) {
        cvb_warn(options, "%s:%zu: left out the columns %s%s", in->reading->path, top->line,
                 lists[0].text,
                 drops_times ? ": only natural, hermite and catmull-rom take times" : "");
    }
    if (in_order && lists[1].size > 0 &&
        (!top->commented || columns->named > cvb_columns_dim(columns))) {
        char *text = columns_text(in, "-");
        cvb_warn(options, "%s:%zu: no heading is x, so %s are read as by --columns %s",
                 in->reading->path, top->line, lists[1].text, text);
        free(text);
    }
    if (top->lacks_heading) {
        cvb_warn(options,
                 "%s:%zu: the first column has no heading, so it is left out as an index. If it "
                 "holds a coordinate, give --columns",
                 in->reading->path, top->line);
    }
    free(lists[0].text);
    free(lists[1].text);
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
        cvb_words_free(&top->headings);
    }
    if (top->title > 0) {
        cvb_warn(in->reading->options, "%s:%zu: left out this text, as a title", in->reading->path,
                 top->title);
    }
    if (top->row.count == 2 && strcmp(top->row.items[1], "*") == 0) {
        return cvb_fail_at(
            error, in->reading->path, top->line,
            "a factor for all rows, as MATLAB displays one: expected the numbers in full");
    }
    if (given == NULL) {
        return (top->headings.count > 0 &&
                        !(top->commented && in->use.values_dim > 0 && top->row.count > 0)
                    ? lay_out_by_headings
                    : lay_out_by_position)(in, error);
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
