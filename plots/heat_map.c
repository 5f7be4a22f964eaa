#include "plots/axis.h"
#include "plots/chart.h"
#include "plots/phrases.h"

#include <math.h>

extern const char cvb_script_heat_map[];

enum { FRAME_HEIGHT = 130, PANEL_HEIGHT = 160, MOST_TICS = 12 };

/* The last column of a cell, as scripts/heat_map.gp reads it. */
typedef enum cell_kind { MEASURED, EXACT, OVERFLOWED, MISSING } cell_kind;

static void set_tics(cvb_plot *plot, const char *name, cvb_values values) {
    cvb_plot_command(plot, "set %srange [0.5:%zu.5]; set %stics ()", name, values.count, name);
    for (size_t i = 0; i < values.count; i += (values.count + MOST_TICS - 1) / MOST_TICS) {
        cvb_plot_command(plot, "set %stics add ('%.0f' %zu)", name, values.items[i], i + 1);
    }
}

static void put_cells(cvb_plot *plot, cvb_rows rows, cvb_values steps, cvb_values degrees,
                      const cvb_log_axis *colours) {
    for (size_t y = 0; y < degrees.count; y++) {
        const cvb_rows line = cvb_where(rows, CVB_COL_DEGREE, degrees.items[y]);
        for (size_t x = 0; x < steps.count; x++) {
            const cvb_row worst =
                cvb_largest(cvb_where(line, CVB_COL_STEPS, steps.items[x]), CVB_COL_SCALED_ERROR);
            const double error = cvb_is_row(worst) ? cvb_value(worst, CVB_COL_SCALED_ERROR) : 0;
            cell_kind kind = cvb_is_row(worst) ? EXACT : MISSING;
            if (error > 0) {
                kind = isinf(error) ? OVERFLOWED : MEASURED;
            }
            const double cell[] = {(double)x + 1, (double)y + 1, cvb_log_axis_place(colours, error),
                                   kind};
            cvb_plot_row(plot, cell, 4);
        }
    }
}

/* Scaled errors below 1 are all as good as rounding allows; they must not use up the colours. */
static cvb_log_axis fit_colours(cvb_rows rows) {
    cvb_log_axis colours = {0};
    cvb_log_axis_include(&colours, 1);
    for (size_t i = 0; i < rows.count; i++) {
        const double error = cvb_value(rows.items[i], CVB_COL_SCALED_ERROR);
        cvb_log_axis_include(&colours, error > 1 ? error : 1);
    }
    return colours;
}

/* Each type has a line of panels for each group of methods. */
static size_t widest_group(cvb_rows rows, cvb_values groups) {
    size_t widest = 0;
    for (size_t i = 0; i < groups.count; i++) {
        const size_t count =
            cvb_distinct(cvb_where(rows, CVB_COL_GROUP, groups.items[i]), CVB_COL_METHOD).count;
        widest = count > widest ? count : widest;
    }
    return widest;
}

static size_t slot_of(cvb_rows rows, cvb_values groups, size_t columns, double method) {
    const double group = cvb_value(cvb_where(rows, CVB_COL_METHOD, method).items[0], CVB_COL_GROUP);
    const cvb_values members = cvb_distinct(cvb_where(rows, CVB_COL_GROUP, group), CVB_COL_METHOD);
    return cvb_place(groups, group) * columns + cvb_place(members, method);
}

cvb_plot *cvb_heat_plot(const char *title, cvb_rows rows) {
    cvb_pool *pool = rows.pool;
    const cvb_rows measured = cvb_filled(cvb_filled(rows, CVB_COL_STEPS), CVB_COL_SCALED_ERROR);
    if (measured.count == 0) {
        return NULL;
    }
    const cvb_values methods = cvb_distinct(measured, CVB_COL_METHOD);
    const cvb_values types = cvb_distinct(measured, CVB_COL_TYPE);
    const cvb_values steps = cvb_distinct(rows, CVB_COL_STEPS);
    const cvb_values degrees = cvb_distinct(rows, CVB_COL_DEGREE);
    const cvb_log_axis colours = fit_colours(measured);
    const cvb_values groups = cvb_distinct(measured, CVB_COL_GROUP);
    const size_t columns = widest_group(measured, groups);
    const size_t lines = groups.count * types.count;
    const size_t panel_height = degrees.count > 3 ? PANEL_HEIGHT : PANEL_HEIGHT / 2;
    cvb_plot *plot =
        cvb_plot_new(cvb_script_heat_map, CVB_PICTURE_WIDTH,
                     (unsigned)(FRAME_HEIGHT + panel_height * (lines > 1 ? lines : 2)));
    cvb_plot_text(plot, "heading", title);
    cvb_plot_text(plot, "scope",
                  cvb_scope_phrase(
                      measured, (cvb_column_id[]){CVB_COL_DEGREE, CVB_COL_STEPS, CVB_NO_COLUMN}));
    cvb_plot_command(plot,
                     "columns = %zu; lines = %zu; panels = %zu\n"
                     "array name[panels]; array slot[panels]",
                     columns, lines, methods.count * types.count);
    set_tics(plot, "x", steps);
    set_tics(plot, "y", degrees);
    cvb_log_axis_set(&colours, plot, "cb");
    for (size_t panel = 0; panel < methods.count * types.count; panel++) {
        const double method = methods.items[panel % methods.count];
        const double type = types.items[panel / methods.count];
        const char *name =
            cvb_pool_format(pool, "%s.%s", cvb_text_of(measured, CVB_COL_METHOD, method),
                            cvb_text_of(measured, CVB_COL_TYPE, type));
        cvb_plot_text(plot, cvb_pool_format(pool, "name[%zu]", panel + 1),
                      cvb_shortened(pool, name, 28));
        cvb_plot_command(plot, "slot[%zu] = %zu", panel + 1,
                         panel / methods.count * groups.count * columns +
                             slot_of(measured, groups, columns, method));
        cvb_plot_data(plot, cvb_pool_format(pool, "panel%zu", panel + 1));
        put_cells(plot, cvb_where(cvb_where(measured, CVB_COL_METHOD, method), CVB_COL_TYPE, type),
                  steps, degrees, &colours);
    }
    return plot;
}
