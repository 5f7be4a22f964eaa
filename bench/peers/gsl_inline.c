/* GSL under HAVE_INLINE, where the compiler sees the body of gsl_poly_eval. */
#include "bench/peers/peer.h"

#define HAVE_INLINE
#include <gsl/gsl_poly.h>

PEER_INLINE real value(const real *a, unsigned degree, real t) {
    return gsl_poly_eval(a, (int)degree + 1, t);
}

__attribute__((flatten)) static cvb_status evaluate(const cvb_curves *curves,
                                                    const cvb_samples *samples, void *output) {
    return peer_evaluate(value, CVB_POWER, curves->degree, curves, samples, output);
}

__attribute__((flatten)) static cvb_status
evaluate_fixed(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return peer_evaluate_fixed(value, CVB_POWER, curves, samples, output);
}

CVB_PLUGIN({.method = "gsl-inline",
            .summary = "GSL's gsl_poly_eval, inlined, with the degree known at run time",
            .domain = PEER_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate,
            .accepts = peer_takes_powers,
            .bound = "horner"},
           {.method = "gsl-fixed",
            .summary = "GSL's gsl_poly_eval, inlined, with the degree fixed at compile time",
            .domain = PEER_FIXED_DOMAIN,
            .type = CVB_F64,
            .evaluate = evaluate_fixed,
            .accepts = peer_takes_fixed_powers,
            .bound = "horner"});
