#include "accuracy/tests/wrong_kernels.h"

#include "harness/curves/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LANES = 8, ORDER = CVB_MAX_DEGREE + 1 };

typedef enum fault {
    NO_FAULT,
    STALE_TAIL_LANE,
    STEP_OFF_BY_ONE,
    SUMMED_STEP,
    RECIPROCAL_STEP,
    SHORT_INDEX,
    NARROW_COMPLEMENT,
    ONE_SIDED_BLEND,
    FLUSH_TO_ZERO,
    EPSILON_FOR_ZERO,
    NO_DEGREE_ZERO,
    DROPPED_COMPENSATION,
    INT_BINOMIAL,
    NAN_AT_ONE,
    WHOLE_LAST_VECTOR,
    WRITE_BEFORE,
    LAST_POINT_UNWRITTEN,
    STALE_LAST_CURVE,
    PLANAR_IN_3D,
    STRIDE_IGNORED,
    SLOPE_WITHOUT_DEGREE,
    LEFTOVER_STATE
} fault;

/* ---- Three methods. Each may overwrite b. ---- */

static double casteljau(fault flaw, double *b, unsigned n, double t) {
    const double s = flaw == NARROW_COMPLEMENT ? (double)(1 - (float)t) : 1 - t;
    for (unsigned round = n; round > 0; round--) {
        for (unsigned k = 0; k < round; k++) {
            b[k] = flaw == ONE_SIDED_BLEND ? b[k] + t * (b[k + 1] - b[k]) : s * b[k] + t * b[k + 1];
        }
    }
    return flaw == NO_DEGREE_ZERO && n == 0 ? 0 : b[0];
}

static double sum_error(double a, double b, double sum) {
    const double part = sum - a;
    return (a - (sum - part)) + (b - part);
}

static double compensated(fault flaw, double *b, unsigned n, double t) {
    double errors[ORDER] = {0};
    const double s = 1 - t;
    const double s_error = flaw == DROPPED_COMPENSATION ? 0 : sum_error(1, -t, s);
    for (unsigned round = n; round > 0; round--) {
        for (unsigned k = 0; k < round; k++) {
            const double left = s * b[k];
            const double right = t * b[k + 1];
            const double lost = fma(s, b[k], -left) + fma(t, b[k + 1], -right) +
                                sum_error(left, right, left + right) + s_error * b[k];
            errors[k] = s * errors[k] + t * errors[k + 1] + lost;
            b[k] = left + right;
        }
    }
    return b[0] + errors[0];
}

/* Horner in t / (1 - t), mirrored above 1/2, in a type so wide that only a fault shows. */
static double binomial_sum(fault flaw, double *b, unsigned n, double t) {
    const bool mirrored = t > 0.5 && flaw != NAN_AT_ONE;
    const long double near = mirrored ? 1 - (long double)t : (long double)t;
    const long double ratio = near / (1 - near);
    long double binomial = 1;
    long double sum = (long double)b[mirrored ? 0 : n];
    long double scale = 1;
    for (unsigned k = 1; k <= n; k++) {
        binomial *= n - k + 1;
        binomial = (flaw == INT_BINOMIAL ? fmodl(binomial, 0x1p32L) : binomial) / k;
        sum = sum * ratio + binomial * (long double)b[mirrored ? k : n - k];
        scale *= 1 - near;
    }
    b[0] = (double)(sum * scale);
    return b[0];
}

typedef struct variant {
    const char *name;
    double (*method)(fault flaw, double *b, unsigned n, double t);
    fault flaw;
    const char *caught_by;
} variant;

static const variant variants[] = {
    {"right-casteljau", casteljau, NO_FAULT, NULL},
    {"right-compensated", compensated, NO_FAULT, NULL},
    {"right-binomial-sum", binomial_sum, NO_FAULT, NULL},
    {"stale-tail-lane", casteljau, STALE_TAIL_LANE, "tails"},
    {"step-off-by-one", casteljau, STEP_OFF_BY_ONE, "properties"},
    {"summed-step", casteljau, SUMMED_STEP, "drift"},
    {"reciprocal-step", casteljau, RECIPROCAL_STEP, "consistency"},
    {"short-index", casteljau, SHORT_INDEX, "drift"},
    {"narrow-complement", casteljau, NARROW_COMPLEMENT, "bounds"},
    {"one-sided-blend", casteljau, ONE_SIDED_BLEND, "bounds"},
    {"flush-to-zero", casteljau, FLUSH_TO_ZERO, "range"},
    {"epsilon-for-zero", casteljau, EPSILON_FOR_ZERO, "range"},
    {"no-degree-zero", casteljau, NO_DEGREE_ZERO, "bounds"},
    {"dropped-compensation", compensated, DROPPED_COMPENSATION, "bounds"},
    {"int-binomial", binomial_sum, INT_BINOMIAL, "bounds"},
    {"nan-at-one", binomial_sum, NAN_AT_ONE, "bounds"},
    {"whole-last-vector", casteljau, WHOLE_LAST_VECTOR, "tails"},
    {"write-before", casteljau, WRITE_BEFORE, "tails"},
    {"last-point-unwritten", casteljau, LAST_POINT_UNWRITTEN, "tails"},
    {"stale-last-curve", casteljau, STALE_LAST_CURVE, "tails"},
    {"planar-in-3d", casteljau, PLANAR_IN_3D, "tails"},
    {"stride-ignored", casteljau, STRIDE_IGNORED, "bases"},
    {"slope-without-degree", casteljau, SLOPE_WITHOUT_DEGREE, "properties"},
    {"leftover-state", casteljau, LEFTOVER_STATE, "consistency"}};

/* ---- The loop around them ---- */

