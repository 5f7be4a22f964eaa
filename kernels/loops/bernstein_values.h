/* The Bernstein values B_k = C(n,k) t^k (1 - t)^(n-k) of a block. They are products of positive
 * numbers, so nothing cancels, as it does in `matrix`. Each passes through n roundings for 1 - t,
 * and n + 2 for its factors. */
#ifndef CVB_LOOPS_BERNSTEIN_VALUES_H
#define CVB_LOOPS_BERNSTEIN_VALUES_H

#include "pointwise.h"

typedef vec blending_values[CVB_MAX_POINTS][WAYS];

INLINE void fill_bernstein_values(blending_values weight, const block *at, unsigned degree) {
    vec falling[WAYS];
    EACH_WAY (w, at->ways) {
        weight[0][w] = falling[w] = splat(1);
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        EACH_WAY (w, at->ways) {
            weight[k][w] = weight[k - 1][w] * at->t[w];
        }
    }
    UNROLLED for (size_t k = degree; k > 0; k--) {
        const real entry = binomial(degree, k - 1);
        const real count = k > 1 ? entry : 1; /* without a branch, so that Clang 14 unrolls */
        EACH_WAY (w, at->ways) {
            falling[w] *= 1 - at->t[w];
            weight[k - 1][w] = weight[k - 1][w] * count * falling[w];
        }
    }
}

#endif
