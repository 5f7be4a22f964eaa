/* The length of a piece, in MPFR, with no quadrature rule. */
#ifndef CVB_REFERENCE_GEOMETRY_LENGTH_H
#define CVB_REFERENCE_GEOMETRY_LENGTH_H

#include "reference/geometry/piece.h"

/* The true length is within `error_bound` of head + tail. `error_bound` is about 2^-60 of the
 * length. */
typedef struct cvb_true_length {
    double head, tail, error_bound;
} cvb_true_length;

cvb_true_length cvb_exact_length(const cvb_exact_piece *piece);

#endif
