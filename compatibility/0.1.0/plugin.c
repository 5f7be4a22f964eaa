/* A plug-in written against release 0.1.0, with every field of cvb_plugin_kernel in use. The
 * transcript commands/plugins.txt compiles it against that release's headers and against today's.
 */
#include <curvebench_plugin.h>
#include <string.h>

_Static_assert(CVB_PLUGIN_DEFAULT_LIMIT == 512, "the default promise");

static double value_f64(const double *control, unsigned degree, double t) {
    double b[CVB_MAX_DEGREE + 1];
    memcpy(b, control, (degree + 1) * sizeof *b);
    for (unsigned n = degree; n > 0; n--) {
        for (unsigned k = 0; k < n; k++) {
            b[k] = (1 - t) * b[k] + t * b[k + 1];
        }
    }
    return b[0];
}

static float value_f32(const float *control, unsigned degree, float t) {
    double wide[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k <= degree; k++) {
        wide[k] = (double)control[k];
    }
    return (float)value_f64(wide, degree, (double)t);
}

static double wrong(const double *control, unsigned degree, double t) {
    return value_f64(control, degree, t) * (1 + 0x1p-30);
}

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->degree <= 3 && curves->basis == CVB_BEZIER && !curves->rational &&
           samples->derivative == 0;
}

/* Relies on the promises that the stride is never 0 and that `count` is set on a grid too. */
static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const size_t dim = curves->dim;
    const size_t m = samples->count;
    for (size_t c = 0; c < curves->count; c++) {
        for (size_t d = 0; d < dim; d++) {
            double control[4];
            for (size_t k = 0; k <= curves->degree; k++) {
                control[k] = ((const double *)curves->control)[(c * curves->stride + k) * dim + d];
            }
            for (size_t i = 0; i < m; i++) {
                const double t = samples->steps > 0 ? (double)i / (double)samples->steps
                                                    : ((const double *)samples->t)[i];
                const size_t place = samples->layout == CVB_PLANAR ? (d * curves->count + c) * m + i
                                                                   : (c * m + i) * dim + d;
                ((double *)output)[place] = value_f64(control, curves->degree, t);
            }
        }
    }
    return CVB_OK;
}

CVB_PLUGIN({.method = "simple", .value_f64 = value_f64},
           {.method = "simple", .value_f32 = value_f32, .bound = "casteljau"},
           {.method = "wrong", .value_f64 = wrong},
           {.method = "batch",
            .summary = "de Casteljau's algorithm on a batch",
            .domain = "Bezier curves up to degree 3",
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = accepts,
            .limit = 32});
