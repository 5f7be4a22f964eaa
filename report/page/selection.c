#include "report/page/selection.h"

#include <math.h>

enum { CUBIC = 3, FEW_STEPS = 12, USUAL_STEPS = 1024, MOST_CASES = 4 };

cvb_rows cvb_widest(cvb_rows rows) {
    return cvb_where(rows, CVB_COL_WIDEST, 1);
}

cvb_rows cvb_leading(cvb_rows rows) {
    return cvb_between(rows, CVB_COL_ROLE, CVB_SERIES_CLASSIC, CVB_SERIES_CONTENDER);
}

/* The rows whose value is nearest to `wanted`; all of them if the column is blank throughout. */
static cvb_rows near(cvb_rows rows, cvb_column_id column, double wanted) {
    const double nearest = cvb_nearest(rows, column, wanted);
    return isnan(nearest) ? rows : cvb_where(rows, column, nearest);
}

cvb_rows cvb_near_cubic(cvb_rows rows) {
    return near(rows, CVB_COL_DEGREE, CUBIC);
}

cvb_rows cvb_near_usual_steps(cvb_rows rows) {
    return near(rows, CVB_COL_STEPS, USUAL_STEPS);
}

cvb_rows cvb_fullest_sweep(const cvb_results *results) {
    const cvb_rows rows = cvb_widest(results->rows[CVB_TABLE_ACCURACY]);
    const cvb_values inputs = cvb_distinct(rows, CVB_COL_INPUT);
    cvb_values fullest = {inputs.items, 0};
    size_t most = 0;
    for (size_t i = 0; i < inputs.count; i++) {
        const size_t count =
            cvb_distinct(cvb_where(rows, CVB_COL_INPUT, inputs.items[i]), CVB_COL_STEPS).count;
        if (count > most) {
            most = count;
            fullest.count = 0;
        }
        if (count == most) {
            fullest.items[fullest.count++] = inputs.items[i];
        }
    }
    return cvb_among(rows, CVB_COL_INPUT, fullest);
}

static double case_of_most_curves(cvb_rows rows) {
    const cvb_row most = cvb_largest(rows, CVB_COL_CURVES);
    return cvb_value(cvb_is_row(most) ? most : rows.items[0], CVB_COL_CASE);
}

cvb_rows cvb_main_cases(cvb_rows timed) {
    if (cvb_distinct(timed, CVB_COL_CASE).count <= MOST_CASES) {
        return timed;
    }
    const cvb_rows long_curves = cvb_near_usual_steps(timed);
    double cases[MOST_CASES] = {
        case_of_most_curves(cvb_near_cubic(long_curves)),
        case_of_most_curves(near(long_curves, CVB_COL_DEGREE, 7)),
        case_of_most_curves(near(long_curves, CVB_COL_DEGREE, 15)),
        case_of_most_curves(near(cvb_near_cubic(timed), CVB_COL_STEPS, FEW_STEPS))};
    return cvb_among(timed, CVB_COL_CASE, (cvb_values){cases, MOST_CASES});
}

cvb_rows cvb_failures(const cvb_results *results) {
    cvb_rows failures = {.pool = results->pool};
    for (cvb_table_id table = 0; table < CVB_KERNEL_TABLES; table++) {
        failures =
            cvb_joined(failures, cvb_where(results->rows[table], CVB_COL_STATUS, CVB_ROW_FAIL));
    }
    return failures;
}

cvb_row cvb_first_unsafe(cvb_rows rows) {
    const cvb_rows unsafe =
        cvb_between(rows, CVB_COL_SCALED_ERROR, nextafter(CVB_UNSAFE_ERROR, HUGE_VAL), HUGE_VAL);
    return cvb_largest(near(cvb_filled(unsafe, CVB_COL_STEPS), CVB_COL_STEPS, 0),
                       CVB_COL_SCALED_ERROR);
}
