/* A coordinate on a short interval, in binary64, with a proven margin. It is expanded exactly about
 * the interval's centre, so it stays well conditioned at any degree and needs few terms. */
#ifndef CVB_ACCURACY_EXHAUSTIVE_EXPANSION_H
#define CVB_ACCURACY_EXHAUSTIVE_EXPANSION_H

#include "reference/polynomial.h"

/* In x = (t - centre) / reach, which lies in [-1, 1]. */
typedef struct cvb_series {
    double *terms;
    size_t count, capacity;
} cvb_series;

/* The coordinate is base + deviation, and the deviation is above(x) / below(x). Start from {0}. */
typedef struct cvb_expansion {
    double base;
    double spread; /* no deviation is larger */
    double margin; /* infinite if nothing is proven */
    cvb_series above, below;
    cvb_quotient shifted; /* scratch */
} cvb_expansion;

/* `reach` is a power of two, at most 1/2, and `centre` a multiple of it. */
void cvb_expand_about(cvb_expansion *expansion, const cvb_quotient *quotient, double centre,
                      double reach);
void cvb_expansion_free(cvb_expansion *expansion);

/* Each is within the margin of the true deviation, even after one more rounding of a number of its
 * size. The count is a multiple of CVB_EXPANSION_LANES. */
enum { CVB_EXPANSION_LANES = 16 };
void cvb_expansion_deviations(const cvb_expansion *expansion, const double *x, size_t count,
                              double *deviations);

#endif
