#include "accuracy/subject.h"

#include "harness/support/memory.h"

#include <stdlib.h>

static void prepare(cvb_subject *subject, cvb_type type) {
    cvb_error error;
    subject->ready[type] = cvb_prepare(subject->batch, type, &subject->prepared[type], &error);
    if (!subject->ready[type]) {
        const bool overflowed = subject->prepared[type].overflowed;
        subject->refusal[type] =
            cvb_judgement_noting(overflowed ? CVB_ROW_OVERFLOW : CVB_ROW_SKIPPED, error.message);
    }
}

static bool binary32_changes(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if ((double)(float)values[i] != values[i]) {
            return true;
        }
    }
    return false;
}

static bool binary32_changes_batch(const cvb_batch *batch) {
    const cvb_curves *curves = &batch->curves;
    const size_t width = curves->dim + (curves->rational ? 1U : 0U);
    return binary32_changes(curves->control, batch->point_count * width) ||
           (curves->knots != NULL && binary32_changes(curves->knots, curves->knot_count));
}

cvb_subject *cvb_subject_new(const cvb_batch *batch, const cvb_evaluator *evaluators,
                             size_t count) {
    cvb_subject *subject = cvb_allocate(1, sizeof *subject);
    subject->batch = batch;
    bool wanted[CVB_TYPES] = {false};
    for (size_t i = 0; i < count; i++) {
        wanted[evaluators[i].info.type] = true;
    }
    if (wanted[CVB_F32]) {
        prepare(subject, CVB_F32);
        subject->rounded = subject->ready[CVB_F32] && binary32_changes_batch(batch);
    }
    if (wanted[CVB_F64] || subject->rounded) {
        prepare(subject, CVB_F64);
    }
    return subject;
}

void cvb_subject_free(cvb_subject *subject) {
    for (size_t type = 0; type < CVB_TYPES; type++) {
        if (subject->ready[type]) {
            cvb_prepared_free(&subject->prepared[type]);
        }
    }
    free(subject);
}

bool cvb_subject_admits(const cvb_subject *subject, const cvb_evaluator *evaluator, size_t pieces,
                        const cvb_samples *samples, cvb_judgement *judgement) {
    const cvb_type type = evaluator->info.type;
    if (!subject->ready[type]) {
        *judgement = subject->refusal[type];
        return false;
    }
    const cvb_curves curves =
        cvb_batch_slice(subject->batch, &subject->prepared[type].curves, 0, pieces);
    return cvb_call_admits(evaluator, &curves, samples, judgement);
}

bool cvb_call_admits(const cvb_evaluator *evaluator, const cvb_curves *curves,
                     const cvb_samples *samples, cvb_judgement *judgement) {
    const cvb_status status = cvb_evaluator_accepts(evaluator, curves, samples);
    *judgement =
        cvb_judgement_noting(CVB_ROW_SKIPPED, status == CVB_OK ? "" : cvb_status_message(status));
    return status == CVB_OK;
}
