/* The loop of every method that works along a curve. It takes the polynomials two at a time: they
 * share what depends on t alone, and hide each other's latency. */
#ifndef CVB_LOOPS_PAIRS_H
#define CVB_LOOPS_PAIRS_H

#include "degrees.h"
#include "grid.h"

enum { PAIR = 2 };

typedef struct pair {
    polynomial at[PAIR]; /* an odd one out is paired with itself */
    size_t axis[PAIR];
} pair;

INLINE void evaluate_pair(const cvb_job *job, const grid *on, const pair *p, unsigned degree,
                          bool fixed);

INLINE void run_degree(const cvb_job *given, unsigned degree, bool fixed) {
    const cvb_job job = *given;
    const grid on = grid_of(job.steps);
    size_t curve = 0;
    size_t axis = 0;
    while (curve < job.count) {
        pair p;
        EACH_WAY (w, PAIR) {
            const bool exists = w == 0 || curve < job.count;
            p.at[w] = exists ? polynomial_of(&job, curve, axis) : p.at[0];
            p.axis[w] = exists ? axis : p.axis[0];
            if (++axis == job.dim) {
                axis = 0;
                curve++;
            }
        }
        evaluate_pair(&job, &on, &p, degree, fixed);
    }
}

#endif
