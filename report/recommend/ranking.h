/* The fastest evaluator that keeps a tolerance on all the curves of an input. */
#ifndef CVB_REPORT_RECOMMEND_RANKING_H
#define CVB_REPORT_RECOMMEND_RANKING_H

#include "accuracy/judge.h"
#include "harness/tables/table.h"

typedef struct cvb_question {
    const cvb_evaluator *evaluators;
    size_t evaluator_count;
    const cvb_batch *const *batches; /* a evaluator must serve them all */
    size_t batch_count;
    cvb_samples samples; /* a grid */
    double tolerance;    /* on each coordinate's distance from the curve as the user gave it */
} cvb_question;

/* One evaluator over all the batches. The figures count only under CVB_ROW_OK. */
typedef struct cvb_standing {
    const cvb_evaluator *evaluator;
    cvb_row_status verdict;
    char note[CVB_NOTE_SIZE];
    double input_error, total_error, total_bound; /* as in cvb_error_stats */
    double ns_per_point, spread;
    bool meets;  /* it passed its check, and the measured error is within the tolerance */
    bool proven; /* its derived bound is too */
} cvb_standing;

/* A standing for each evaluator: first those that meet the tolerance, the fastest leading; then the
 * others that passed their check, the most accurate leading; then the rest. Free the array. */
cvb_standing *cvb_rank(const cvb_question *question, cvb_error *error);

/* The first `count` standings, as the recommend table. */
cvb_table *cvb_ranking_table(const cvb_standing *standings, size_t count);

#endif
