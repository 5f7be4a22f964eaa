/* GSL without inlining: one call of the library's gsl_poly_eval for each value. */
#include "bench/peers/peer.h"

#include <gsl/gsl_poly.h>

PEER_INLINE real value(const real *a, unsigned degree, real t) {
    return gsl_poly_eval(a, (int)degree + 1, t);
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return peer_evaluate(value, CVB_POWER, curves->degree, curves, samples, output);
}

CVB_PLUGIN({.method = "gsl",
            .summary = "GSL's exported gsl_poly_eval",
            .domain = PEER_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = peer_takes_powers,
            .bound = "horner"});
