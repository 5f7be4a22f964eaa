/* A table of control points is read twice. The first pass counts each curve's points and finds the
 * decimal mark, so a file past a limit is refused before its points take any memory. The second
 * puts each point in its place, since a curve's rows need not be next to each other. */
#include "harness/curves/readers/layout.h"
#include "harness/curves/readers/list.h"
#include "harness/curves/readers/list_syntax.h"
#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The rows of one curve. A file within CVB_MAX_FILE_BYTES has fewer than 2^32 lines. */
typedef struct curve_rows {
    uint32_t count; /* of the curve's points */
    uint32_t line;  /* of its first point */
    uint32_t next;  /* the index in the table at which its next point is stored */
} curve_rows;

typedef struct table {
    const cvb_reading *reading;
    const cvb_list *list; /* that the table was made from, or NULL */
    cvb_records records;
    cvb_table_layout layout;
    cvb_decimal_evidence evidence;
    char decimal;
    cvb_name_set ids; /* of the curves, if a column gives them */
    curve_rows *curves;
    size_t curve_count, curves_capacity, point_count, piece_count;
    double *values, *times;
    size_t *lines;
    cvb_points shape; /* `dim` and `rational` */
} table;

/* Gets each point of each row. */
typedef bool row_visitor(table *t, size_t curve, size_t point, cvb_error *error);

static bool has(const table *t, cvb_column_role role) {
    return t->layout.columns.has[role];
}

static bool has_curve_in_each_row(const table *t) {
    return t->layout.columns.points > 1;
}

static const char *cell(const table *t, size_t point, cvb_column_role role) {
    return cvb_row_field(&t->layout, &t->records, point, role);
}

static size_t point_width(const table *t) {
    return t->shape.dim + (t->shape.rational ? 1U : 0U);
}

/* A row of a lower degree leaves its last points empty. */
static size_t points_in_row(const table *t) {
    for (size_t points = t->layout.columns.points; points > 1; points--) {
        for (cvb_column_role role = CVB_X; role <= CVB_W; role++) {
            if (has(t, role) && *cell(t, points - 1, role) != '\0') {
                return points;
            }
        }
    }
    return 1;
}

static size_t curve_of_id(table *t, size_t previous) {
    const char *id = cell(t, 0, CVB_ID);
    const bool same = t->ids.count > 0 && strcmp(cvb_name_set_at(&t->ids, previous), id) == 0;
    return same ? previous : cvb_name_set_add(&t->ids, id);
}

static bool visit_row(table *t, size_t curve, row_visitor *visit, cvb_error *error) {
    if (has_curve_in_each_row(t) && has(t, CVB_ID) && curve == t->ids.count) {
        cvb_name_set_add_unique(&t->ids, cell(t, 0, CVB_ID));
    }
    bool visited = cvb_check_row(&t->layout, &t->records, error);
    for (size_t point = 0, points = points_in_row(t); visited && point < points; point++) {
        visited = visit(t, curve, point, error);
    }
    return visited;
}

static bool visit_rows(table *t, row_visitor *visit, cvb_error *error) {
    const bool blank_ends_curve =
        !has(t, CVB_ID) && (t->list != NULL || cvb_has_ending(t->reading->path, ".dat"));
    size_t curve = 0;
    bool after_row = false;
    cvb_lines_rewind(&t->records.lines);
    for (size_t row = 0; cvb_records_next(&t->records, error);) {
        if (t->records.count == 0) {
            curve += blank_ends_curve && after_row ? 1 : 0;
            after_row = false;
        } else if (cvb_is_table_row(&t->layout, &t->records)) {
            after_row = true;
            curve = has_curve_in_each_row(t) ? row++
                    : has(t, CVB_ID)         ? curve_of_id(t, curve)
                                             : curve;
            if (!visit_row(t, curve, visit, error)) {
                return false;
            }
        }
    }
    return !t->records.lines.failed;
}

static char *curve_id(const table *t, size_t curve) {
    const bool is_listed = !has(t, CVB_ID) && !has_curve_in_each_row(t) && t->list != NULL;
    const cvb_name_set *ids = is_listed ? &t->list->names : &t->ids;
    return curve < ids->count ? cvb_format("%s%s", t->reading->prefix, cvb_name_set_at(ids, curve))
                              : cvb_format("%s%zu", t->reading->prefix, curve);
}

static bool count_pieces(const table *t, size_t curve, size_t line, size_t *pieces,
                         cvb_error *error) {
    if (cvb_scheme_pieces(t->reading->options->scheme, t->curves[curve].count, pieces, error)) {
        return true;
    }
    char *id = curve_id(t, curve);
    cvb_fail_at(error, t->reading->path, line, "curve %s: %s", id, error->message);
    free(id);
    return false;
}

