/* The accuracy and drift tables. Fill in a sweep, hand it each batch in turn, and rows come out. */
#ifndef CVB_ACCURACY_SWEEP_H
#define CVB_ACCURACY_SWEEP_H

#include "accuracy/result.h"
#include "harness/curves/model.h"
#include "harness/evaluators/evaluator.h"
#include "harness/support/progress.h"
#include "harness/tables/row.h"

typedef struct cvb_sweep {
    const cvb_evaluator *evaluators;
    size_t evaluator_count;
    const size_t *steps;
    size_t step_count;
    unsigned derivative;
    unsigned threads; /* 0 for all cores; the rows do not depend on it */
    /* A long grid takes only the batch's first pieces: as many as give this many points, and at
     * least one. The `curves` column tells. 0 takes them all. */
    size_t most_points;
    size_t buckets;         /* drift: the most rows along one curve; 0 for every step */
    cvb_progress *progress; /* or NULL; each batch advances it by cvb_sweep_cost */
    cvb_sink sink;

    bool explain;            /* accuracy: the rows are those of cvb_explanation_schema */
    struct cvb_shard *shard; /* accuracy: do only its share, and write to it, not to the sink */
    float least_t, most_t;   /* for accuracy/exhaustive/sweep.h */

    size_t failures; /* counts the rows whose status is `fail` */
} cvb_sweep;

/* How many of a batch's pieces `most_points` leaves, at so many samples each. */
size_t cvb_sweep_pieces(const cvb_sweep *sweep, size_t pieces, size_t samples);

/* About the nanoseconds of one core that a batch of this size takes. */
double cvb_sweep_cost(const cvb_sweep *sweep, unsigned degree, unsigned dim, size_t pieces);

/* A row of cvb_accuracy_schema for each step count and evaluator, with the columns
 *     kernel, input, degree, steps, curves, max_abs_error, max_scaled_error, rms_scaled_error,
 *     max_ulp, end_error, input_error, bound_ratio, worst_curve, worst_t, status,
 *     dim, max_scaled_bound, worst_piece, values, note.
 * worst_curve and worst_t are the curve's id and its own t; worst_piece is the index in the batch.
 * The figures are blank where nothing was measured, and infinite where a value was not finite. */
bool cvb_sweep_accuracy(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error);

/* One such row. The batch gives the finding its input, degree, dimension and curves' ids. */
bool cvb_sweep_put(cvb_sweep *sweep, const cvb_batch *batch, cvb_finding finding, cvb_error *error);

/* A row for each step count, evaluator and bucket of steps, with the columns
 *     kernel, input, degree, steps, curves, step, t, abs_error, scaled_error, scaled_bound,
 *     status, note.
 * Each figure is the largest in the bucket, over all pieces and coordinates; step and t are where
 * the scaled error is. A evaluator with nothing measured gets one row, with blank figures. */
extern const cvb_schema cvb_drift_schema;
bool cvb_sweep_drift(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error);

#endif
