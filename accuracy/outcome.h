/* One call of a candidate, into a buffer that shows what it should not have done. */
#ifndef CVB_ACCURACY_OUTCOME_H
#define CVB_ACCURACY_OUTCOME_H

#include "accuracy/candidate.h"

typedef struct cvb_outcome {
    void *output; /* NaN wherever the candidate wrote nothing */
    void *block;  /* private: the output and the guards around it */
} cvb_outcome;

/* For a call that the candidate accepts. The output starts `shift` elements past a multiple of 64
 * bytes. Fails where the candidate did, or wrote outside the output. Free it either way. */
bool cvb_run(cvb_outcome *outcome, const cvb_candidate *candidate, const cvb_curves *curves,
             const cvb_samples *samples, size_t shift, cvb_error *error);
void cvb_outcome_free(cvb_outcome *outcome);

#endif
