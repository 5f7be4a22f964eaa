/* Evaluators against the truth: on a grid over a whole batch, or on one call. */
#ifndef CVB_ACCURACY_JUDGE_H
#define CVB_ACCURACY_JUDGE_H

#include "accuracy/shard.h"
#include "accuracy/tile.h"
#include "harness/support/progress.h"

typedef struct cvb_grid_case {
    cvb_evaluators evaluators;    /* of any mix of types */
    const cvb_prepared *prepared; /* by type, from cvb_prepare_types */
    size_t pieces;                /* how many of the batch's, from its first */
    bool spread;                  /* take those evenly from the whole batch instead */
    cvb_samples samples;          /* a grid */
    unsigned up_to;               /* as in cvb_call */
    bool explain;                 /* find the parts of accuracy/explain.h too */
    unsigned threads;             /* 0 for all cores */
    cvb_shard *shard;             /* or NULL to judge every tile */
    cvb_progress *progress;       /* or NULL; it advances by cvb_judging_cost for each value */

    /* Optional: each evaluator's output from one call on all the pieces. It is judged in place of
     * the smaller calls that would else be made. */
    const void *const *outputs;

    /* Optional, for drift: the grid is cut into `buckets` equal ranges of steps, and
     * bucket_stats[evaluator * buckets + k] receives the errors of range k. It starts zeroed. */
    cvb_error_stats *bucket_stats;
    size_t buckets;
} cvb_grid_case;

/* Fills results[i] for evaluator i. The case is cut into tiles of a few pieces, which are judged on
 * many threads. The truth of a tile is computed once for each type. */
void cvb_judge_grid(const cvb_grid_case *test, cvb_accuracy_result *results);

/* As cvb_judge_grid, on all of a batch that is not yet prepared. */
void cvb_judge_batch(cvb_evaluators evaluators, const cvb_batch *batch, const cvb_samples *samples,
                     unsigned threads, cvb_accuracy_result *results);

/* As cvb_judge_grid, but in the shape of `kind`. Queries take all the pieces. */
void cvb_judge_shape(const cvb_grid_case *test, cvb_call_kind kind, cvb_accuracy_result *results);

/* About the nanoseconds of one core that judging one value takes, for the evaluators of a type. */
double cvb_judging_cost(cvb_evaluators evaluators, cvb_type type, unsigned degree, size_t steps);

/* Judges one small call, on a grid or at points. A basis matrix is taken as exact. */
cvb_accuracy_result cvb_judge_call(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                   const cvb_samples *samples);

/* Judges a call whose truth is at hand, with the output `shift` elements off alignment. */
cvb_accuracy_result cvb_judge_tile(const cvb_evaluator *evaluator, const cvb_tile *tile,
                                   size_t shift);

/* Whether the evaluator serves a call. Sets the result: to no values, with the reason as its note
 * if the answer is no. */
bool cvb_serves_call(const cvb_evaluator *evaluator, const cvb_call *call,
                     cvb_accuracy_result *result);

/* Whether a batch could be prepared in this type. If not, sets the result likewise. */
bool cvb_is_prepared(const cvb_prepared *prepared, cvb_accuracy_result *result);

#endif
