/* A prepared batch is ready for the evaluators of one type, and for the reference. Its points are
 * rounded to the type and, where its basis needs a solve, solved in the type. */
#ifndef CVB_ACCURACY_PREPARED_PREPARED_H
#define CVB_ACCURACY_PREPARED_PREPARED_H

#include "harness/curves/model.h"
#include "harness/evaluators/evaluator.h"
#include "reference/truth.h"

/* Read-only once made, so threads may share it. The batch must outlive it. */
typedef struct cvb_prepared {
    const cvb_batch *batch;
    cvb_curves curves;      /* for the evaluators */
    cvb_exact_curves exact; /* for the reference: the exact curve of the rounded points */
    bool rounded;           /* the rounding changed a point or a knot */

    /* Where preparing failed, `curves.count` is 0, and these two say why. */
    bool overflowed; /* the solve left the type's range */
    char *failure;   /* set only by cvb_prepare_types */

    /* Private. All but the first are set only after a solve. */
    float *narrow_points;
    /* Cubic pieces of four points each; with times, a B-spline and its knots. */
    void *solved_points;
    cvb_enclosure *enclosure;
    double *magnitude; /* for each piece and coordinate: max|P| of its whole curve */
    double *distance;  /* for each piece and homogeneous component: the solve's largest error */
} cvb_prepared;

/* Fails where the type cannot hold the batch or its solution; there is then nothing to free.
 * The truth of the points as the user gave them is that of the batch prepared for CVB_F64. */
bool cvb_prepare(const cvb_batch *batch, cvb_type type, cvb_prepared *prepared, cvb_error *error);
void cvb_prepared_free(cvb_prepared *prepared);

/* As cvb_prepare, with the truth of a solved spline proven to `extra_bits` more bits. */
bool cvb_prepare_precisely(const cvb_batch *batch, cvb_type type, unsigned extra_bits,
                           cvb_prepared *prepared, cvb_error *error);

/* Prepares the batch in each type that one of the evaluators has. It is prepared in binary64 too
 * where binary32 rounds it, to measure what that rounding does. */
void cvb_prepare_types(const cvb_batch *batch, cvb_evaluators evaluators,
                       cvb_prepared prepared[CVB_TYPES]);
void cvb_prepared_types_free(cvb_prepared prepared[CVB_TYPES]);

/* `count` pieces from `first` on, as the argument of one call. */
static inline cvb_curves cvb_prepared_pieces(const cvb_prepared *prepared, size_t first,
                                             size_t count) {
    return cvb_batch_slice(prepared->batch, &prepared->curves, first, count);
}

/* The max|P| of the scaled error: over the piece's control values in that coordinate or, for a
 * solved spline, over the points given for its whole curve. */
double cvb_prepared_magnitude(const cvb_prepared *prepared, size_t piece, unsigned coordinate);

/* What to add to a kernel's bound anywhere on the piece: a proven limit to what the rounding in
 * the solve does to that derivative, from the distance between the solved Bezier points and the
 * enclosure of the true ones. 0 without a solve; infinite where nothing can be proven. */
double cvb_prepared_allowance(const cvb_prepared *prepared, size_t piece, unsigned coordinate,
                              unsigned derivative);

/* The part of cvb_prepare for a batch that has a solve. Replaces `prepared->curves`,
 * which are the given points in the type, by the solved Bezier pieces, and encloses the true
 * solution. Sets `overflowed` where that is why it fails. */
bool cvb_solve_prepared(cvb_prepared *prepared, unsigned extra_bits, cvb_error *error);

/* The batch as its user gave it, where rounding to `type` changed it; else NULL. */
static inline const cvb_prepared *cvb_unrounded(const cvb_prepared prepared[CVB_TYPES],
                                                cvb_type type) {
    return prepared[type].rounded && prepared[CVB_F64].failure == NULL ? &prepared[CVB_F64] : NULL;
}

#endif
