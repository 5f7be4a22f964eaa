/* Statistics of the errors of any number of values. docs/errors.md defines each figure. They merge
 * to the same bits in any order, so threads and shards cannot change a result. */
#ifndef CVB_ACCURACY_ERROR_STATS_H
#define CVB_ACCURACY_ERROR_STATS_H

#include "harness/curves/values.h"
#include "harness/tables/cell.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* A sum of squares that cannot overflow and does not depend on the order of its terms.
 *
 * Each square is cut into digits at fixed powers of 2^32. Digits of one place add as integers, with
 * no carry between places, and only the highest places that any term reached are kept. */
enum { CVB_SQUARES_PLACES = 3 };

/* Zero is the empty sum. It holds 2^32 terms. */
typedef struct cvb_squares {
    uint64_t top;                        /* the place of digits[0] */
    uint64_t digits[CVB_SQUARES_PLACES]; /* from the highest place down */
} cvb_squares;

/* The one term root^2, for a root from 0 to infinity. */
cvb_squares cvb_square(double root);
void cvb_squares_add(cvb_squares *sum, const cvb_squares *other);

/* sqrt(sum / count). */
double cvb_root_mean_square(const cvb_squares *sum, uint64_t count);

/* The one value at which a figure is largest. */
typedef struct cvb_worst_sample {
    size_t piece; /* in the batch */
    size_t sample;
    unsigned coordinate;
    unsigned order; /* of a call that gives several derivatives */
    double t;       /* the piece's own, in [0, 1] */
    double value, truth, bound;
    double scaled_error, bound_ratio;

    /* The same place as the user knows it, set once the statistics are to be shown. */
    const char *curve; /* the curve's id or, from a search, its control values; borrowed */
    double curve_t;
} cvb_worst_sample;

/* Zero stands for no values. A value that is not finite has an infinite error, so no figure is NaN.
 * Figures are absolute unless they say "scaled". */
typedef struct cvb_error_stats {
    cvb_row_status status;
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

    /* The parts of the error, where cvb_explain has found them. */
    double basis_error, parameter_error, evaluation_error;

    cvb_worst_sample worst;    /* the first value with max_scaled_error */
    cvb_worst_sample tightest; /* the first value with bound_ratio */
} cvb_error_stats;

void cvb_error_stats_merge(cvb_error_stats *stats, const cvb_error_stats *other);

/* Takes the status and the share of the bound from the statistics of a call's derivative `order`.
 * The other figures stay those of its values. */
void cvb_error_stats_add_derivative(cvb_error_stats *stats, const cvb_error_stats *derivative,
                                    unsigned order);

double cvb_rms_error(const cvb_error_stats *stats);

/* Whether a merge would take `worst`, or `tightest`, from `other`. */
bool cvb_has_worse_sample(const cvb_error_stats *stats, const cvb_error_stats *other);
bool cvb_has_tighter_sample(const cvb_error_stats *stats, const cvb_error_stats *other);

/* Takes a figure into a maximum. A NaN counts as infinite, so that it cannot hide. */
static inline void cvb_raise(double *maximum, double figure) {
    if (!(figure <= *maximum)) {
        *maximum = isnan(figure) ? HUGE_VAL : figure;
    }
}

/* A cell for one of these figures: blank if no value was judged. */
static inline cvb_cell cvb_error_cell(const cvb_error_stats *stats, double figure) {
    return cvb_if(stats->values > 0, cvb_real(figure));
}

#endif
