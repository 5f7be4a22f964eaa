/* Bases defined by constraints, such as Hermite's: each "point" of a piece is the value or a
 * derivative of the piece at some t. */
#ifndef CVB_HARNESS_CURVES_CONSTRAINTS_H
#define CVB_HARNESS_CURVES_CONSTRAINTS_H

#include "harness/curves/matrix.h"
#include "harness/support/error.h"

/* `text` is like "f(0) f'(0) f(1/2) f(1)"; commas or semicolons may also separate the terms.
 * `*stride` is the least s for which every constraint i + s is constraint i moved from t to t + 1,
 * so that neighbouring pieces share those points. It is the number of constraints if none is
 * shared. */
cvb_matrix *cvb_matrix_of_constraints(const char *text, unsigned *stride, cvb_error *error);

#endif
