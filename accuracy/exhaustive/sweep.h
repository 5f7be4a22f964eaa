/* The accuracy table over every binary32 t from the sweep's `least_t` to its `most_t`, in place of
 * its grids: the exhaustive judge, spread over threads and shards. */
#ifndef CVB_ACCURACY_EXHAUSTIVE_SWEEP_H
#define CVB_ACCURACY_EXHAUSTIVE_SWEEP_H

#include "accuracy/sweep.h"

double cvb_every_t_cost(const cvb_sweep *sweep, unsigned degree, unsigned dim, size_t pieces);

/* A row for each evaluator, with `steps` blank. A binary64 or stepping one is skipped. */
bool cvb_sweep_every_t(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error);

#endif
