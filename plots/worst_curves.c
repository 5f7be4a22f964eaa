#include "plots/chart.h"
#include "plots/phrases.h"

#include <math.h>
#include <string.h>

extern const char cvb_script_worst_curves[];

enum { COLUMNS = 5, FRAME_HEIGHT = 56, PANEL_HEIGHT = 280, CAPTION_LINES = 5, LONGEST_LINE = 25 };

/* In the order of the indices that scripts/curves.gp reads. */
static const char *const parts[] = {"outline", "control", "piece", "worst"};

typedef struct span {
    size_t first, end;
} span;

static bool says(cvb_cell cell, const char *text) {
    return strcmp(cell.filled ? cell.text : "", text != NULL ? text : "") == 0;
}

/* The rows from `first` that belong to one kernel. */
static span picture_at(const cvb_table *curves, size_t first) {
    span rows = {first, first};
    while (rows.end < cvb_table_row_count(curves) &&
           says(cvb_table_row(curves, rows.end)[CVB_CURVES_KERNEL],
                cvb_table_row(curves, first)[CVB_CURVES_KERNEL].text)) {
        rows.end++;
    }
    return rows;
}

/* Halves, so that no difference of two doubles overflows. */
typedef struct frame {
    double centre[2], radius;
} frame;

static frame frame_of(const cvb_table *curves, span rows) {
    frame box = {0};
    for (size_t axis = 0; axis < 2; axis++) {
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
        for (size_t i = rows.first; i < rows.end; i++) {
            const double value = cvb_table_row(curves, i)[CVB_CURVES_X + axis].real;
            least = isfinite(value) ? fmin(least, value) : least;
            most = isfinite(value) ? fmax(most, value) : most;
        }
        box.centre[axis] = least / 2 + most / 2;
        box.radius = fmax(box.radius, most / 2 - least / 2);
    }
    box.radius = box.radius > 0 ? box.radius : 1;
    return box;
}

static void put_part(cvb_plot *plot, const cvb_table *curves, span rows, const char *part) {
    const frame box = frame_of(curves, rows);
    cvb_plot_row(plot, (double[]){(double)NAN, (double)NAN}, 2);
    for (size_t i = rows.first; i < rows.end; i++) {
        const cvb_cell *row = cvb_table_row(curves, i);
        if (!says(row[CVB_CURVES_PART], part)) {
            continue;
        }
        if (i > 0 && row[CVB_CURVES_STROKE].integer !=
                         cvb_table_row(curves, i - 1)[CVB_CURVES_STROKE].integer) {
            cvb_plot_gap(plot);
        }
        const double point[] = {(row[CVB_CURVES_X].real - box.centre[0]) / box.radius,
                                (row[CVB_CURVES_Y].real - box.centre[1]) / box.radius};
        cvb_plot_row(plot, point, 2);
    }
    cvb_plot_next_index(plot);
}

/* The kernel, then the lines of the caption that its last row carries. */
static void set_caption(cvb_results *results, cvb_plot *plot, const cvb_cell *last, size_t panel) {
    const char *caption = cvb_phrase(
        results, "%s\n%s", last[CVB_CURVES_KERNEL].filled ? last[CVB_CURVES_KERNEL].text : "",
        last[CVB_CURVES_CAPTION].filled ? last[CVB_CURVES_CAPTION].text : "");
    cvb_words lines = cvb_words_split(caption, '\n');
    for (size_t i = 0; i < CAPTION_LINES; i++) {
        cvb_plot_text(plot, cvb_phrase(results, "caption[%zu]", panel * CAPTION_LINES + i + 1),
                      i < lines.count ? cvb_shortened(results, lines.items[i], LONGEST_LINE) : "");
    }
    cvb_words_free(&lines);
}

cvb_plot *cvb_curves_plot(cvb_results *results, const char *title, const cvb_table *curves) {
    size_t panels = 0;
    for (size_t row = 0; row < cvb_table_row_count(curves); row = picture_at(curves, row).end) {
        panels++;
    }
    if (panels == 0) {
        return NULL;
    }
    const size_t lines = (panels + COLUMNS - 1) / COLUMNS;
    cvb_plot *plot = cvb_plot_new(cvb_script_worst_curves, CVB_PICTURE_WIDTH,
                                  (unsigned)(FRAME_HEIGHT + PANEL_HEIGHT * lines));
    cvb_plot_text(plot, "heading", title);
    cvb_plot_command(plot,
                     "panels = %zu; columns = %d; panel_height = %d; caption_lines = %d\n"
                     "array caption[panels * caption_lines]",
                     panels, COLUMNS, PANEL_HEIGHT, CAPTION_LINES);
    span rows = {0, 0};
    for (size_t panel = 0; panel < panels; panel++) {
        rows = picture_at(curves, rows.end);
        set_caption(results, plot, cvb_table_row(curves, rows.end - 1), panel);
        cvb_plot_data(plot, cvb_phrase(results, "panel%zu", panel));
        for (size_t part = 0; part < sizeof parts / sizeof *parts; part++) {
            put_part(plot, curves, rows, parts[part]);
        }
    }
    return plot;
}
