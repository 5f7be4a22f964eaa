/* A search for the input on which an evaluator errs most. */
#ifndef CVB_ACCURACY_SEARCH_H
#define CVB_ACCURACY_SEARCH_H

#include "accuracy/shard.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/progress.h"

typedef struct cvb_search {
    const cvb_evaluator *evaluator;
    unsigned degree;
    size_t steps;  /* the grid; 0 to search t as well */
    size_t budget; /* evaluations, each of one curve at one t or over the grid */
    uint64_t seed;
    bool for_ratio;         /* seek the largest share of the bound, not the largest scaled error */
    unsigned threads;       /* 0 for all cores; the result does not depend on it */
    cvb_shard *shard;       /* or NULL for the whole search */
    cvb_progress *progress; /* or NULL; advances by cvb_search_cost */
} cvb_search;

/* 0 if the evaluator takes single points. Else a short grid that it serves: if possible, one on
 * which 1/N has to be rounded. */
size_t cvb_usual_search_steps(const cvb_evaluator *evaluator, unsigned degree);

double cvb_search_cost(const cvb_search *search);

/* Searches one-dimensional Bezier curves, and spends the same budget again on the uniform family,
 * for `random_best`. The curves of the result's worst samples are control values, as hex floats
 * that belong to `texts`. */
cvb_accuracy_result cvb_search_run(const cvb_search *search, cvb_pool *texts);

#endif
