/* What the peers share: the work around a library's own evaluation, done as its user would do it.
 * Like our kernels, a peer starts from the control points in every call. For C and C++. */
#ifndef CVB_BENCH_PEERS_PEER_H
#define CVB_BENCH_PEERS_PEER_H

#include <curvebench_plugin.h>

#ifdef PEER_F32
typedef float real;
#define PEER_TYPE CVB_F32
#else
typedef double real;
#define PEER_TYPE CVB_F64
#endif

/* Forced inlining, so that a degree that is constant at the call is constant in the body too. */
#define PEER_INLINE static inline __attribute__((always_inline))

/* The degrees that a fixed-degree peer is compiled for. */
#define PEER_FIXED_DEGREES(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(15)
#define PEER_FIXED_DOMAIN "degrees 1 to 7 and 15; planar output"
#define PEER_DOMAIN "planar output"

/* ---- Domains ---- */

static inline bool peer_takes_bezier(const cvb_curves *curves, const cvb_samples *samples) {
    return curves->basis == CVB_BEZIER && !curves->rational && samples->derivative == 0 &&
           samples->layout == CVB_PLANAR && samples->count <= CVB_MAX_STEPS + 1;
}

static inline bool peer_takes_powers(const cvb_curves *curves, const cvb_samples *samples) {
    cvb_curves bezier = *curves;
    bezier.basis = curves->basis == CVB_POWER ? CVB_BEZIER : curves->basis;
    return peer_takes_bezier(&bezier, samples);
}

static inline bool peer_has_fixed_degree(const cvb_curves *curves) {
#define PEER_BIT(degree) | 1U << (degree)
    return curves->degree < 32 && ((0U PEER_FIXED_DEGREES(PEER_BIT)) >> curves->degree & 1U) != 0;
}

static inline bool peer_takes_fixed_powers(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_powers(curves, samples) && peer_has_fixed_degree(curves);
}

/* ---- Coefficients ---- */

/* Pascal's triangle, made once when the peer is loaded. */
static unsigned long long peer_choose[CVB_MAX_DEGREE + 1][CVB_MAX_DEGREE + 1];
static real peer_binomial[CVB_MAX_DEGREE + 1][CVB_MAX_DEGREE + 1];

__attribute__((constructor)) static void peer_fill_binomials(void) {
    for (unsigned n = 0; n <= CVB_MAX_DEGREE; n++) {
        for (unsigned k = 0; k <= n; k++) {
            peer_choose[n][k] = k == 0 ? 1 : peer_choose[n - 1][k - 1] + peer_choose[n - 1][k];
            peer_binomial[n][k] = (real)peer_choose[n][k];
        }
    }
}

/* Sets `a` to the coefficients of coordinate `d` of curve `c` in the basis `wanted`. From Bezier
 * points to powers, a_k is C(n, k) times the kth difference. */
PEER_INLINE void peer_coefficients(const cvb_curves *curves, unsigned degree, size_t c, size_t d,
                                   cvb_basis wanted, real *a) {
    const real *points = (const real *)curves->control + c * curves->stride * curves->dim + d;
    for (unsigned k = 0; k <= degree; k++) {
        a[k] = points[(size_t)k * curves->dim];
    }
    if (wanted == CVB_BEZIER || curves->basis == CVB_POWER) {
        return;
    }
    _Pragma("GCC unroll 15") for (unsigned k = 1; k <= degree; k++) {
        real before = a[k - 1];
        _Pragma("GCC unroll 15") for (unsigned j = k; j <= degree; j++) {
            const real here = a[j];
            a[j] = here - before;
            before = here;
        }
    }
    for (unsigned k = 1; k < degree; k++) {
        a[k] *= peer_binomial[degree][k];
    }
}

PEER_INLINE real *peer_output(const cvb_curves *curves, const cvb_samples *samples, void *output,
                              size_t c, size_t d) {
    return (real *)output + (d * curves->count + c) * samples->count;
}

/* ---- A library that evaluates one polynomial at one t ---- */

typedef real peer_value(const real *a, unsigned degree, real t);

/* x and y share one loop: t is made once, and two chains of arithmetic overlap. */
PEER_INLINE void peer_plane_grid(peer_value *value, unsigned degree, const real *a, const real *b,
                                 int steps, real *__restrict x, real *__restrict y) {
    const real step = 1 / (real)steps;
    for (int i = 0; i <= steps; i++) {
        const real t = (real)i * step;
        x[i] = value(a, degree, t);
        y[i] = value(b, degree, t);
    }
}

PEER_INLINE void peer_coordinate(peer_value *value, unsigned degree, const real *a,
                                 const cvb_samples *samples, real *__restrict x) {
    const int count = (int)samples->count;
    if (samples->steps == 0) {
        const real *t = (const real *)samples->t;
        for (int i = 0; i < count; i++) {
            x[i] = value(a, degree, t[i]);
        }
        return;
    }
    const real step = 1 / (real)(count - 1);
    for (int i = 0; i < count; i++) {
        x[i] = value(a, degree, (real)i * step);
    }
}

PEER_INLINE cvb_status peer_evaluate(peer_value *value, cvb_basis wanted, unsigned degree,
                                     const cvb_curves *curves, const cvb_samples *samples,
                                     void *output) {
    const bool plane_grid = curves->dim == 2 && samples->steps > 0;
    for (size_t c = 0; plane_grid && c < curves->count; c++) {
        real a[CVB_MAX_DEGREE + 1], b[CVB_MAX_DEGREE + 1];
        peer_coefficients(curves, degree, c, 0, wanted, a);
        peer_coefficients(curves, degree, c, 1, wanted, b);
        peer_plane_grid(value, degree, a, b, (int)samples->steps,
                        peer_output(curves, samples, output, c, 0),
                        peer_output(curves, samples, output, c, 1));
    }
    for (size_t c = 0; !plane_grid && c < curves->count; c++) {
        for (size_t d = 0; d < curves->dim; d++) {
            real a[CVB_MAX_DEGREE + 1];
            peer_coefficients(curves, degree, c, d, wanted, a);
            peer_coordinate(value, degree, a, samples, peer_output(curves, samples, output, c, d));
        }
    }
    return CVB_OK;
}

/* peer_evaluate, compiled once for each degree in PEER_FIXED_DEGREES. */
PEER_INLINE cvb_status peer_evaluate_fixed(peer_value *value, cvb_basis wanted,
                                           const cvb_curves *curves, const cvb_samples *samples,
                                           void *output) {
#define PEER_CASE(degree)                                                                          \
    case degree:                                                                                   \
        return peer_evaluate(value, wanted, degree, curves, samples, output);
    switch (curves->degree) {
        PEER_FIXED_DEGREES(PEER_CASE)
    default:
        return CVB_OUTSIDE_DOMAIN;
    }
}

#endif
