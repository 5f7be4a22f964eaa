/* Error measures over any number of values, and the verdict on them. docs/errors.md defines each.
 * Tallies merge to the same bits in any order, so threads and shards cannot change a result. */
#ifndef CVB_ACCURACY_ERROR_STATS_H
#define CVB_ACCURACY_ERROR_STATS_H

#include "accuracy/squares.h"
#include "curvebench.h"

#include <math.h>

/* In rising order of gravity. */
typedef enum cvb_row_status {
    CVB_ROW_SKIPPED,  /* no value was judged */
    CVB_ROW_OK,       /* every value lies within a finite bound */
    CVB_ROW_OVERFLOW, /* none broke its bound, but some had no finite one */
    CVB_ROW_FAIL
} cvb_row_status;

/* "skipped", "ok", "overflow" or "fail". */
const char *cvb_row_status_name(cvb_row_status verdict);

/* One value, and where it stands. */
typedef struct cvb_worst_sample {
    size_t piece; /* in the batch */
    size_t sample;
    unsigned coordinate;
    double t; /* in [0, 1] */
    double value, truth, bound;
    double scaled_error, bound_ratio;
} cvb_worst_sample;

/* Zero is the empty tally. A value that is not finite has an infinite error, so no figure is NaN.
 * Figures are absolute unless they say "scaled". */
typedef struct cvb_error_stats {
    cvb_row_status verdict;
    uint64_t values;
    double max_abs_error, max_scaled_error, max_ulp;
    double end_error; /* at the grid's t = 1 */
    double max_scaled_bound;
    double bound_ratio;  /* the largest error / bound; above 1 is a failure */
    cvb_squares squares; /* of the scaled errors */

    /* Against the curve as its user gave it, before its points were rounded to the type. */
    double input_error; /* what that rounding alone does */
    double total_error; /* the output's distance from it */
    double total_bound; /* what the kernel's bound proves of that distance, at these samples */

    /* The parts of the error, where accuracy/explain.h was asked for them. */
    double basis_error, parameter_error, evaluation_error;

    cvb_worst_sample worst;    /* the first value with max_scaled_error */
    cvb_worst_sample tightest; /* the first value with bound_ratio */
} cvb_error_stats;

void cvb_error_stats_merge(cvb_error_stats *tally, const cvb_error_stats *other);
double cvb_rms_error(const cvb_error_stats *tally);

/* Whether a merge would take that witness from the other. */
bool cvb_tally_yields_worst(const cvb_error_stats *tally, const cvb_error_stats *other);
bool cvb_tally_yields_tightest(const cvb_error_stats *tally, const cvb_error_stats *other);

/* Takes a figure into a maximum. A NaN counts as infinite, so that it cannot hide. */
static inline void cvb_raise(double *maximum, double figure) {
    if (!(figure <= *maximum)) {
        *maximum = isnan(figure) ? HUGE_VAL : figure;
    }
}

/* 2^-24 or 2^-53. */
static inline double cvb_unit_roundoff(cvb_type type) {
    return type == CVB_F32 ? 0x1p-24 : 0x1p-53;
}

#endif
