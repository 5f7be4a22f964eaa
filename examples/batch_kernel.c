/* A plug-in in the batch form: cubics on a grid, with the four Bernstein values written out.
 * The compiler can vectorise its loop over the samples. */
#include <curvebench_plugin.h>

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->degree == 3 && curves->basis == CVB_BEZIER && !curves->rational &&
           samples->steps > 0 && samples->derivative == 0 && samples->layout == CVB_PLANAR;
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const size_t dim = curves->dim;
    const int steps = (int)samples->steps;
    float *out = output;
    for (size_t d = 0; d < dim; d++) {
        for (size_t c = 0; c < curves->count; c++, out += samples->count) {
            const float *p = (const float *)curves->control + c * curves->stride * dim + d;
            const float p0 = p[0], p1 = p[dim], p2 = p[2 * dim], p3 = p[3 * dim];
            for (int i = 0; i <= steps; i++) {
                const float t = (float)i / (float)steps, s = 1 - t;
                out[i] = s * s * s * p0 + 3 * s * s * t * p1 + 3 * s * t * t * p2 + t * t * t * p3;
            }
        }
    }
    return CVB_OK;
}

CVB_PLUGIN({.method = "cubic",
            .summary = "the Bernstein form of a cubic, written out",
            .domain = "cubic Bezier curves on a grid",
            .type = CVB_F32,
            .evaluate = evaluate,
            .accepts = accepts,
            .bound = "auto"});
