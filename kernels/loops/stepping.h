/* What the floating-point forward differencing methods share: making a table from power
 * coefficients, and the loop that calls their `step`. methods/forward.c defines the terms. */
#ifndef CVB_LOOPS_STEPPING_H
#define CVB_LOOPS_STEPPING_H

#include "pairs.h"

/* Entry k of polynomial w is table[k][w]. */
typedef vec (*difference_table)[PAIR];

/* Declares a table: see is_low. */
#define DIFFERENCE_TABLE(name, degree, fixed)                                                      \
    vec name##_low[LOW_POINTS][PAIR];                                                              \
    vec name##_any[CVB_MAX_POINTS][PAIR];                                                          \
    difference_table name = is_low(degree, fixed) ? name##_low : name##_any

/* What all the tables of a call are made from, kept in a table too: x_k = (j lane_step + k W)/N in
 * lane j, and the scale (k + 1)! H^(k+1). */
enum { NODE, SCALE };

INLINE void compute_nodes(difference_table nodes, unsigned degree, const grid *on,
                          size_t lane_step) {
    const vec first = counting_from(0) * (real)(int)lane_step;
    vec scale = splat(1);
    UNROLLED for (size_t k = 0; k < degree; k++) {
        scale *= grid_parameter(on, splat((real)(int)((k + 1) * LANES)));
        nodes[k][NODE] = grid_parameter(on, first + (real)(int)(k * LANES));
        nodes[k][SCALE] = scale;
    }
}

__attribute__((noinline, unused)) static void
compute_any_nodes(difference_table nodes, unsigned degree, size_t steps, size_t lane_step) {
    const grid on = grid_of(steps);
    compute_nodes(nodes, degree, &on, lane_step);
}

/* Above the low degrees, work that takes a small part of the time is not unrolled: it would be most
 * of the code. */
INLINE void fill_nodes(difference_table nodes, unsigned degree, bool fixed, size_t steps,
                       size_t lane_step) {
    if (is_low(degree, fixed)) {
        const grid on = grid_of(steps);
        compute_nodes(nodes, degree, &on, lane_step);
    } else {
        compute_any_nodes(nodes, degree, steps, lane_step);
    }
}

/* Power coefficients into differences at the x_k. Dividing by t - x_0, t - x_1, ... leaves the
 * divided differences p[x_0..x_k], and the kth difference is k! H^k times that. */
INLINE void powers_to_differences(difference_table table, unsigned degree, difference_table nodes) {
    UNROLLED for (size_t k = 0; k < degree; k++) {
        const vec node = nodes[k][NODE];
        UNROLLED for (size_t j = degree; j > k; j--) {
            EACH_WAY (w, PAIR) {
                table[j - 1][w] = mad(table[j][w], node, table[j - 1][w]);
            }
        }
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        EACH_WAY (w, PAIR) {
            table[k][w] *= nodes[k - 1][SCALE];
        }
    }
}

/* x + y, as sum k of a step. Where an ISA fuses, every other sum is computed as y * 1 + x: the same
 * bits, on pipes that would otherwise idle. That is slower to finish, so it pays from degree 4.
 * As a macro, its branch would keep Clang 14 from unrolling the loop around it. */
INLINE vec add(vec x, vec y, size_t k, unsigned degree, vec one) {
    return FUSED && degree > 3 && k % 2 == 1 ? mad(y, one, x) : x + y;
}

/* The method's recurrence. It moves table w on by H. */
INLINE void step(difference_table d, size_t w, unsigned degree, vec one);

/* Copies `ways` polynomials' tables, from way `from_way` on to way `to_way` on. */
INLINE void copy_ways(difference_table to, size_t to_way, difference_table from, size_t from_way,
                      unsigned degree, size_t ways) {
    EACH_WAY (w, ways) {
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            to[k][to_way + w] = from[k][from_way + w];
        }
    }
}

/* Where a table's values go. Both tables take the first one's `stride` and `vectors`. */
typedef struct stream {
    real *output;
    size_t stride, vectors, rest; /* the last, partial vector has `rest` values */
} stream;

/* Runs `ways` tables from `first_way` on. It steps a copy, since Clang leaves in memory an array
 * that a triangular loop has filled. */
INLINE void step_ways(difference_table made, unsigned degree, bool fixed, const stream *to,
                      size_t first_way, size_t ways) {
    volatile real opaque_one = 1; /* hidden, or the compiler turns y * 1 + x back into a sum */
    const vec one = splat(opaque_one);
    const size_t whole = to->vectors * to->stride;
    const size_t stride = to->stride;
    real *const output[PAIR] = {to[first_way].output, to[1].output};
    DIFFERENCE_TABLE(table, degree, fixed);
    copy_ways(table, 0, made, first_way, degree, ways);
    for (size_t i = 0; i < whole; i += stride) {
        EACH_WAY (w, ways) {
            store(output[w] + i, table[0][w]);
            step(table, w, degree, one);
        }
    }
    EACH_WAY (w, ways) {
        if (to[first_way + w].rest > 0) {
            store_up_to(to[first_way + w].output + whole, table[0][w], to[first_way + w].rest);
        }
    }
    copy_ways(made, first_way, table, 0, degree, ways);
}

INLINE void zip_table(difference_table table, unsigned degree) {
    UNROLLED for (size_t k = 0; k <= degree; k++) {
        zip(table[k][0], table[k][1], &table[k][0], &table[k][1]);
    }
}

__attribute__((noinline)) static void zip_any_table(difference_table table, unsigned degree) {
    zip_table(table, degree);
}

/* Writes `length` samples from `offset` on, for both polynomials of the pair. A step treats each
 * lane by itself, so for x, y pairs it is enough to interleave the tables once. */
INLINE void step_through(const cvb_loop_args *args, difference_table table, unsigned degree,
                         bool fixed, const pair *p, size_t offset, size_t length) {
    const size_t rest = length % LANES;
    stream to[PAIR] = {{p->at[0].output + offset, LANES, length / LANES, rest},
                       {p->at[1].output + offset, LANES, length / LANES, rest}};
    if (args->interleaved) {
        to[0] = (stream){p->at[0].output + 2 * offset, 2 * (size_t)LANES, length / LANES, 2 * rest};
        to[1] = (stream){to[0].output + LANES, 0, 0, 2 * rest > LANES ? 2 * rest - LANES : 0};
        if (is_low(degree, fixed)) {
            zip_table(table, degree);
        } else {
            zip_any_table(table, degree);
        }
    }
    if (fixed && degree > 7) { /* two tables would not fit sixteen registers */
        NOT_UNROLLED for (size_t w = 0; w < PAIR; w++) {
            step_ways(table, degree, fixed, to, w, 1);
        }
    } else {
        step_ways(table, degree, fixed, to, 0, PAIR);
    }
}

static cvb_cost stepping_cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, 0, 0, degree);
}

#endif
