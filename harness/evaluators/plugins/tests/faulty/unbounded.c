/* A good kernel, then one that borrows the bound of no method. */
#include <curvebench_plugin.h>

static float value(const float *control, unsigned degree, float t) {
    return control[degree] * t;
}

CVB_PLUGIN({.method = "good", .value_f32 = value},
           {.method = "bad", .value_f32 = value, .bound = "honrer"});
