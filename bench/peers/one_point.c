/* The functions of curvebench_relative.h and the textbook's formulas, inlined into the same
 * loops. */
#include "bench/peers/outline.h"
#include "bench/peers/peer.h"

#include <curvebench_relative.h>

#ifdef PEER_F32
#define IN_TYPE(name) name##_f32
#else
#define IN_TYPE(name) name##_f64
#endif

PEER_INLINE real relative(const real *b, unsigned degree, real t) {
    return degree == 2 ? IN_TYPE(cvb_quadratic)(b[0], b[1], b[2], t)
                       : IN_TYPE(cvb_cubic)(b[0], b[1], b[2], b[3], t);
}

PEER_INLINE real textbook(const real *b, unsigned degree, real t) {
    const real s = 1 - t;
    return degree == 2
               ? s * s * b[0] + 2 * s * t * b[1] + t * t * b[2]
               : s * s * s * b[0] + 3 * s * s * t * b[1] + 3 * s * t * t * b[2] + t * t * t * b[3];
}

static bool accepts_each(const cvb_curves *curves, unsigned up_to) {
    return peer_takes_outline(curves) && up_to == 0;
}

static bool accepts(const cvb_curves *curves, const cvb_samples *samples) {
    return peer_takes_bezier(curves, samples) && accepts_each(curves, 0);
}

PEER_INLINE void put_point(peer_value *value, unsigned degree, const cvb_curves *curves,
                           size_t curve, real t, real *x, real *y) {
    real a[4], b[4];
    peer_coefficients(curves, degree, curve, 0, CVB_BEZIER, a);
    peer_coefficients(curves, degree, curve, 1, CVB_BEZIER, b);
    *x = value(a, degree, t);
    *y = value(b, degree, t);
}

/* On a grid t is i / N, since N times the rounded 1/N need not be 1. */
PEER_INLINE cvb_status on_samples(peer_value *value, unsigned degree, cvb_curves curves,
                                  cvb_samples samples, real *__restrict output) {
    for (size_t c = 0; c < curves.count; c++) {
        real *x = peer_output(&curves, &samples, output, c, 0);
        real *y = peer_output(&curves, &samples, output, c, 1);
        for (int i = 0; i < (int)samples.count; i++) {
            const real t =
                samples.steps > 0 ? (real)i / (real)samples.steps : ((const real *)samples.t)[i];
            put_point(value, degree, &curves, c, t, x + i, y + i);
        }
    }
    return CVB_OK;
}

PEER_INLINE cvb_status on_queries(peer_value *value, unsigned degree, cvb_curves curves,
                                  cvb_queries queries, real *__restrict output) {
    for (size_t i = 0; i < queries.count; i++) {
        put_point(value, degree, &curves, queries.curve != NULL ? queries.curve[i] : i,
                  ((const real *)queries.t)[i], output + 2 * i, output + 2 * i + 1);
    }
    return CVB_OK;
}

#define DEFINE_LOOPS(value)                                                                        \
    static cvb_status value##_samples(const cvb_curves *curves, const cvb_samples *samples,        \
                                      void *output) {                                              \
        return curves->degree == 2 ? on_samples(value, 2, *curves, *samples, output)               \
                                   : on_samples(value, 3, *curves, *samples, output);              \
    }                                                                                              \
    static cvb_status value##_queries(const cvb_curves *curves, const cvb_queries *queries,        \
                                      void *output) {                                              \
        return curves->degree == 2 ? on_queries(value, 2, *curves, *queries, output)               \
                                   : on_queries(value, 3, *curves, *queries, output);              \
    }

DEFINE_LOOPS(relative)
DEFINE_LOOPS(textbook)

#define DOMAIN "plane quadratics and cubics; planar output"

/* At a given t the header's bound is a scaled error of 19. Rounding i/N adds at most 6. */
CVB_PLUGIN({.method = "relative-header",
            .summary = "the functions of curvebench_relative.h",
            .domain = DOMAIN,
            .type = PEER_TYPE,
            .evaluate = relative_samples,
            .accepts = accepts,
            .limit = 25,
            .each = {accepts_each, relative_queries},
            .guarantees = "ends,constants"},
           {.method = "textbook",
            .summary = "the Bernstein sum, as textbooks write it",
            .domain = DOMAIN,
            .type = PEER_TYPE,
            .evaluate = textbook_samples,
            .accepts = accepts,
            .bound = "bernstein-sum",
            .each = {accepts_each, textbook_queries},
            .guarantees = "ends"});
