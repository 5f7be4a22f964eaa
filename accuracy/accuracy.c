#include "accuracy/accuracy.h"

#include "accuracy/exhaustive/every_t.h"
#include "accuracy/explain.h"
#include "accuracy/judge.h"
#include "accuracy/values.h"
#include "harness/support/digest.h"

#include <stdlib.h>

/* What is done with one grid over one batch, and where its rows go. */
typedef struct grid_output {
    bool (*judge)(const cvb_sweep *sweep, cvb_grid_case test, cvb_sink sink,
                  cvb_accuracy_result *results, cvb_error *error);
    cvb_shard *shard;
    cvb_sink sink;
} grid_output;

double cvb_grids_cost(const cvb_sweep *sweep, const cvb_curves *sizes) {
    double cost = 0;
    for (size_t i = 0; i < sweep->steps.count; i++) {
        const size_t steps = sweep->steps.items[i];
        const size_t pieces = cvb_sweep_pieces(sweep, sizes->count, steps + 1);
        cost += (double)(pieces * sizes->dim * (steps + 1)) *
                (cvb_judging_cost(sweep->evaluators, CVB_F32, sizes->degree, steps) +
                 cvb_judging_cost(sweep->evaluators, CVB_F64, sizes->degree, steps));
    }
    return cost;
}

static double batch_cost(const cvb_sweep *sweep, const cvb_curves *sizes, void *context) {
    return cvb_shard_share(((const grid_output *)context)->shard) *
           (sweep->accuracy.exhaustive ? cvb_every_t_cost : cvb_grids_cost)(sweep, sizes);
}

static bool judge_grids(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                        cvb_error *error) {
    const grid_output *output = context;
    cvb_prepared prepared[CVB_TYPES];
    cvb_prepare_types(batch, sweep->evaluators, prepared);
    cvb_accuracy_result *results = cvb_allocate(sweep->evaluators.count, sizeof *results);
    bool written = true;
    for (size_t i = 0; written && i < sweep->steps.count; i++) {
        const size_t steps = sweep->steps.items[i];
        const cvb_grid_case test = {.evaluators = sweep->evaluators,
                                    .prepared = prepared,
                                    .pieces =
                                        cvb_sweep_pieces(sweep, batch->curves.count, steps + 1),
                                    .spread = sweep->sample > 0,
                                    .samples = {.steps = steps, .derivative = sweep->derivative},
                                    .explain = sweep->accuracy.explain,
                                    .threads = sweep->threads,
                                    .shard = output->shard,
                                    .progress = sweep->progress};
        written = output->judge(sweep, test, output->sink, results, error);
    }
    free(results);
    cvb_prepared_types_free(prepared);
    return written;
}

/* ---- Accuracy ---- */

/* Names the batch and the worst curves in the result, and sends it. */
static bool put_result(cvb_accuracy_result *result, const cvb_batch *batch, cvb_shard *shard,
                       cvb_sink sink, cvb_error *error) {
    cvb_error_stats *stats = &result->stats;
    result->input = batch->name;
    result->degree = batch->curves.degree;
    result->dim = batch->curves.dim;
    if (stats->values > 0) {
        stats->worst.curve = cvb_batch_curve_id(batch, stats->worst.piece);
        stats->worst.curve_t =
            cvb_piece_parameter(cvb_batch_piece(batch, stats->worst.piece), stats->worst.t);
        stats->tightest.curve = cvb_batch_curve_id(batch, stats->tightest.piece);
    }
    return shard != NULL ? cvb_shard_put(shard, result, error)
                         : cvb_put_result(CVB_RESULT_EXPLANATION, result, sink, error);
}

static bool judge_accuracy(const cvb_sweep *sweep, cvb_grid_case test, cvb_sink sink,
                           cvb_accuracy_result *results, cvb_error *error) {
    const cvb_batch *batch = test.prepared->batch;
    if (sweep->values != NULL) {
        test.pieces = cvb_judge_values(sweep->values, &test, results);
    } else {
        cvb_judge_shape(&test, sweep->calls, results);
    }
    bool written = true;
    for (size_t i = 0; written && i < sweep->evaluators.count; i++) {
        const cvb_evaluator *evaluator = &sweep->evaluators.items[i];
        results[i].kernel = evaluator->info.name;
        results[i].steps = test.samples.steps;
        results[i].curves = test.pieces;
        results[i].calls = sweep->calls;
        results[i].parts = cvb_separable_parts(evaluator, &batch->curves);
        written = put_result(&results[i], batch, test.shard, sink, error);
    }
    return written;
}

static bool judge_every_t(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                          cvb_error *error) {
    const grid_output *output = context;
    cvb_prepared prepared[CVB_TYPES];
    cvb_prepare_types(batch, sweep->evaluators, prepared);
    bool written = true;
    for (size_t i = 0; written && i < sweep->evaluators.count; i++) {
        cvb_accuracy_result result = cvb_judge_every_t(sweep, &sweep->evaluators.items[i],
                                                       &prepared[CVB_F32], output->shard);
        written = put_result(&result, batch, output->shard, output->sink, error);
    }
    cvb_prepared_types_free(prepared);
    return written;
}

bool cvb_sweep_accuracy(const cvb_sweep *sweep, cvb_shard *shard, cvb_sink sink, cvb_error *error) {
    grid_output output = {judge_accuracy, shard, sink};
    const cvb_measurement accuracy = {sweep->accuracy.exhaustive ? judge_every_t : judge_grids,
                                      sweep->calls.shape == CVB_SHAPE_GRID ? batch_cost : NULL,
                                      &output};
    return cvb_sweep_run(sweep, accuracy, error);
}

