/* Any batch, made ready for the kernels of one type and for the truth: its points are rounded to
 * the type and, where its basis asks for it, solved in the type. Callers need no special cases. */
#ifndef CVB_ACCURACY_PREPARED_PREPARED_H
#define CVB_ACCURACY_PREPARED_PREPARED_H

#include "harness/curves/model.h"
#include "reference/truth.h"

/* Read-only once made, so threads may share it. The batch must outlive it. */
typedef struct cvb_prepared {
    const cvb_batch *batch;
    cvb_curves curves;      /* for the kernels: all pieces, which cvb_batch_slice can cut */
    cvb_exact_curves exact; /* for cvb_truth_compute: the exact curve of the rounded points */
    bool overflowed;        /* why cvb_prepare failed: the solve left the type's range */

    cvb_rounded rounded; /* private */
    struct cvb_solved *solved;
} cvb_prepared;

/* Fails where the type cannot hold the batch or its solution; there is then nothing to free.
 * The truth of the points as the user gave them is that of the batch prepared for CVB_F64. */
bool cvb_prepare(const cvb_batch *batch, cvb_type type, cvb_prepared *prepared, cvb_error *error);
void cvb_prepared_free(cvb_prepared *prepared);

/* The same, with the truth of a natural spline or a fit proven to so many more bits. */
bool cvb_prepare_precisely(const cvb_batch *batch, cvb_type type, unsigned extra_bits,
                           cvb_prepared *prepared, cvb_error *error);

/* The max|P| of the scaled error: over the piece's control values in that coordinate or, for a
 * solved spline, over the points given for its whole curve. */
double cvb_prepared_magnitude(const cvb_prepared *prepared, size_t piece, unsigned coordinate);

/* What to add to a kernel's bound anywhere on the piece: a proven limit to what the rounding in
 * the solve does to that derivative, from the distance between the solved Bezier points and the
 * enclosure of the true ones. 0 without a solve; infinite where nothing can be proven. */
double cvb_prepared_allowance(const cvb_prepared *prepared, size_t piece, unsigned coordinate,
                              unsigned derivative);

#endif
