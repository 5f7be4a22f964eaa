/* Kernels that load well and go wrong when called. Each should give the curve's first point. */
#include <curvebench_plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool constants(const cvb_curves *curves, const cvb_samples *samples) {
    (void)samples;
    return curves->degree == 0 && curves->dim == 1 && curves->count == 1;
}

static cvb_status fill(const cvb_curves *curves, void *output, ptrdiff_t first, size_t end) {
    for (ptrdiff_t i = first; i < (ptrdiff_t)end; i++) {
        ((double *)output)[i] = *(const double *)curves->control;
    }
    return CVB_OK;
}

static cvb_status prints(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    static bool greeted;
    greeted = greeted || puts("hello from a plug-in") >= 0;
    return fill(curves, output, 0, samples->count);
}

static cvb_status overruns(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return fill(curves, output, 0, samples->count + 1);
}

static cvb_status underruns(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return fill(curves, output, -1, samples->count);
}

static cvb_status stops_short(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return fill(curves, output, 0, samples->count - 1);
}

static cvb_status scribbles(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    fill(curves, output, 0, samples->count);
    *(double *)curves->control += 1;
    return CVB_OK;
}

static cvb_status refuses(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    fill(curves, output, 0, samples->count);
    return CVB_BAD_ARGUMENT;
}

/* Passes any check, and crashes once it is timed. */
static cvb_status tires(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    static unsigned calls;
    if (++calls > 100) {
        abort();
    }
    return fill(curves, output, 0, samples->count);
}

/* Writes only in every second call, which a warm-up would hide. */
static cvb_status alternates(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    static unsigned calls;
    return fill(curves, output, 0, ++calls % 2 == 0 ? samples->count : 0);
}

static double crashes(const double *control, unsigned degree, double t) {
    if (control[degree] * t > 1) {
        abort();
    }
    return control[0];
}

static double exits(const double *control, unsigned degree, double t) {
    exit(control[degree] * t > 1e300);
}

static double hangs(const double *control, unsigned degree, double t) {
    pause();
    return control[degree] * t;
}

#define BATCH(name)                                                                                \
    { .method = #name, .type = CVB_F64, .evaluate = (name), .accepts = constants }

CVB_PLUGIN(BATCH(prints), BATCH(overruns), BATCH(underruns), BATCH(stops_short), BATCH(scribbles),
           BATCH(refuses), BATCH(tires), {.method = "crashes", .value_f64 = crashes},
           {.method = "exits", .value_f64 = exits}, {.method = "hangs", .value_f64 = hangs},
           BATCH(alternates));
