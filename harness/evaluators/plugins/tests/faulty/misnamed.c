/* A good kernel, then one whose name would break the selector syntax. */
#include <curvebench_plugin.h>

static double value(const double *control, unsigned degree, double t) {
    return control[degree] * t;
}

CVB_PLUGIN({.method = "good", .value_f64 = value}, {.method = "a.b,c", .value_f64 = value});
