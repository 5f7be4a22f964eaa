/* The times of a spline's keys. */
#ifndef CVB_HARNESS_CURVES_KEY_TIMES_H
#define CVB_HARNESS_CURVES_KEY_TIMES_H

#include "harness/curves/builder.h"

/* A new array of one time for each key, and their number. NULL if the scheme cannot take these
 * times; `*point` is then the one at fault. */
double *cvb_key_times(const cvb_points *points, const cvb_scheme *scheme, size_t *count,
                      size_t *point, cvb_error *error);

#endif
