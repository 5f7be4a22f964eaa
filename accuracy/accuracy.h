/* The tables of errors: accuracy and drift over a sweep, growth, and published experiments. */
#ifndef CVB_ACCURACY_ACCURACY_H
#define CVB_ACCURACY_ACCURACY_H

#include "accuracy/shard.h"
#include "harness/evaluators/evaluator.h"
#include "harness/sweep.h"
#include "harness/tables/table.h"

/* A row of CVB_TABLE_EXPLANATION, whose columns include those of CVB_TABLE_ACCURACY, for each
 * batch, step count and evaluator. An exhaustive sweep has one row for each batch and evaluator.
 * With a shard, only its share is judged, and the results go to it in place of the sink. */
bool cvb_sweep_accuracy(const cvb_sweep *sweep, cvb_shard *shard, cvb_sink sink, cvb_error *error);

/* By how much judging the sweep's grids on a batch of these sizes advances its progress. */
double cvb_grids_cost(const cvb_sweep *sweep, const cvb_curves *sizes);

/* A digest of all that decides those rows, by which the shards of one run know each other. */
bool cvb_digest_sweep(const cvb_sweep *sweep, uint64_t *digest, cvb_error *error);

/* Rows of CVB_TABLE_DRIFT along each grid, one for each run of steps. Each figure is the largest in
 * its run, over all pieces and coordinates; `step` and `t` are where the scaled error is largest.
 * An evaluator with nothing measured gets one row, with blank figures. */
bool cvb_sweep_drift(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error);

/* How the error grows with the step count N: a CVB_TABLE_GROWTH with a row for each kernel, input
 * and degree of an accuracy table. The fit is the least-squares slope of log max_scaled_error on
 * log N, over the rows that are `ok`, not exact and have N >= 64; it is blank with fewer than
 * three. The prediction is blank for a kernel that is not a built-in one among the evaluators. */
cvb_table *cvb_growth_table(cvb_table *accuracy, cvb_evaluators evaluators);

/* Three published experiments on ill-conditioned polynomials, in binary64:
 *     "root7"   (t - 1)(t - 3/4)^7 in the Bernstein basis, at 86 points that close in on 3/4
 *     "root3"   (2t - 1)^3 (t - 1) in the Bernstein basis, at one point just above 1/2
 *     "powers"  (t - 1/2)^n in the power basis at 0.6665, for n = 3 to 42
 * The first two are from Hermes 2019, the third after Graillat, Langlois and Louvet.
 * Gives a CVB_TABLE_LITERATURE with a row for each experiment, point and binary64 evaluator that
 * serves it. */
cvb_table *cvb_literature_table(cvb_evaluators evaluators);

/* The error's growth is fitted from this step count on. Below it a SIMD stepper has hardly
 * stepped. */
enum { CVB_FEWEST_FITTED_STEPS = 64 };

#endif
