/* The judge's engine: it cuts a case into tiles, and judges them on many threads. */
#ifndef CVB_ACCURACY_TRIAL_H
#define CVB_ACCURACY_TRIAL_H

#include "accuracy/shard.h"
#include "accuracy/subject.h"
#include "harness/support/progress.h"

typedef struct cvb_trial {
    const cvb_evaluator *evaluators;
    size_t count;
    const cvb_subject *subject;
    size_t pieces;       /* the subject's first so many */
    cvb_samples samples; /* a grid */
    bool explain;
    unsigned threads;       /* 0 for all cores */
    cvb_shard *shard;       /* or NULL to judge every tile */
    cvb_progress *progress; /* or NULL */

    /* Optional: zeroed tallies, `buckets` for each evaluator, for runs of steps along the curve. */
    cvb_error_stats *along;
    size_t buckets;
} cvb_trial;

void cvb_trial_run(const cvb_trial *trial, cvb_judgement *judgements);

/* About the nanoseconds that judging one value takes for the evaluators of a type. */
double cvb_trial_cost(const cvb_evaluator *evaluators, size_t count, cvb_type type, unsigned degree,
                      size_t steps);

#endif
