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

/* What is read of accuracy.csv and bench.csv. The columns before STATUS name a measurement. */
enum { INPUT, DEGREE, STEPS, CURVES, DIM, THREADS, KERNEL, STATUS, VALUE, SPREAD, COLUMN_COUNT };

typedef struct measure {
    const char *file, *column;
    bool timed;
} measure;

static const measure ERROR_MEASURE = {"accuracy.csv", "max_scaled_error", false};
static const measure TIME_MEASURE = {"bench.csv", "ns_per_point", true};

static const cvb_column columns[] = {{.name = "kernel"},
                                     {.name = "input"},
                                     {.name = "degree", .type = CVB_COLUMN_INTEGER},
                                     {.name = "steps", .type = CVB_COLUMN_INTEGER},
                                     {.name = "curves", .type = CVB_COLUMN_INTEGER},
                                     {.name = "measure"},
                                     {.name = "old", .type = CVB_COLUMN_REAL, .digits = 4},
                                     {.name = "new", .type = CVB_COLUMN_REAL, .digits = 4},
                                     {.name = "ratio", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "allowed", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "old_status"},
                                     {.name = "new_status"},
                                     {.name = "change"}};
const cvb_schema cvb_comparison_schema = {CVB_COLUMNS(columns)};

/* How grave a row's status is. A row that is missing or skipped is unmeasured. */
enum { UNMEASURED, PASSED, OVERFLOWED, FAILED };

static int gravity(const cvb_cell *row) {
    static const char *const statuses[] = {"skipped", "ok", "overflow"};
    const char *status =
        row != NULL && row[STATUS].filled ? row[STATUS].text : statuses[UNMEASURED];
    int level = UNMEASURED;
    while (level < FAILED && strcmp(status, statuses[level]) != 0) {
        level++;
    }
    return level;
}

static cvb_cell cell_of(const cvb_cell *row, size_t column) {
    return row != NULL ? row[column] : cvb_blank();
}

/* New over old: 1 for equal values, zero and infinite ones included. Blank without two values. */
static cvb_cell ratio_of(cvb_pair pair) {
    const cvb_cell old_value = cell_of(pair.old_row, VALUE);
    const cvb_cell new_value = cell_of(pair.new_row, VALUE);
    if (!old_value.filled || !new_value.filled) {
        return cvb_blank();
    }
    return cvb_real(old_value.real == new_value.real ? 1 : new_value.real / old_value.real);
}

static double spread_of(const cvb_cell *row) {
    return row != NULL && row[SPREAD].filled && row[SPREAD].real > 0 ? row[SPREAD].real : 0;
}

