#include "report/compare/comparison.h"

#include "harness/support/memory.h"
#include "harness/support/progress.h"
#include "harness/tables/saved.h"
#include "report/compare/noise.h"
#include "report/compare/pairs.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The columns that name a measurement. Those before the kernel name its case. */
#define KEYS                                                                                       \
    CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS, CVB_COL_CURVES, CVB_COL_DIM, CVB_COL_THREADS,    \
        CVB_COL_KERNEL
enum { CASE_KEYS = 6 };

typedef struct measure {
    const cvb_schema *table;
    cvb_column_id column;
    bool timed;
} measure;

static const measure ERROR_MEASURE = {&cvb_schemas[CVB_TABLE_ACCURACY], CVB_COL_SCALED_ERROR,
                                      false};
static const measure TIME_MEASURE = {&cvb_schemas[CVB_TABLE_BENCH], CVB_COL_NS_PER_POINT, true};

/* A row that is missing counts as skipped. */
static cvb_row_status status_of(cvb_row row) {
    return cvb_is_row(row) ? cvb_get(row, CVB_COL_STATUS).status : CVB_ROW_SKIPPED;
}

/* New over old: 1 for equal values, zero and infinite ones included. Blank without two values. */
static cvb_cell ratio_of(cvb_pair pair, measure what) {
    const cvb_cell old_value = cvb_get(pair.old_row, what.column);
    const cvb_cell new_value = cvb_get(pair.new_row, what.column);
    if (cvb_is_blank(old_value) || cvb_is_blank(new_value)) {
        return cvb_blank();
    }
    return cvb_real(old_value.real == new_value.real ? 1 : new_value.real / old_value.real);
}

static double spread_of(cvb_row row) {
    return fmax(cvb_get(row, CVB_COL_SPREAD).real, 0);
}

/* For each pair, the largest ratio that is not a loss. Errors repeat exactly, so theirs is 1. */
static double *allowed_ratios(cvb_pairs pairs, measure what, double margin) {
    cvb_timed_pair *times = cvb_allocate(pairs.count, sizeof *times);
    for (size_t i = 0; i < pairs.count; i++) {
        const cvb_pair pair = pairs.items[i];
        const cvb_cell ratio = ratio_of(pair, what);
        times[i] = (cvb_timed_pair){.ratio = !cvb_is_blank(ratio) ? ratio.real : (double)NAN,
                                    .old_spread = spread_of(pair.old_row),
                                    .new_spread = spread_of(pair.new_row),
                                    .starts_case = pair.shared_keys < CASE_KEYS};
    }
    cvb_estimate_noise(times, pairs.count);
    double *allowed = cvb_allocate(pairs.count, sizeof *allowed);
    for (size_t i = 0; i < pairs.count; i++) {
        allowed[i] = what.timed ? (1 + margin) * times[i].noise : 1;
    }
    free(times);
    return allowed;
}

/* A kernel that fails its check is worse even with nothing to set it against. */
static cvb_change change_of(cvb_pair pair, measure what, double allowed) {
    const cvb_row_status old_status = status_of(pair.old_row);
    const cvb_row_status new_status = status_of(pair.new_row);
    if (new_status == CVB_ROW_SKIPPED) {
        return CVB_CHANGE_OLD_ONLY;
    }
    if (old_status == CVB_ROW_SKIPPED && new_status != CVB_ROW_FAIL) {
        return CVB_CHANGE_NEW_ONLY;
    }
    if (old_status != new_status) {
        return new_status > old_status ? CVB_CHANGE_WORSE : CVB_CHANGE_BETTER;
    }
    const cvb_cell ratio = ratio_of(pair, what);
    if (cvb_is_blank(ratio)) {
        return cvb_is_blank(cvb_get(pair.old_row, what.column)) ? CVB_CHANGE_SAME
                                                                : CVB_CHANGE_WORSE;
    }
    if (!(ratio.real <= allowed)) {
        return CVB_CHANGE_WORSE;
    }
    return ratio.real * allowed < 1 ? CVB_CHANGE_BETTER : CVB_CHANGE_SAME;
}

static bool put_pair(cvb_comparison *comparison, measure what, cvb_pair pair, double allowed,
                     cvb_error *error) {
    static const char *const changes[] = {"same", "better", "worse", "old-only", "new-only"};
    if (status_of(pair.old_row) == CVB_ROW_SKIPPED && status_of(pair.new_row) == CVB_ROW_SKIPPED) {
        return true;
    }
    const cvb_change change = change_of(pair, what, allowed);
    const cvb_cell ratio = ratio_of(pair, what);
    (what.timed ? comparison->times : comparison->errors)[change]++;
    comparison->noisy_times += !cvb_is_blank(ratio) && allowed > CVB_NOISY_RATIO;
    if (comparison->hide_equals && !what.timed && change == CVB_CHANGE_SAME) {
        return true;
    }
    const cvb_row either = cvb_is_row(pair.old_row) ? pair.old_row : pair.new_row;
    const cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_get(either, CVB_COL_KERNEL),
        [CVB_COL_INPUT] = cvb_get(either, CVB_COL_INPUT),
        [CVB_COL_DEGREE] = cvb_get(either, CVB_COL_DEGREE),
        [CVB_COL_STEPS] = cvb_get(either, CVB_COL_STEPS),
        [CVB_COL_CURVES] = cvb_get(either, CVB_COL_CURVES),
        [CVB_COL_MEASURE] = cvb_text(cvb_schema_find(what.table, what.column)->heading),
        [CVB_COL_OLD] = cvb_get(pair.old_row, what.column),
        [CVB_COL_NEW] = cvb_get(pair.new_row, what.column),
        [CVB_COL_RATIO] = ratio,
        [CVB_COL_ALLOWED] = cvb_real(allowed),
        [CVB_COL_OLD_STATUS] = cvb_get(pair.old_row, CVB_COL_STATUS),
        [CVB_COL_NEW_STATUS] = cvb_get(pair.new_row, CVB_COL_STATUS),
        [CVB_COL_CHANGE] = cvb_text(changes[change])};
    return cvb_sink_put(comparison->sink, row, error);
}

