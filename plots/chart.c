#include "plots/chart.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "plots/axis.h"
#include "plots/phrases.h"

#include <math.h>
#include <string.h>

extern const char cvb_script_chart[];

/* In pixels. scripts/chart.gp lays the picture out from the top, and gives the panels the rest. */
enum { FRAME_HEIGHT = 105, PANEL_HEIGHT = 245, KEY_ROW_HEIGHT = 19, NARROWEST_PANEL = 220 };
enum { KEY_COLUMNS = 5, LONGEST_NAME = 22, MOST_MARKERS = 20, FEW_MARKERS = 6 };

typedef struct axis {
    const cvb_chart_axis *wanted;
    cvb_log_axis log;
    cvb_values values;
} axis;

typedef struct drawing {
    cvb_results *results;
    const cvb_chart *chart;
    cvb_rows rows;
    cvb_values methods, columns, types;
    axis x, y; /* of the column at hand */
    cvb_plot *plot;
} drawing;

/* ---- Axes ---- */

static axis fit_axis(const cvb_chart_axis *wanted, cvb_rows rows) {
    axis fitted = {wanted, {.cap = wanted->cap}, cvb_distinct(rows, wanted->field)};
    for (size_t i = 0; i < fitted.values.count; i++) {
        cvb_log_axis_include(&fitted.log, fitted.values.items[i]);
    }
    return fitted;
}

/* A bound that promises nothing, or exactness, has no place on the scale. */
static double place_bound(double bound) {
    return bound > 0 && isfinite(bound) ? log10(bound) : (double)NAN;
}

static void make_room_for_bounds(axis *y, cvb_rows rows) {
    for (size_t i = 0; i < rows.count; i++) {
        const double bound = rows.items[i]->of[CVB_FIELD_BOUND];
        if (!isnan(place_bound(bound)) && (y->log.cap == 0 || bound <= y->log.cap)) {
            cvb_log_axis_include(&y->log, bound);
        }
    }
}

static double place(const axis *on, const cvb_result *row) {
    const double value = row->of[on->wanted->field];
    if (on->wanted->scale == CVB_SCALE_CATEGORY) {
        return (double)cvb_place(on->values, value) + 1;
    }
    return on->wanted->scale == CVB_SCALE_LOG ? cvb_log_axis_place(&on->log, value) : value;
}

static const char *count_commands(cvb_results *results, cvb_values values) {
    const double first = values.items[0];
    const double span = fmax(values.items[values.count - 1] - first, 1);
    const char *commands =
        cvb_phrase(results, "set xrange [%s:%s]; set xtics ()", cvb_number(first - span / 25).text,
                   cvb_number(values.items[values.count - 1] + span / 25).text);
    double last = -HUGE_VAL;
    for (size_t i = 0; i < values.count; i++) {
        if (values.items[i] - last >= span / 18) {
            last = values.items[i];
            commands =
                cvb_phrase(results, "%s; set xtics add (%s)", commands, cvb_number(last).text);
        }
    }
    return commands;
}

static const char *axis_commands(cvb_results *results, const axis *on, const char *name) {
    switch (on->wanted->scale) {
    case CVB_SCALE_LOG:
        return cvb_pool_keep(&results->pool, cvb_log_axis_commands(&on->log, name));
    case CVB_SCALE_LINEAR:
        return cvb_phrase(results, "set %srange [0:%s]", name,
                          cvb_number(fmax(1, on->log.most)).text);
    case CVB_SCALE_COUNT:
        return count_commands(results, on->values);
    default:
        return cvb_phrase(results, "set xrange [0.6:%zu.4]; set xtics 1, 1 format ''",
                          on->values.count);
    }
}

static void set_axes(drawing *picture, size_t column) {
    cvb_results *results = picture->results;
    const cvb_chart *chart = picture->chart;
    const cvb_rows rows =
        chart->own_axes ? cvb_where(picture->rows, chart->across, picture->columns.items[column])
                        : picture->rows;
    picture->x = fit_axis(&chart->x, rows);
    picture->y = fit_axis(&chart->y, rows);
    if (chart->bounds) {
        make_room_for_bounds(&picture->y, rows);
    }
    cvb_plot_text(picture->plot, cvb_phrase(results, "axes[%zu]", column + 1),
                  cvb_phrase(results, "%s; %s", axis_commands(results, &picture->x, "x"),
                             axis_commands(results, &picture->y, "y")));
}

static void set_categories(const drawing *picture) {
    const size_t count =
        picture->chart->x.scale == CVB_SCALE_CATEGORY ? picture->x.values.count : 0;
    const char **names = cvb_pool_keep(picture->rows.pool, cvb_allocate(count, sizeof *names));
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        const char *name =
            cvb_name(picture->results, picture->chart->x.field, picture->x.values.items[i]);
        names[i] = cvb_shortened(picture->results, name, LONGEST_NAME);
        longest = strlen(names[i]) > longest ? strlen(names[i]) : longest;
    }
    cvb_plot_texts(picture->plot, "category", names, count);
    cvb_plot_command(picture->plot, "categories = %zu; longest_category = %zu", count, longest);
}

