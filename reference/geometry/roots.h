/* The pairs (s, t) at which two plane pieces meet, isolated in exact arithmetic. */
#ifndef CVB_REFERENCE_GEOMETRY_ROOTS_H
#define CVB_REFERENCE_GEOMETRY_ROOTS_H

#include "reference/geometry/piece.h"

typedef struct cvb_root {
    double s, t;
    /* True: (s, t) is proven to be a simple root, and is right to 2^-48. False: it is the centre of
     * a box of side 2^-30 in which a root could be neither excluded nor proven, as at a tangency, a
     * point of zero speed or an overlap. One such place may give many boxes. */
    bool simple;
} cvb_root;

/* Start from {0}; free `items`. */
typedef struct cvb_roots {
    cvb_root *items;
    size_t count, capacity;
    bool complete; /* proven: there is no root beyond `items`. Never true of an overlap */
} cvb_roots;

/* Finds the roots of a(s) = b(t). With `b` NULL, finds where `a` meets itself, with s <= t. */
void cvb_isolate_roots(const cvb_exact_piece *a, const cvb_exact_piece *b, cvb_roots *roots);

#endif