static bool digest_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *digest,
                         cvb_error *error) {
    (void)error;
    const cvb_curves *curves = &batch->curves;
    const size_t order = curves->degree + 1;
    const size_t width = cvb_point_width(curves);
    const size_t sizes[] = {order, width, curves->dim, curves->count, curves->basis, batch->solve};
    cvb_digest_text(digest, batch->name);
    for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++) {
        cvb_digest_integer(digest, sizes[i]);
    }
    cvb_digest(digest, curves->control, batch->point_count * width * sizeof(double));
    cvb_digest(digest, curves->knots, curves->knot_count * sizeof(double));
    cvb_digest(digest, batch->times, batch->time_count * sizeof(double));
    if (batch->ends != CVB_ENDS_DEFAULT) {
        cvb_digest_integer(digest, batch->ends);
    }
    for (size_t i = 0; batch->solve == CVB_SOLVE_CATMULL_ROM && i < CVB_SPLINE_PARAMETERS; i++) {
        cvb_digest(digest, &(double){mpq_get_d(batch->parameters[i])}, sizeof(double));
    }
    if (batch->matrix != NULL) {
        cvb_digest(digest, batch->matrix->to_power, order * order * sizeof(double));
    }
    for (size_t i = 0; i < curves->count; i++) {
        cvb_digest_text(digest, cvb_batch_curve_id(batch, i));
    }
    cvb_digest(digest, sweep->steps.items, sweep->steps.count * sizeof *sweep->steps.items);
    cvb_digest_integer(digest, sweep->cut_at_points);
    cvb_digest_integer(digest, sweep->derivative);
    cvb_digest(digest, &sweep->accuracy.least_t, sizeof sweep->accuracy.least_t);
    cvb_digest(digest, &sweep->accuracy.most_t, sizeof sweep->accuracy.most_t);
    return true;
}

bool cvb_digest_sweep(const cvb_sweep *sweep, uint64_t *digest, cvb_error *error) {
    *digest = cvb_start_run_digest(sweep->evaluators);
    return cvb_sweep_run(sweep, (cvb_measurement){.measure = digest_batch, .context = digest},
                         error);
}

/* ---- Drift ---- */

static bool put_drift_row(const cvb_grid_case *test, size_t evaluator, const cvb_error_stats *stats,
                          const char *note, cvb_sink sink, cvb_error *error) {
    const cvb_batch *batch = test->prepared->batch;
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(test->evaluators.items[evaluator].info.name),
        [CVB_COL_INPUT] = cvb_text(batch->name),
        [CVB_COL_DEGREE] = cvb_integer(batch->curves.degree),
        [CVB_COL_STEPS] = cvb_if(test->samples.steps > 0, cvb_integer(test->samples.steps)),
        [CVB_COL_CURVES] = cvb_integer(test->pieces),
        [CVB_COL_STEP] = cvb_if(stats->values > 0, cvb_integer(stats->worst.sample)),
        [CVB_COL_T] = cvb_error_cell(stats, stats->worst.t),
        [CVB_COL_ABS_ERROR] = cvb_error_cell(stats, stats->max_abs_error),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, stats->max_scaled_error),
        [CVB_COL_SCALED_BOUND] = cvb_error_cell(stats, stats->max_scaled_bound),
        [CVB_COL_STATUS] = cvb_status_cell(stats->status),
        [CVB_COL_NOTE] = cvb_text(note)};
    return cvb_sink_put(sink, cells, error);
}

static bool put_drift(const cvb_grid_case *test, size_t evaluator,
                      const cvb_accuracy_result *result, cvb_sink sink, cvb_error *error) {
    if (result->stats.values == 0) {
        return put_drift_row(test, evaluator, &result->stats, result->note, sink, error);
    }
    const cvb_error_stats *bucket_stats = test->bucket_stats + evaluator * test->buckets;
    bool written = true;
    for (size_t bucket = 0; written && bucket < test->buckets; bucket++) {
        written = bucket_stats[bucket].values == 0 ||
                  put_drift_row(test, evaluator, &bucket_stats[bucket], NULL, sink, error);
    }
    return written;
}

/* With very many rows along a grid the evaluators go in groups, to keep memory small. */
static bool judge_drift(const cvb_sweep *sweep, cvb_grid_case test, cvb_sink sink,
                        cvb_accuracy_result *results, cvb_error *error) {
    enum { MAX_BUCKETS = 1 << 18 };
    const size_t length = test.samples.steps > 0 ? test.samples.steps + 1 : sweep->drift.rows;
    test.buckets = sweep->drift.rows > 0 && sweep->drift.rows < length ? sweep->drift.rows : length;
    const size_t group = test.buckets > 0 ? (MAX_BUCKETS + test.buckets - 1) / test.buckets : 1;
    bool written = true;
    for (size_t first = 0; written && first < sweep->evaluators.count; first += group) {
        const size_t left = sweep->evaluators.count - first;
        test.evaluators =
            (cvb_evaluators){sweep->evaluators.items + first, left < group ? left : group};
        test.bucket_stats =
            cvb_allocate(test.evaluators.count * test.buckets, sizeof *test.bucket_stats);
        if (sweep->values != NULL) {
            test.pieces = cvb_judge_values(sweep->values, &test, results);
        } else {
            cvb_judge_grid(&test, results);
        }
        for (size_t i = 0; written && i < test.evaluators.count; i++) {
            written = put_drift(&test, i, &results[i], sink, error);
        }
        free(test.bucket_stats);
    }
    return written;
}

bool cvb_sweep_drift(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error) {
    grid_output output = {.judge = judge_drift, .sink = sink};
    return cvb_sweep_run(sweep, (cvb_measurement){judge_grids, batch_cost, &output}, error);
}