/* ---- The key: under its own panels for a group of methods, else in rows across the picture ----
 */

typedef struct key_cell {
    size_t column, row;
} key_cell;

static size_t key_columns(const drawing *picture) {
    return picture->chart->across == CVB_FIELD_GROUP && picture->columns.count > 1
               ? 2 * picture->columns.count
               : KEY_COLUMNS;
}

static key_cell key_cell_of(const drawing *picture, size_t series) {
    if (picture->chart->across != CVB_FIELD_GROUP || picture->columns.count == 1) {
        return (key_cell){series % KEY_COLUMNS, series / KEY_COLUMNS};
    }
    const double method = picture->methods.items[series];
    const double group =
        cvb_where(picture->rows, CVB_FIELD_METHOD, method).items[0]->of[CVB_FIELD_GROUP];
    const cvb_rows fellows = cvb_where(picture->rows, CVB_FIELD_GROUP, group);
    const size_t rank = cvb_place(cvb_distinct(fellows, CVB_FIELD_METHOD), method);
    return (key_cell){2 * cvb_place(picture->columns, group) + rank % 2, rank / 2};
}

static size_t key_rows(const drawing *picture) {
    size_t rows = 0;
    for (size_t series = 0; series < picture->methods.count; series++) {
        const size_t row = key_cell_of(picture, series).row;
        rows = row >= rows ? row + 1 : rows;
    }
    return rows;
}

static void set_key(const drawing *picture) {
    const size_t count = picture->methods.count;
    cvb_plot_command(picture->plot,
                     "series = %zu; key_columns = %zu; key_rows = %zu\n"
                     "array name[series]; array style[series]; array role[series]\n"
                     "array key_column[series]; array key_row[series]",
                     count, key_columns(picture), key_rows(picture));
    for (size_t i = 0; i < count; i++) {
        cvb_results *results = picture->results;
        const char *name = cvb_name(results, CVB_FIELD_METHOD, picture->methods.items[i]);
        const cvb_method *method = cvb_method_of(results, picture->methods.items[i]);
        const key_cell cell = key_cell_of(picture, i);
        cvb_plot_text(picture->plot, cvb_phrase(results, "name[%zu]", i + 1),
                      cvb_shortened(results, name, LONGEST_NAME));
        cvb_plot_command(picture->plot,
                         "s = %zu; style[s] = %zu; role[s] = %d; key_column[s] = %zu; "
                         "key_row[s] = %zu",
                         i + 1, method->style, (int)method->role, cell.column, cell.row);
    }
}

/* ---- Data: for each panel, an index for each method and then one for the front ---- */

static void put_nothing(const drawing *picture) {
    cvb_plot_row(picture->plot, (double[]){(double)NAN, (double)NAN, (double)NAN, 0}, 4);
}

/* A long line gets few markers, and each series has them in other places. */
static void put_series(const drawing *picture, cvb_rows rows, size_t series) {
    const cvb_field x = picture->chart->x.field;
    const cvb_rows sorted = cvb_sorted(rows, x);
    const size_t count = cvb_distinct(rows, x).count;
    const size_t spacing = count > MOST_MARKERS ? count / FEW_MARKERS : 1;
    size_t phase = series * spacing / 5;
    for (size_t first = 0, end = 0; first < sorted.count; first = end) {
        while (end < sorted.count && sorted.items[end]->of[x] == sorted.items[first]->of[x]) {
            end++;
        }
        const cvb_rows same = {rows.pool, sorted.items + first, end - first};
        const cvb_result *worst = cvb_largest(same, picture->chart->y.field);
        const cvb_result *loosest = cvb_largest(same, CVB_FIELD_BOUND);
        const double point[] = {place(&picture->x, worst), place(&picture->y, worst),
                                place_bound(loosest != NULL ? loosest->of[CVB_FIELD_BOUND] : 0),
                                phase++ % spacing == 0};
        cvb_plot_row(picture->plot, point, 4);
    }
    put_nothing(picture);
    cvb_plot_next_index(picture->plot);
}

static void put_front(const drawing *picture, cvb_rows rows) {
    const cvb_rows sorted = cvb_sorted(rows, picture->chart->x.field);
    double lowest = HUGE_VAL;
    for (size_t i = 0; picture->chart->marks == CVB_MARKS_FRONT && i < sorted.count; i++) {
        if (place(&picture->y, sorted.items[i]) < lowest) {
            lowest = place(&picture->y, sorted.items[i]);
            cvb_plot_row(picture->plot, (double[]){place(&picture->x, sorted.items[i]), lowest}, 2);
        }
    }
    put_nothing(picture);
    cvb_plot_next_index(picture->plot);
}

