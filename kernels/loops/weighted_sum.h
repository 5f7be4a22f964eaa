/* The last step of the methods that find blending values once for many curves. */
#ifndef CVB_LOOPS_WEIGHTED_SUM_H
#define CVB_LOOPS_WEIGHTED_SUM_H

#include "pointwise.h"

typedef vec blending_values[CVB_MAX_POINTS][WAYS];

/* t^0 to t^n. */
INLINE void fill_powers(blending_values power, const block *at, unsigned degree) {
    EACH_WAY (w, at->ways) {
        power[0][w] = splat(1);
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        EACH_WAY (w, at->ways) {
            power[k][w] = power[k - 1][w] * at->t[w];
        }
    }
}

/* A term passes through at most n + 1 roundings. */
INLINE void emit_weighted_sums(blending_values weight, const block *at, unsigned degree) {
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = weight[0][w] * control(p, 0);
        }
        UNROLLED for (size_t k = 1; k <= degree; k++) {
            const vec point = control(p, k);
            EACH_WAY (w, at->ways) {
                value[w] = mad(weight[k][w], point, value[w]);
            }
        }
        emit(at, p, value);
    }
}

static cvb_cost weighted_sum_cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 1, 0);
}

#endif
