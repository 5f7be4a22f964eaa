/* A search for the input on which a evaluator errs most. */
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
    unsigned threads;       /* 0 for all cores; the finding does not depend on it */
    cvb_shard *shard;       /* or NULL for the whole search */
    cvb_progress *progress; /* or NULL; advances by cvb_search_cost */
} cvb_search;

/* 0 if it takes points; else a short grid that it serves, and if it can one that rounds 1/N. */
size_t cvb_usual_search_steps(const cvb_evaluator *evaluator, unsigned degree);

double cvb_search_cost(const cvb_search *search);

/* Searches one-dimensional Bezier curves, and spends the same budget again on the uniform family,
 * for `baseline`. The finding's two curves are control values, as hex floats between spaces. Its
 * `curves` is the budget; its `input` is left for the options that load the evaluator. */
cvb_finding cvb_search_run(const cvb_search *search);
void cvb_search_free(cvb_finding *finding);

/* For a search without and with `for_ratio`. Both show the value that breaks the bound, if any. */
extern const cvb_view cvb_worst_view, cvb_tightest_view;

#endif
