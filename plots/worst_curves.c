#include "harness/support/words.h"
#include "plots/chart.h"
#include "plots/phrases.h"

#include <math.h>
#include <string.h>

extern const char cvb_script_worst_curves[];

enum { CELL_WIDTH = 185, PANEL_HEIGHT = 280, CAPTION_LINES = 5, LONGEST_LINE = 25 };

/* In the order of the indices that scripts/worst_curves.gp reads. */
static const char *const parts[] = {"outline", "control", "piece", "worst"};

/* The rows from `first` on that belong to one kernel. */
static cvb_rows picture_at(cvb_rows rows, size_t first) {
    cvb_rows own = {rows.pool, rows.items + first, 0};
    while (first + own.count < rows.count &&
           strcmp(cvb_get_text(own.items[own.count], CVB_COL_KERNEL),
                  cvb_get_text(own.items[0], CVB_COL_KERNEL)) == 0) {
        own.count++;
    }
    return own;
}

/* The square around a picture. It is computed from halves, so that no difference overflows. */
typedef struct frame {
    double centre[2], radius;
} frame;

static frame frame_of(cvb_rows rows) {
    frame box = {0};
    for (unsigned axis = 0; axis < 2; axis++) {
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
        for (size_t i = 0; i < rows.count; i++) {
            const double value = cvb_get(rows.items[i], CVB_COL_X + axis).real;
            least = isfinite(value) ? fmin(least, value) : least;
            most = isfinite(value) ? fmax(most, value) : most;
        }
        box.centre[axis] = least / 2 + most / 2;
        box.radius = fmax(box.radius, most / 2 - least / 2);
    }
    box.radius = box.radius > 0 ? box.radius : 1;
    return box;
}

static void put_part(cvb_plot *plot, cvb_rows rows, const char *part) {
    const frame box = frame_of(rows);
    cvb_plot_row(plot, (double[]){(double)NAN, (double)NAN}, 2);
    for (size_t i = 0; i < rows.count; i++) {
        const cvb_row row = rows.items[i];
        if (strcmp(cvb_get_text(row, CVB_COL_PART), part) != 0) {
            continue;
        }
        if (i == 0 || cvb_get(row, CVB_COL_STROKE).integer !=
                          cvb_get(rows.items[i - 1], CVB_COL_STROKE).integer) {
            cvb_plot_gap(plot);
        }
        const double point[] = {(cvb_get(row, CVB_COL_X).real - box.centre[0]) / box.radius,
                                (cvb_get(row, CVB_COL_Y).real - box.centre[1]) / box.radius};
        cvb_plot_row(plot, point, 2);
    }
    cvb_plot_next_index(plot);
}

/* The kernel, then the lines of the caption that its last row carries. */
static void set_caption(cvb_pool *pool, cvb_plot *plot, cvb_row last, size_t panel) {
    const char *caption = cvb_pool_format(pool, "%s\n%s", cvb_get_text(last, CVB_COL_KERNEL),
                                          cvb_get_text(last, CVB_COL_CAPTION));
    cvb_words lines = cvb_words_split(caption, '\n');
    for (size_t i = 0; i < CAPTION_LINES; i++) {
        cvb_plot_text(plot, cvb_pool_format(pool, "caption[%zu]", panel * CAPTION_LINES + i + 1),
                      i < lines.count ? cvb_shortened(pool, lines.items[i], LONGEST_LINE) : "");
    }
    cvb_words_free(&lines);
}

cvb_plot *cvb_curves_plot(const char *title, cvb_rows rows, cvb_medium medium) {
    cvb_pool *pool = rows.pool;
    size_t panels = 0;
    for (size_t row = 0; row < rows.count; row += picture_at(rows, row).count) {
        panels++;
    }
    const unsigned width = medium == CVB_MEDIUM_WIDE ? CVB_WIDE_PIXELS : CVB_NARROW_PIXELS;
    const size_t columns = width / CELL_WIDTH;
    cvb_plot *plot =
        cvb_plot_new(cvb_script_worst_curves, width,
                     (unsigned)(12 + PANEL_HEIGHT * ((panels + columns - 1) / columns)));
    cvb_plot_heading(plot, title,
                     (const char *[]){"grey: the curve; blue: the piece with the largest error, "
                                      "and its control points; ring: the point",
                                      NULL});
    cvb_plot_command(plot,
                     "\n# ---- The data ----\npanels = %zu; columns = %zu; panel_height = %d; "
                     "caption_lines = %d\n"
                     "array caption[panels * caption_lines]",
                     panels, columns, PANEL_HEIGHT, CAPTION_LINES);
    for (size_t panel = 0, first = 0; panel < panels; panel++) {
        const cvb_rows own = picture_at(rows, first);
        first += own.count;
        set_caption(pool, plot, own.items[own.count - 1], panel);
        cvb_plot_data(plot, cvb_pool_format(pool, "panel%zu", panel), "x y");
        for (size_t part = 0; part < sizeof parts / sizeof *parts; part++) {
            put_part(plot, own, parts[part]);
        }
    }
    return plot;
}
