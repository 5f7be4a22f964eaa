/* One call of an evaluator, into a buffer that shows values left unwritten and writes outside it.
 */
#ifndef CVB_HARNESS_EVALUATORS_GUARDED_CALL_H
#define CVB_HARNESS_EVALUATORS_GUARDED_CALL_H

#include "harness/evaluators/evaluator.h"

typedef struct cvb_guarded_output {
    void *output; /* NaN wherever the evaluator wrote nothing */
    void *block;  /* private: the output and the guards around it */
} cvb_guarded_output;

/* Makes a call that the evaluator accepts. The output starts `shift` elements past a multiple of 64
 * bytes. Fails if the evaluator fails or writes outside the output. Free `guarded` either way. */
bool cvb_guarded_call(cvb_guarded_output *guarded, const cvb_evaluator *evaluator,
                      const cvb_curves *curves, const cvb_samples *samples, size_t shift,
                      cvb_error *error);
void cvb_guarded_output_free(cvb_guarded_output *guarded);

#endif
