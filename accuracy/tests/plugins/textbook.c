/* Right evaluators, as textbooks and libraries write them. None promises anything. */
#include "accuracy/tests/plugins/plugin.h"

/* ---- One value at a time ---- */

static real lerp_forwards(const real *control, unsigned n, real t) {
    real b[ORDER];
    memcpy(b, control, (n + 1) * sizeof *b);
    for (; n > 0; n--) {
        for (unsigned k = 0; k < n; k++) {
            b[k] += t * (b[k + 1] - b[k]);
        }
    }
    return b[0];
}

static real lerp_backwards(const real *control, unsigned n, real t) {
    real b[ORDER];
    for (unsigned k = 0; k <= n; k++) {
        b[k] = control[n - k];
    }
    return lerp_forwards(b, n, 1 - t);
}

static real binomial(unsigned n, unsigned k) {
    real product = 1;
    for (unsigned j = 1; j <= k; j++) {
        product = product * (real)(n + 1 - j) / (real)j;
    }
    return product;
}

static real bernstein_sum(const real *b, unsigned n, real t) {
    real sum = 0;
    for (unsigned k = 0; k <= n; k++) {
        sum += b[k] * pow(t, (real)k) * pow(1 - t, (real)(n - k)) * binomial(n, k);
    }
    return sum;
}

static real nested_bernstein(const real *b, unsigned n, real t) {
    real sum = b[0];
    real factor = 1;
    for (unsigned k = 1; k <= n; k++) {
        factor = factor * t * (real)(n + 1 - k) / (real)k;
        sum = sum * (1 - t) + factor * b[k];
    }
    return sum;
}

static void to_powers(real *a, const real *b, unsigned n) {
    memcpy(a, b, (n + 1) * sizeof *a);
    for (unsigned k = 1; k <= n; k++) {
        for (unsigned j = n; j >= k; j--) {
            a[j] -= a[j - 1];
        }
    }
    for (unsigned k = 1; k < n; k++) {
        a[k] *= binomial(n, k);
    }
}

static real polynomial(const real *a, unsigned n, real t) {
    real value = a[n];
    for (unsigned k = n; k > 0; k--) {
        value = value * t + a[k - 1];
    }
    return value;
}

static real horner(const real *b, unsigned n, real t) {
    real a[ORDER];
    to_powers(a, b, n);
    return polynomial(a, n, t);
}

static real matrix(const real *b, unsigned n, real t) {
    real value = 0;
    for (unsigned k = 0; k <= n; k++) {
        real sum = 0;
        for (unsigned j = 0; j <= k; j++) {
            sum += ((k - j) % 2 == 0 ? b[j] : -b[j]) * binomial(k, j);
        }
        value += binomial(n, k) * sum * pow(t, (real)k);
    }
    return value;
}

/* It reads four values at any degree. */
static real cubic_only(const real *b, unsigned n, real t) {
    (void)n;
    const real s = 1 - t;
    return s * s * s * b[0] + 3 * s * s * t * b[1] + 3 * s * t * t * b[2] + t * t * t * b[3];
}

/* ---- On a grid ---- */

static void reciprocal_step(coordinate *at) {
    const real h = 1 / (real)at->samples->steps;
    for (size_t i = 0; i < at->samples->count; i++) {
        at->out[i * at->stride] = casteljau(at->b, at->degree, (real)i * h);
    }
}

static void summed_horner(coordinate *at) {
    real a[ORDER];
    real t = 0;
    to_powers(a, at->b, at->degree);
    for (size_t i = 0; i < at->samples->count; i++, t += 1 / (real)at->samples->steps) {
        at->out[i * at->stride] = polynomial(a, at->degree, t);
    }
}

static void summed_lerp(coordinate *at) {
    real t = 0;
    for (size_t i = 0; i < at->samples->count; i++, t += 1 / (real)at->samples->steps) {
        at->out[i * at->stride] = lerp_forwards(at->b, at->degree, t);
    }
}

/* Difference k of i^j at i = 0 is k! S(j, k), for the Stirling number S. */
static void forward_differences(coordinate *at) {
    real a[ORDER];
    real d[ORDER + 1] = {0};
    real integers[ORDER] = {1};
    real power = 1;
    to_powers(a, at->b, at->degree);
    for (unsigned j = 0; j <= at->degree; j++, power /= (real)at->samples->steps) {
        for (unsigned k = j; k > 0; k--) {
            integers[k] = (real)k * (integers[k] + integers[k - 1]);
            d[k] += a[j] * power * integers[k];
        }
        integers[0] = j == 0 ? 1 : 0;
    }
    d[0] = a[0];
    for (size_t i = 0; i < at->samples->count; i++) {
        at->out[i * at->stride] = d[0];
        for (unsigned k = 0; k < at->degree; k++) {
            d[k] += d[k + 1];
        }
    }
}

