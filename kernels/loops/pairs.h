/* The loop of `anchored` and of the floating-point `forward` methods, which work along a curve. It
 * takes the polynomials two at a time: they share what depends on t alone, and hide each other's
 * latency. For x, y pairs the two are one curve's, and the method writes both through the output of
 * the first. */
#ifndef CVB_LOOPS_PAIRS_H
#define CVB_LOOPS_PAIRS_H

#include "degrees.h"
#include "grid.h"

#undef INTERLEAVED_DEGREES
#define INTERLEAVED_DEGREES CVB_MAX_DEGREE

enum { PAIR = 2 };

typedef struct pair {
    polynomial at[PAIR]; /* a last, unpaired polynomial is here twice */
    size_t axis[PAIR];
} pair;

/* The method's loop: its set-up, and then each pair from next_pair. */
INLINE void run_pairs(const cvb_loop_args *args, const grid *on, unsigned degree, bool fixed);

/* Start from {0}. */
typedef struct pair_cursor {
    size_t curve, axis;
} pair_cursor;

INLINE pair next_pair(const cvb_loop_args *args, pair_cursor *next) {
    pair p;
    EACH_WAY (w, PAIR) {
        const bool exists = w == 0 || next->curve < args->count;
        p.at[w] = exists ? polynomial_of(args, next->curve, next->axis) : p.at[0];
        p.axis[w] = exists ? next->axis : p.axis[0];
        if (++next->axis == args->dim) {
            next->axis = 0;
            next->curve++;
        }
    }
    return p;
}

/* At a low degree a test of the layout would cost as much as a short curve, so each has a copy. */
INLINE void run_degree(const cvb_loop_args *given, unsigned degree, bool fixed) {
    cvb_loop_args args = *given;
    const grid on = grid_of(args.steps);
    if (!is_low(degree, fixed)) {
        run_pairs(&args, &on, degree, fixed);
    } else if (degree > 1 && args.interleaved) {
        args.interleaved = true;
        args.dim = 2;
        args.first = args.origin = 0;
        args.carry = NULL;
        run_pairs(&args, &on, degree, fixed);
    } else {
        args.interleaved = false;
        run_pairs(&args, &on, degree, fixed);
    }
}

#endif
