/* Checks of the numbers that go into a batch. What is wrong in any type is an error. What only
 * binary32 cannot hold is noted in the batch's `beyond_f32`. */
#ifndef CVB_HARNESS_CURVES_VALIDATE_H
#define CVB_HARNESS_CURVES_VALIDATE_H

#include "harness/curves/builder.h"

/* Where in the user's files some numbers stand. */
typedef struct cvb_location {
    const char *file;
    size_t line; /* 0 for the file as a whole */
} cvb_location;

/* Puts the location before the error's message, and returns false. */
bool cvb_fail_in(cvb_location where, cvb_error *error);

/* The batch's knots or key times. */
void cvb_validate_knots(cvb_location where, cvb_batch *batch, const cvb_points *points);

bool cvb_validate_values(cvb_location where, cvb_batch *batch, const cvb_points *points,
                         cvb_error *error);

/* Refuses a rational piece with a pole. The control points and knots of `from_piece` start at those
 * of `piece`, which is part of the curve `id`. */
bool cvb_validate_denominator(cvb_location where, const char *id, cvb_batch *batch,
                              const cvb_curves *from_piece, const cvb_piece *piece,
                              cvb_error *error);

#endif
