/* The search for examples against the guarantees of kernels/traits.h. It needs no reference. */
#ifndef CVB_ACCURACY_GUARANTEES_SEARCH_H
#define CVB_ACCURACY_GUARANTEES_SEARCH_H

#include "harness/evaluators/guarantees.h"
#include "harness/sweep.h"
#include "harness/tables/table.h"

/* One coordinate of one curve that breaks a guarantee: at `t` it gives `value`, which is at odds
 * with `other`. That is a control value, or the value at `other_t` of this curve, of the reversed
 * curve or on `other_isa`. */
typedef struct cvb_example {
    cvb_type type;
    unsigned degree;
    double control[CVB_MAX_DEGREE + 1];
    size_t steps; /* 0 at given points */
    double t, value, other_t, other;
    const char *other_isa;
} cvb_example;

/* Start from {0}. */
typedef struct cvb_guarantee_result {
    unsigned tested, broken;              /* cvb_guarantee bits */
    cvb_example examples[CVB_GUARANTEES]; /* of each broken one, the first that was found */
    cvb_error fault;                      /* empty, or why the evaluator's last call failed */
} cvb_guarantee_result;

/* Looks for examples against those `wanted` that have none yet. It goes from small whole control
 * values to ever less regular ones, and within each kind from short grids to long ones. */
void cvb_search_guarantees(const cvb_evaluator *evaluator, unsigned degree, uint64_t seed,
                           unsigned wanted, cvb_guarantee_result *found);

/* The same for all guarantees, at these degrees in turn. Without any: 1, 2, 3, 4, 7 and 15. */
cvb_guarantee_result cvb_find_guarantees(const cvb_evaluator *evaluator, cvb_integers degrees,
                                         uint64_t seed);

/* A new string: the example against guarantee `index`, as a sentence without its full stop. */
char *cvb_example_text(const cvb_guarantee_result *found, size_t index);

/* A row of CVB_TABLE_GUARANTEES for each evaluator and guarantee, from the sweep's evaluators,
 * degrees, seed and threads. */
bool cvb_sweep_guarantees(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error);

#endif