/* ---- Weights, derivatives and knots ---- */

static void homogeneous(coordinate *at) {
    for (unsigned k = 0; k <= at->degree; k++) {
        at->b[k] *= at->w[k];
    }
    for (size_t i = 0; i < at->samples->count; i++) {
        const real t = parameter(at, i);
        at->out[i * at->stride] =
            casteljau(at->b, at->degree, t) * (1 / casteljau(at->w, at->degree, t));
    }
}

/* Farin's form, which divides in every round. */
static void projected(coordinate *at) {
    for (size_t i = 0; i < at->samples->count; i++) {
        coordinate own = *at;
        const real t = parameter(at, i);
        for (unsigned n = at->degree; n > 0; n--) {
            for (unsigned k = 0; k < n; k++) {
                const real w = (1 - t) * own.w[k] + t * own.w[k + 1];
                own.b[k] = (1 - t) * own.w[k] / w * own.b[k] + t * own.w[k + 1] / w * own.b[k + 1];
                own.w[k] = w;
            }
        }
        at->out[i * at->stride] = own.b[0];
    }
}

/* From the last two points of de Casteljau's triangle. */
static real slope(const real *b, unsigned n, real t) {
    return n == 0 ? 0 : (real)n * (casteljau(b + 1, n - 1, t) - casteljau(b, n - 1, t));
}

static void tangent(coordinate *at) {
    const unsigned n = at->degree;
    for (unsigned k = 0; k <= n; k++) {
        at->b[k] *= at->w[k];
    }
    for (size_t i = 0; i < at->samples->count; i++) {
        const real t = parameter(at, i);
        const real w = casteljau(at->w, n, t);
        at->out[i * at->stride] =
            !at->curves->rational
                ? slope(at->b, n, t)
                : (slope(at->b, n, t) * w - casteljau(at->b, n, t) * slope(at->w, n, t)) / (w * w);
    }
}

/* At the knots' own parameter x, in the span that starts at knot[n]. */
static real de_boor_value(const real *control, const real *knot, unsigned n, real x) {
    real d[ORDER];
    memcpy(d, control, (n + 1) * sizeof *d);
    for (unsigned round = 1; round <= n; round++) {
        for (unsigned j = n; j >= round; j--) {
            const real share = (x - knot[j]) / (knot[j + 1 + n - round] - knot[j]);
            d[j] = (1 - share) * d[j - 1] + share * d[j];
        }
    }
    return d[n];
}

static void de_boor(coordinate *at) {
    const unsigned n = at->degree;
    const real *knot = at->curves->knots;
    for (size_t spans = 0; (spans += knot[n] < knot[n + 1]) <= at->curve;) {
        knot++;
    }
    load(at, (size_t)(knot - (const real *)at->curves->knots));
    for (unsigned k = 0; k <= n; k++) {
        at->b[k] *= at->w[k];
    }
    for (size_t i = 0; i < at->samples->count; i++) {
        const real x = knot[n] + parameter(at, i) * (knot[n + 1] - knot[n]);
        at->out[i * at->stride] = de_boor_value(at->b, knot, n, x) /
                                  (at->curves->rational ? de_boor_value(at->w, knot, n, x) : 1);
    }
}

static bool is_tangent(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && samples->derivative == 1;
}

static bool has_knots(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BSPLINE && samples->derivative == 0;
}

BATCH_FORM(reciprocal_step)
BATCH_FORM(summed_horner)
BATCH_FORM(summed_lerp)
BATCH_FORM(forward_differences)
BATCH_FORM(homogeneous)
BATCH_FORM(projected)
BATCH_FORM(tangent)
BATCH_FORM(de_boor)

CVB_PLUGIN(SIMPLE(lerp_forwards), SIMPLE(lerp_backwards), SIMPLE(bernstein_sum),
           SIMPLE(nested_bernstein), {.method = "powers", .VALUE = horner},
           {.method = "basis_matrix", .VALUE = matrix}, SIMPLE(cubic_only),
           BATCH(reciprocal_step, is_grid), BATCH(summed_horner, is_grid),
           BATCH(summed_lerp, is_grid), BATCH(forward_differences, is_grid),
           BATCH(homogeneous, is_rational), BATCH(projected, is_rational),
           BATCH(tangent, is_tangent), BATCH(de_boor, has_knots));
