/* The accuracy and drift tables of a sweep. */
#ifndef CVB_ACCURACY_ACCURACY_H
#define CVB_ACCURACY_ACCURACY_H

#include "accuracy/shard.h"
#include "harness/sweep.h"

/* A row of CVB_TABLE_EXPLANATION, which holds those of CVB_TABLE_ACCURACY, for each batch, step
 * count and evaluator. An exhaustive sweep has one row for each batch and evaluator. With a shard,
 * only its share is judged, and the results go to it in place of the sink. */
bool cvb_sweep_accuracy(const cvb_sweep *sweep, cvb_shard *shard, cvb_sink sink, cvb_error *error);

/* A digest of all that decides those rows, by which the shards of one run know each other. */
bool cvb_digest_sweep(const cvb_sweep *sweep, uint64_t *digest, cvb_error *error);

/* Rows of CVB_TABLE_DRIFT along each grid, one for each run of steps. Each figure is the largest in
 * its run, over all pieces and coordinates; `step` and `t` are where the scaled error is largest.
 * An evaluator with nothing measured gets one row, with blank figures. */
bool cvb_sweep_drift(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error);

#endif
