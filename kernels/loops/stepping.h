/* What the floating-point forward differencing methods share: making a table from power
 * coefficients, and the loop that calls their `step`. methods/forward.c defines the terms. */
#ifndef CVB_LOOPS_STEPPING_H
#define CVB_LOOPS_STEPPING_H

#include "pairs.h"

typedef vec difference_table[PAIR][CVB_MAX_POINTS];

/* Power coefficients into differences at x_k = (first + k W)/N. Dividing by t - x_0, t - x_1, ...
 * leaves the divided differences p[x_0..x_k], and the kth difference is k! H^k times that. */
INLINE void powers_to_differences(difference_table table, unsigned degree, const grid *on,
                                  vec first) {
    vec scale = splat(1);
    UNROLLED for (size_t k = 0; k < degree; k++) {
        const vec node = grid_parameter(on, first + (real)(int)(k * LANES));
        UNROLLED for (size_t j = degree; j > k; j--) {
            EACH_WAY (w, PAIR) {
                table[w][j - 1] = mad(table[w][j], node, table[w][j - 1]);
            }
        }
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        scale *= grid_parameter(on, splat((real)(int)(k * LANES)));
        EACH_WAY (w, PAIR) {
            table[w][k] *= scale;
        }
    }
}

/* x + y, as sum k of a step. Where an ISA fuses, every other sum is computed as y * 1 + x: the same
 * bits, on pipes that would otherwise idle. That is slower to finish, so it pays from degree 4. */
#define ADD(x, y, k, degree, one)                                                                  \
    (FUSED && (degree) > 3 && (k) % 2 == 1 ? mad(y, one, x) : (x) + (y))

/* The method's recurrence. It moves table w on by H. */
INLINE void step(difference_table d, size_t w, unsigned degree, vec one);

INLINE void copy_ways(difference_table to, difference_table from, unsigned degree, size_t first_way,
                      size_t ways) {
    EACH_WAY (w, ways) {
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            to[first_way + w][k] = from[first_way + w][k];
        }
    }
}

/* Writes `length` samples from `offset` on, for `ways` polynomials from `first_way` on. It steps a
 * copy, since Clang leaves in memory an array that a triangular loop has filled. */
INLINE void step_ways(difference_table made, unsigned degree, const pair *p, size_t offset,
                      size_t length, size_t first_way, size_t ways) {
    volatile real opaque_one = 1; /* hidden, or the compiler turns y * 1 + x back into a sum */
    const vec one = splat(opaque_one);
    const size_t whole = offset + length / LANES * LANES;
    difference_table table;
    copy_ways(table, made, degree, first_way, ways);
    for (size_t i = offset; i < whole; i += LANES) {
        EACH_WAY (w, ways) {
            store(p->at[first_way + w].output + i, table[first_way + w][0]);
            step(table, first_way + w, degree, one);
        }
    }
    if (length % LANES > 0) {
        EACH_WAY (w, ways) {
            store_first(p->at[first_way + w].output + whole, table[first_way + w][0],
                        length % LANES);
        }
    }
    copy_ways(made, table, degree, first_way, ways);
}

/* Writes `length` samples from `offset` on, for both polynomials of the pair. */
INLINE void step_through(difference_table table, unsigned degree, bool fixed, const pair *p,
                         size_t offset, size_t length) {
    if (fixed && degree > 7) { /* two tables would not fit sixteen registers */
        step_ways(table, degree, p, offset, length, 0, 1);
        step_ways(table, degree, p, offset, length, 1, 1);
    } else {
        step_ways(table, degree, p, offset, length, 0, PAIR);
    }
}

static cvb_cost stepping_cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, 0, 0, degree);
}

#endif
