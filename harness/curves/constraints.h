/* The basis whose points are given values and derivatives of the piece. */
#ifndef CVB_HARNESS_CURVES_CONSTRAINTS_H
#define CVB_HARNESS_CURVES_CONSTRAINTS_H

#include "harness/curves/matrix.h"
#include "harness/support/error.h"

/* `text` is like "f(0) f'(0) f(1/2) f(1)"; commas or semicolons may part the terms too.
 * `*stride` is the least s for which each constraint s places on is the same one a unit of t later,
 * so that neighbouring pieces share it; or the number of constraints. */
cvb_matrix *cvb_matrix_of_constraints(const char *text, unsigned *stride, cvb_error *error);

#endif
