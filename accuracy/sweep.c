#include "accuracy/sweep.h"

#include "accuracy/explain.h"
#include "accuracy/trial.h"
#include "harness/support/memory.h"

#include <stdlib.h>

size_t cvb_sweep_pieces(const cvb_sweep *sweep, size_t pieces, size_t samples) {
    const size_t most = sweep->most_points / samples;
    if (sweep->most_points == 0 || pieces <= most) {
        return pieces;
    }
    return most > 0 ? most : 1;
}

double cvb_sweep_cost(const cvb_sweep *sweep, unsigned degree, unsigned dim, size_t pieces) {
    double cost = 0;
    for (size_t i = 0; i < sweep->step_count; i++) {
        const size_t steps = sweep->steps[i];
        const double values =
            (double)(cvb_sweep_pieces(sweep, pieces, steps + 1) * dim * (steps + 1));
        const cvb_evaluator *evaluators = sweep->evaluators;
        const size_t count = sweep->evaluator_count;
        cost += values * (cvb_trial_cost(evaluators, count, CVB_F32, degree, steps) +
                          cvb_trial_cost(evaluators, count, CVB_F64, degree, steps));
    }
    return cost;
}

static cvb_trial plan_trial(const cvb_sweep *sweep, const cvb_subject *subject, size_t steps) {
    return (cvb_trial){.evaluators = sweep->evaluators,
                       .count = sweep->evaluator_count,
                       .subject = subject,
                       .pieces = cvb_sweep_pieces(sweep, subject->batch->curves.count, steps + 1),
                       .samples = {.steps = steps, .derivative = sweep->derivative},
                       .threads = sweep->threads,
                       .progress = sweep->progress};
}

static bool each_grid(cvb_sweep *sweep, const cvb_batch *batch,
                      bool (*put_rows)(cvb_sweep *, cvb_trial, cvb_judgement *, cvb_error *),
                      cvb_error *error) {
    cvb_subject *subject = cvb_subject_new(batch, sweep->evaluators, sweep->evaluator_count);
    cvb_judgement *judgements = cvb_allocate(sweep->evaluator_count, sizeof *judgements);
    bool written = true;
    for (size_t i = 0; written && i < sweep->step_count; i++) {
        written = put_rows(sweep, plan_trial(sweep, subject, sweep->steps[i]), judgements, error);
    }
    free(judgements);
    cvb_subject_free(subject);
    return written;
}

/* ---- Accuracy ---- */

bool cvb_sweep_put(cvb_sweep *sweep, const cvb_batch *batch, cvb_finding finding,
                   cvb_error *error) {
    const cvb_error_stats *tally = &finding.judgement.tally;
    finding.input = batch->name;
    finding.degree = batch->curves.degree;
    finding.dim = batch->curves.dim;
    if (tally->values > 0) {
        finding.worst_curve = cvb_batch_curve_id(batch, tally->worst.piece);
        finding.tightest_curve = cvb_batch_curve_id(batch, tally->tightest.piece);
        finding.worst_t =
            cvb_piece_parameter(cvb_batch_piece(batch, tally->worst.piece), tally->worst.t);
    }
    sweep->failures += tally->verdict == CVB_ROW_FAIL;
    if (sweep->shard != NULL) {
        return cvb_shard_put(sweep->shard, &finding, error);
    }
    const cvb_view *view = sweep->explain ? &cvb_explanation_view : &cvb_accuracy_view;
    return view->put(&finding, sweep->sink, error);
}

static bool put_accuracy(cvb_sweep *sweep, cvb_trial trial, cvb_judgement *judgements,
                         cvb_error *error) {
    const cvb_batch *batch = trial.subject->batch;
    trial.explain = sweep->explain;
    trial.shard = sweep->shard;
    cvb_trial_run(&trial, judgements);
    bool written = true;
    for (size_t i = 0; written && i < trial.count; i++) {
        const cvb_evaluator *evaluator = &trial.evaluators[i];
        const cvb_finding finding = {.kernel = evaluator->info.name,
                                     .steps = trial.samples.steps,
                                     .curves = trial.pieces,
                                     .parts = cvb_separable_parts(evaluator, &batch->curves),
                                     .judgement = judgements[i]};
        written = cvb_sweep_put(sweep, batch, finding, error);
    }
    return written;
}

