#include "accuracy/error_stats.h"

const char *cvb_row_status_name(cvb_row_status verdict) {
    static const char *const names[] = {[CVB_ROW_SKIPPED] = "skipped",
                                        [CVB_ROW_OK] = "ok",
                                        [CVB_ROW_OVERFLOW] = "overflow",
                                        [CVB_ROW_FAIL] = "fail"};
    return names[verdict];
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

static bool outranks(double figure, const cvb_worst_sample *witness, double other_figure,
                     const cvb_worst_sample *other) {
    return figure != other_figure ? figure > other_figure : comes_before(witness, other);
}

bool cvb_tally_yields_worst(const cvb_error_stats *tally, const cvb_error_stats *other) {
    return other->values > 0 &&
           (tally->values == 0 || outranks(other->max_scaled_error, &other->worst,
                                           tally->max_scaled_error, &tally->worst));
}

bool cvb_tally_yields_tightest(const cvb_error_stats *tally, const cvb_error_stats *other) {
    return other->values > 0 &&
           (tally->values == 0 ||
            outranks(other->bound_ratio, &other->tightest, tally->bound_ratio, &tally->tightest));
}

void cvb_error_stats_merge(cvb_error_stats *tally, const cvb_error_stats *other) {
    if (other->verdict > tally->verdict) {
        tally->verdict = other->verdict;
    }
    if (other->values == 0) {
        return;
    }
    if (cvb_tally_yields_worst(tally, other)) {
        tally->worst = other->worst;
    }
    if (cvb_tally_yields_tightest(tally, other)) {
        tally->tightest = other->tightest;
    }
    tally->values += other->values;
    cvb_squares_add(&tally->squares, &other->squares);
    cvb_raise(&tally->max_abs_error, other->max_abs_error);
    cvb_raise(&tally->max_scaled_error, other->max_scaled_error);
    cvb_raise(&tally->max_ulp, other->max_ulp);
    cvb_raise(&tally->end_error, other->end_error);
    cvb_raise(&tally->max_scaled_bound, other->max_scaled_bound);
    cvb_raise(&tally->bound_ratio, other->bound_ratio);
    cvb_raise(&tally->input_error, other->input_error);
    cvb_raise(&tally->total_error, other->total_error);
    cvb_raise(&tally->total_bound, other->total_bound);
    cvb_raise(&tally->basis_error, other->basis_error);
    cvb_raise(&tally->parameter_error, other->parameter_error);
    cvb_raise(&tally->evaluation_error, other->evaluation_error);
}

double cvb_rms_error(const cvb_error_stats *tally) {
    return cvb_root_mean_square(&tally->squares, tally->values);
}
