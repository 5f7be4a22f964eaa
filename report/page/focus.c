#include "report/page/focus.h"

#include "harness/support/memory.h"

#include <math.h>

enum { CUBIC = 3, FEW_STEPS = 12, USUAL_STEPS = 1024, MOST_CASES = 4 };

cvb_rows cvb_widest(cvb_rows rows) {
    return cvb_where(rows, CVB_FIELD_WIDEST, 1);
}

cvb_rows cvb_leading(cvb_rows rows) {
    return cvb_between(rows, CVB_FIELD_ROLE, CVB_REPORT_CLASSIC, CVB_REPORT_CONTENDER);
}

/* All the rows where none has the field. */
static cvb_rows near(cvb_rows rows, cvb_field field, double wanted) {
    const double nearest = cvb_nearest(rows, field, wanted);
    return isnan(nearest) ? rows : cvb_where(rows, field, nearest);
}

cvb_rows cvb_near_cubic(cvb_rows rows) {
    return near(rows, CVB_FIELD_DEGREE, CUBIC);
}

cvb_rows cvb_near_usual_steps(cvb_rows rows) {
    return near(rows, CVB_FIELD_STEPS, USUAL_STEPS);
}

cvb_rows cvb_swept(const cvb_results *results) {
    const cvb_rows rows = cvb_widest(results->rows[CVB_SOURCE_ACCURACY]);
    const cvb_values inputs = cvb_distinct(rows, CVB_FIELD_INPUT);
    cvb_values fullest = {inputs.items, 0};
    size_t most = 0;
    for (size_t i = 0; i < inputs.count; i++) {
        const size_t count =
            cvb_distinct(cvb_where(rows, CVB_FIELD_INPUT, inputs.items[i]), CVB_FIELD_STEPS).count;
        if (count > most) {
            most = count;
            fullest.count = 0;
        }
        if (count == most) {
            fullest.items[fullest.count++] = inputs.items[i];
        }
    }
    return cvb_among(rows, CVB_FIELD_INPUT, fullest);
}

static bool same_case(const cvb_result *a, const cvb_result *b) {
    return a->of[CVB_FIELD_INPUT] == b->of[CVB_FIELD_INPUT] &&
           a->of[CVB_FIELD_DEGREE] == b->of[CVB_FIELD_DEGREE] &&
           a->of[CVB_FIELD_STEPS] == b->of[CVB_FIELD_STEPS];
}

cvb_rows cvb_timed_with_errors(cvb_results *results) {
    const cvb_rows timed = results->rows[CVB_SOURCE_BENCH];
    cvb_result *copies = cvb_pool_keep(&results->pool, cvb_allocate(timed.count, sizeof *copies));
    cvb_rows joined = cvb_rows_like(timed);
    cvb_rows judged = {.pool = &results->pool};
    for (size_t i = 0; i < timed.count; i++) {
        cvb_result *row = joined.items[joined.count++] = &copies[i];
        *row = *timed.items[i];
        if (i == 0 || !same_case(row, timed.items[i - 1])) {
            judged = cvb_where(cvb_where(results->rows[CVB_SOURCE_ACCURACY], CVB_FIELD_DEGREE,
                                         row->of[CVB_FIELD_DEGREE]),
                               CVB_FIELD_STEPS, row->of[CVB_FIELD_STEPS]);
        }
        for (size_t j = 0; j < judged.count; j++) {
            const cvb_result *other = judged.items[j];
            if (same_case(row, other) && other->of[CVB_FIELD_KERNEL] == row->of[CVB_FIELD_KERNEL]) {
                row->of[CVB_FIELD_ERROR] =
                    fmax(row->of[CVB_FIELD_ERROR], other->of[CVB_FIELD_ERROR]);
            }
        }
    }
    return joined;
}

static double case_of_most_curves(cvb_rows rows) {
    const cvb_result *most = cvb_largest(rows, CVB_FIELD_CURVES);
    return (most != NULL ? most : rows.items[0])->of[CVB_FIELD_CASE];
}

cvb_rows cvb_chief_cases(cvb_rows timed) {
    if (cvb_distinct(timed, CVB_FIELD_CASE).count <= MOST_CASES) {
        return timed;
    }
    const cvb_rows long_curves = cvb_near_usual_steps(timed);
    double cases[MOST_CASES] = {
        case_of_most_curves(cvb_near_cubic(long_curves)),
        case_of_most_curves(near(long_curves, CVB_FIELD_DEGREE, 7)),
        case_of_most_curves(near(long_curves, CVB_FIELD_DEGREE, 15)),
        case_of_most_curves(near(cvb_near_cubic(timed), CVB_FIELD_STEPS, FEW_STEPS))};
    return cvb_among(timed, CVB_FIELD_CASE, (cvb_values){cases, MOST_CASES});
}

cvb_rows cvb_failures(const cvb_results *results) {
    cvb_rows failures = {.pool = results->rows[0].pool};
    for (cvb_source source = 0; source < CVB_SOURCE_COUNT; source++) {
        failures = cvb_joined(failures,
                              cvb_where(results->rows[source], CVB_FIELD_STATUS, CVB_OUTCOME_FAIL));
    }
    return failures;
}

const cvb_result *cvb_first_unsafe(cvb_rows rows) {
    const cvb_rows unsafe =
        cvb_between(rows, CVB_FIELD_ERROR, nextafter(CVB_UNSAFE_ERROR, HUGE_VAL), HUGE_VAL);
    return cvb_largest(near(cvb_filled(unsafe, CVB_FIELD_STEPS), CVB_FIELD_STEPS, 0),
                       CVB_FIELD_ERROR);
}
