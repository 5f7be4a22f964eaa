#include "plots/chart_script.h"

#include "harness/support/text.h"
#include "plots/axis.h"
#include "plots/phrases.h"

#include <stdlib.h>

enum { LONGEST_NAME = 28 };
static const double letter_width = 6.6; /* about, in pixels */

/* ---- Names ---- */

static const char *name_at(const cvb_chart_script *script, size_t index) {
    const cvb_column_id x = script->arranged.x.id;
    const cvb_rows rows = cvb_where(script->arranged.rows, x, script->names.items[index]);
    const bool trap =
        (x == CVB_COL_METHOD || x == CVB_COL_KERNEL) && cvb_value(rows.items[0], CVB_COL_TRAP) == 1;
    return cvb_pool_format(
        script->pool, "%s%s",
        cvb_shortened(script->pool, cvb_get_text(rows.items[0], x), LONGEST_NAME),
        trap ? " (a trap)" : "");
}

/* The length of the longest name in pixels, if the names must stand upright to fit; else 0. */
static double upright_names(const cvb_chart_script *script) {
    double longest = 0;
    for (size_t i = 0; i < script->names.count; i++) {
        longest = fmax(longest, letter_width * (double)cvb_text_length(name_at(script, i)));
    }
    return longest * (double)script->names.count > script->panel_width ? longest : 0;
}

double cvb_y_axis_width(const cvb_chart_script *script) {
    const cvb_column_id y = script->arranged.y.id;
    const bool long_tic =
        cvb_value(cvb_largest(script->arranged.rows, y), y) > 1e199; /* "overflow" */
    return long_tic ? 100 : 80;
}

double cvb_x_axis_height(const cvb_chart_script *script) {
    return script->names.count > 0 ? fmax(upright_names(script) + 14, 30) : 52;
}

/* A tic's label is a format, in which a percent sign must be doubled. */
static const char *tic_label(cvb_pool *pool, const char *name) {
    cvb_buffer label = {0};
    cvb_buffer_print(&label, "%s", "");
    for (; *name != '\0'; name++) {
        cvb_buffer_print(&label, *name == '%' ? "%%%c" : "%c", *name);
    }
    return cvb_plot_quoted(pool, cvb_pool_keep(pool, label.text));
}

/* A terminal has no room for the names, so they are numbered there and listed above the plot. */
static void set_name_axis(const cvb_chart_script *script) {
    cvb_pool *pool = script->pool;
    cvb_plot_command(script->plot, "set xrange [0.5:%zu.5]\nset grid noxtics", script->names.count);
    if (script->medium == CVB_MEDIUM_TERMINAL) {
        for (size_t i = 0; i < script->names.count; i++) {
            cvb_plot_command(script->plot, "print %s",
                             cvb_plot_quoted(pool, cvb_pool_format(pool, "x = %zu: %s", i + 1,
                                                                   name_at(script, i))));
        }
        cvb_plot_command(script->plot, "set xtics %zu", 1 + script->names.count / 20);
        return;
    }
    cvb_plot_command(script->plot, "set xtics noenhanced %s( \\",
                     upright_names(script) > 0 ? "rotate by 90 right " : "");
    for (size_t i = 0; i < script->names.count; i++) {
        cvb_plot_command(script->plot, "    %s %zu%s", tic_label(pool, name_at(script, i)), i + 1,
                         i + 1 < script->names.count ? ", \\" : ")");
    }
}

/* ---- Numbers ---- */

static void set_count_axis(const cvb_chart_script *script, const char *name, cvb_values values) {
    const double first = values.items[0];
    const double span = fmax(values.items[values.count - 1] - first, 1);
    const char *tics = "";
    double last = -HUGE_VAL;
    for (size_t i = 0; i < values.count; i++) {
        if (values.items[i] - last >= span / 15) {
            last = values.items[i];
            tics = cvb_with_comma(script->pool, tics, cvb_number(last).text);
        }
    }
    cvb_plot_command(script->plot, "set %srange [%g:%g]\nset %stics (%s)", name, first - span / 25,
                     values.items[values.count - 1] + span / 25, name, tics);
}

