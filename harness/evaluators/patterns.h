/* A pattern of --kernel is a glob on method.type.isa, and may stop after the method or the type.
 * Its ISA may be "best". */
#ifndef CVB_HARNESS_EVALUATORS_PATTERNS_H
#define CVB_HARNESS_EVALUATORS_PATTERNS_H

#include "harness/evaluators/evaluator.h"

/* Whether it has the widest ISA that this CPU runs, or is a plug-in, which has only one. */
bool cvb_is_best(const cvb_evaluator *evaluator);

bool cvb_pattern_matches(const char *pattern, const cvb_evaluator *evaluator);

/* Fails for a pattern that matches none of `known`, and suggests one that does. */
bool cvb_fail_unmatched(cvb_error *error, const char *pattern, cvb_evaluators known);

#endif
