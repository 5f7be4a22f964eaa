/* What the solves share, for the type `real`. Each homogeneous component is solved by itself, into
 * the values of a chain of cubic Bezier curves. */
#ifndef CVB_KERNELS_SPLINES_SOLVER_H
#define CVB_KERNELS_SPLINES_SOLVER_H

#include "band.h"
#include "plan.h"

typedef struct solver {
    const cvb_spline *spline;
    const cvb_spline_options *options;
    size_t pieces;
    unsigned components, component; /* how many there are, and the one at hand */
    real *chain;
    band matrix;
    real *solution, *correction;
    real *intervals; /* from each key to the next; only in slopes.h */
} solver;

static inline real given(const solver *p, size_t index) {
    const real *point = (const real *)p->spline->points + index * p->components;
    const bool weighted = p->spline->rational && p->component < p->spline->dim;
    return weighted ? point[p->component] * point[p->spline->dim] : point[p->component];
}

static inline void put_piece(const solver *p, size_t piece, const real bezier[4]) {
    for (size_t k = 0; k < 4; k++) {
        p->chain[(3 * piece + k) * p->components + p->component] = bezier[k];
    }
}

#endif
