/* What a compiler does unaided: Horner's rule in plain C. The degree is a constant, and so is the
 * dimension of whole points, so that the compiler unrolls and vectorises what it can. */
#include "bench/peers/peer.h"

#include <stdlib.h>

enum { MAX_POINTS = 6 };

#define UNROLLED _Pragma("GCC unroll 6")

PEER_INLINE real horner(const real *a, unsigned degree, real t) {
    real sum = a[degree];
    for (unsigned k = degree; k > 0; k--) {
        sum = sum * t + a[k - 1];
    }
    return sum;
}

/* Derivative `order` of the polynomial, for a constant order up to the degree. */
PEER_INLINE real derivative(const real *a, unsigned degree, unsigned order, real t) {
    real sum = 0;
    UNROLLED for (unsigned term = 0; term + order <= degree; term++) {
        const unsigned k = degree - term;
        unsigned factor = 1;
        UNROLLED for (unsigned j = 0; j < order; j++) {
            factor *= k - j;
        }
        sum = k == degree ? a[k] * (real)factor : sum * t + a[k] * (real)factor;
    }
    return sum;
}

/* The shapes beyond the planar grid are compiled for these degrees, dimensions and derivatives. */
static bool is_compiled(const cvb_curves *curves, unsigned order) {
    return !curves->rational &&
           (curves->degree == 2 || curves->degree == 3 || curves->degree == 5) &&
           (curves->dim == 2 || curves->dim == 3) && order <= 2;
}

typedef struct constants {
    unsigned degree, dim, order;
} constants;

/* Calls FUNCTION(constants, ...) with the run-time values as constants. */
#define BY_ORDER(FUNCTION, degree, dim, given, ...)                                                \
    ((given).order == 0   ? FUNCTION((constants){degree, dim, 0}, __VA_ARGS__)                     \
     : (given).order == 1 ? FUNCTION((constants){degree, dim, 1}, __VA_ARGS__)                     \
                          : FUNCTION((constants){degree, dim, 2}, __VA_ARGS__))
#define BY_DIM(FUNCTION, degree, given, ...)                                                       \
    ((given).dim == 2 ? BY_ORDER(FUNCTION, degree, 2, given, __VA_ARGS__)                          \
                      : BY_ORDER(FUNCTION, degree, 3, given, __VA_ARGS__))
#define WITH_CONSTANTS(FUNCTION, given, ...)                                                       \
    ((given).degree == 2   ? BY_DIM(FUNCTION, 2, given, __VA_ARGS__)                               \
     : (given).degree == 3 ? BY_DIM(FUNCTION, 3, given, __VA_ARGS__)                               \
                           : BY_DIM(FUNCTION, 5, given, __VA_ARGS__))

/* a_k = C(n,k) D^k b_0, from values a `stride` apart. */
PEER_INLINE void to_powers(real *a, const real *points, size_t stride, unsigned degree) {
    UNROLLED for (unsigned k = 0; k <= degree; k++) {
        a[k] = points[k * stride];
    }
    unsigned binomial = 1;
    UNROLLED for (unsigned k = 1; k <= degree; k++) {
        UNROLLED for (unsigned j = degree; j >= k; j--) {
            a[j] -= a[j - 1];
        }
    }
    UNROLLED for (unsigned k = 1; k < degree; k++) {
        binomial = binomial * (degree - k + 1) / k;
        a[k] *= (real)binomial;
    }
}

/* ---- Grids ---- */

