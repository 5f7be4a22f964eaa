#include "plots/drawing.h"

#include "plots/plot.h"

#include <curvebench.h>

extern const char cvb_script_blending[];

enum { STEPS = 256 };

static void add_function(cvb_plot *plot, const double *to_bezier, unsigned order, unsigned point) {
    double control[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k < order; k++) {
        control[k] = to_bezier[k * order + point];
    }
    const cvb_curves function = {
        .type = CVB_F64, .degree = order - 1, .dim = 1, .count = 1, .control = control};
    double values[STEPS + 1] = {0};
    cvb_evaluate(cvb_kernel_find("casteljau.f64.scalar"), &function, &(cvb_samples){.steps = STEPS},
                 values);
    for (unsigned i = 0; i <= STEPS; i++) {
        cvb_plot_row(plot, (double[]){(double)i / STEPS, values[i]}, 2);
    }
    cvb_plot_next_index(plot);
}

bool cvb_plot_blending(const char *name, const double *to_bezier, unsigned order, const char *path,
                       cvb_error *error) {
    cvb_plot *plot = cvb_plot_new(cvb_script_blending, 720, 440);
    for (size_t look = 0; look < order; look++) {
        cvb_plot_line_style(plot, look + 1, look, "");
    }
    cvb_plot_text(plot, "name", name);
    cvb_plot_number(plot, "order", order);
    cvb_plot_data(plot, "functions", "t weight");
    for (unsigned point = 0; point < order; point++) {
        add_function(plot, to_bezier, order, point);
    }
    const bool saved = cvb_plot_save(plot, path, error);
    cvb_plot_free(plot);
    return saved;
}
