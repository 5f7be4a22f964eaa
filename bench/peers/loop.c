/* What a compiler does unaided: Horner's rule in plain C with a constant degree, so that the
 * compiler unrolls it and vectorises the loop over t. */
#include "bench/peers/peer.h"

PEER_INLINE real horner(const real *a, unsigned degree, real t) {
    real sum = a[degree];
    for (unsigned k = degree; k > 0; k--) {
        sum = sum * t + a[k - 1];
    }
    return sum;
}

static cvb_status evaluate(const cvb_curves *curves, const cvb_samples *samples, void *output) {
    return peer_evaluate_fixed(horner, CVB_POWER, curves, samples, output);
}

CVB_PLUGIN({.method = "loop",
            .summary = "plain C Horner, with the degree fixed at compile time",
            .domain = PEER_FIXED_DOMAIN,
            .type = PEER_TYPE,
            .evaluate = evaluate,
            .accepts = peer_takes_fixed_powers,
            .bound = "horner"});
