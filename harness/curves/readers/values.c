#include "harness/curves/readers/values.h"

#include "harness/curves/readers/layout.h"
#include "harness/curves/readers/name_set.h"
#include "harness/curves/readers/numerals.h"
#include "harness/support/memory.h"
#include "harness/support/text.h"

#include <ctype.h>
#include <stdlib.h>

double cvb_resolution(cvb_precision precision, double value) {
    if (precision.digits == 0 || !isfinite(value)) {
        return 0;
    }
    const double by_digits =
        value != 0 ? floor(log10(fabs(value))) - precision.digits + 1 : -HUGE_VAL;
    return pow(10, fmax(precision.place, by_digits)) / 2;
}

static void observe_digits(cvb_precision *precision, const char *text, char decimal) {
    int digits = 0;
    long place = 0;
    bool in_fraction = false;
    for (; *text != '\0' && (*text | 0x20) != 'e'; text++) {
        if ((*text | 0x20) == 'x') {
            return;
        }
        in_fraction |= *text == decimal;
        digits += isdigit((unsigned char)*text) && (digits > 0 || *text != '0');
        place -= isdigit((unsigned char)*text) && in_fraction;
    }
    const long exponent = *text != '\0' ? strtol(text + 1, NULL, 10) : 0;
    if (digits > 0 && labs(exponent) < 10000) {
        place += exponent;
        precision->place =
            precision->digits == 0 || place < precision->place ? (int)place : precision->place;
        precision->digits = digits > precision->digits ? digits : precision->digits;
    }
}

typedef struct value_table {
    const cvb_input *input;
    cvb_records records;
    cvb_table_layout layout;
    cvb_name_set ids;
    size_t *curves; /* by the number of their id; of two with one id, the first */
    char decimal;
    cvb_value_file *values;
    size_t capacity;
} value_table;

static bool find_decimal(value_table *table, cvb_error *error) {
    cvb_decimal_evidence evidence = {0};
    cvb_records *records = &table->records;
    cvb_lines_rewind(&records->lines);
    while (cvb_records_next(records, error)) {
        for (cvb_column_role role = CVB_X;
             role <= CVB_T && cvb_is_table_row(&table->layout, records); role++) {
            if (table->layout.columns.has[role]) {
                cvb_decimal_observe(&evidence, cvb_row_field(&table->layout, records, 0, role),
                                    records->line);
            }
        }
    }
    return !records->lines.failed &&
           cvb_decimal_decide(&evidence, records->delimiter, records->lines.path, &table->decimal,
                              error);
}

static bool read_number(const value_table *table, cvb_column_role role, double *value,
                        cvb_error *error) {
    const char *text = cvb_row_field(&table->layout, &table->records, 0, role);
    observe_digits(role == CVB_T ? &table->values->of_t : &table->values->of_points, text,
                   table->decimal);
    return cvb_numeral_value(text, table->decimal, value) ||
           cvb_fail(error, "column %s: expected a number, found \"%.60s\"", cvb_column_name(role),
                    text);
}

/* Our own CSV puts an apostrophe before an id that a spreadsheet would take for a formula. */
static bool find_curve(const value_table *table, size_t *curve, cvb_error *error) {
    if (!table->layout.columns.has[CVB_ID]) {
        return true;
    }
    const char *id = cvb_row_field(&table->layout, &table->records, 0, CVB_ID);
    size_t number = cvb_name_set_find(&table->ids, id);
    if (number == table->ids.count && id[0] == '\'' && cvb_looks_like_formula(id + 1)) {
        number = cvb_name_set_find(&table->ids, id + 1);
    }
    *curve = number < table->ids.count ? table->curves[number] : 0;
    return number < table->ids.count ||
           cvb_fail(error, "%s has no curve \"%.60s\": its first is \"%.60s\"", table->input->name,
                    id, table->input->curves[0].id);
}

/* A sum of steps may pass the end by a few roundings of binary32, and a knot may round to outside
 * the domain. Such a t counts as that end. */
static double within_domain(const cvb_input *input, size_t curve, double t) {
    const cvb_curve *own = &input->curves[curve];
    const cvb_piece *last = &input->pieces[own->first_piece + own->piece_count - 1];
    const double start = input->pieces[own->first_piece].start;
    if (t < start && start - t <= 0x1p-23 * fabs(start)) {
        return start;
    }
    const double margin = fmax(0x1p-16 * (last->end - last->start), 0x1p-23 * fabs(last->end));
    return t > last->end && t - last->end < margin ? last->end : t;
}

