/* The solve of a natural spline, a C2 chain or a fit, for prepared.c. */
#ifndef CVB_ACCURACY_PREPARED_SOLVE_H
#define CVB_ACCURACY_PREPARED_SOLVE_H

#include "accuracy/prepared/prepared.h"

/* Replaces `prepared->curves`, which are the given points in the type, by the solved Bezier pieces,
 * and encloses the true solution. Sets `overflowed` where that is why it fails. */
bool cvb_solve_prepared(cvb_prepared *prepared, unsigned extra_bits, cvb_error *error);

#endif
