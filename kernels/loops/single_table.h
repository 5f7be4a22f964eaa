/* Forward differencing of a whole curve from one table, which the method's `make_table` makes at
 * t = 0, from nodes that all curves share. If the driver cuts the grid into windows, `carry` keeps
 * the table between them. */
#ifndef CVB_LOOPS_SINGLE_TABLE_H
#define CVB_LOOPS_SINGLE_TABLE_H

#include "stepping.h"

INLINE void make_nodes(difference_table nodes, unsigned degree, bool fixed, size_t steps);
INLINE void make_table(difference_table table, unsigned degree, difference_table nodes,
                       const pair *p);

/* Copies a pair's tables to what is carried, or back. */
__attribute__((noinline)) static void copy_carry(difference_table table, vec *carry,
                                                 unsigned degree, size_t first_axis,
                                                 size_t second_axis, bool saving) {
    for (size_t k = 0; k <= degree; k++) {
        EACH_WAY (w, PAIR) {
            vec *kept = carry + (w == 0 ? first_axis : second_axis) * (degree + 1) + k;
            *(saving ? kept : &table[k][w]) = saving ? table[k][w] : *kept;
        }
    }
}

INLINE void evaluate_pair(const cvb_loop_args *args, difference_table nodes, const pair *p,
                          unsigned degree, bool fixed) {
    DIFFERENCE_TABLE(table, degree, fixed);
    if (args->first == 0) {
        make_table(table, degree, nodes, p);
    } else {
        copy_carry(table, args->carry, degree, p->axis[0], p->axis[1], false);
    }
    step_through(args, table, degree, fixed, p, 0, args->length);
    if (args->carry != NULL) {
        copy_carry(table, args->carry, degree, p->axis[0], p->axis[1], true);
    }
}

INLINE void evaluate_pairs(const cvb_loop_args *args, difference_table nodes, unsigned degree,
                           bool fixed) {
    for (pair_cursor next = {0}; next.curve < args->count;) {
        const pair p = next_pair(args, &next);
        evaluate_pair(args, nodes, &p, degree, fixed);
    }
}

INLINE void run_pairs(const cvb_loop_args *args, const grid *on, unsigned degree, bool fixed) {
    (void)on;
    DIFFERENCE_TABLE(nodes, degree, fixed);
    make_nodes(nodes, degree, fixed, args->steps);
    /* In a copy that carries nothing, a table can stay in registers. */
    cvb_loop_args whole = *args;
    whole.first = 0;
    whole.carry = NULL;
    if (is_low(degree, fixed) && degree > 1 && args->carry == NULL) {
        evaluate_pairs(&whole, nodes, degree, fixed);
    } else {
        evaluate_pairs(args, nodes, degree, fixed);
    }
}

#endif
