/* One pattern of --kernel, as cli/selection.h describes it. */
#ifndef CVB_HARNESS_EVALUATORS_PATTERNS_H
#define CVB_HARNESS_EVALUATORS_PATTERNS_H

#include "harness/evaluators/evaluator.h"

bool cvb_pattern_matches(const char *pattern, const cvb_evaluator *evaluator);

/* Fails for a pattern that matches none of `known`, and suggests one that does. */
bool cvb_fail_unmatched(cvb_error *error, const char *pattern, const cvb_evaluator *known,
                        size_t count);

#endif
