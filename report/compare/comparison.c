/* The rule by which a pair of rows is better, worse or the same. docs/commands.md states it. */
#include "report/compare/comparison.h"

#include "harness/tables/query.h"

#include <math.h>
#include <string.h>

/* A time is judged only where its noise is below these shares. */
static const double MAX_NOISE = 0.3;
static const double MAX_NOISE_IN_ONE_RUN = 0.05;

/* New over old, and the largest such ratio that is no loss. NaN where there is none. */
typedef struct allowed_ratio {
    double ratio, allowed;
} allowed_ratio;

static double ratio_of(cvb_pair pair, cvb_column_id id) {
    const double old_value = cvb_value(pair.old_row, id);
    const double new_value = cvb_value(pair.new_row, id);
    if (isnan(new_value) && !cvb_is_blank(cvb_get(pair.new_row, id))) {
        return HUGE_VAL;
    }
    return old_value == 0 && new_value == 0 ? 1 : new_value / old_value;
}

/* Errors repeat exactly. Under a margin, an old error below one rounding counts as one. */
static allowed_ratio error_ratio(cvb_pair pair, double margin) {
    const double old_error = cvb_value(pair.old_row, CVB_COL_SCALED_ERROR);
    return (allowed_ratio){ratio_of(pair, CVB_COL_SCALED_ERROR),
                           margin > 0 ? (1 + margin) * fmax(1, 1 / old_error) : 1};
}

/* The larger of the spread and the width of the interval, if the row has one. */
static double noise_of(cvb_row row) {
    const double spread = cvb_value(row, CVB_COL_SPREAD);
    const double noise = fmax(spread, 2 * cvb_value(row, CVB_COL_UNCERTAINTY));
    return spread >= 0 && noise < MAX_NOISE ? noise : (double)NAN;
}

static allowed_ratio time_ratio_between_runs(cvb_pair pair, double margin) {
    return (allowed_ratio){ratio_of(pair, CVB_COL_NS_PER_POINT),
                           (1 + margin) * (1 + noise_of(pair.old_row) + noise_of(pair.new_row))};
}

/* The new build is worse if the whole interval of its slowdown lies beyond the margin. That is
 * known however wide the interval is. */
static allowed_ratio time_ratio_in_one_run(cvb_pair pair, double margin) {
    const double speedup = cvb_value(pair.new_row, CVB_COL_SPEEDUP);
    const double high = cvb_value(pair.new_row, CVB_COL_SPEEDUP_HIGH);
    const double low = cvb_value(pair.new_row, CVB_COL_SPEEDUP_LOW);
    const bool decided = speedup / low < 1 + fmax(margin, MAX_NOISE_IN_ONE_RUN) ||
                         high * (1 + margin) < 1 || low > 1;
    return (allowed_ratio){cvb_is_row(pair.old_row) ? 1 / speedup : (double)NAN,
                           decided ? (1 + margin) * high / speedup : (double)NAN};
}

/* A row that is missing counts as skipped. */
static cvb_row_status status_of(cvb_row row) {
    return cvb_is_row(row) ? cvb_get(row, CVB_COL_STATUS).status : CVB_ROW_SKIPPED;
}

/* Whether the evaluator itself declined the call. A table without notes does not say why a built-in
 * kernel was skipped. */
static bool was_refused(cvb_row row) {
    const char *note = cvb_get_text(row, CVB_COL_NOTE);
    const char *isa = strrchr(cvb_get_text(row, CVB_COL_KERNEL), '.');
    return (isa != NULL && (strcmp(isa, ".native") == 0 || strcmp(isa, ".external") == 0)) ||
           strcmp(note, cvb_status_message(CVB_OUTSIDE_DOMAIN)) == 0;
}

