/* Forward differencing of a whole curve from one table, which the method's `make_table` makes at t
 * = 0. If the driver cuts the grid into windows, `carry` keeps the table between them. */
#ifndef CVB_LOOPS_SINGLE_TABLE_H
#define CVB_LOOPS_SINGLE_TABLE_H

#include "stepping.h"

INLINE void make_table(difference_table table, unsigned degree, const grid *on, const pair *p);

INLINE void evaluate_pair(const cvb_loop_args *args, const grid *on, const pair *p, unsigned degree,
                          bool fixed) {
    difference_table table;
    vec *carry = args->carry;
    if (args->first == 0) {
        make_table(table, degree, on, p);
    } else {
        EACH_WAY (w, PAIR) {
            UNROLLED for (size_t k = 0; k <= degree; k++) {
                table[w][k] = carry[p->axis[w] * (degree + 1) + k];
            }
        }
    }
    step_through(table, degree, fixed, p, 0, args->length);
    if (carry != NULL) {
        EACH_WAY (w, PAIR) {
            UNROLLED for (size_t k = 0; k <= degree; k++) {
                carry[p->axis[w] * (degree + 1) + k] = table[w][k];
            }
        }
    }
}

#endif
