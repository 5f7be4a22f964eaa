#include "plots/chart.h"

#include "harness/support/memory.h"
#include "harness/support/words.h"
#include "plots/axis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

extern const char cvb_script_flattening[];

enum { MOST_PANELS = 8, MOST_METHODS = 8, PANEL_HEIGHT = 320 };

typedef struct layout {
    cvb_words panels, methods;
    size_t *panel, *method; /* of each row; the panel is MOST_PANELS for one that is not drawn */
} layout;

static bool has_figures(cvb_row row) {
    return !cvb_is_blank(cvb_get(row, CVB_COL_METHOD)) &&
           !cvb_is_blank(cvb_get(row, CVB_COL_INPUT)) && cvb_value(row, CVB_COL_DEGREE) >= 0 &&
           cvb_value(row, CVB_COL_CURVES) > 0 && cvb_value(row, CVB_COL_SEGMENTS) > 0 &&
           isfinite(log(cvb_value(row, CVB_COL_TOLERANCE)) +
                    log(cvb_value(row, CVB_COL_NS_PER_CURVE)));
}

/* The word's index in the list, to which it is added if there is room; else `most`. */
static size_t place_of(cvb_words *words, const char *word, size_t most) {
    const size_t place = cvb_words_find(words, word);
    if (place == words->count && place < most) {
        cvb_words_add(words, word);
    }
    return place;
}

static layout lay_out(cvb_rows rows) {
    const size_t count = rows.count;
    layout found = {.panel = cvb_allocate(count, sizeof(size_t)),
                    .method = cvb_allocate(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++) {
        const cvb_row row = rows.items[i];
        found.panel[i] = MOST_PANELS;
        if (has_figures(row)) {
            const char *slash = strrchr(cvb_get(row, CVB_COL_INPUT).text, '/');
            char *name = cvb_format(
                "%s, degree %u",
                slash != NULL && slash[1] != '\0' ? slash + 1 : cvb_get(row, CVB_COL_INPUT).text,
                (unsigned)cvb_get(row, CVB_COL_DEGREE).integer);
            found.method[i] =
                place_of(&found.methods, cvb_get(row, CVB_COL_METHOD).text, MOST_METHODS);
            found.panel[i] = found.method[i] < MOST_METHODS
                                 ? place_of(&found.panels, name, MOST_PANELS)
                                 : MOST_PANELS;
            free(name);
        }
    }
    return found;
}

static void free_layout(layout *found) {
    cvb_words_free(&found->panels);
    cvb_words_free(&found->methods);
    free(found->panel);
    free(found->method);
}

static void add_panel(cvb_plot *plot, cvb_rows rows, const layout *found, size_t panel,
                      cvb_tradeoff kind) {
    char *name = cvb_format("panel%zu", panel + 1);
    cvb_log_axis axes[2] = {0};
    cvb_plot_data(plot, name);
    for (size_t method = 0; method < found->methods.count; method++) {
        cvb_plot_row(plot, (double[]){(double)NAN, (double)NAN}, 2); /* no index may be empty */
        for (size_t i = 0; i < rows.count; i++) {
            const cvb_row row = rows.items[i];
            if (found->panel[i] != panel || found->method[i] != method) {
                continue;
            }
            const double values[] = {cvb_get(row, CVB_COL_TOLERANCE).real,
                                     (double)cvb_get(row, CVB_COL_SEGMENTS).integer /
                                         (double)cvb_get(row, CVB_COL_CURVES).integer,
                                     cvb_get(row, CVB_COL_NS_PER_CURVE).real};
            const double *point = values + (kind == CVB_TIME_BY_SEGMENTS);
            cvb_plot_row(plot, (double[]){log10(point[0]), log10(point[1])}, 2);
            cvb_log_axis_include(&axes[0], point[0]);
            cvb_log_axis_include(&axes[1], point[1]);
        }
        cvb_plot_next_index(plot);
    }
    free(name);
    for (int axis = 0; axis < 2; axis++) {
        char *commands = cvb_log_axis_commands(&axes[axis], axis == 0 ? "x" : "y");
        name = cvb_format("axes[%zu]", 2 * panel + 1 + (size_t)axis);
        cvb_plot_text(plot, name, commands);
        free(name);
        free(commands);
    }
}

cvb_plot *cvb_tradeoff_plot(cvb_rows rows, cvb_tradeoff kind, const char *title, unsigned width) {
    static const char *const labels[] = {"tolerance (units of the input)", "segments for a curve",
                                         "time for a curve (ns)"};
    layout found = lay_out(rows);
    const size_t panels = found.panels.count;
    cvb_plot *plot = NULL;
    if (panels > 0) {
        plot = cvb_plot_new(cvb_script_flattening, width,
                            80 + PANEL_HEIGHT * (unsigned)((panels + 1) / 2));
        cvb_plot_command(plot, "array axes[%zu]", 2 * panels);
        cvb_plot_text(plot, "heading", title);
        cvb_plot_texts(plot, "labels", labels + (kind == CVB_TIME_BY_SEGMENTS), 2);
        cvb_plot_texts(plot, "panels", (const char *const *)found.panels.items, panels);
        cvb_plot_texts(plot, "methods", (const char *const *)found.methods.items,
                       found.methods.count);
    }
    for (size_t panel = 0; panel < panels; panel++) {
        add_panel(plot, rows, &found, panel, kind);
    }
    free_layout(&found);
    return plot;
}

size_t cvb_tradeoff_undrawn(cvb_rows rows) {
    layout found = lay_out(rows);
    size_t undrawn = 0;
    for (size_t i = 0; i < rows.count; i++) {
        undrawn += found.panel[i] == MOST_PANELS;
    }
    free_layout(&found);
    return undrawn;
}
