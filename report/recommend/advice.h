/* A ranking in words, and in C. */
#ifndef CVB_REPORT_RECOMMEND_ADVICE_H
#define CVB_REPORT_RECOMMEND_ADVICE_H

#include "report/recommend/ranking.h"

#include <stdio.h>

/* The choice and its evidence, or why there is none, and what became of the other evaluators. */
void cvb_print_advice(FILE *stream, const cvb_question *question, const cvb_standing *standings);

/* A C file that calls the fastest built-in kernel that meets the tolerance, with a function for
 * each batch. Nothing where there is no such kernel. */
void cvb_print_call(FILE *stream, const cvb_question *question, const cvb_standing *standings);

#endif
