/* The truth of the splines that follow from a slope at each key: Hermite and Catmull-Rom splines
 * without a matrix, and natural ones with times or other ends. */
#ifndef CVB_REFERENCE_SLOPES_H
#define CVB_REFERENCE_SLOPES_H

#include "harness/curves/model.h"

static inline bool cvb_is_by_slopes(const cvb_batch *batch) {
    return cvb_solve_replaces_matrix(batch->solve) || batch->times != NULL ||
           batch->ends != CVB_ENDS_DEFAULT;
}

/* The index among the batch's points of the key at which a piece starts (`end` 0) or ends (1). */
size_t cvb_key_point(const cvb_batch *batch, const cvb_solved_curve *solved, size_t piece,
                     size_t end);

typedef struct cvb_slopes cvb_slopes;

/* `points` is the batch's `curves` in the type being judged. The arguments must outlive the
 * result. */
cvb_slopes *cvb_slopes_new(const cvb_batch *batch, const cvb_curves *points,
                           const cvb_solved_curve *solved, unsigned bits);
void cvb_slopes_free(cvb_slopes *slopes);

/* Sets f'(0) and f'(1) of each piece in turn, by the piece's own parameter, for one homogeneous
 * component. They are within 2^e of integers[i] 2^e, which is about 2^-bits of the largest value.
 * Returns e. */
long cvb_slopes_solve(cvb_slopes *slopes, unsigned component, mpz_t *integers);

#endif
