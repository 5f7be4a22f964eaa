/* Pascal's triangle, exact and rounded once to each type. C(64,32) needs 61 bits. Each table has
 * a file of its own, so that a program links only those that it uses. */
#ifndef CVB_KERNELS_BINOMIAL_H
#define CVB_KERNELS_BINOMIAL_H

#include <stdint.h>

#include "kernel.h"

enum { CVB_PASCAL_SIZE = CVB_MAX_POINTS * (CVB_MAX_POINTS + 1) / 2 };

#pragma GCC visibility push(hidden)
extern const int64_t cvb_binomial_exact[CVB_PASCAL_SIZE];
extern const float cvb_binomial_f32[CVB_PASCAL_SIZE];
extern const double cvb_binomial_f64[CVB_PASCAL_SIZE];
#pragma GCC visibility pop

static inline size_t cvb_pascal_index(size_t n, size_t k) {
    return n * (n + 1) / 2 + k;
}

static inline double cvb_binomial(size_t n, size_t k) {
    return cvb_binomial_f64[cvb_pascal_index(n, k)];
}

#endif
