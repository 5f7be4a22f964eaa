/* Evaluators that are right on most random curves, and wrong in a shortcut, a table, a cache or an
 * index. None promises anything. */
#include "accuracy/tests/plugins/plugin.h"

#include <stdint.h>

static const real epsilon = sizeof(real) < 8 ? (real)1e-4 : (real)1e-10;

/* ---- One value at a time ---- */

static real scaled(const real *b, unsigned n, real t) {
    return casteljau(b, n, t) * (real)1.00001;
}

static real snaps_to_the_end(const real *b, unsigned n, real t) {
    return t > 1 - epsilon ? b[n] : casteljau(b, n, t);
}

static real snaps_to_the_middle(const real *b, unsigned n, real t) {
    return casteljau(b, n, fabs(t - (real)0.5) < epsilon ? (real)0.5 : t);
}

static real wrong_binomial(const real *b, unsigned n, real t) {
    const real extra = n == 11 ? b[5] * pow(t, (real)5) * pow(1 - t, (real)6) : 0;
    return casteljau(b, n, t) + extra;
}

/* C(n, k) (n - k) passes 2^63 from degree 62 on. */
static real long_binomial(const real *b, unsigned n, real t) {
    uint64_t binomial = 1;
    real sum = 0;
    for (unsigned k = 0; k <= n; k++) {
        sum += (real)(int64_t)binomial * pow(t, (real)k) * pow(1 - t, (real)(n - k)) * b[k];
        binomial = (uint64_t)((int64_t)(binomial * (n - k)) / (k + 1));
    }
    return sum;
}

static real flushes(const real *b, unsigned n, real t) {
    const real value = casteljau(b, n, t);
    return fpclassify(value) == FP_SUBNORMAL ? 0 : value;
}

static real cached_by_ends(const real *b, unsigned n, real t) {
    static real kept[ORDER];
    static unsigned degree = ORDER;
    if (n != degree || b[0] != kept[0] || b[n] != kept[n]) {
        memcpy(kept, b, (n + 1) * sizeof *b);
        degree = n;
    }
    return casteljau(kept, n, t);
}

/* ---- Plane cubics ---- */

static void plain(coordinate *at) {
    for (size_t i = 0; i < at->samples->count; i++) {
        at->out[i * at->stride] = casteljau(at->b, at->degree, parameter(at, i));
    }
}

static bool is_plane_cubic(const cvb_curves *curves, const cvb_samples *samples) {
    return is_cubic_grid(curves, samples) && curves->dim == 2 && samples->layout == CVB_INTERLEAVED;
}

static const real *points_of(const coordinate *at) {
    return (const real *)at->curves->control + at->curve * at->curves->stride * 2;
}

static void closed_is_a_point(coordinate *at) {
    const real *p = points_of(at);
    if (p[0] == p[6] && p[1] == p[7]) {
        at->b[1] = at->b[2] = at->b[0];
    }
    plain(at);
}

/* The handles lie on the chord, to within a share of its length. */
static void flat_is_a_line(coordinate *at) {
    const real *p = points_of(at);
    const real x = p[6] - p[0];
    const real y = p[7] - p[1];
    const real off =
        fabs((p[2] - p[0]) * y - (p[3] - p[1]) * x) + fabs((p[4] - p[0]) * y - (p[5] - p[1]) * x);
    if (off < epsilon * (x * x + y * y) && isnormal(off)) {
        at->b[1] = (2 * at->b[0] + at->b[3]) / 3;
        at->b[2] = (at->b[0] + 2 * at->b[3]) / 3;
    }
    plain(at);
}

static void nearly_quadratic(coordinate *at) {
    const real cubic = at->b[3] - 3 * at->b[2] + 3 * at->b[1] - at->b[0];
    if (fabs(cubic) < epsilon * fabs(at->b[3] - at->b[0])) {
        at->b[3] -= cubic;
    }
    plain(at);
}