/* Checks the limits on degree and pieces at each row, so the error names the offending row. */
static bool check_limits(table *t, size_t curve, cvb_error *error) {
    const cvb_scheme *scheme = t->reading->options->scheme;
    const size_t points = t->curves[curve].count;
    size_t pieces = 0;
    if (scheme == NULL || scheme->one_piece) {
        if (!count_pieces(t, curve, t->records.line, &pieces, error)) {
            /* A long text, such as a licence, is a broken file and not a curve past the limit. */
            return cvb_fits_columns(&t->layout.columns, &t->records) &&
                   cvb_builder_hit_limit(t->reading->builder);
        }
    } else if (scheme->knots == NULL && scheme->solve != CVB_SOLVE_FIT) {
        const size_t first = cvb_scheme_points(scheme, 1);
        t->piece_count += points > first && (points - first) % scheme->stride == 0 ? 1 : 0;
    }
    t->piece_count += points == 1 ? 1 : 0;
    cvb_builder_at(t->reading->builder, t->reading->path, t->records.line);
    return cvb_builder_has_room(t->reading->builder, t->piece_count, error);
}

static bool count_point(table *t, size_t curve, size_t point, cvb_error *error) {
    if (curve == t->curve_count) {
        t->curves =
            cvb_reserve(t->curves, &t->curves_capacity, ++t->curve_count, sizeof *t->curves);
        t->curves[curve] = (curve_rows){.line = (uint32_t)t->records.line};
    }
    t->curves[curve].count++;
    t->point_count++;
    for (cvb_column_role role = CVB_X; role <= CVB_T; role++) {
        if (has(t, role)) {
            cvb_decimal_observe(&t->evidence, cell(t, point, role), t->records.line);
        }
    }
    return check_limits(t, curve, error);
}

static bool read_value(const table *t, size_t point, cvb_column_role role, double *value,
                       cvb_error *error) {
    const char *text = cell(t, point, role);
    const bool numeral = cvb_numeral_value(text, t->decimal, value);
    if (numeral && isfinite(*value)) {
        return true;
    }
    const bool is_text = t->layout.positional && !numeral && *text != '\0';
    const bool is_first = t->records.position == t->layout.first_row;
    return cvb_fail_at(error, t->reading->path, t->records.line,
                       "column %s%s: expected %s, found \"%.60s\"%s%s", cvb_column_name(role),
                       has_curve_in_each_row(t) ? " of a point" : "",
                       numeral ? "a finite number that binary64 holds" : "a number", text,
                       is_text ? " (--columns names a column of ids, or leaves one out" : "",
                       !is_text   ? ""
                       : is_first ? "; --header yes takes this line as the header)"
                                  : ")");
}

static bool fail_file_changed(const table *t, cvb_error *error) {
    return cvb_fail(error, "%s: the file changed while it was read", t->reading->path);
}

static bool store_point(table *t, size_t curve, size_t in_row, cvb_error *error) {
    if (curve >= t->curve_count || t->curves[curve].next >= t->point_count) {
        return fail_file_changed(t, error);
    }
    const size_t point = t->curves[curve].next++;
    double *value = t->values + point * point_width(t);
    t->lines[point] = t->records.line;
    for (cvb_column_role role = CVB_X; role <= CVB_W; role++) {
        if (has(t, role) && !read_value(t, in_row, role, value++, error)) {
            return false;
        }
    }
    return !has(t, CVB_T) || read_value(t, 0, CVB_T, &t->times[point], error);
}

/* Checks each curve's number of points, and sets the index at which its points start. */
static bool place_curves(table *t, cvb_error *error) {
    size_t total = 0;
    uint32_t next = 0;
    for (size_t curve = 0; curve < t->curve_count; curve++) {
        size_t pieces = 0;
        if (!count_pieces(t, curve, t->curves[curve].line, &pieces, error)) {
            return false;
        }
        total += pieces;
        t->curves[curve].next = next;
        next += t->curves[curve].count;
    }
    const size_t own_bytes =
        t->point_count * (point_width(t) * sizeof *t->values + sizeof *t->lines) +
        t->curve_count * (sizeof *t->curves + sizeof(cvb_curve));
    return cvb_builder_has_room(t->reading->builder, total, error) &&
           cvb_check_memory(t->reading->path, total, t->point_count * point_width(t), own_bytes,
                            error);
}

static bool build_curves(const table *t, cvb_error *error) {
    bool built = true;
    size_t first = 0;
    for (size_t curve = 0; built && curve < t->curve_count; curve++) {
        cvb_points points = t->shape;
        points.values = t->values + first * point_width(t);
        points.times = has(t, CVB_T) ? t->times + first : NULL;
        points.lines = t->lines + first;
        points.count = t->curves[curve].count;
        first += points.count;
        if (t->curves[curve].next != first) {
            return fail_file_changed(t, error);
        }
        char *id = curve_id(t, curve);
        cvb_builder_at(t->reading->builder, t->reading->path, t->curves[curve].line);
        built =
            cvb_builder_curve(t->reading->builder, id, &points, t->reading->options->scheme, error);
        free(id);
    }
    return built;
}

