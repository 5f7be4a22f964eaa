/* Candidates against the truth of one batch on one grid. */
#ifndef CVB_ACCURACY_JUDGE_H
#define CVB_ACCURACY_JUDGE_H

#include "accuracy/candidate.h"
#include "accuracy/tally.h"
#include "curves/model.h"

enum { CVB_NOTE_SIZE = 256 };

typedef struct cvb_judgement {
    cvb_tally tally;          /* only the verdict CVB_VERDICT_OK is a pass */
    char note[CVB_NOTE_SIZE]; /* why it was skipped, or how it crashed; else empty */
} cvb_judgement;

/* Fills judgements[i] for candidates[i], of any mix of types, on the grid of `samples`, with its
 * derivative and layout. The truth is computed once for each type, a few pieces at a time.
 * `threads` is 0 for all cores. */
void cvb_judge_batch(const cvb_candidate *candidates, size_t count, const cvb_batch *batch,
                     const cvb_samples *samples, unsigned threads, cvb_judgement *judgements);

/* The same for one candidate and a call that is small enough to judge in one piece, on a grid or
 * at points. A basis matrix is taken as exact. */
cvb_judgement cvb_judge_call(const cvb_candidate *candidate, const cvb_curves *curves,
                             const cvb_samples *samples);

#endif
