#include "plots/axis.h"
#include "plots/chart.h"
#include "plots/phrases.h"

#include <math.h>

extern const char cvb_script_heat_map[];

enum { FRAME_HEIGHT = 130, PANEL_HEIGHT = 160, MOST_TICS = 12 };

/* The last column of a cell, as scripts/heat.gp reads it. */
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
        const cvb_rows line = cvb_where(rows, CVB_FIELD_DEGREE, degrees.items[y]);
        for (size_t x = 0; x < steps.count; x++) {
            const cvb_result *worst =
                cvb_largest(cvb_where(line, CVB_FIELD_STEPS, steps.items[x]), CVB_FIELD_ERROR);
            const double error = worst != NULL ? worst->of[CVB_FIELD_ERROR] : 0;
            cell_kind kind = worst != NULL ? EXACT : MISSING;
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
        const double error = rows.items[i]->of[CVB_FIELD_ERROR];
        cvb_log_axis_include(&colours, error > 1 ? error : 1);
    }
    return colours;
}

/* Each type has a line of panels for each group of methods. */
static size_t widest_group(cvb_rows rows, cvb_values groups) {
    size_t widest = 0;
    for (size_t i = 0; i < groups.count; i++) {
        const size_t count =
            cvb_distinct(cvb_where(rows, CVB_FIELD_GROUP, groups.items[i]), CVB_FIELD_METHOD).count;
        widest = count > widest ? count : widest;
    }
    return widest;
}

static size_t slot_of(cvb_rows rows, cvb_values groups, size_t columns, double method) {
    const double group = cvb_where(rows, CVB_FIELD_METHOD, method).items[0]->of[CVB_FIELD_GROUP];
    const cvb_values fellows =
        cvb_distinct(cvb_where(rows, CVB_FIELD_GROUP, group), CVB_FIELD_METHOD);
    return cvb_place(groups, group) * columns + cvb_place(fellows, method);
}

cvb_plot *cvb_heat_plot(cvb_results *results, const char *title, cvb_rows rows) {
    const cvb_rows measured = cvb_filled(cvb_filled(rows, CVB_FIELD_STEPS), CVB_FIELD_ERROR);
    if (measured.count == 0) {
        return NULL;
    }
    const cvb_values methods = cvb_distinct(measured, CVB_FIELD_METHOD);
    const cvb_values types = cvb_distinct(measured, CVB_FIELD_TYPE);
    const cvb_values steps = cvb_distinct(rows, CVB_FIELD_STEPS);
    const cvb_values degrees = cvb_distinct(rows, CVB_FIELD_DEGREE);
    const cvb_log_axis colours = fit_colours(measured);

    const cvb_values groups = cvb_distinct(measured, CVB_FIELD_GROUP);
    const size_t columns = widest_group(measured, groups);
    const size_t lines = groups.count * types.count;
    const size_t panel_height = degrees.count > 3 ? PANEL_HEIGHT : PANEL_HEIGHT / 2;
    cvb_plot *plot =
        cvb_plot_new(cvb_script_heat_map, CVB_PICTURE_WIDTH,
                     (unsigned)(FRAME_HEIGHT + panel_height * (lines > 1 ? lines : 2)));
    cvb_plot_text(plot, "heading", title);
    cvb_plot_text(plot, "scope",
                  cvb_scope_phrase(results, measured,
                                   (cvb_field[]){CVB_FIELD_DEGREE, CVB_FIELD_STEPS, CVB_NO_FIELD}));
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
        const char *name = cvb_phrase(results, "%s.%s", cvb_name(results, CVB_FIELD_METHOD, method),
                                      cvb_name(results, CVB_FIELD_TYPE, type));
        cvb_plot_text(plot, cvb_phrase(results, "name[%zu]", panel + 1),
                      cvb_shortened(results, name, 28));
        cvb_plot_command(plot, "slot[%zu] = %zu", panel + 1,
                         panel / methods.count * groups.count * columns +
                             slot_of(measured, groups, columns, method));
        cvb_plot_data(plot, cvb_phrase(results, "panel%zu", panel + 1));
        put_cells(plot,
                  cvb_where(cvb_where(measured, CVB_FIELD_METHOD, method), CVB_FIELD_TYPE, type),
                  steps, degrees, &colours);
    }
    return plot;
}