static bool add_row(value_table *table, cvb_error *error) {
    const unsigned dim = cvb_columns_dim(&table->layout.columns);
    cvb_value_file *values = table->values;
    cvb_value_row row = {0};
    size_t curve = 0;
    bool read = find_curve(table, &curve, error) && read_number(table, CVB_T, &row.t, error);
    for (unsigned d = 0; read && d < dim; d++) {
        read = read_number(table, (cvb_column_role)d, &row.point[d], error);
    }
    row.t = within_domain(table->input, curve, row.t);
    row.piece = read ? cvb_curve_locate(table->input, curve, row.t, error) : NULL;
    if (row.piece == NULL) {
        return false;
    }
    if (table->input->batches[row.piece->batch].curves.dim != dim) {
        return cvb_fail(error, "found %u coordinates, but the curve has %u", dim,
                        table->input->batches[row.piece->batch].curves.dim);
    }
    values->rows = cvb_reserve(values->rows, &table->capacity, values->count + 1, sizeof row);
    cvb_value_row *next = &values->rows[values->count];
    const bool is_first_piece =
        row.piece == &table->input->pieces[table->input->curves[curve].first_piece];
    if (values->count++ > 0 && next[-1].piece == row.piece && next[-1].t == row.t &&
        row.t == row.piece->start && !is_first_piece) {
        next[-1].piece--;
    }
    *next = row;
    return true;
}

static bool check_columns(const value_table *table, cvb_error *error) {
    const cvb_columns *columns = &table->layout.columns;
    const char *path = table->records.lines.path;
    if (!columns->has[CVB_T] || columns->has[CVB_W] || columns->points > 1) {
        return cvb_fail(
            error,
            "%s: expected a column t and one point in each row, under a header such as t,x,y",
            path);
    }
    return columns->has[CVB_ID] || table->input->curve_count == 1 ||
           cvb_fail(error,
                    "%s: %s has %zu curves, so a column curve must say which one each row is on",
                    path, table->input->name, table->input->curve_count);
}

static bool read_rows(value_table *table, cvb_error *error) {
    cvb_records *records = &table->records;
    table->curves = cvb_allocate(table->input->curve_count, sizeof *table->curves);
    for (size_t curve = table->input->curve_count; curve-- > 0;) {
        table->curves[cvb_name_set_add(&table->ids, table->input->curves[curve].id)] = curve;
    }
    cvb_lines_rewind(&records->lines);
    while (cvb_records_next(records, error)) {
        if (cvb_is_table_row(&table->layout, records) &&
            (!cvb_check_row(&table->layout, records, error) ||
             !(add_row(table, error) ||
               cvb_fail_at(error, records->lines.path, records->line, "%s", error->message)))) {
            return false;
        }
    }
    return !records->lines.failed && (table->values->count > 0 ||
                                      cvb_fail(error, "%s: holds no values", records->lines.path));
}

bool cvb_read_values(const char *path, const cvb_input *input, const cvb_read_options *options,
                     cvb_value_file *values, cvb_error *error) {
    const cvb_read_options own = {
        .decimal = options->decimal, .warn = options->warn, .context = options->context};
    const cvb_reading reading = {.stream = cvb_open_limited(path, error),
                                 .path = strcmp(path, "-") == 0 ? "standard input" : path,
                                 .options = &own};
    const cvb_table_use use = {.takes_times = true, .values_dim = input->batches[0].curves.dim};
    value_table table = {.input = input,
                         .records.lines = {.stream = reading.stream, .path = reading.path},
                         .decimal = own.decimal,
                         .values = values};
    *values = (cvb_value_file){.path = reading.path};
    if (reading.stream == NULL) {
        return false;
    }
    const bool read = cvb_find_layout(&reading, use, &table.records, &table.layout, error) &&
                      check_columns(&table, error) &&
                      (table.decimal != '\0' || find_decimal(&table, error)) &&
                      read_rows(&table, error);
    fclose(reading.stream);
    cvb_records_free(&table.records);
    cvb_name_set_free(&table.ids);
    free(table.curves);
    return read;
}
