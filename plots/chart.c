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

typedef struct chart_layout {
    const cvb_chart *chart;
    cvb_rows rows;
    cvb_values methods, columns, types;
    axis x, y; /* of the column at hand */
    cvb_plot *plot;
} chart_layout;

/* ---- Axes ---- */

static axis fit_axis(const cvb_chart_axis *wanted, cvb_rows rows) {
    axis fitted = {wanted, {.cap = wanted->cap}, cvb_distinct(rows, wanted->column)};
    for (size_t i = 0; i < fitted.values.count; i++) {
        cvb_log_axis_include(&fitted.log, fitted.values.items[i]);
    }
    return fitted;
}

/* A bound that promises nothing, or exactness, has no place on the scale. */
static double place_bound(double bound) {
    return bound > 0 && isfinite(bound) ? log10(bound) : (double)NAN;
}

static void make_room_for_bounds(axis *y, cvb_rows rows, cvb_column_id id) {
    for (size_t i = 0; i < rows.count; i++) {
        const double bound = cvb_value(rows.items[i], id);
        if (!isnan(place_bound(bound)) && (y->log.cap == 0 || bound <= y->log.cap)) {
            cvb_log_axis_include(&y->log, bound);
        }
    }
}

static double place(const axis *on, cvb_row row) {
    const double value = cvb_value(row, on->wanted->column);
    if (on->wanted->scale == CVB_SCALE_CATEGORY) {
        return (double)cvb_place(on->values, value) + 1;
    }
    return on->wanted->scale == CVB_SCALE_LOG ? cvb_log_axis_place(&on->log, value) : value;
}

static const char *count_commands(cvb_pool *pool, cvb_values values) {
    const double first = values.items[0];
    const double span = fmax(values.items[values.count - 1] - first, 1);
    const char *commands = cvb_pool_format(
        pool, "set xrange [%s:%s]; set xtics ()", cvb_number(first - span / 25).text,
        cvb_number(values.items[values.count - 1] + span / 25).text);
    double last = -HUGE_VAL;
    for (size_t i = 0; i < values.count; i++) {
        if (values.items[i] - last >= span / 18) {
            last = values.items[i];
            commands =
                cvb_pool_format(pool, "%s; set xtics add (%s)", commands, cvb_number(last).text);
        }
    }
    return commands;
}

static const char *axis_commands(cvb_pool *pool, const axis *on, const char *name) {
    switch (on->wanted->scale) {
    case CVB_SCALE_LOG:
        return cvb_pool_keep(pool, cvb_log_axis_commands(&on->log, name));
    case CVB_SCALE_LINEAR:
        return cvb_pool_format(pool, "set %srange [0:%s]", name,
                               cvb_number(fmax(1, on->log.most)).text);
    case CVB_SCALE_COUNT:
        return count_commands(pool, on->values);
    default:
        return cvb_pool_format(pool, "set xrange [0.6:%zu.4]; set xtics 1, 1 format ''",
                               on->values.count);
    }
}

static void set_axes(chart_layout *picture, size_t column) {
    cvb_pool *pool = picture->rows.pool;
    const cvb_chart *chart = picture->chart;
    const cvb_rows rows =
        chart->own_axes ? cvb_where(picture->rows, chart->across, picture->columns.items[column])
                        : picture->rows;
    picture->x = fit_axis(&chart->x, rows);
    picture->y = fit_axis(&chart->y, rows);
    make_room_for_bounds(&picture->y, rows, chart->bound);
    cvb_plot_text(picture->plot, cvb_pool_format(pool, "axes[%zu]", column + 1),
                  cvb_pool_format(pool, "%s; %s", axis_commands(pool, &picture->x, "x"),
                                  axis_commands(pool, &picture->y, "y")));
}

static void set_categories(const chart_layout *picture) {
    cvb_pool *pool = picture->rows.pool;
    const size_t count =
        picture->chart->x.scale == CVB_SCALE_CATEGORY ? picture->x.values.count : 0;
    const char **names = cvb_pool_allocate(pool, count, sizeof *names);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        const char *name =
            cvb_text_of(picture->rows, picture->chart->x.column, picture->x.values.items[i]);
        names[i] = cvb_shortened(pool, name, LONGEST_NAME);
        longest = strlen(names[i]) > longest ? strlen(names[i]) : longest;
    }
    cvb_plot_texts(picture->plot, "category", names, count);
    cvb_plot_command(picture->plot, "categories = %zu; longest_category = %zu", count, longest);
}

/* ---- The key. A group's methods are listed under its own panels; others, across the picture. ----
 */

typedef struct key_cell {
    size_t column, row;
} key_cell;