static const char *column_title(const drawing *picture, size_t column) {
    cvb_results *results = picture->results;
    const cvb_field across = picture->chart->across;
    const cvb_result *row =
        cvb_where(picture->rows, across, picture->columns.items[column]).items[0];
    if (across != CVB_FIELD_CASE) {
        return cvb_shortened(results, cvb_name_in(results, row, across), LONGEST_NAME);
    }
    return cvb_phrase(results, "degree %.0f, N = %.0f", row->of[CVB_FIELD_DEGREE],
                      row->of[CVB_FIELD_STEPS]);
}

/* The rest of a case: its curves, and its input where the cases differ in that. */
static const char *column_note(const drawing *picture, size_t column) {
    cvb_results *results = picture->results;
    if (picture->chart->across != CVB_FIELD_CASE) {
        return "";
    }
    const cvb_result *row =
        cvb_where(picture->rows, CVB_FIELD_CASE, picture->columns.items[column]).items[0];
    const char *curves = cvb_counted(results, row->of[CVB_FIELD_CURVES], "curve");
    if (cvb_distinct(picture->rows, CVB_FIELD_INPUT).count == 1) {
        return curves;
    }
    const char *input = cvb_name_in(results, row, CVB_FIELD_INPUT);
    return cvb_phrase(results, "%s, %s", cvb_shortened(results, input, LONGEST_NAME - 8), curves);
}

static void set_column(drawing *picture, size_t column) {
    cvb_results *results = picture->results;
    cvb_plot *plot = picture->plot;
    const cvb_rows rows =
        cvb_where(picture->rows, picture->chart->across, picture->columns.items[column]);
    set_axes(picture, column);
    cvb_plot_text(plot, cvb_phrase(results, "column_title[%zu]", column + 1),
                  column_title(picture, column));
    cvb_plot_text(plot, cvb_phrase(results, "column_note[%zu]", column + 1),
                  column_note(picture, column));
    for (size_t type = 0; type < picture->types.count; type++) {
        const cvb_rows panel = cvb_where(rows, CVB_FIELD_TYPE, picture->types.items[type]);
        cvb_plot_command(plot, "empty[%zu] = %d", column * picture->types.count + type + 1,
                         panel.count == 0);
        cvb_plot_data(plot, cvb_phrase(results, "panel%zu_%zu", type + 1, column + 1));
        for (size_t i = 0; i < picture->methods.count; i++) {
            put_series(picture, cvb_where(panel, CVB_FIELD_METHOD, picture->methods.items[i]), i);
        }
        put_front(picture, panel);
    }
}

static void set_panels(drawing *picture) {
    cvb_plot_command(
        picture->plot,
        "columns = %zu; types = %zu; array type[types]; array axes[columns]\n"
        "array column_title[columns]; array column_note[columns]; array empty[columns * types]",
        picture->columns.count, picture->types.count);
    for (size_t i = 0; i < picture->types.count; i++) {
        cvb_plot_text(picture->plot, cvb_phrase(picture->results, "type[%zu]", i + 1),
                      cvb_name(picture->results, CVB_FIELD_TYPE, picture->types.items[i]));
    }
    for (size_t column = 0; column < picture->columns.count; column++) {
        set_column(picture, column);
    }
}

cvb_plot *cvb_chart_plot(cvb_results *results, const cvb_chart *chart, cvb_rows rows) {
    rows = cvb_filled(cvb_filled(rows, chart->x.field), chart->y.field);
    if (rows.count == 0) {
        return NULL;
    }
    drawing picture = {.results = results,
                       .chart = chart,
                       .rows = rows,
                       .methods = cvb_distinct(rows, CVB_FIELD_METHOD),
                       .columns = cvb_distinct(rows, chart->across),
                       .types = cvb_distinct(rows, CVB_FIELD_TYPE)};
    const size_t width = 100 + NARROWEST_PANEL * picture.columns.count;
    const size_t height = FRAME_HEIGHT + KEY_ROW_HEIGHT * key_rows(&picture) +
                          (picture.types.count > 1 ? 2 * PANEL_HEIGHT : 3 * PANEL_HEIGHT / 2);
    picture.plot = cvb_plot_new(cvb_script_chart,
                                width > CVB_PICTURE_WIDTH ? (unsigned)width : CVB_PICTURE_WIDTH,
                                (unsigned)height);
    const cvb_field shown[] = {chart->x.field, chart->across, CVB_NO_FIELD};
    cvb_plot_text(picture.plot, "heading", chart->title);
    cvb_plot_text(picture.plot, "scope", cvb_scope_phrase(results, rows, shown));
    cvb_plot_text(picture.plot, "x_label", chart->x.label);
    cvb_plot_text(picture.plot, "y_label", chart->y.label);
    cvb_plot_command(picture.plot, "bounds = %d; front = %d; own_axes = %d", chart->bounds,
                     chart->marks == CVB_MARKS_FRONT, chart->own_axes);
    set_key(&picture);
    set_panels(&picture);
    set_categories(&picture);
    return picture.plot;
}
