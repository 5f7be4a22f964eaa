/* The truth: the exact curve of the control points that a kernel got, at the exact i/N or t.
 * It is computed once for a call, as arrays that any number of evaluators are judged against.
 * Every function here may run on many threads at once. */
#ifndef CVB_REFERENCE_TRUTH_H
#define CVB_REFERENCE_TRUTH_H

#include "harness/curves/values.h"

#include <gmp.h>
#include <stdint.h>
#include <string.h>

typedef struct cvb_enclosure cvb_enclosure; /* reference/enclosure.h */

/* A batch as its user meant it. It owns nothing; {.curves = batch} is right unless a field
 * below applies. The batch must be valid, as cvb_accepts understands it. */
typedef struct cvb_exact_curves {
    cvb_curves curves;
    /* CVB_MATRIX: the exact (degree + 1)^2 entries. NULL: those of curves.to_power are exact. */
    mpq_srcptr to_power;
    /* CVB_BSPLINE: each piece's first control point. NULL: a search through the knots finds it. */
    const size_t *spans;
    /* The true Bezier points of a solved spline, in place of curves.control; else NULL. */
    const cvb_enclosure *enclosure;
} cvb_exact_curves;

/* Value k is head[k] + tail[k] * cvb_spacing(head[k]). The head is the nearest binary64, ties to
 * even. The tail, in [-1/2, 1/2], is right to 2^-50 and is 0 where the head is exact; as it counts
 * in spacings, it neither underflows nor overflows. Beyond the range of binary64 the head is
 * infinite, and where a denominator is zero it is NaN; the tail is then 0.
 * Start from {0}: the arrays are reused from call to call. */
typedef struct cvb_truth {
    double *head;
    double *tail;
    size_t count;
    size_t capacity;
} cvb_truth;

/* The truth of curves [first, first + count), ordered as cvb_evaluate would order a batch of just
 * those. It honours samples->layout and samples->derivative. 16 bytes a value. */
void cvb_truth_compute(cvb_truth *truth, const cvb_exact_curves *exact, size_t first, size_t count,
                       const cvb_samples *samples);
void cvb_truth_free(cvb_truth *truth);

/* A parameter u of a piece whose parameters run from `start` to `end`. */
typedef struct cvb_piece_place {
    size_t piece;
    double u, start, end;
} cvb_piece_place;

/* The piece's own t, rounded. */
static inline double cvb_place_t(cvb_piece_place place) {
    return (place.u - place.start) / (place.end - place.start);
}

/* The truth at each place, point by point: its piece at exactly (u - start) / (end - start). */
void cvb_truth_at_places(cvb_truth *truth, const cvb_exact_curves *exact,
                         const cvb_piece_place *places, size_t count, unsigned derivative);

/* Call before a thread that used the reference ends: MPFR keeps caches for each. */
void cvb_reference_free_thread_caches(void);

/* (value - truth) * scale. The scale is a power of two: one near 1 / max|P| keeps an error that is
 * a fraction of the smallest subnormal from vanishing. */
static inline double cvb_truth_error(double value, double head, double tail, double scale) {
    const double rest = tail != 0 ? tail * (cvb_spacing(head) * scale) : 0;
    return (value - head) * scale - rest;
}

#endif