/* For each pair, the largest ratio that is not a loss. Errors repeat exactly, so theirs is 1. */
static double *allowed_ratios(cvb_pairs pairs, measure what, double margin) {
    cvb_timed_pair *times = cvb_allocate(pairs.count, sizeof *times);
    for (size_t i = 0; i < pairs.count; i++) {
        const cvb_pair pair = pairs.items[i];
        const cvb_cell ratio = ratio_of(pair);
        times[i] = (cvb_timed_pair){.ratio = ratio.filled ? ratio.real : (double)NAN,
                                    .old_spread = spread_of(pair.old_row),
                                    .new_spread = spread_of(pair.new_row),
                                    .starts_case = pair.shared_keys < KERNEL};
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
static cvb_change change_of(cvb_pair pair, double allowed) {
    const int old_gravity = gravity(pair.old_row);
    const int new_gravity = gravity(pair.new_row);
    if (new_gravity == UNMEASURED) {
        return CVB_CHANGE_OLD_ONLY;
    }
    if (old_gravity == UNMEASURED && new_gravity != FAILED) {
        return CVB_CHANGE_NEW_ONLY;
    }
    if (old_gravity != new_gravity) {
        return new_gravity > old_gravity ? CVB_CHANGE_WORSE : CVB_CHANGE_BETTER;
    }
    const cvb_cell ratio = ratio_of(pair);
    if (!ratio.filled) {
        return pair.old_row[VALUE].filled ? CVB_CHANGE_WORSE : CVB_CHANGE_SAME;
    }
    if (!(ratio.real <= allowed)) {
        return CVB_CHANGE_WORSE;
    }
    return ratio.real * allowed < 1 ? CVB_CHANGE_BETTER : CVB_CHANGE_SAME;
}

static bool put_pair(cvb_comparison *comparison, measure what, cvb_pair pair, double allowed,
                     cvb_error *error) {
    static const char *const changes[] = {"same", "better", "worse", "old-only", "new-only"};
    if (gravity(pair.old_row) == UNMEASURED && gravity(pair.new_row) == UNMEASURED) {
        return true;
    }
    const cvb_change change = change_of(pair, allowed);
    const cvb_cell ratio = ratio_of(pair);
    (what.timed ? comparison->times : comparison->errors)[change]++;
    comparison->noisy_times += ratio.filled && allowed > CVB_NOISY_RATIO;
    if (comparison->hide_equals && !what.timed && change == CVB_CHANGE_SAME) {
        return true;
    }
    const cvb_cell *either = pair.old_row != NULL ? pair.old_row : pair.new_row;
    const cvb_cell row[] = {cell_of(either, KERNEL),
                            cell_of(either, INPUT),
                            cell_of(either, DEGREE),
                            cell_of(either, STEPS),
                            cell_of(either, CURVES),
                            cvb_text(what.column),
                            cell_of(pair.old_row, VALUE),
                            cell_of(pair.new_row, VALUE),
                            ratio,
                            cvb_real(allowed),
                            cell_of(pair.old_row, STATUS),
                            cell_of(pair.new_row, STATUS),
                            cvb_text(changes[change])};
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

/* Empty where the folder has no such table. */
static cvb_table *read_or_empty(const char *folder, const char *file, const cvb_schema *schema,
                                cvb_error *error) {
    return cvb_saved_has(folder, file) ? cvb_saved_read(folder, file, schema, error)
                                       : cvb_table_new(schema);
}

typedef struct two_tables {
    cvb_table *old_table, *new_table;
    cvb_pairs pairs;
} two_tables;

static bool read_both(const cvb_comparison *comparison, const char *file, const cvb_schema *schema,
                      size_t key_count, two_tables *both, cvb_error *error) {
    *both = (two_tables){.old_table = read_or_empty(comparison->old_folder, file, schema, error)};
    if (both->old_table != NULL) {
        both->new_table = read_or_empty(comparison->new_folder, file, schema, error);
    }
    if (both->new_table != NULL) {
        both->pairs = cvb_pair_rows(both->old_table, both->new_table, key_count);
    }
    return both->new_table != NULL;
}

static void free_both(two_tables *both) {
    free(both->pairs.items);
    cvb_table_free(both->old_table);
    cvb_table_free(both->new_table);
}

static bool compare_measure(cvb_comparison *comparison, measure what, cvb_error *error) {
    const cvb_column wanted[COLUMN_COUNT] = {
        [INPUT] = {.name = "input"},
        [DEGREE] = {.name = "degree", .type = CVB_COLUMN_INTEGER},
        [STEPS] = {.name = "steps", .type = CVB_COLUMN_INTEGER},
        [CURVES] = {.name = "curves", .type = CVB_COLUMN_INTEGER},
        [DIM] = {.name = "dim", .type = CVB_COLUMN_INTEGER, .optional = true},
        [THREADS] = {.name = "threads", .type = CVB_COLUMN_INTEGER, .optional = !what.timed},
        [KERNEL] = {.name = "kernel"},
        [STATUS] = {.name = "status"},
        [VALUE] = {.name = what.column, .type = CVB_COLUMN_REAL},
        [SPREAD] = {.name = "spread", .type = CVB_COLUMN_REAL, .optional = !what.timed}};
    const cvb_schema schema = {CVB_COLUMNS(wanted), .versioned = true};
    two_tables both;
    const bool compared = read_both(comparison, what.file, &schema, STATUS, &both, error) &&
                          put_pairs(comparison, what, both.pairs, error);
    free_both(&both);
    return compared;
}

static void warn_if_different(cvb_pair pair) {
    static const char *const facts[][2] = {
        {"cpu", "machines"}, {"cores", "machines"},  {"caches", "machines"},
        {"isa", "machines"}, {"system", "machines"}, {"compiler", "builds"},
        {"flags", "builds"}, {"effort", "runs"},     {"inputs", "runs"}};
    if (pair.old_row == NULL || pair.new_row == NULL || !pair.old_row[0].filled) {
        return;
    }
    const char *old_text = pair.old_row[1].filled ? pair.old_row[1].text : "";
    const char *new_text = pair.new_row[1].filled ? pair.new_row[1].text : "";
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        if (strcmp(facts[i][0], pair.old_row[0].text) == 0 && strcmp(old_text, new_text) != 0) {
            cvb_note("warning: the %s differ in %s: '%s', then '%s'", facts[i][1], facts[i][0],
                     old_text, new_text);
        }
    }
}

static bool compare_runs(const cvb_comparison *comparison, cvb_error *error) {
    static const cvb_column wanted[] = {{.name = "key"}, {.name = "value"}};
    static const cvb_schema schema = {CVB_COLUMNS(wanted)};
    two_tables both;
    const bool read = read_both(comparison, "run.csv", &schema, 1, &both, error);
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
    return cvb_saved_has(folder, ERROR_MEASURE.file) || cvb_saved_has(folder, TIME_MEASURE.file) ||
           cvb_fail(error, "%s is not a report's folder: it has neither %s nor %s", folder,
                    ERROR_MEASURE.file, TIME_MEASURE.file);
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