bool cvb_sweep_accuracy(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error) {
    return each_grid(sweep, batch, put_accuracy, error);
}

/* ---- Drift ---- */

static const cvb_column drift_columns[] = {
    {.name = "kernel"},
    {.name = "input"},
    {.name = "degree", .type = CVB_COLUMN_INTEGER},
    {.name = "steps", .type = CVB_COLUMN_INTEGER},
    {.name = "curves", .type = CVB_COLUMN_INTEGER},
    {.name = "step", .type = CVB_COLUMN_INTEGER},
    {.name = "t", .type = CVB_COLUMN_REAL},
    {.name = "abs_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "scaled_error", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "scaled_bound", .type = CVB_COLUMN_REAL, .digits = 3},
    {.name = "status"},
    {.name = "note"}};
const cvb_schema cvb_drift_schema = {CVB_COLUMNS(drift_columns), .versioned = true};

static bool put_bucket(cvb_sweep *sweep, const cvb_trial *trial, size_t evaluator,
                       const cvb_error_stats *tally, const char *note, cvb_error *error) {
    const cvb_batch *batch = trial->subject->batch;
    const cvb_cell row[] = {cvb_text(trial->evaluators[evaluator].info.name),
                            cvb_text(batch->name),
                            cvb_integer(batch->curves.degree),
                            cvb_integer(trial->samples.steps),
                            cvb_integer(trial->pieces),
                            tally->values > 0 ? cvb_integer(tally->worst.sample) : cvb_blank(),
                            cvb_figure(tally, tally->worst.t),
                            cvb_figure(tally, tally->max_abs_error),
                            cvb_figure(tally, tally->max_scaled_error),
                            cvb_figure(tally, tally->max_scaled_bound),
                            cvb_text(cvb_row_status_name(tally->verdict)),
                            cvb_text(note)};
    sweep->failures += tally->verdict == CVB_ROW_FAIL;
    return cvb_sink_put(sweep->sink, row, error);
}

static bool put_along(cvb_sweep *sweep, const cvb_trial *trial, size_t evaluator,
                      const cvb_judgement *judgement, cvb_error *error) {
    if (judgement->tally.values == 0) {
        return put_bucket(sweep, trial, evaluator, &judgement->tally, judgement->note, error);
    }
    const cvb_error_stats *along = trial->along + evaluator * trial->buckets;
    bool written = true;
    for (size_t bucket = 0; written && bucket < trial->buckets; bucket++) {
        written = put_bucket(sweep, trial, evaluator, &along[bucket], NULL, error);
    }
    return written;
}

/* With very many buckets the evaluators go in groups, to keep memory small. */
static bool put_drift(cvb_sweep *sweep, cvb_trial trial, cvb_judgement *judgements,
                      cvb_error *error) {
    enum { MOST_TALLIES = 1 << 18 };
    const size_t length = trial.samples.steps + 1;
    trial.buckets = sweep->buckets > 0 && sweep->buckets < length ? sweep->buckets : length;
    const size_t group = (MOST_TALLIES + trial.buckets - 1) / trial.buckets;
    bool written = true;
    for (size_t first = 0; written && first < sweep->evaluator_count; first += group) {
        const size_t left = sweep->evaluator_count - first;
        trial.evaluators = sweep->evaluators + first;
        trial.count = left < group ? left : group;
        trial.along = cvb_allocate(trial.count * trial.buckets, sizeof *trial.along);
        cvb_trial_run(&trial, judgements);
        for (size_t i = 0; written && i < trial.count; i++) {
            written = put_along(sweep, &trial, i, &judgements[i], error);
        }
        free(trial.along);
    }
    return written;
}

bool cvb_sweep_drift(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error) {
    return each_grid(sweep, batch, put_drift, error);
}
