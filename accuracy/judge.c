#include "accuracy/judge.h"

#include "accuracy/outcome.h"
#include "accuracy/trial.h"

void cvb_judge_batch(const cvb_candidate *candidates, size_t count, const cvb_batch *batch,
                     const cvb_samples *samples, unsigned threads, cvb_judgement *judgements) {
    cvb_subject *subject = cvb_subject_new(batch, candidates, count);
    cvb_trial_run(&(cvb_trial){.candidates = candidates,
                               .count = count,
                               .subject = subject,
                               .pieces = batch->curves.count,
                               .samples = *samples,
                               .threads = threads},
                  judgements);
    cvb_subject_free(subject);
}

cvb_judgement cvb_judge_tile(const cvb_candidate *candidate, const cvb_tile *tile, size_t shift) {
    cvb_judgement judgement;
    if (!cvb_call_admits(candidate, &tile->curves, &tile->samples, &judgement)) {
        return judgement;
    }
    cvb_outcome outcome;
    cvb_error error;
    if (cvb_run(&outcome, candidate, &tile->curves, &tile->samples, shift, &error)) {
        cvb_tile_measure(tile, candidate, outcome.output, &judgement.tally, 1);
    } else {
        judgement = cvb_judgement_noting(CVB_VERDICT_FAIL, error.message);
    }
    cvb_outcome_free(&outcome);
    return judgement;
}

cvb_judgement cvb_judge_call(const cvb_candidate *candidate, const cvb_curves *curves,
                             const cvb_samples *samples) {
    cvb_judgement judgement;
    if (cvb_call_admits(candidate, curves, samples, &judgement)) {
        cvb_tile tile = cvb_tile_of_call(curves, samples);
        judgement = cvb_judge_tile(candidate, &tile, 0);
        cvb_tile_free(&tile);
    }
    return judgement;
}
