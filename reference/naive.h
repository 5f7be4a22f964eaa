/* The naive references: the obvious ways to get a value from MPFR, against which the benchmark
 * times cvb_truth_compute. Both take polynomial Bezier curves, work at 256 bits, allocate once a
 * call, and round each value to a double of `output`, which is planar. Neither bounds its error. */
#ifndef CVB_REFERENCE_NAIVE_H
#define CVB_REFERENCE_NAIVE_H

#include "curvebench.h"

void cvb_naive_casteljau(const cvb_curves *curves, const cvb_samples *samples, double *output);

/* The change to the power basis is made once for each coordinate. */
void cvb_naive_horner(const cvb_curves *curves, const cvb_samples *samples, double *output);

#endif
