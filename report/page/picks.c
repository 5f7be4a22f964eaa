#include "report/page/picks.h"

#include "harness/tables/times.h"
#include "plots/phrases.h"
#include "report/choice.h"
#include "report/selection.h"

#include <float.h>

cvb_rows cvb_offered(const cvb_results *results, cvb_rows rows) {
    return cvb_without_failed(results, cvb_where(cvb_widest(rows), CVB_COL_TRAP, 0));
}

static cvb_merit merit_of(cvb_row row) {
    return (cvb_merit){.name = cvb_get_text(row, CVB_COL_KERNEL),
                       .time = cvb_value(row, CVB_COL_NS_PER_POINT),
                       .uncertainty = cvb_row_uncertainty(row),
                       .proven = cvb_value(row, CVB_COL_ROLE) != CVB_SERIES_PLUGIN &&
                                 cvb_value(row, CVB_COL_SCALED_BOUND) <= CVB_ACCURATE_ERROR,
                       .error = cvb_value(row, CVB_COL_SCALED_ERROR)};
}

bool cvb_times_tie(cvb_row a, cvb_row b) {
    return cvb_merits_tie(merit_of(a), merit_of(b));
}

cvb_row cvb_choose_row(cvb_rows rows) {
    const cvb_rows timed = cvb_filled(rows, CVB_COL_NS_PER_POINT);
    cvb_merit *merits = cvb_pool_allocate(rows.pool, timed.count, sizeof *merits);
    for (size_t i = 0; i < timed.count; i++) {
        merits[i] = merit_of(timed.items[i]);
    }
    return timed.count > 0 ? timed.items[cvb_choose(merits, timed.count)] : (cvb_row){0};
}

cvb_row cvb_accurate_pick(cvb_rows offered) {
    return cvb_choose_row(cvb_between(offered, CVB_COL_SCALED_ERROR, 0, CVB_ACCURATE_ERROR));
}

/* A plug-in's bound is a promise, and no proof. */
cvb_row cvb_last_bit_pick(cvb_rows offered) {
    const cvb_rows built_in = cvb_built_in(offered);
    const cvb_rows proven = cvb_between(built_in, CVB_COL_SCALED_BOUND, 0, CVB_LAST_BIT_BOUND);
    return cvb_choose_row(cvb_between(proven, CVB_COL_SCALED_ERROR, 0, CVB_LAST_BIT_BOUND));
}

const char *cvb_bits_lost(cvb_pool *pool, cvb_row row) {
    const double bits = log2(cvb_value(row, CVB_COL_SCALED_ERROR));
    if (bits >= (cvb_value(row, CVB_COL_TYPE) == CVB_F32 ? FLT_MANT_DIG : DBL_MANT_DIG)) {
        return "every bit";
    }
    return bits < 0.05 ? "no bit" : cvb_pool_format(pool, "%.1f bits", bits);
}

const char *cvb_loss_phrase(cvb_pool *pool, cvb_row row) {
    const double error = cvb_value(row, CVB_COL_ABS_ERROR);
    return isfinite(error) ? cvb_pool_format(pool, "%s (%s units)", cvb_bits_lost(pool, row),
                                             cvb_rounded_number(error, 2).text)
                           : cvb_bits_lost(pool, row);
}
