#include "accuracy/judge.h"

#include "accuracy/trial.h"
#include "harness/evaluators/guarded_call.h"

void cvb_judge_batch(const cvb_evaluator *evaluators, size_t count, const cvb_batch *batch,
                     const cvb_samples *samples, unsigned threads, cvb_judgement *judgements) {
    cvb_subject *subject = cvb_subject_new(batch, evaluators, count);
    cvb_trial_run(&(cvb_trial){.evaluators = evaluators,
                               .count = count,
                               .subject = subject,
                               .pieces = batch->curves.count,
                               .samples = *samples,
                               .threads = threads},
                  judgements);
    cvb_subject_free(subject);
}

cvb_judgement cvb_judge_tile(const cvb_evaluator *evaluator, const cvb_tile *tile, size_t shift) {
    cvb_judgement judgement;
    if (!cvb_call_admits(evaluator, &tile->curves, &tile->samples, &judgement)) {
        return judgement;
    }
    cvb_guarded_output guarded;
    cvb_error error;
    if (cvb_guarded_call(&guarded, evaluator, &tile->curves, &tile->samples, shift, &error)) {
        cvb_tile_measure(tile, evaluator, guarded.output, &judgement.tally, 1);
    } else {
        judgement = cvb_judgement_noting(CVB_ROW_FAIL, error.message);
    }
    cvb_guarded_output_free(&guarded);
    return judgement;
}

cvb_judgement cvb_judge_call(const cvb_evaluator *evaluator, const cvb_curves *curves,
                             const cvb_samples *samples) {
    cvb_judgement judgement;
    if (cvb_call_admits(evaluator, curves, samples, &judgement)) {
        cvb_tile tile = cvb_tile_of_call(curves, samples);
        judgement = cvb_judge_tile(evaluator, &tile, 0);
        cvb_tile_free(&tile);
    }
    return judgement;
}
