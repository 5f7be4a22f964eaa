/* The loop of every method that works along a curve. It takes the polynomials two at a time: they
 * share what depends on t alone, and hide each other's latency. */
#ifndef CVB_LOOPS_PAIRS_H
#define CVB_LOOPS_PAIRS_H

#include "degrees.h"
#include "grid.h"

enum { PAIR = 2 };

typedef struct pair {
    polynomial at[PAIR]; /* a last, unpaired polynomial is here twice */
    size_t axis[PAIR];
} pair;

INLINE void evaluate_pair(const cvb_loop_args *args, const grid *on, const pair *p, unsigned degree,
                          bool fixed);

INLINE void run_degree(const cvb_loop_args *given, unsigned degree, bool fixed) {
    const cvb_loop_args args = *given;
    const grid on = grid_of(args.steps);
    size_t curve = 0;
    size_t axis = 0;
    while (curve < args.count) {
        pair p;
        EACH_WAY (w, PAIR) {
            const bool exists = w == 0 || curve < args.count;
            p.at[w] = exists ? polynomial_of(&args, curve, axis) : p.at[0];
            p.axis[w] = exists ? axis : p.axis[0];
            if (++axis == args.dim) {
                axis = 0;
                curve++;
            }
        }
        evaluate_pair(&args, &on, &p, degree, fixed);
    }
}

#endif