PEER_INLINE cvb_status grid(constants fixed, const cvb_curves *curves, int steps, bool planar,
                            real *restrict output) {
    const real step = 1 / (real)steps;
    const size_t count = curves->count, stride = curves->stride * fixed.dim,
                 length = (size_t)steps + 1;
    const real *restrict points = curves->control;
    for (size_t c = 0; c < count; c++, points += stride) {
        real a[CVB_MAX_DIM][MAX_POINTS];
        UNROLLED for (unsigned d = 0; d < fixed.dim; d++) {
            to_powers(a[d], points + d, fixed.dim, fixed.degree);
        }
        for (unsigned d = 0; planar && d < fixed.dim; d++) {
            real *restrict x = output + (d * count + c) * length;
            for (int i = 0; i <= steps; i++) {
                x[i] = derivative(a[d], fixed.degree, fixed.order, (real)i * step);
            }
        }
        real *restrict point = output + c * length * fixed.dim;
        for (int i = 0; !planar && i <= steps; i++, point += fixed.dim) {
            UNROLLED for (unsigned d = 0; d < fixed.dim; d++) {
                point[d] = derivative(a[d], fixed.degree, fixed.order, (real)i * step);
            }
        }
    }
    return CVB_OK;
}

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_fixed_powers(curves, samples) ||
           (curves->basis == CVB_BEZIER && samples->steps > 0 &&
            is_compiled(curves, samples->derivative));
}

__attribute__((noinline)) static cvb_status
evaluate_planar(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return peer_evaluate_fixed(horner, CVB_POWER, curves, samples, output);
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    const constants given = {curves->degree, curves->dim, samples->derivative};
    if (samples->layout == CVB_INTERLEAVED) {
        return WITH_CONSTANTS(grid, given, curves, (int)samples->steps, false, output);
    }
    return given.order == 0
               ? evaluate_planar(curves, samples, output)
               : WITH_CONSTANTS(grid, given, curves, (int)samples->steps, true, output);
}

/* ---- Each ---- */

PEER_INLINE void one_query(constants fixed, const real *restrict points, real t, size_t count,
                           real *restrict output) {
    UNROLLED for (unsigned d = 0; d < fixed.dim; d++) {
        real a[MAX_POINTS];
        to_powers(a, points + d, fixed.dim, fixed.degree);
        UNROLLED for (unsigned order = 0; order <= fixed.order; order++) {
            output[order * count * fixed.dim + d] = derivative(a, fixed.degree, order, t);
        }
    }
}

/* Curves that lie end to end and come in order get a loop of their own, which the compiler can
 * vectorise across them. */
PEER_INLINE cvb_status each(constants fixed, const cvb_curves *curves, const cvb_queries *queries,
                            real *restrict output) {
    const real *restrict points = curves->control;
    const real *restrict t = queries->t;
    const uint32_t *restrict curve = queries->curve;
    const size_t count = queries->count, stride = curves->stride * fixed.dim;
    if (curve != NULL) {
        for (size_t i = 0; i < count; i++) {
            one_query(fixed, points + curve[i] * stride, t[i], count, output + i * fixed.dim);
        }
    } else if (curves->stride == fixed.degree + 1) {
        for (size_t i = 0; i < count; i++) {
            one_query(fixed, points + i * (fixed.degree + 1) * fixed.dim, t[i], count,
                      output + i * fixed.dim);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            one_query(fixed, points + i * stride, t[i], count, output + i * fixed.dim);
        }
    }
    return CVB_OK;
}

static bool accepts_each(const cvb_curves *curves, unsigned up_to) {
    return curves->basis == CVB_BEZIER && is_compiled(curves, up_to);
}

static cvb_status evaluate_each(const cvb_curves *curves, const cvb_queries *queries,
                                void *output) {
    const constants given = {curves->degree, curves->dim, queries->up_to};
    return WITH_CONSTANTS(each, given, curves, queries, output);
}

/* ---- A B-spline: each span in powers of its own parameter, and a binary search ---- */

typedef struct spline {
    unsigned degree, dim;
    size_t spans;
    real *starts, *per_width, *powers;
} spline;

/* Bezier point number `ends` of one coordinate of a span: its blossom at `ends` copies of the
 * span's end, and at its start for the rest. `points` and `knots` begin at that span. */