static size_t key_columns(const chart_layout *picture) {
    return picture->chart->across == CVB_COL_GROUP && picture->columns.count > 1
               ? 2 * picture->columns.count
               : KEY_COLUMNS;
}

static key_cell key_cell_of(const chart_layout *picture, size_t series) {
    if (picture->chart->across != CVB_COL_GROUP || picture->columns.count == 1) {
        return (key_cell){series % KEY_COLUMNS, series / KEY_COLUMNS};
    }
    const double method = picture->methods.items[series];
    const double group =
        cvb_value(cvb_where(picture->rows, CVB_COL_METHOD, method).items[0], CVB_COL_GROUP);
    const cvb_rows members = cvb_where(picture->rows, CVB_COL_GROUP, group);
    const size_t rank = cvb_place(cvb_distinct(members, CVB_COL_METHOD), method);
    return (key_cell){2 * cvb_place(picture->columns, group) + rank % 2, rank / 2};
}

static size_t key_rows(const chart_layout *picture) {
    size_t rows = 0;
    for (size_t series = 0; series < picture->methods.count; series++) {
        const size_t row = key_cell_of(picture, series).row;
        rows = row >= rows ? row + 1 : rows;
    }
    return rows;
}

static void set_key(const chart_layout *picture) {
    const size_t count = picture->methods.count;
    cvb_plot_command(picture->plot,
                     "series = %zu; key_columns = %zu; key_rows = %zu\n"
                     "array name[series]; array style[series]; array role[series]\n"
                     "array key_column[series]; array key_row[series]",
                     count, key_columns(picture), key_rows(picture));
    for (size_t i = 0; i < count; i++) {
        cvb_pool *pool = picture->rows.pool;
        const cvb_row row =
            cvb_where(picture->rows, CVB_COL_METHOD, picture->methods.items[i]).items[0];
        const char *name = cvb_get_text(row, CVB_COL_METHOD);
        const key_cell cell = key_cell_of(picture, i);
        cvb_plot_text(picture->plot, cvb_pool_format(pool, "name[%zu]", i + 1),
                      cvb_shortened(pool, name, LONGEST_NAME));
        cvb_plot_command(picture->plot,
                         "s = %zu; style[s] = %zu; role[s] = %d; key_column[s] = %zu; "
                         "key_row[s] = %zu",
                         i + 1, (size_t)cvb_value(row, CVB_COL_STYLE),
                         (int)cvb_value(row, CVB_COL_ROLE), cell.column, cell.row);
    }
}

/* ---- Data: for each panel, an index for each method and then one for the front ---- */

static void put_nothing(const chart_layout *picture) {
    cvb_plot_row(picture->plot, (double[]){(double)NAN, (double)NAN, (double)NAN, 0}, 4);
}

/* A long line gets few markers, and each series has them in other places. */
static void put_series(const chart_layout *picture, cvb_rows rows, size_t series) {
    const cvb_column_id x = picture->chart->x.column;
    const cvb_rows sorted = cvb_sorted(rows, x);
    const size_t count = cvb_distinct(rows, x).count;
    const size_t spacing = count > MOST_MARKERS ? count / FEW_MARKERS : 1;
    size_t phase = series * spacing / 5;
    for (size_t first = 0, end = 0; first < sorted.count; first = end) {
        while (end < sorted.count &&
               cvb_value(sorted.items[end], x) == cvb_value(sorted.items[first], x)) {
            end++;
        }
        const cvb_rows same = {rows.pool, sorted.items + first, end - first};
        const cvb_row worst = cvb_largest(same, picture->chart->y.column);
        const cvb_column_id bound = picture->chart->bound;
        const double point[] = {place(&picture->x, worst), place(&picture->y, worst),
                                place_bound(cvb_value(cvb_largest(same, bound), bound)),
                                phase++ % spacing == 0};
        cvb_plot_row(picture->plot, point, 4);
    }
    put_nothing(picture);
    cvb_plot_next_index(picture->plot);
}