static void set_linear_axis(const cvb_chart_script *script, const char *name, cvb_column_id id,
                            cvb_rows rows) {
    double least = 0;
    double most = 1;
    for (size_t i = 0; i < rows.count; i++) {
        const cvb_interval figure = cvb_interval_of(rows.items[i], id);
        least = fmin(least, figure.value);
        most = isfinite(figure.value) ? fmax(most, fmax(figure.value, figure.high)) : most;
    }
    const bool to_the_end = id == CVB_COL_T || id == CVB_COL_STEP;
    cvb_plot_command(script->plot, "set %srange [%g:%g]", name, least,
                     to_the_end ? most : 1.05 * most);
}

double cvb_drawn_bound(const cvb_chart *chart, cvb_rows rows) {
    const double bound = cvb_value(cvb_largest(rows, chart->bound), chart->bound);
    return bound > 0 && bound < (chart->y_cap > 0 ? chart->y_cap : HUGE_VAL) ? bound : (double)NAN;
}

/* The axis spans the points that are drawn, which leaves out the rows that a fold hides. */
static cvb_log_axis fit_log_axis(const cvb_chart_script *script, cvb_rows rows, bool is_y) {
    const cvb_arrangement *arranged = &script->arranged;
    const cvb_quantity quantity = is_y ? arranged->y : arranged->x;
    cvb_log_axis axis = {.cap = is_y ? script->chart->y_cap : 0,
                         .zero = quantity.scale == CVB_SCALE_ERROR ? NULL : "0",
                         .most_tics = is_y ? 7 : (size_t)fmin(script->panel_width / 42, 15),
                         .binary = quantity.id == CVB_COL_STEPS,
                         .plain = script->medium == CVB_MEDIUM_TERMINAL};
    const cvb_column_list point = cvb_list_with(
        cvb_list_union(arranged->panel_label, arranged->line_columns), arranged->along);
    const cvb_partition points = cvb_split_by(rows, point);
    for (size_t i = 0; i < points.count; i++) {
        const double value = cvb_value(cvb_largest(points.items[i], arranged->y.id), quantity.id);
        const cvb_interval interval =
            cvb_interval_of(cvb_largest(points.items[i], arranged->y.id), quantity.id);
        cvb_log_axis_include(&axis, value);
        if (interval.low > 0) {
            cvb_log_axis_include(&axis, interval.low);
            cvb_log_axis_include(&axis, interval.high);
        }
        axis.binary = axis.binary && value == ldexp(1, ilogb(value));
        if (is_y && !isnan(cvb_drawn_bound(script->chart, points.items[i]))) {
            cvb_log_axis_include(&axis, cvb_drawn_bound(script->chart, points.items[i]));
        }
    }
    return axis;
}

/* Returns what stands for the axis's column in a `using`. */
static const char *set_axis(const cvb_chart_script *script, cvb_rows rows, bool is_y) {
    const cvb_quantity quantity = is_y ? script->arranged.y : script->arranged.x;
    const char *name = is_y ? "y" : "x";
    const bool bars = is_y && script->chart->marks == CVB_MARKS_BARS;
    /* A terminal cannot turn a label, so there the heading names y. */
    if (quantity.label[0] != '\0' && !(is_y && script->medium == CVB_MEDIUM_TERMINAL)) {
        cvb_plot_command(script->plot, "set %slabel %s", name,
                         cvb_plot_quoted(script->pool, quantity.label));
    }
    if (quantity.scale == CVB_SCALE_CATEGORY) {
        set_name_axis(script);
    } else if (quantity.scale == CVB_SCALE_COUNT) {
        set_count_axis(script, name, cvb_distinct(rows, quantity.id));
    } else if (quantity.scale == CVB_SCALE_LINEAR || bars) {
        set_linear_axis(script, name, quantity.id, rows);
    } else {
        const cvb_log_axis axis = fit_log_axis(script, rows, is_y);
        return cvb_log_axis_set(&axis, script->plot, name, is_y ? 2 : 1, script->pool);
    }
    return is_y ? "2" : "1";
}

void cvb_set_axes(cvb_chart_script *script, cvb_rows rows) {
    script->x = set_axis(script, rows, false);
    script->y = set_axis(script, rows, true);
}
