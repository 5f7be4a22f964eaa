
#include "plots/chart.h"
#include "plots/phrases.h"
#include "plots/series.h"

extern const char cvb_script_heat_map[], cvb_script_palette[];

enum { FRAME_HEIGHT = 62, CELL_HEIGHT = 18, PANEL_FRAME_HEIGHT = 78, MAX_TICS = 12 };

/* The last column of a cell, as scripts/heat_map.gp reads it. */
typedef enum cell_kind { MEASURED, EXACT, OVERFLOWED, MISSING } cell_kind;

static void set_tics(cvb_plot *plot, const char *name, cvb_values values, cvb_pool *pool) {
    const char *tics = "";
    for (size_t i = 0; i < values.count; i += (values.count + MAX_TICS - 1) / MAX_TICS) {
        tics =
            cvb_with_comma(pool, tics, cvb_pool_format(pool, "'%.0f' %zu", values.items[i], i + 1));
    }
    cvb_plot_command(plot, "set %srange [0.5:%zu.5]\nset %stics (%s)", name, values.count, name,
                     tics);
}

static void put_cells(cvb_plot *plot, cvb_rows rows, cvb_values steps, cvb_values degrees) {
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
            cvb_plot_row(plot, (double[]){(double)x + 1, (double)y + 1, error, kind}, 4);
        }
    }
}

cvb_plot *cvb_heat_plot(const char *title, cvb_rows rows, cvb_medium medium) {
    cvb_pool *pool = rows.pool;
    const cvb_column_list kernel = {{CVB_KERNEL_COLUMNS}};
    const cvb_partition panels = cvb_split_by(rows, kernel);
    const cvb_values steps = cvb_distinct(rows, CVB_COL_STEPS);
    const cvb_values degrees = cvb_distinct(rows, CVB_COL_DEGREE);
    const size_t columns = medium == CVB_MEDIUM_WIDE ? 3 : 1;
    const size_t panel_rows = (panels.count + columns - 1) / columns;
    const size_t cell_rows = degrees.count < MAX_TICS ? degrees.count : MAX_TICS;
    cvb_plot *plot = cvb_plot_new(
        cvb_script_heat_map, columns > 1 ? CVB_WIDE_PIXELS : CVB_NARROW_PIXELS,
        (unsigned)(FRAME_HEIGHT + (PANEL_FRAME_HEIGHT + CELL_HEIGHT * cell_rows) * panel_rows));
    cvb_plot_command(plot, "%s", cvb_script_palette);
    const cvb_column_list shown =
        cvb_list_union(kernel, CVB_COLUMN_LIST(CVB_COL_DEGREE, CVB_COL_STEPS));
    cvb_plot_heading(
        plot, title,
        (const char *[]){cvb_scope_phrase(rows, shown),
                         "Steps across, degree upwards. 0: exact, ∞: overflow, grey: not measured.",
                         NULL});
    cvb_plot_command(plot, "\n# ---- The axes ----");
    set_tics(plot, "x", steps, pool);
    set_tics(plot, "y", degrees, pool);

    cvb_plot_command(plot,
                     "\n# ---- The data ----\ncolumns = %zu; panel_rows = %zu; array name[%zu]",
                     columns, panel_rows, panels.count);
    for (size_t panel = 0; panel < panels.count; panel++) {
        cvb_plot_text(plot, cvb_pool_format(pool, "name[%zu]", panel + 1),
                      cvb_shortened(pool, cvb_rows_phrase(panels.items[panel], kernel), 40));
        cvb_plot_data(plot, cvb_pool_format(pool, "panel%zu", panel + 1),
                      "x y max_scaled_error kind");
        put_cells(plot, panels.items[panel], steps, degrees);
    }
    return plot;
}
