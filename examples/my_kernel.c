/* The least that a plug-in needs: one coordinate of one Bezier curve at one t.
 *
 *     cc -O2 -shared -fPIC -Ibuild/headers examples/my_kernel.c -o my_kernel.so
 *     build/curvebench check --plugin my_kernel.so */
#include <curvebench_plugin.h>
#include <string.h>

static double value(const double *control, unsigned degree, double t) {
    double b[CVB_MAX_DEGREE + 1];
    memcpy(b, control, (degree + 1) * sizeof *b);
    for (unsigned n = degree; n > 0; n--) {
        for (unsigned k = 0; k < n; k++) {
            b[k] = (1 - t) * b[k] + t * b[k + 1];
        }
    }
    return b[0];
}

CVB_PLUGIN({.method = "mine", .value_f64 = value, .bound = "auto"});
