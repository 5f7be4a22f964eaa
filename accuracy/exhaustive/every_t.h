/* An exhaustive sweep: every binary32 t from the sweep's `least_t` to its `most_t`, in ranges that
 * are spread over threads and shards. */
#ifndef CVB_ACCURACY_EXHAUSTIVE_EVERY_T_H
#define CVB_ACCURACY_EXHAUSTIVE_EVERY_T_H

#include "accuracy/prepared/prepared.h"
#include "accuracy/shard.h"
#include "harness/sweep.h"

/* Whether it is a binary32 evaluator that this CPU runs and that takes single points. */
bool cvb_can_be_exhausted(const cvb_evaluator *evaluator);

/* By how much all evaluators advance the sweep's progress on a batch of these sizes. */
double cvb_every_t_cost(const cvb_sweep *sweep, const cvb_curves *sizes);

/* `prepared` is the batch in binary32. An evaluator that cannot be exhausted is skipped. */
cvb_accuracy_result cvb_judge_every_t(const cvb_sweep *sweep, const cvb_evaluator *evaluator,
                                      const cvb_prepared *prepared, cvb_shard *shard);

#endif
