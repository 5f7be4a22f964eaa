/* Evaluators against the truth of one batch on one grid. */
#ifndef CVB_ACCURACY_JUDGE_H
#define CVB_ACCURACY_JUDGE_H

#include "accuracy/judgement.h"
#include "accuracy/tile.h"
#include "harness/evaluators/evaluator.h"

/* Fills judgements[i] for evaluators[i], of any mix of types, on the grid of `samples`, with its
 * derivative and layout. The truth is computed once for each type, a few pieces at a time.
 * `threads` is 0 for all cores. */
void cvb_judge_batch(const cvb_evaluator *evaluators, size_t count, const cvb_batch *batch,
                     const cvb_samples *samples, unsigned threads, cvb_judgement *judgements);

/* The same for one evaluator and a call that is small enough to judge in one piece, on a grid or
 * at points. A basis matrix is taken as exact. */
cvb_judgement cvb_judge_call(const cvb_evaluator *evaluator, const cvb_curves *curves,
                             const cvb_samples *samples);

/* The same for a call whose truth is at hand, with the output `shift` elements off alignment. */
cvb_judgement cvb_judge_tile(const cvb_evaluator *evaluator, const cvb_tile *tile, size_t shift);

#endif
