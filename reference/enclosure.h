/* The truth of splines that come from a solve. A C2 chain is exact. The exact values of a natural
 * spline or a fit need more bits with each point, so all the others are enclosed: a midpoint from
 * MPFR, and a proven radius. Once made, an enclosure is read-only. */
#ifndef CVB_REFERENCE_ENCLOSURE_H
#define CVB_REFERENCE_ENCLOSURE_H

#include "harness/curves/model.h"
#include "reference/truth.h"

enum { CVB_ENCLOSURE_DIVISOR = 6 };

/* Encloses a batch that has a `solve`. `points` is the batch's `curves` in the type being judged;
 * its arrays must outlive the result. The radius is about 2^-(120 + extra_bits) of the largest
 * value, or less. NULL if the points do not determine a fit, or if a chain grows far past
 * binary64. */
cvb_enclosure *cvb_enclose(const cvb_batch *batch, const cvb_curves *points, unsigned extra_bits,
                           cvb_error *error);
void cvb_enclosure_free(cvb_enclosure *enclosure);

/* One homogeneous component of a piece's four Bezier points. The midpoints of their enclosures are
 * bezier[k] 2^e / CVB_ENCLOSURE_DIVISOR, and e is returned. */
long cvb_enclosure_bezier(const cvb_enclosure *enclosure, size_t piece, unsigned component,
                          mpz_t *bezier);

/* An e such that the true Bezier values are within 2^e of the midpoints that cvb_enclosure_bezier
 * gives; INT_MIN if the midpoints are exact. */
long cvb_enclosure_radius(const cvb_enclosure *enclosure, size_t piece, unsigned component);

/* The difference of the piece's key times, rounded to binary64; 1 without times. */
double cvb_enclosure_duration(const cvb_enclosure *enclosure, size_t piece);

/* An e such that the enclosure cannot tell a coordinate or derivative below 2^e from zero. */
long cvb_enclosure_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate,
                         unsigned derivative);

/* Rounds a coordinate or a derivative to a multiple of 2^(e + 1), with e from cvb_enclosure_noise,
 * so that a true value that is a short binary fraction, zero included, comes out exactly. */
void cvb_enclosure_drop_noise(const cvb_enclosure *enclosure, size_t piece, unsigned coordinate,
                              unsigned derivative, mpq_ptr value);

#endif
