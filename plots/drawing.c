#include "plots/drawing.h"

#include "harness/support/memory.h"
#include "plots/plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

extern const char cvb_script_drawing[];

enum { MAX_LAYERS = 12, MAX_DOTS = 1 << 20 };

typedef struct dot {
    double value[4]; /* x, y, the label, and whether there is one */
    size_t layer;
    bool continues;
} dot;

struct cvb_drawing {
    const char *kinds[MAX_LAYERS];
    size_t layers, input_layers;
    dot *dots;
    size_t count, capacity;
    bool full;
};

cvb_drawing *cvb_drawing_new(void) {
    return cvb_allocate(1, sizeof(cvb_drawing));
}

void cvb_drawing_free(cvb_drawing *drawing) {
    if (drawing != NULL) {
        free(drawing->dots);
        free(drawing);
    }
}

void cvb_drawing_add(cvb_drawing *drawing, cvb_mark mark) {
    if (drawing == NULL) {
        return;
    }
    size_t layer = 0;
    while (layer < drawing->layers && strcmp(drawing->kinds[layer], mark.kind) != 0) {
        layer++;
    }
    drawing->full = drawing->full || layer == MAX_LAYERS || drawing->count == MAX_DOTS;
    if (!drawing->full) {
        drawing->kinds[layer] = mark.kind;
        drawing->layers += layer == drawing->layers;
        drawing->dots =
            cvb_reserve(drawing->dots, &drawing->capacity, drawing->count + 1, sizeof(dot));
        drawing->dots[drawing->count++] =
            (dot){{mark.x, mark.y, mark.value, mark.labelled}, layer, mark.continues};
    }
}

void cvb_drawing_end_input(cvb_drawing *drawing) {
    drawing->input_layers = drawing->layers;
}

/* A margin all round, and no side shorter than half the other or than gnuplot can resolve. */
static void set_ranges(const cvb_drawing *drawing, cvb_plot *plot) {
    double low[2] = {HUGE_VAL, HUGE_VAL};
    double high[2] = {-HUGE_VAL, -HUGE_VAL};
    double size = 0;
    for (int axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < drawing->count; i++) {
            low[axis] = fmin(low[axis], drawing->dots[i].value[axis]);
            high[axis] = fmax(high[axis], drawing->dots[i].value[axis]);
        }
        size = fmax(size, fmax(high[axis] - low[axis], 1e-12 * fabs(high[axis])));
    }
    size = size > 0 ? size : 1;
    for (int axis = 0; axis < 2; axis++) {
        const double margin = 0.06 * size + fmax(size / 2 - (high[axis] - low[axis]), 0) / 2;
        cvb_plot_numbers(plot, axis == 0 ? "xs" : "ys",
                         (double[]){low[axis] - margin, high[axis] + margin}, 2);
    }
}

/* Gives whether the layer has lines. */
static bool add_layer(const cvb_drawing *drawing, size_t layer, cvb_plot *plot) {
    bool started = false;
    bool lines = false;
    for (size_t i = 0; i < drawing->count; i++) {
        const dot *here = &drawing->dots[i];
        if (here->layer == layer) {
            if (started && !here->continues) {
                cvb_plot_gap(plot);
            }
            cvb_plot_row(plot, here->value, 4);
            started = true;
            lines = lines || here->continues;
        }
    }
    cvb_plot_next_index(plot);
    return lines;
}

bool cvb_drawing_save(const cvb_drawing *drawing, const char *title, bool y_down, const char *path,
                      cvb_error *error) {
    if (drawing->full) {
        return cvb_fail(error, "%s: more than 2^20 points are too many to draw", path);
    }
    cvb_plot *plot = cvb_plot_new(cvb_script_drawing, 820, 640);
    double lines[MAX_LAYERS];
    cvb_plot_line_style(plot, 1, 0, "the first input");
    cvb_plot_line_style(plot, 2, 1, "the second input");
    cvb_plot_data(plot, "layers", "x y label labelled");
    for (size_t layer = 0; layer < drawing->layers; layer++) {
        lines[layer] = add_layer(drawing, layer, plot);
    }
    cvb_plot_numbers(plot, "has_lines", lines, drawing->layers);
    cvb_plot_texts(plot, "kinds", drawing->kinds, drawing->layers);
    cvb_plot_number(plot, "input_layers", (double)drawing->input_layers);
    cvb_plot_number(plot, "y_down", y_down);
    cvb_plot_text(plot, "name", title);
    set_ranges(drawing, plot);
    const bool saved = cvb_plot_save(plot, path, error);
    cvb_plot_free(plot);
    return saved;
}
