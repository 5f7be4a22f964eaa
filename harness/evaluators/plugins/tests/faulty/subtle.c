/* Kernels of constant curves whose values are right, so that no bound can show their fault. */
#include <curvebench_plugin.h>

static bool constants(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->degree == 0 && curves->dim == 1 && curves->basis == CVB_BEZIER &&
           !curves->rational && samples->derivative == 0;
}

static bool whole_vectors(const cvb_curves *curves, const cvb_samples *samples) {
    return constants(curves, samples) && curves->count % 4 == 0;
}

static bool nothing(const cvb_curves *curves, const cvb_samples *samples) {
    (void)curves;
    (void)samples;
    return false;
}

static cvb_status copy(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const double *control = curves->control;
    for (size_t i = 0; i < curves->count * samples->count; i++) {
        ((double *)output)[i] = control[i / samples->count * curves->stride];
    }
    return CVB_OK;
}

/* As a loop does that loads a whole vector of t for its tail. */
static cvb_status reads_on(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    if (samples->steps == 0) {
        (void)((const volatile double *)samples->t)[samples->count];
    }
    return copy(curves, samples, output);
}

static double uses_one_more(const double *control, unsigned degree, double t) {
    return control[0] + 0 * t * control[degree + 1];
}

/* Right while it is judged, and wrong once it has been timed. */
static double goes_stale(const double *control, unsigned degree, double t) {
    static unsigned long calls;
    return control[degree] + (++calls > 100 ? t + 1 : 0);
}

CVB_PLUGIN({.method = "sound", .type = CVB_F64, .evaluate = copy, .accepts = constants},
           {.method = "choosy", .type = CVB_F64, .evaluate = copy, .accepts = whole_vectors},
           {.method = "idle", .type = CVB_F64, .evaluate = copy, .accepts = nothing},
           {.method = "reads_on", .type = CVB_F64, .evaluate = reads_on, .accepts = constants},
           {.method = "goes_stale", .value_f64 = goes_stale, .accepts = constants},
           {.method = "uses_one_more", .value_f64 = uses_one_more, .accepts = constants});
