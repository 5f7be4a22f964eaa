/* A tile is one call of a few pieces, with its truth. Every evaluator of its type is measured
 * against it. */
#ifndef CVB_ACCURACY_TILE_H
#define CVB_ACCURACY_TILE_H

#include "accuracy/error_stats.h"
#include "accuracy/prepared/prepared.h"
#include "harness/evaluators/evaluator.h"

/* What the errors of one coordinate of one piece are measured by. */
typedef struct cvb_scale {
    double magnitude; /* max|P| */
    double allowance; /* added to the bound, for the rounding in a solve */
} cvb_scale;

/* Read-only once made. What `curves` and `samples` point to must outlive it. */
typedef struct cvb_tile {
    cvb_curves curves;
    cvb_samples samples;
    size_t first; /* the tile's first piece in its batch */
    cvb_truth truth;
    cvb_truth given;   /* of the points before rounding; empty where they are the same */
    cvb_scale *scales; /* piece by piece, for each coordinate */
} cvb_tile;

/* `given` is the batch prepared for binary64, or NULL to leave the input's rounding out. It may be
 * given only on a grid. */
cvb_tile cvb_tile_of_pieces(const cvb_prepared *prepared, const cvb_prepared *given, size_t first,
                            size_t count, const cvb_samples *samples);

/* The tile of a whole call. cvb_tile_of_call takes a basis matrix as exact. */
cvb_tile cvb_tile_of_exact(const cvb_exact_curves *exact, const cvb_samples *samples);
cvb_tile cvb_tile_of_call(const cvb_curves *curves, const cvb_samples *samples);
void cvb_tile_free(cvb_tile *tile);

/* One coordinate of a curve's degree + 1 control points; coordinate `dim` is the weight. */
void cvb_control_values(const cvb_curves *curves, size_t curve, unsigned coordinate,
                        double *values);

/* Raises the bounds of an output to what a limit on the scaled error allows. */
void cvb_raise_to_limit(const cvb_tile *tile, double limit, const void *output, double *bounds);

/* What the evaluator promises for each value of this output. Free it. */
double *cvb_tile_bounds(const cvb_tile *tile, const cvb_evaluator *evaluator, const void *output);

/* Measures the evaluator's output. The samples are cut into `buckets` runs of equal length, and the
 * errors of run k are merged into stats[k]. No run may be empty. */
void cvb_tile_measure(const cvb_tile *tile, const cvb_evaluator *evaluator, const void *output,
                      cvb_error_stats *stats, size_t buckets);

/* As cvb_tile_measure, with the bound of each value given. */
void cvb_tile_measure_within(const cvb_tile *tile, const void *output, const double *bounds,
                             cvb_error_stats *stats, size_t buckets);

#endif
