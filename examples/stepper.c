/* A stepper as a plug-in: textbook forward differencing of cubics, in float. Its error grows with
 * the step count, so it keeps no fixed limit. Under "auto" it is held to the bound of a stepper. */
#include <curvebench_plugin.h>

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->degree == 3 && curves->basis == CVB_BEZIER && !curves->rational &&
           samples->steps > 0 && samples->derivative == 0 && samples->layout == CVB_PLANAR;
}

/* One coordinate, whose control values are `stride` apart. It is a t^3 + b t^2 + c t + p[0]. */
static void step_through(const float *p, size_t stride, size_t steps, float *out) {
    const float c = 3 * (p[stride] - p[0]);
    const float b = 3 * (p[2 * stride] - p[stride]) - c;
    const float a = p[3 * stride] - p[0] - c - b;
    const float h = 1 / (float)steps;
    const float third = 6 * a * h * h * h;
    float second = third + 2 * b * h * h;
    float first = ((a * h + b) * h + c) * h;
    float value = p[0];
    for (size_t i = 0; i <= steps; i++) {
        out[i] = value;
        value += first;
        first += second;
        second += third;
    }
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const float *control = curves->control;
    const size_t dim = curves->dim;
    float *out = output;
    for (size_t d = 0; d < dim; d++) {
        for (size_t c = 0; c < curves->count; c++, out += samples->count) {
            step_through(control + c * curves->stride * dim + d, dim, samples->steps, out);
        }
    }
    return CVB_OK;
}

CVB_PLUGIN({.method = "stepper",
            .summary = "forward differences of a cubic",
            .domain = "cubic Bezier curves on a grid",
            .type = CVB_F32,
            .evaluate = evaluate,
            .accepts = accepts,
            .bound = "auto"});