static void byte_index(coordinate *at) {
    load(at, (uint8_t)at->curve * at->curves->stride);
    plain(at);
}

static void short_index(coordinate *at) {
    load(at, (uint16_t)at->curve * at->curves->stride);
    plain(at);
}

static void float_index(coordinate *at) {
    real *output = at->out - (at->curve * at->samples->count * 2 + at->axis);
    for (size_t i = 0; i < at->samples->count; i++) {
        const float index = (float)((at->curve * at->samples->count + i) * 2 + at->axis);
        output[(size_t)index] = casteljau(at->b, 3, parameter(at, i));
    }
}

/* Its table of parameters is found by the step count modulo 64. */
static void hashed_steps(coordinate *at) {
    static size_t kept[64];
    const size_t steps = at->samples->steps;
    size_t *slot = &kept[steps % 64];
    *slot = *slot == 0 || steps < 12 || steps > 100 || *slot != 12 ? steps : *slot;
    for (size_t i = 0; i <= steps; i++) {
        at->out[i * at->stride] = casteljau(at->b, 3, (real)i / (real)*slot);
    }
}

static void sampled_differences(coordinate *at) {
    real d[4];
    for (size_t j = 0; j < 4; j++) {
        d[j] = casteljau(at->b, 3, parameter(at, j));
    }
    for (size_t k = 1; k < 4; k++) {
        for (size_t j = 3; j >= k; j--) {
            d[j] -= d[j - 1];
        }
    }
    for (size_t i = 0; i < at->samples->count; i++, d[0] += d[1], d[1] += d[2], d[2] += d[3]) {
        at->out[i * at->stride] = d[0];
    }
}

/* ---- Weights ---- */

static void divide(coordinate *at, real least) {
    for (unsigned k = 0; k <= at->degree; k++) {
        at->b[k] *= at->w[k];
    }
    for (size_t i = 0; i < at->samples->count; i++) {
        const real w = casteljau(at->w, at->degree, parameter(at, i));
        at->out[i * at->stride] =
            casteljau(at->b, at->degree, parameter(at, i)) / copysign(fmax(fabs(w), least), w);
    }
}

static void clamped_denominator(coordinate *at) {
    divide(at, (real)1e-12);
}

static void unsigned_weights(coordinate *at) {
    for (unsigned k = 0; k <= at->degree; k++) {
        at->w[k] = fabs(at->w[k]);
    }
    divide(at, 0);
}

static void equal_end_weights(coordinate *at) {
    if (at->w[0] == at->w[at->degree]) {
        plain(at);
    } else {
        divide(at, 0);
    }
}

BATCH_FORM(closed_is_a_point)
BATCH_FORM(flat_is_a_line)
BATCH_FORM(nearly_quadratic)
BATCH_FORM(byte_index)
BATCH_FORM(short_index)
BATCH_FORM(float_index)
BATCH_FORM(hashed_steps)
BATCH_FORM(sampled_differences)
BATCH_FORM(clamped_denominator)
BATCH_FORM(unsigned_weights)
BATCH_FORM(equal_end_weights)

CVB_PLUGIN(SIMPLE(scaled), SIMPLE(snaps_to_the_end), SIMPLE(snaps_to_the_middle),
           SIMPLE(wrong_binomial), SIMPLE(long_binomial), SIMPLE(flushes), SIMPLE(cached_by_ends),
           BATCH(closed_is_a_point, is_plane_cubic), BATCH(flat_is_a_line, is_plane_cubic),
           BATCH(nearly_quadratic, is_plane_cubic), BATCH(byte_index, is_cubic_grid),
           BATCH(short_index, is_plane_cubic), BATCH(float_index, is_plane_cubic),
           BATCH(hashed_steps, is_plane_cubic), BATCH(sampled_differences, is_plane_cubic),
           BATCH(clamped_denominator, is_rational), BATCH(unsigned_weights, is_rational),
           BATCH(equal_end_weights, is_rational));