static cvb_change change_of(const cvb_comparison *comparison, cvb_measure measure, cvb_pair pair,
                            allowed_ratio found) {
    const cvb_row_status old_status = status_of(pair.old_row);
    const cvb_row_status new_status = status_of(pair.new_row);
    if (new_status == CVB_ROW_SKIPPED) {
        return comparison->one_run || (cvb_is_row(pair.new_row) && was_refused(pair.new_row))
                   ? CVB_CHANGE_WORSE
                   : CVB_CHANGE_OLD_ONLY;
    }
    if (new_status == CVB_ROW_FAIL && (old_status != CVB_ROW_FAIL || comparison->one_run)) {
        return CVB_CHANGE_WORSE;
    }
    if (old_status == CVB_ROW_SKIPPED) {
        return CVB_CHANGE_NEW_ONLY;
    }
    if (old_status != new_status) {
        return new_status > old_status ? CVB_CHANGE_WORSE : CVB_CHANGE_BETTER;
    }
    if (isnan(found.ratio) || isnan(found.allowed)) {
        return CVB_CHANGE_UNKNOWN;
    }
    /* From an exact result, only the new error's own size can decide. */
    if (measure == CVB_MEASURE_ERROR && isinf(found.allowed)) {
        return cvb_value(pair.new_row, CVB_COL_SCALED_ERROR) > 1 + comparison->margins[measure]
                   ? CVB_CHANGE_WORSE
                   : CVB_CHANGE_SAME;
    }
    return found.ratio > found.allowed       ? CVB_CHANGE_WORSE
           : found.ratio * found.allowed < 1 ? CVB_CHANGE_BETTER
                                             : CVB_CHANGE_SAME;
}

bool cvb_compare_pair(cvb_comparison *comparison, cvb_measure measure, cvb_pair pair,
                      cvb_error *error) {
    static const char *const changes[] = {"same",     "better",   "worse",
                                          "old-only", "new-only", "unknown"};
    if (status_of(pair.old_row) == CVB_ROW_SKIPPED && status_of(pair.new_row) == CVB_ROW_SKIPPED) {
        return true;
    }
    const bool timed = measure == CVB_MEASURE_TIME;
    const cvb_column_id id = timed ? CVB_COL_NS_PER_POINT : CVB_COL_SCALED_ERROR;
    const allowed_ratio found =
        (!timed                ? error_ratio
         : comparison->one_run ? time_ratio_in_one_run
                               : time_ratio_between_runs)(pair, comparison->margins[measure]);
    const cvb_change change = change_of(comparison, measure, pair, found);
    comparison->counts[measure][change]++;
    comparison->judged_times += timed && !isnan(found.ratio) && !isnan(found.allowed);
    if (comparison->hide_equals && !timed && change == CVB_CHANGE_SAME) {
        return true;
    }
    const cvb_row either = cvb_is_row(pair.new_row) ? pair.new_row : pair.old_row;
    const cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_get(either, CVB_COL_KERNEL),
        [CVB_COL_INPUT] = cvb_get(either, CVB_COL_INPUT),
        [CVB_COL_DEGREE] = cvb_get(either, CVB_COL_DEGREE),
        [CVB_COL_STEPS] = cvb_get(either, CVB_COL_STEPS),
        [CVB_COL_CURVES] = cvb_get(either, CVB_COL_CURVES),
        [CVB_COL_MEASURE] = cvb_text(cvb_schema_find(&cvb_schemas[CVB_TABLE_BENCH], id)->heading),
        [CVB_COL_OLD] = cvb_get(pair.old_row, id),
        [CVB_COL_NEW] = cvb_get(pair.new_row, id),
        [CVB_COL_RATIO] = cvb_if(!isnan(found.ratio), cvb_real(found.ratio)),
        [CVB_COL_ALLOWED] = cvb_if(!isnan(found.allowed), cvb_real(found.allowed)),
        [CVB_COL_OLD_STATUS] = cvb_get(pair.old_row, CVB_COL_STATUS),
        [CVB_COL_NEW_STATUS] = cvb_get(pair.new_row, CVB_COL_STATUS),
        [CVB_COL_CHANGE] = cvb_text(changes[change])};
    return cvb_sink_put(comparison->sink, row, error);
}

bool cvb_any_paired(const cvb_comparison *comparison) {
    size_t paired = 0;
    for (cvb_measure measure = 0; measure < CVB_MEASURES; measure++) {
        const size_t *counts = comparison->counts[measure];
        paired += counts[CVB_CHANGE_SAME] + counts[CVB_CHANGE_BETTER] + counts[CVB_CHANGE_WORSE] +
                  counts[CVB_CHANGE_UNKNOWN];
    }
    return paired > 0;
}