/* Whether x, y, z and w of every point have the length 1, to three digits. */
static bool holds_quaternions(const table *t) {
    bool unit = t->shape.dim == 3 && t->shape.rational && t->reading->options->columns == NULL;
    for (const double *q = t->values; unit && q < t->values + 4 * t->point_count; q += 4) {
        unit = fabs(hypot(hypot(q[0], q[1]), hypot(q[2], q[3])) - 1) < 1e-3;
    }
    return unit;
}

/* Warns of input that is valid but may not be what the user meant. */
static void warn_of_likely_mistakes(const table *t) {
    const cvb_reading *reading = t->reading;
    if (has(t, CVB_ID) && t->records.lines.first_1252 > 0) {
        cvb_warn(
            reading->options,
            "%s:%zu: not UTF-8, so read as Windows-1252; if ids look wrong, save the file as UTF-8",
            reading->path, t->records.lines.first_1252);
    }
    if (holds_quaternions(t)) {
        cvb_warn(reading->options,
                 "%s: w may be a weight, or the fourth coordinate of unit quaternions. It is read "
                 "as a weight: give --columns with w or with x4 in its place, as in x,y,z,x4",
                 reading->path);
    }
    for (size_t curve = 0; t->point_count > t->curve_count && curve < t->curve_count; curve++) {
        if (t->curves[curve].count == 1) {
            char *id = curve_id(t, curve);
            cvb_warn(reading->options,
                     "%s:%u: curve %s is a single point, unlike others: is the row a total, or its "
                     "id mistyped?",
                     reading->path, (unsigned)t->curves[curve].line, id);
            free(id);
            return;
        }
    }
}

static bool read_points(table *t, cvb_error *error) {
    t->shape.dim = cvb_columns_dim(&t->layout.columns);
    t->shape.rational = has(t, CVB_W);
    if (!visit_rows(t, count_point, error) || !place_curves(t, error) ||
        (t->decimal == '\0' && !cvb_decimal_decide(&t->evidence, t->records.delimiter,
                                                   t->reading->path, &t->decimal, error))) {
        return false;
    }
    t->values = cvb_allocate(t->point_count * point_width(t), sizeof *t->values);
    t->times = cvb_allocate(has(t, CVB_T) ? t->point_count : 0, sizeof *t->times);
    t->lines = cvb_allocate(t->point_count, sizeof *t->lines);
    if (!visit_rows(t, store_point, error)) {
        return false;
    }
    warn_of_likely_mistakes(t);
    return build_curves(t, error);
}

static bool read_rows(const cvb_reading *reading, const cvb_list *list, cvb_error *error) {
    table t = {.reading = reading,
               .list = list,
               .records = {.lines = {.stream = reading->stream, .path = reading->path},
                           .source_lines = list != NULL ? list->source_lines : NULL},
               .decimal = reading->options->decimal};
    const cvb_scheme *scheme = reading->options->scheme;
    const cvb_table_use use = {.takes_times =
                                   scheme != NULL && scheme->timed_solve != CVB_SOLVE_NONE};
    const bool read =
        cvb_find_layout(reading, use, &t.records, &t.layout, error) && read_points(&t, error);
    if (!read && t.records.lines.past_limit) {
        cvb_builder_hit_limit(reading->builder);
    }
    cvb_records_free(&t.records);
    cvb_name_set_free(&t.ids);
    free(t.curves);
    free(t.values);
    free(t.times);
    free(t.lines);
    return read;
}

static bool read_rows_of_list(cvb_reading reading, const cvb_list *list, cvb_error *error) {
    cvb_read_options options = *reading.options;
    options.header = list->has_header ? CVB_HEADER_YES : options.header;
    reading.options = &options;
    reading.stream = fmemopen(list->text.text, list->text.size, "rb");
    if (reading.stream == NULL) {
        cvb_out_of_memory(list->text.size, 1);
    }
    const bool read = read_rows(&reading, list, error);
    fclose(reading.stream);
    return read;
}

/* A title such as "[Points]" starts like a list. So what is no list gets a try as plain rows. */
bool cvb_read_table(const cvb_reading *reading, cvb_error *error) {
    const bool is_json = cvb_has_ending(reading->path, ".json");
    const bool may_be_list = is_json || cvb_starts_like_list(reading);
    cvb_list list = {0};
    cvb_error other;
    const bool is_list =
        may_be_list ? cvb_read_list(reading, &list, error) : cvb_read_pairs(reading, &list);
    const bool read = is_list ? read_rows_of_list(*reading, &list, error)
                              : !is_json && read_rows(reading, NULL, may_be_list ? &other : error);
    cvb_list_free(&list);
    return read;
}
