/* The pairs (s, t) at which two plane pieces meet, isolated in exact arithmetic. */
#ifndef CVB_REFERENCE_GEOMETRY_ROOTS_H
#define CVB_REFERENCE_GEOMETRY_ROOTS_H

#include "reference/geometry/piece.h"

typedef struct cvb_root {
    double s, t;
    /* Proven to be a simple root, and right to 2^-48. Else a box of side 2^-30 that could be
     * neither cleared nor proven: a tangency, a halt, or an overlap. One may give many. */
    bool simple;
} cvb_root;

/* Start from {0}; free `items`. */
typedef struct cvb_roots {
    cvb_root *items;
    size_t count, capacity;
    bool complete; /* the rest of the unit square is proven to hold none. An overlap never is */
} cvb_roots;

/* With `b` NULL: where `a` meets itself, with s <= t. */
void cvb_isolate_roots(const cvb_exact_piece *a, const cvb_exact_piece *b, cvb_roots *roots);

#endif
