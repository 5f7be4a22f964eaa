#include "harness/tables/times.h"

#include "harness/tables/query.h"

#include <math.h>

static cvb_cell if_known(double value) {
    return cvb_if(!isnan(value), cvb_real(value));
}

void cvb_time_cells(const cvb_time *time, cvb_column_id id, double items, cvb_cell *cells) {
    if (time->median > 0) {
        cells[id] = cvb_real(1e9 * time->median / items);
        cells[CVB_COL_SPREAD] = if_known(time->spread);
        cells[CVB_COL_UNCERTAINTY] = if_known(time->uncertainty);
        cells[CVB_COL_SPEEDUP] = if_known(time->speedup.value);
        cells[CVB_COL_SPEEDUP_LOW] = if_known(time->speedup.low);
        cells[CVB_COL_SPEEDUP_HIGH] = if_known(time->speedup.high);
    }
}

double cvb_row_uncertainty(cvb_row row) {
    const double uncertainty = cvb_value(row, CVB_COL_UNCERTAINTY);
    return isnan(uncertainty) ? cvb_value(row, CVB_COL_SPREAD) / 2 : uncertainty;
}

bool cvb_times_overlap(double a, double a_uncertainty, double b, double b_uncertainty) {
    return !(fmax(a, b) > fmin(a, b) * (1 + a_uncertainty) * (1 + b_uncertainty));
}

bool cvb_rows_overlap(cvb_row a, cvb_row b) {
    return cvb_times_overlap(cvb_value(a, CVB_COL_NS_PER_POINT), cvb_row_uncertainty(a),
                             cvb_value(b, CVB_COL_NS_PER_POINT), cvb_row_uncertainty(b));
}
