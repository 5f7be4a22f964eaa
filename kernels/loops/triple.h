/* t and 1 - t as sums of three words, each at most u times the one before, for the compensated
 * methods. The compiler drops the words that a method does not read. */
#ifndef CVB_LOOPS_TRIPLE_H
#define CVB_LOOPS_TRIPLE_H

#include "error_free.h"
#include "pointwise.h"

typedef struct triple {
    vec high, middle, low;
} triple;

INLINE triple triple_quotient(const grid *on, vec index) {
    triple quotient = {.high = grid_parameter(on, index)};
    if (on->kind != GRID_DYADIC) {
        const vec rest = remainder_of(index, on->steps, quotient.high);
        quotient.middle = rest / on->steps;
        quotient.low = remainder_of(rest, on->steps, quotient.middle) / on->steps;
    }
    return quotient;
}

INLINE triple triple_parameter(const block *at, size_t way) {
    if (at->args->steps > 0) {
        return triple_quotient(at->grid, grid_index(at, way));
    }
    return (triple){.high = at->t[way]};
}

/* On a grid this is (N - i)/N, so that it keeps its relative accuracy near t = 1. */
INLINE triple triple_complement(const block *at, size_t way) {
    if (at->args->steps > 0) {
        return triple_quotient(at->grid, at->grid->steps - grid_index(at, way));
    }
    const exact rest = two_sum(splat(1), -at->t[way]);
    return (triple){.high = rest.value, .middle = rest.error};
}

/* Dekker's product is counted without its splits, some of which a loop can share. */
static inline cvb_cost compensated_operations(const cvb_kernel_info *kernel, double exact_products,
                                              double multiply_adds, double products, double sums) {
    return operations(kernel, multiply_adds + (kernel->fused ? 1 : 4) * exact_products,
                      products + exact_products, sums);
}

#endif
