/* Whether a rational piece has a pole, decided in exact arithmetic. */
#ifndef CVB_HARNESS_CURVES_DENOMINATOR_H
#define CVB_HARNESS_CURVES_DENOMINATOR_H

#include "harness/curves/matrix.h"

#include <curvebench.h>

/* True if the denominator of the first piece of `curves`, which is rational and in binary64, is
 * zero somewhere in [0, 1]. `matrix` is the exact basis for CVB_MATRIX. A denominator that comes
 * within about 2^-128 of zero, relative to its size, may count as zero. */
bool cvb_denominator_reaches_zero(const cvb_curves *curves, const cvb_matrix *matrix);

/* As cvb_denominator_reaches_zero, with the weights and knots rounded to binary32, in whose range
 * they must lie. */
bool cvb_denominator_reaches_zero_in_f32(const cvb_curves *curves, const cvb_matrix *matrix);

#endif
