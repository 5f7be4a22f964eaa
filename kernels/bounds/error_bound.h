/* The bounds of one coordinate of one curve, from which those of every shape of call are made. */
#ifndef CVB_BOUNDS_ERROR_BOUND_H
#define CVB_BOUNDS_ERROR_BOUND_H

#include "../kernel.h"

/* One coordinate, or the weight, of the curve that starts at control point `point`. */
typedef struct cvb_bound_source {
    const cvb_kernel *kernel;
    const cvb_curves *curves;
    const cvb_samples *samples;
    size_t point;
    unsigned axis;
    bool in_table; /* a piece of a prepared spline, sampled at its rounded parameters */
} cvb_bound_source;

/* Where its values and bounds are: sample i at first + i * stride. */
typedef struct cvb_bound_placement {
    const void *output;
    double *bound;
    size_t first, stride;
} cvb_bound_placement;

void cvb_bound_coordinate(const cvb_bound_source *from, const cvb_bound_placement *to);

#endif
