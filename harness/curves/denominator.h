/* Whether a rational piece has a pole, decided in exact arithmetic. */
#ifndef CVB_HARNESS_CURVES_DENOMINATOR_H
#define CVB_HARNESS_CURVES_DENOMINATOR_H

#include "harness/curves/matrix.h"

#include <curvebench.h>

/* True if the denominator of the first piece of `curves`, which is rational and in binary64, is
 * zero somewhere in [0, 1]. `matrix` is the exact basis for CVB_MATRIX. One that comes too near
 * zero to be told from it, within about 2^-128 of its size, counts as zero. */
bool cvb_denominator_reaches_zero(const cvb_curves *curves, const cvb_matrix *matrix);

/* The same with its weights and knots rounded to binary32, which must hold them. */
bool cvb_denominator_reaches_zero_in_f32(const cvb_curves *curves, const cvb_matrix *matrix);

#endif
