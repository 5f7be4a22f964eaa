/* Kernels against the exact surface of a file of patches, on one grid. */
#ifndef CVB_ACCURACY_PATCHES_SURVEY_H
#define CVB_ACCURACY_PATCHES_SURVEY_H

#include "accuracy/error_stats.h"
#include "accuracy/patches/joins.h"

typedef struct cvb_survey {
    const cvb_patches *patches;
    size_t steps;
    cvb_mesher *meshers[2]; /* by type; NULL where it cannot hold the points */
    cvb_patch_join *joins;
    size_t join_count, smooth_count;
} cvb_survey;

cvb_survey cvb_survey_begin(const cvb_patches *patches, size_t steps);
void cvb_survey_end(cvb_survey *survey);

/* The mesher for a evaluator that can be run on these patches; else NULL, and why not. */
cvb_mesher *cvb_survey_mesher(const cvb_survey *survey, const cvb_evaluator *evaluator,
                              cvb_error *error);

typedef struct cvb_patch_finding {
    /* Against the composed bound. A witness's piece is patch (steps + 1) + i, for u = i / steps,
     * and its t is v. */
    cvb_error_stats tally;
    const cvb_patch_join *widest; /* the join with the widest crack; NULL if none has one */
    double crack;
    /* Set by the caller, or NULL: receives the largest scaled error in each of cells x cells parts
     * of each patch, by rows of one u. */
    double *map;
    size_t cells; /* at most steps + 1 */
} cvb_patch_finding;

/* Adds to findings[k] for evaluators[k]; one that cannot be run stays skipped. The truth is
 * computed once for each type. */
void cvb_survey_judge(const cvb_survey *survey, const cvb_evaluator *evaluators, size_t count,
                      cvb_patch_finding *findings);

#endif
