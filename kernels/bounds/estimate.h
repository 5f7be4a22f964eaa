/* Running error analysis. An estimate follows one exact quantity through a computation that rounds
 * to a given format. Its `value` is the same computation in double, and `error` bounds the distance
 * from the exact quantity of that value and of the format's alike. So the exact quantity is at most
 * |value| + error, and the format's at most |value| + 2 error. */
#ifndef CVB_BOUNDS_ESTIMATE_H
#define CVB_BOUNDS_ESTIMATE_H

#include <math.h>

#include "../binomial.h"

typedef struct cvb_number_format {
    double unit;    /* u */
    double tiny;    /* the least subnormal: twice what a product can lose to underflow */
    double largest; /* finite value */
} cvb_number_format;

typedef struct cvb_estimate {
    double value, error;
    double peak; /* the largest magnitude on the way here */
    const cvb_number_format *format;
} cvb_estimate;

/* The larger of two numbers. Unlike fmax it keeps a NaN, and is inlined. */
static inline double cvb_larger(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

static inline double cvb_estimate_size(cvb_estimate a) {
    return fabs(a.value) + 2 * a.error;
}

static inline cvb_estimate cvb_exactly(double value, const cvb_number_format *format) {
    return (cvb_estimate){value, 0, fabs(value), format};
}

/* The result of an operation on a and b, whose errors alone move it by at most `inherited`. */
static inline cvb_estimate cvb_estimate_result(cvb_estimate a, cvb_estimate b, double value,
                                               double inherited) {
    const double size = fabs(value) + 2 * inherited;
    return (cvb_estimate){value, inherited + a.format->unit * size,
                          cvb_larger(size, cvb_larger(a.peak, b.peak)), a.format};
}

static inline cvb_estimate cvb_estimate_sum(cvb_estimate a, cvb_estimate b) {
    return cvb_estimate_result(a, b, a.value + b.value, a.error + b.error);
}

static inline cvb_estimate cvb_estimate_difference(cvb_estimate a, cvb_estimate b) {
    return cvb_estimate_result(a, b, a.value - b.value, a.error + b.error);
}

static inline cvb_estimate cvb_estimate_product(cvb_estimate a, cvb_estimate b) {
    const double a_size = cvb_estimate_size(a);
    const double b_size = cvb_estimate_size(b);
    /* Each of the three products here may underflow too. */
    const double underflow = a_size > 0 && b_size > 0 ? 2 * a.format->tiny : 0;
    return cvb_estimate_result(a, b, a.value * b.value,
                               a_size * b.error + b_size * a.error + underflow);
}

static inline cvb_estimate cvb_estimate_quotient(cvb_estimate a, cvb_estimate b) {
    const double least = fabs(b.value) - 2 * b.error;
    if (!(least > 0)) {
        return (cvb_estimate){0, HUGE_VAL, HUGE_VAL, a.format};
    }
    const double size = cvb_estimate_size(a) / least;
    const double underflow = cvb_estimate_size(a) > 0 ? 2 * a.format->tiny : 0;
    return cvb_estimate_result(a, b, a.value / b.value,
                               a.error / least + size * (b.error / least) + underflow);
}

#endif
