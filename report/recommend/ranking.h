/* The fastest evaluator that keeps a tolerance on all the curves of an input. */
#ifndef CVB_REPORT_RECOMMEND_RANKING_H
#define CVB_REPORT_RECOMMEND_RANKING_H

#include "accuracy/judge.h"
#include "harness/sweep.h"
#include "report/choice.h"

#include <stdio.h>

typedef struct cvb_question {
    /* One input at one step count. An evaluator must serve all its batches. */
    const cvb_sweep *sweep;
    double tolerance;  /* on each coordinate's distance from the curve as the user gave it */
    unsigned required; /* cvb_guarantee bits */
} cvb_question;

/* One evaluator over all the batches. The figures count only under CVB_ROW_OK. */
typedef struct cvb_ranked {
    const cvb_evaluator *evaluator;
    cvb_row_status status;
    char note[CVB_NOTE_SIZE];
    double input_error, total_error, total_bound; /* as in cvb_error_stats */
    double ns_per_point, spread, uncertainty;
    bool meets;  /* it passed its check, its measured error is within the tolerance, and it is no
                    trap */
    bool proven; /* its derived bound is too */
    bool lacks_guarantee; /* so it was skipped */
} cvb_ranked;

/* An entry for each evaluator. First comes the choice of cvb_choose; then the others that meet the
 * tolerance, by time; then the others that passed their check, by error; then the rest. Free the
 * array. */
cvb_ranked *cvb_rank(const cvb_question *question, cvb_error *error);

cvb_merit cvb_merit_of(const cvb_ranked *ranked);

/* A new string: on which other ISAs the method of a built-in kernel keeps the tolerance. NULL if
 * the input cannot be read again. */
char *cvb_other_isas(const cvb_question *question, const cvb_evaluator *kernel, cvb_error *error);

/* The first `count` entries, as rows of CVB_TABLE_RECOMMEND. */
bool cvb_put_ranking(const cvb_ranked *ranking, size_t count, cvb_sink sink, cvb_error *error);

/* In words: the choice and its evidence, or why there is none, and what became of the others. */
bool cvb_print_advice(FILE *stream, const cvb_question *question, const cvb_ranked *ranking,
                      cvb_error *error);

/* A C file that calls the first built-in kernel that meets the tolerance, with a function for
 * each batch. Prints nothing where there is no such kernel. */
bool cvb_print_call(FILE *stream, const cvb_question *question, const cvb_ranked *ranking,
                    cvb_error *error);

#endif
