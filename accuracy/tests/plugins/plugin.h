/* What the test plug-ins share. Each is built once for each type. */
#ifndef CVB_ACCURACY_TESTS_PLUGINS_PLUGIN_H
#define CVB_ACCURACY_TESTS_PLUGINS_PLUGIN_H

#include <curvebench_plugin.h>
#include <string.h>
#include <tgmath.h>

#ifdef IN_FLOAT
typedef float real;
#define VALUE value_f32
#define TYPE CVB_F32
#else
typedef double real;
#define VALUE value_f64
#define TYPE CVB_F64
#endif

enum { ORDER = CVB_MAX_DEGREE + 1 };

static inline real casteljau(const real *control, unsigned n, real t) {
    real b[ORDER];
    memcpy(b, control, (n + 1) * sizeof *b);
    for (; n > 0; n--) {
        for (unsigned k = 0; k < n; k++) {
            b[k] = (1 - t) * b[k] + t * b[k + 1];
        }
    }
    return b[0];
}

/* One coordinate of one curve in a call, and where its values go. */
typedef struct coordinate {
    const cvb_curves *curves;
    const cvb_samples *samples;
    size_t curve, axis;
    unsigned degree;
    real b[ORDER], w[ORDER];
    real *out;
    size_t stride;
} coordinate;

static inline void load(coordinate *at, size_t first_point) {
    const size_t width = at->curves->dim + at->curves->rational;
    const real *point = (const real *)at->curves->control + first_point * width;
    for (size_t k = 0; k <= at->degree; k++, point += width) {
        at->b[k] = point[at->axis];
        at->w[k] = at->curves->rational ? point[width - 1] : 1;
    }
}

static inline real parameter(const coordinate *at, size_t i) {
    return at->samples->steps > 0 ? (real)i / (real)at->samples->steps
                                  : ((const real *)at->samples->t)[i];
}

static inline cvb_status each_coordinate(const cvb_curves *curves, const cvb_samples *samples,
                                         real *output, void (*run)(coordinate *at)) {
    const bool planar = samples->layout == CVB_PLANAR;
    coordinate at = {curves, samples, .degree = curves->degree, .stride = planar ? 1 : curves->dim};
    for (at.curve = 0; at.curve < curves->count; at.curve++) {
        for (at.axis = 0; at.axis < curves->dim; at.axis++) {
            at.out = output + (planar ? (at.axis * curves->count + at.curve) * samples->count
                                      : at.curve * samples->count * curves->dim + at.axis);
            load(&at, curves->basis == CVB_BSPLINE ? 0 : at.curve * curves->stride);
            run(&at);
        }
    }
    return CVB_OK;
}

/* Defines evaluate_NAME, which calls NAME for each coordinate. */
#define BATCH_FORM(NAME)                                                                           \
    static cvb_status evaluate_##NAME(const cvb_curves *curves, const cvb_samples *samples,        \
                                      void *output) {                                              \
        return each_coordinate(curves, samples, output, NAME);                                     \
    }

#define SIMPLE(NAME)                                                                               \
    { .method = #NAME, .VALUE = (NAME) }
#define BATCH(NAME, ACCEPTS)                                                                       \
    { .method = #NAME, .type = TYPE, .evaluate = evaluate_##NAME, .accepts = (ACCEPTS) }

static inline bool is_bezier(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && samples->derivative == 0;
}

static inline bool is_rational(const cvb_curves *curves, const cvb_samples *samples) {
    return is_bezier(curves, samples) && curves->rational;
}

static inline bool is_grid(const cvb_curves *curves, const cvb_samples *samples) {
    return is_bezier(curves, samples) && !curves->rational && samples->steps > 0;
}

static inline bool is_cubic_grid(const cvb_curves *curves, const cvb_samples *samples) {
    return is_grid(curves, samples) && curves->degree == 3;
}

#endif