static bool put_pairs(cvb_comparison *comparison, measure what, cvb_pairs pairs, cvb_error *error) {
    double *allowed = allowed_ratios(pairs, what, comparison->margin);
    bool put = true;
    for (size_t i = 0; put && i < pairs.count; i++) {
        put = put_pair(comparison, what, pairs.items[i], allowed[i], error);
    }
    free(allowed);
    return put;
}

typedef struct two_tables {
    cvb_table *old_table, *new_table;
    cvb_pairs pairs;
} two_tables;

static bool read_both(const cvb_comparison *comparison, const cvb_schema *schema,
                      cvb_column_list keys, two_tables *both, cvb_error *error) {
    *both = (two_tables){.old_table = cvb_saved_read(comparison->old_folder, schema, error)};
    if (both->old_table != NULL) {
        both->new_table = cvb_saved_read(comparison->new_folder, schema, error);
    }
    if (both->new_table != NULL) {
        both->pairs = cvb_pair_rows(both->old_table, both->new_table, keys.ids);
    }
    return both->new_table != NULL;
}

static void free_both(two_tables *both) {
    free(both->pairs.items);
    cvb_table_free(both->old_table);
    cvb_table_free(both->new_table);
}

static bool compare_measure(cvb_comparison *comparison, measure what, cvb_error *error) {
    const cvb_schema schema = cvb_schema_only(
        what.table, CVB_COLUMN_LIST(KEYS, CVB_COL_STATUS, what.column, CVB_COL_SPREAD));
    two_tables both;
    const bool compared = read_both(comparison, &schema, CVB_COLUMN_LIST(KEYS), &both, error) &&
                          put_pairs(comparison, what, both.pairs, error);
    free_both(&both);
    return compared;
}

static void warn_if_different(cvb_pair pair) {
    static const char *const facts[][2] = {
        {"cpu", "machines"}, {"cores", "machines"},  {"caches", "machines"},
        {"isa", "machines"}, {"system", "machines"}, {"compiler", "builds"},
        {"flags", "builds"}, {"effort", "runs"},     {"inputs", "runs"}};
    if (!cvb_is_row(pair.old_row) || !cvb_is_row(pair.new_row)) {
        return;
    }
    const char *key = cvb_get_text(pair.old_row, CVB_COL_KEY);
    const char *old_text = cvb_get_text(pair.old_row, CVB_COL_VALUE);
    const char *new_text = cvb_get_text(pair.new_row, CVB_COL_VALUE);
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        if (strcmp(facts[i][0], key) == 0 && strcmp(old_text, new_text) != 0) {
            cvb_note("warning: the %s differ in %s: '%s', then '%s'", facts[i][1], facts[i][0],
                     old_text, new_text);
        }
    }
}

static bool compare_runs(const cvb_comparison *comparison, cvb_error *error) {
    two_tables both;
    const bool read = read_both(comparison, &cvb_schemas[CVB_TABLE_RUN],
                                CVB_COLUMN_LIST(CVB_COL_KEY), &both, error);
    for (size_t i = 0; i < both.pairs.count; i++) {
        warn_if_different(both.pairs.items[i]);
    }
    free_both(&both);
    return read;
}

static bool check_folder(const char *folder, cvb_error *error) {
    struct stat status;
    if (stat(folder, &status) != 0) {
        return cvb_fail(error, "cannot read %s: %s", folder, strerror(errno));
    }
    return cvb_saved_has(folder, ERROR_MEASURE.table) ||
           cvb_saved_has(folder, TIME_MEASURE.table) ||
           cvb_fail(error, "%s is not a report's folder: it has neither %s nor %s", folder,
                    ERROR_MEASURE.table->file, TIME_MEASURE.table->file);
}

static size_t paired(const size_t counts[CVB_CHANGE_COUNT]) {
    return counts[CVB_CHANGE_SAME] + counts[CVB_CHANGE_BETTER] + counts[CVB_CHANGE_WORSE];
}

bool cvb_compare_reports(cvb_comparison *comparison, cvb_error *error) {
    return check_folder(comparison->old_folder, error) &&
           check_folder(comparison->new_folder, error) && compare_runs(comparison, error) &&
           compare_measure(comparison, ERROR_MEASURE, error) &&
           compare_measure(comparison, TIME_MEASURE, error) &&
           (paired(comparison->errors) + paired(comparison->times) > 0 ||
            cvb_fail(error,
                     "%s and %s have no measurement in common: rows pair up by kernel, input, "
                     "degree, steps and curves",
                     comparison->old_folder, comparison->new_folder));
}
