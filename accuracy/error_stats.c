#include "accuracy/error_stats.h"

#include <math.h>

enum {
    DIGIT_BITS = 32,
    UNIT_PLACE = 70,     /* of 2^0; the square of the least subnormal then has a place above 0 */
    INFINITE_PLACE = 255 /* far above that of any finite square */
};

cvb_squares cvb_square(double root) {
    if (root == 0 || !isfinite(root)) {
        return (cvb_squares){.top = root == 0 ? 0 : INFINITE_PLACE};
    }
    int exponent = 0;
    const double fraction = frexp(root, &exponent);
    const int biased = 2 * exponent + UNIT_PLACE * DIGIT_BITS;
    cvb_squares square = {.top = (uint64_t)(biased / DIGIT_BITS)};
    double rest = ldexp(fraction * fraction, biased % DIGIT_BITS);
    for (size_t k = 0; k < CVB_SQUARES_PLACES; k++) {
        square.digits[k] = (uint64_t)rest;
        rest = (rest - (double)square.digits[k]) * 0x1p32;
    }
    return square;
}

static uint64_t digit_at(const cvb_squares *sum, uint64_t top, uint64_t below) {
    const uint64_t gap = top - sum->top;
    return below >= gap ? sum->digits[below - gap] : 0;
}

void cvb_squares_add(cvb_squares *sum, const cvb_squares *other) {
    cvb_squares total = {.top = sum->top > other->top ? sum->top : other->top};
    for (size_t k = 0; k < CVB_SQUARES_PLACES; k++) {
        total.digits[k] = digit_at(sum, total.top, k) + digit_at(other, total.top, k);
    }
    *sum = total;
}

double cvb_root_mean_square(const cvb_squares *sum, uint64_t count) {
    if (sum->top >= INFINITE_PLACE) {
        return HUGE_VAL;
    }
    double total = 0;
    for (size_t k = CVB_SQUARES_PLACES; k-- > 0;) {
        total = total * 0x1p-32 + (double)sum->digits[k];
    }
    return ldexp(sqrt(total / (double)count), ((int)sum->top - UNIT_PLACE) * (DIGIT_BITS / 2));
}

static bool comes_before(const cvb_worst_sample *one, const cvb_worst_sample *other) {
    if (one->piece != other->piece) {
        return one->piece < other->piece;
    }
    if (one->sample != other->sample) {
        return one->sample < other->sample;
    }
    return one->coordinate < other->coordinate;
}

static bool is_larger(double figure, const cvb_worst_sample *sample, double other_figure,
                      const cvb_worst_sample *other) {
    return figure != other_figure ? figure > other_figure : comes_before(sample, other);
}

bool cvb_has_worse_sample(const cvb_error_stats *stats, const cvb_error_stats *other) {
    return other->values > 0 &&
           (stats->values == 0 || is_larger(other->max_scaled_error, &other->worst,
                                            stats->max_scaled_error, &stats->worst));
}

bool cvb_has_tighter_sample(const cvb_error_stats *stats, const cvb_error_stats *other) {
    return other->values > 0 &&
           (stats->values == 0 ||
            is_larger(other->bound_ratio, &other->tightest, stats->bound_ratio, &stats->tightest));
}

void cvb_error_stats_merge(cvb_error_stats *stats, const cvb_error_stats *other) {
    if (other->status > stats->status) {
        stats->status = other->status;
    }
    if (other->values == 0) {
        return;
    }
    if (cvb_has_worse_sample(stats, other)) {
        stats->worst = other->worst;
    }
    if (cvb_has_tighter_sample(stats, other)) {
        stats->tightest = other->tightest;
    }
    stats->values += other->values;
    cvb_squares_add(&stats->squares, &other->squares);
    cvb_raise(&stats->max_abs_error, other->max_abs_error);
    cvb_raise(&stats->max_scaled_error, other->max_scaled_error);
    cvb_raise(&stats->max_ulp, other->max_ulp);
    cvb_raise(&stats->end_error, other->end_error);
    cvb_raise(&stats->max_scaled_bound, other->max_scaled_bound);
    cvb_raise(&stats->bound_ratio, other->bound_ratio);
    cvb_raise(&stats->input_error, other->input_error);
    cvb_raise(&stats->total_error, other->total_error);
    cvb_raise(&stats->total_bound, other->total_bound);
    cvb_raise(&stats->basis_error, other->basis_error);
    cvb_raise(&stats->parameter_error, other->parameter_error);
    cvb_raise(&stats->evaluation_error, other->evaluation_error);
}

double cvb_rms_error(const cvb_error_stats *stats) {
    return cvb_root_mean_square(&stats->squares, stats->values);
}

void cvb_error_stats_add_derivative(cvb_error_stats *stats, const cvb_error_stats *derivative,
                                    unsigned order) {
    cvb_error_stats both = *stats;
    cvb_error_stats_merge(&both, derivative);
    stats->status = both.status;
    if (derivative->bound_ratio > stats->bound_ratio) {
        stats->bound_ratio = derivative->bound_ratio;
        stats->tightest = derivative->tightest;
        stats->tightest.order = order;
    }
}
