#include "report/selection.h"

enum { CUBIC = 3, MAX_CASES = 4 };

cvb_rows cvb_widest(cvb_rows rows) {
    return cvb_where(rows, CVB_COL_WIDEST, 1);
}

cvb_rows cvb_leading(cvb_rows rows) {
    return cvb_between(rows, CVB_COL_ROLE, CVB_SERIES_CLASSIC, CVB_SERIES_CONTENDER);
}

cvb_rows cvb_textbook(cvb_rows rows) {
    return cvb_with_text(cvb_where(rows, CVB_COL_ROLE, CVB_SERIES_CLASSIC), CVB_COL_ISA, "scalar");
}

cvb_rows cvb_drifting(cvb_rows rows) {
    return cvb_with_text(cvb_where(rows, CVB_COL_ROLE, CVB_SERIES_CLASSIC), CVB_COL_DRIFTS, "yes");
}

cvb_rows cvb_widest_and_textbook(cvb_rows rows) {
    const cvb_rows shown = cvb_joined(cvb_widest(rows), cvb_textbook(cvb_drifting(rows)));
    return cvb_among(rows, CVB_COL_KERNEL, cvb_distinct(shown, CVB_COL_KERNEL));
}

cvb_rows cvb_near(cvb_rows rows, cvb_column_id column, double wanted) {
    const double nearest = cvb_nearest(rows, column, wanted);
    return isnan(nearest) ? rows : cvb_where(rows, column, nearest);
}

cvb_rows cvb_near_cubic(cvb_rows rows) {
    return cvb_near(rows, CVB_COL_DEGREE, CUBIC);
}

cvb_rows cvb_near_usual_steps(cvb_rows rows) {
    return cvb_near(rows, CVB_COL_STEPS, CVB_USUAL_STEPS);
}

cvb_rows cvb_first_type(cvb_rows rows) {
    return cvb_near(rows, CVB_COL_TYPE, CVB_F32);
}

cvb_rows cvb_largest_input(cvb_rows rows) {
    const cvb_row most = cvb_largest(rows, CVB_COL_CURVES);
    return cvb_is_row(most) ? cvb_matching(rows, CVB_COLUMN_LIST(CVB_COL_INPUT), most)
                            : cvb_near(rows, CVB_COL_INPUT, 0);
}

cvb_rows cvb_fullest_inputs(cvb_rows rows) {
    const cvb_partition inputs = cvb_split_by(rows, CVB_COLUMN_LIST(CVB_COL_INPUT));
    cvb_values fullest = {cvb_pool_allocate(rows.pool, inputs.count, sizeof(double)), 0};
    size_t most = 0;
    for (size_t i = 0; i < inputs.count; i++) {
        const size_t count = cvb_distinct(inputs.items[i], CVB_COL_STEPS).count;
        if (count > most) {
            most = count;
            fullest.count = 0;
        }
        if (count == most) {
            fullest.items[fullest.count++] = cvb_value(inputs.items[i].items[0], CVB_COL_INPUT);
        }
    }
    return cvb_among(rows, CVB_COL_INPUT, fullest);
}

cvb_rows cvb_same_curves(cvb_rows rows) {
    const cvb_partition grids = cvb_split_by(rows, CVB_COLUMN_LIST(CVB_COL_STEPS));
    double *curves = cvb_pool_allocate(rows.pool, grids.count, sizeof *curves);
    for (size_t i = 0; i < grids.count; i++) {
        curves[i] = cvb_curve_count(grids.items[i]);
    }
    cvb_rows best = {.pool = rows.pool};
    size_t most = 0;
    for (size_t i = 0; i < grids.count; i++) {
        size_t count = 0;
        for (size_t k = i; k < grids.count; k++) {
            count += curves[k] == curves[i];
        }
        if (count <= most) {
            continue;
        }
        most = count;
        best = cvb_rows_like(rows);
        for (size_t k = i; k < grids.count; k++) {
            for (size_t r = 0; curves[k] == curves[i] && r < grids.items[k].count; r++) {
                best.items[best.count++] = grids.items[k].items[r];
            }
        }
    }
    return best;
}

cvb_rows cvb_main_cases(cvb_rows timed) {
    const cvb_column_list ids = {{CVB_CASE_COLUMNS}};
    if (cvb_split_by(timed, ids).count <= MAX_CASES) {
        return timed;
    }
    const cvb_rows long_curves = cvb_near_usual_steps(timed);
    const cvb_rows kinds[MAX_CASES] = {
        cvb_near_cubic(long_curves), cvb_near(long_curves, CVB_COL_DEGREE, 7),
        cvb_near(long_curves, CVB_COL_DEGREE, 15),
        cvb_near(cvb_near_cubic(timed), CVB_COL_STEPS, CVB_FEW_STEPS)};
    cvb_rows chosen = {.pool = timed.pool};
    for (size_t i = 0; i < MAX_CASES; i++) {
        const cvb_row like = cvb_largest(kinds[i], CVB_COL_CURVES);
        if (cvb_matching(chosen, ids, like).count == 0) {
            chosen = cvb_joined(chosen, cvb_matching(timed, ids, like));
        }
    }
    return chosen;
}

cvb_rows cvb_built_in(cvb_rows rows) {
    return cvb_between(rows, CVB_COL_ROLE, CVB_SERIES_CLASSIC, CVB_SERIES_SPECIAL);
}
