/* One value of a Bezier curve, computed exactly in integers and then rounded. It is for the few
 * values that floating point cannot settle: a cubic takes about 0.1 microseconds, and degree 64 at
 * a subnormal t about a millisecond, with 20 KiB of stack. */
#ifndef CVB_KERNELS_EXACT_VALUE_H
#define CVB_KERNELS_EXACT_VALUE_H

#include "curvebench.h"

typedef struct cvb_exact_sample {
    cvb_type type;
    const void *control; /* value k is element k * stride */
    size_t stride;
    unsigned degree;
    size_t steps;
    double position; /* i, for t = i / steps; with 0 steps, t itself */
} cvb_exact_sample;

/* The nearest number of the type, ties to even. NaN if a control value is not finite, or t is
 * outside [0, 1]. */
double cvb_exact_value(const cvb_exact_sample *sample);

#endif