static void put_front(const chart_layout *picture, cvb_rows rows) {
    const cvb_rows sorted = cvb_sorted(rows, picture->chart->x.column);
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

static const char *column_title(const chart_layout *picture, size_t column) {
    cvb_pool *pool = picture->rows.pool;
    const cvb_column_id across = picture->chart->across;
    const cvb_row row = cvb_where(picture->rows, across, picture->columns.items[column]).items[0];
    if (across != CVB_COL_CASE) {
        return cvb_shortened(pool, cvb_get_text(row, across), LONGEST_NAME);
    }
    return cvb_pool_format(pool, "degree %.0f, N = %.0f", cvb_value(row, CVB_COL_DEGREE),
                           cvb_value(row, CVB_COL_STEPS));
}

/* Under a case's title: its number of curves, and its input where the cases differ in that. */
static const char *column_note(const chart_layout *picture, size_t column) {
    cvb_pool *pool = picture->rows.pool;
    if (picture->chart->across != CVB_COL_CASE) {
        return "";
    }
    const cvb_row row =
        cvb_where(picture->rows, CVB_COL_CASE, picture->columns.items[column]).items[0];
    const char *curves = cvb_counted(pool, cvb_value(row, CVB_COL_CURVES), "curve");
    if (cvb_distinct(picture->rows, CVB_COL_INPUT).count == 1) {
        return curves;
    }
    const char *input = cvb_get_text(row, CVB_COL_INPUT);
    return cvb_pool_format(pool, "%s, %s", cvb_shortened(pool, input, LONGEST_NAME - 8), curves);
}

static void set_column(chart_layout *picture, size_t column) {
    cvb_pool *pool = picture->rows.pool;
    cvb_plot *plot = picture->plot;
    const cvb_rows rows =
        cvb_where(picture->rows, picture->chart->across, picture->columns.items[column]);
    set_axes(picture, column);
    cvb_plot_text(plot, cvb_pool_format(pool, "column_title[%zu]", column + 1),
                  column_title(picture, column));
    cvb_plot_text(plot, cvb_pool_format(pool, "column_note[%zu]", column + 1),
                  column_note(picture, column));
    for (size_t type = 0; type < picture->types.count; type++) {
        const cvb_rows panel = cvb_where(rows, CVB_COL_TYPE, picture->types.items[type]);
        cvb_plot_command(plot, "empty[%zu] = %d", column * picture->types.count + type + 1,
                         panel.count == 0);
        cvb_plot_data(plot, cvb_pool_format(pool, "panel%zu_%zu", type + 1, column + 1));
        for (size_t i = 0; i < picture->methods.count; i++) {
            put_series(picture, cvb_where(panel, CVB_COL_METHOD, picture->methods.items[i]), i);
        }
        put_front(picture, panel);
    }
}

static void set_panels(chart_layout *picture) {
    cvb_pool *pool = picture->rows.pool;
    cvb_plot_command(
        picture->plot,
        "columns = %zu; types = %zu; array type[types]; array axes[columns]\n"
        "array column_title[columns]; array column_note[columns]; array empty[columns * types]",
        picture->columns.count, picture->types.count);
    for (size_t i = 0; i < picture->types.count; i++) {
        cvb_plot_text(picture->plot, cvb_pool_format(pool, "type[%zu]", i + 1),
                      cvb_text_of(picture->rows, CVB_COL_TYPE, picture->types.items[i]));
    }
    for (size_t column = 0; column < picture->columns.count; column++) {
        set_column(picture, column);
    }
}

cvb_plot *cvb_chart_plot(const cvb_chart *chart, cvb_rows rows) {
    rows = cvb_filled(cvb_filled(rows, chart->x.column), chart->y.column);
    if (rows.count == 0) {
        return NULL;
    }
    chart_layout picture = {.chart = chart,
                            .rows = rows,
                            .methods = cvb_distinct(rows, CVB_COL_METHOD),
                            .columns = cvb_distinct(rows, chart->across),
                            .types = cvb_distinct(rows, CVB_COL_TYPE)};
    const size_t width = 100 + NARROWEST_PANEL * picture.columns.count;
    const size_t height = FRAME_HEIGHT + KEY_ROW_HEIGHT * key_rows(&picture) +
                          (picture.types.count > 1 ? 2 * PANEL_HEIGHT : 3 * PANEL_HEIGHT / 2);
    picture.plot = cvb_plot_new(cvb_script_chart,
                                width > CVB_PICTURE_WIDTH ? (unsigned)width : CVB_PICTURE_WIDTH,
                                (unsigned)height);
    const cvb_column_id shown[] = {chart->x.column, chart->across, CVB_NO_COLUMN};
    cvb_plot_text(picture.plot, "heading", chart->title);
    cvb_plot_text(picture.plot, "scope", cvb_scope_phrase(rows, shown));
    cvb_plot_text(picture.plot, "x_label", chart->x.label);
    cvb_plot_text(picture.plot, "y_label", chart->y.label);
    cvb_plot_command(picture.plot, "bounds = %d; front = %d; own_axes = %d",
                     chart->bound != CVB_NO_COLUMN, chart->marks == CVB_MARKS_FRONT,
                     chart->own_axes);
    set_key(&picture);
    set_panels(&picture);
    set_categories(&picture);
    return picture.plot;
}