static real bezier_point(const real *points, size_t stride, const real *knots, unsigned degree,
                         unsigned ends) {
    real d[MAX_POINTS] = {0};
    for (unsigned k = 0; k <= degree; k++) {
        d[k] = points[k * stride];
    }
    for (unsigned round = 1; round <= degree; round++) {
        const real x = knots[round <= ends ? degree + 1 : degree];
        for (unsigned k = 0; k + round <= degree; k++) {
            const real low = knots[k + round], high = knots[k + degree + 1];
            d[k] = ((high - x) * d[k] + (x - low) * d[k + 1]) / (high - low);
        }
    }
    return d[0];
}

static void *prepare(const cvb_curves *curves, unsigned up_to) {
    (void)up_to;
    const unsigned degree = curves->degree, dim = curves->dim;
    const size_t spans = curves->count;
    spline *made = malloc(sizeof *made + spans * (2 + (size_t)(degree + 1) * dim) * sizeof(real));
    if (made == NULL) {
        return NULL;
    }
    real *values = (real *)(made + 1);
    *made = (spline){degree, dim, spans, values, values + spans, values + 2 * spans};
    const real *knots = curves->knots, *points = curves->control;
    for (size_t span = 0; span < spans; knots++, points += dim) {
        if (knots[degree] == knots[degree + 1]) {
            continue;
        }
        for (unsigned d = 0; d < dim; d++) {
            real bezier[MAX_POINTS] = {0};
            for (unsigned k = 0; k <= degree; k++) {
                bezier[k] = bezier_point(points + d, dim, knots, degree, k);
            }
            to_powers(made->powers + (span * dim + d) * (degree + 1), bezier, 1, degree);
        }
        made->starts[span] = knots[degree];
        made->per_width[span++] = 1 / (knots[degree + 1] - knots[degree]);
    }
    return made;
}

/* Tries the previous query's span first. The binary search has no branch to mispredict. */
PEER_INLINE size_t find_span(const spline *on, size_t previous, real u) {
    if (previous + 1 < on->spans && (u >= on->starts[previous]) & (u < on->starts[previous + 1])) {
        return previous;
    }
    size_t span = 0;
    for (size_t left = on->spans; left > 1; left -= left / 2) {
        span += on->starts[span + left / 2] <= u ? left / 2 : 0;
    }
    return span;
}

PEER_INLINE cvb_status on_spline(constants fixed, const spline *given, const cvb_queries *queries,
                                 real *restrict output) {
    const spline on = *given;
    const real *restrict u = queries->t;
    const size_t count = queries->count;
    for (size_t i = 0, span = 0; i < count; i++) {
        span = find_span(&on, span, u[i]);
        const real t = (u[i] - on.starts[span]) * on.per_width[span];
        real scale = 1;
        UNROLLED for (unsigned order = 0; order <= fixed.order;
                      order++, scale *= on.per_width[span]) {
            UNROLLED for (unsigned d = 0; d < fixed.dim; d++) {
                const real *a = on.powers + (span * fixed.dim + d) * (fixed.degree + 1);
                output[(order * count + i) * fixed.dim + d] =
                    derivative(a, fixed.degree, order, t) * scale;
            }
        }
    }
    return CVB_OK;
}

static bool accepts_spline(const cvb_curves *curves, unsigned up_to) {
    return curves->basis == CVB_BSPLINE && is_compiled(curves, up_to);
}

static cvb_status evaluate_spline(void *prepared, const cvb_queries *queries, void *output) {
    const spline *on = prepared;
    const constants given = {on->degree, on->dim, queries->up_to};
    return WITH_CONSTANTS(on_spline, given, on, queries, output);
}

CVB_PLUGIN({.method = "loop",
            .summary = "plain C Horner, with the degree fixed at compile time",
            .domain = PEER_FIXED_DOMAIN
            "; every shape at degrees 2, 3 and 5, in 2-D and 3-D, up to two derivatives",
            .type = PEER_TYPE,
            .evaluate = evaluate,
            .accepts = accepts,
            .bound = "auto",
            .each = {accepts_each, evaluate_each},
            .spline = {accepts_spline, prepare, evaluate_spline, free}});