static double parameter(fault flaw, const cvb_samples *samples, size_t i, double previous) {
    const size_t length = cvb_sample_count(samples);
    const double steps = (double)samples->steps;
    if (flaw == STALE_TAIL_LANE && length > LANES && length % LANES == 7 && i + 1 == length) {
        i -= LANES;
    }
    if (samples->steps == 0) {
        return ((const double *)samples->t)[i];
    }
    switch (flaw) {
    case STEP_OFF_BY_ONE:
        return (double)i / (steps + 1);
    case SUMMED_STEP:
        return i == 0 ? 0 : i == samples->steps ? 1 : previous + 1 / steps;
    case RECIPROCAL_STEP:
        return (double)i * (1 / steps);
    case SHORT_INDEX:
        return (uint16_t)i / steps;
    default:
        return (double)i / steps;
    }
}

/* Gives the degree of what it loaded. */
static unsigned load(fault flaw, const cvb_curves *curves, unsigned derivative, size_t curve,
                     unsigned coordinate, double *b) {
    const unsigned n = curves->degree;
    const bool packed = curves->stride == 0 || (flaw == STRIDE_IGNORED && curves->stride > n);
    curve -= flaw == STALE_LAST_CURVE && curve >= LANES && curve + 1 == curves->count;
    const double *point = curves->control;
    point += curve * (packed ? n + 1 : curves->stride) * curves->dim + coordinate;
    for (size_t k = 0; k <= n; k++) {
        b[k] = point[k * curves->dim];
        b[k] = flaw == EPSILON_FOR_ZERO && fabs(b[k]) < 1e-30 ? 0 : b[k];
    }
    for (size_t k = 0; derivative > 0 && k < n; k++) {
        b[k] = (flaw == SLOPE_WITHOUT_DEGREE ? 1 : n) * (b[k + 1] - b[k]);
    }
    return n - derivative;
}

static void evaluate_strand(const variant *kind, const cvb_curves *curves, cvb_samples samples,
                            size_t curve, unsigned coordinate, double *output) {
    const fault flaw = kind->flaw;
    samples.layout = flaw == PLANAR_IN_3D && curves->dim == 3 ? CVB_PLANAR : samples.layout;
    const cvb_strided_view view = cvb_output_view(curves, &samples, curve, coordinate);
    const size_t length = cvb_sample_count(&samples);
    const size_t written = length - (flaw == LAST_POINT_UNWRITTEN && length % LANES == 1);
    double t = 0;
    for (size_t i = 0; i < written; i++) {
        double b[ORDER];
        const unsigned degree = load(flaw, curves, samples.derivative, curve, coordinate, b);
        t = parameter(flaw, &samples, i, t);
        const double value = kind->method(flaw, b, degree, t);
        output[view.start + i * view.stride] =
            flaw == FLUSH_TO_ZERO && fabs(value) < DBL_MIN ? 0 : value;
    }
}

static bool evaluate(const cvb_evaluator *self, const cvb_curves *curves,
                     const cvb_samples *samples, void *output, cvb_error *error) {
    (void)error;
    const variant *kind = self->context;
    double *values = output;
    for (size_t k = 0; k < curves->count * curves->dim; k++) {
        evaluate_strand(kind, curves, *samples, k / curves->dim, (unsigned)(k % curves->dim),
                        values);
    }
    const size_t count = cvb_output_count(curves, samples);
    for (size_t i = count; kind->flaw == WHOLE_LAST_VECTOR && i % LANES != 0; i++) {
        values[i] = values[count - 1];
    }
    if (kind->flaw == WRITE_BEFORE && (uintptr_t)values % 16 != 0) {
        values[-1] = values[0]; /* as from rounding the address down */
    }
    static _Thread_local unsigned calls;
    if (kind->flaw == LEFTOVER_STATE && ++calls % 2 == 0) {
        values[count / 2] = nextafter(values[count / 2], 0);
    }
    return true;
}

/* The compensated one serves only points, as it does not compensate i/N. */
static cvb_status accepts(const cvb_evaluator *self, const cvb_curves *curves,
                          const cvb_samples *samples) {
    const variant *kind = self->context;
    const unsigned derivatives = kind->method == casteljau && curves->degree > 0 ? 1 : 0;
    const bool serves = curves->basis == CVB_BEZIER && !curves->rational &&
                        samples->derivative <= derivatives &&
                        (kind->method != compensated || samples->steps == 0);
    return serves ? CVB_OK : CVB_OUTSIDE_DOMAIN;
}

size_t cvb_wrong_kernel_count(void) {
    return sizeof variants / sizeof variants[0];
}

cvb_wrong_kernel cvb_wrong_kernel_at(size_t index) {
    const variant *kind = &variants[index];
    const bool is_compensated = kind->method == compensated;
    const cvb_evaluator evaluator = {
        .info = {.name = kind->name, .type = CVB_F64, .lanes = 1, .at_points = true},
        .available = true,
        .traits = {.guarantees = CVB_KEEPS_ENDS, .rounds_grid = !is_compensated},
        .bound_of =
            cvb_kernel_find(is_compensated ? "casteljau-comp.f64.scalar" : "casteljau.f64.scalar"),
        .accepts = accepts,
        .evaluate = evaluate,
        .context = (void *)kind};
    return (cvb_wrong_kernel){evaluator, kind->caught_by};
}

cvb_evaluator cvb_wrong_kernel_named(const char *name) {
    for (size_t i = 0; i < cvb_wrong_kernel_count(); i++) {
        if (strcmp(variants[i].name, name) == 0) {
            return cvb_wrong_kernel_at(i).evaluator;
        }
    }
    abort();
}
