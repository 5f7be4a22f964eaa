/* One pattern of --kernel, as cli/selection.h describes it. */
#ifndef CVB_CLI_PATTERNS_H
#define CVB_CLI_PATTERNS_H

#include "accuracy/candidate.h"

bool cvb_pattern_matches(const char *pattern, const cvb_candidate *candidate);

/* Fails for a pattern that matches none of `known`, and suggests one that does. */
bool cvb_fail_unmatched(cvb_error *error, const char *pattern, const cvb_candidate *known,
                        size_t count);

#endif
