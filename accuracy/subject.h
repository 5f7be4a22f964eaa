/* A batch, made ready for whichever types a set of evaluators has. */
#ifndef CVB_ACCURACY_SUBJECT_H
#define CVB_ACCURACY_SUBJECT_H

#include "accuracy/judgement.h"
#include "accuracy/prepared/prepared.h"
#include "harness/evaluators/evaluator.h"

enum { CVB_TYPES = 2 };

/* Read-only once made. The arrays are by cvb_type. */
typedef struct cvb_subject {
    const cvb_batch *batch;
    cvb_prepared prepared[CVB_TYPES];
    bool ready[CVB_TYPES];
    cvb_judgement refusal[CVB_TYPES]; /* where a type that was asked for is not ready */
    bool rounded;                     /* binary32 changed a point or a knot */
} cvb_subject;

cvb_subject *cvb_subject_new(const cvb_batch *batch, const cvb_evaluator *evaluators, size_t count);
void cvb_subject_free(cvb_subject *subject);

/* Whether the evaluator serves the first `pieces`. Sets the judgement: empty, or to why not. */
bool cvb_subject_admits(const cvb_subject *subject, const cvb_evaluator *evaluator, size_t pieces,
                        const cvb_samples *samples, cvb_judgement *judgement);

/* The same for any call. */
bool cvb_call_admits(const cvb_evaluator *evaluator, const cvb_curves *curves,
                     const cvb_samples *samples, cvb_judgement *judgement);

#endif
