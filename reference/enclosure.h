/* The truth of splines that come from a solve. A C2 chain is exact. The exact values of a natural
 * spline or a fit grow with the number of points, so they are enclosed: a middle from MPFR, and a
 * proven radius. Once made, an enclosure is read-only. */
#ifndef CVB_REFERENCE_ENCLOSURE_H
#define CVB_REFERENCE_ENCLOSURE_H

#include "harness/curves/model.h"
#include "reference/truth.h"

enum { CVB_ENCLOSURE_DIVISOR = 6 };

/* Of a batch with a `solve`. `points` is its `curves` in the type at hand, whose arrays must
 * outlive the result. The radius is about 2^-(120 + extra_bits) of the largest value, or less.
 * NULL if the points do not fix a fit, or if a chain grows far past binary64. */
cvb_enclosure *cvb_enclose(const cvb_batch *batch, const cvb_curves *points, unsigned extra_bits,
                           cvb_error *error);
void cvb_enclosure_free(cvb_enclosure *enclosure);

/* A homogeneous component of a piece's four Bezier points: their middles are
 * bezier[k] 2^e / CVB_ENCLOSURE_DIVISOR, and e is returned. */
long cvb_enclosure_bezier(const cvb_enclosure *enclosure, size_t piece, unsigned component,
                          mpz_t *bezier);

/* An e such that the true Bezier values are within 2^e of those; hugely negative if exact. */
long cvb_enclosure_radius(const cvb_enclosure *enclosure, size_t piece, unsigned component);

/* Below 2^e, a coordinate or one of its derivatives is not told from zero. */
long cvb_enclosure_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate);

/* Rounds such a value to a multiple of twice that, so that a short binary fraction, zero included,
 * comes out as itself. */
void cvb_enclosure_drop_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate,
                              mpq_ptr value);

#endif
