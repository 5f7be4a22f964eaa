/* Two saved reports, row by row. */
#include "report/compare/comparison.h"

#include "harness/support/number.h"
#include "harness/tables/saved.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The columns that name a measurement. */
#define KEYS                                                                                       \
    CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS, CVB_COL_CURVES, CVB_COL_DIM, CVB_COL_THREADS,    \
        CVB_COL_KERNEL

static const cvb_schema *const errors = &cvb_schemas[CVB_TABLE_ACCURACY];
static const cvb_schema *const times = &cvb_schemas[CVB_TABLE_BENCH];

typedef struct two_tables {
    cvb_table *old_table, *new_table;
    cvb_pairs pairs;
} two_tables;

static bool read_both(const char *const *folders, const cvb_schema *schema, cvb_column_list keys,
                      two_tables *both, cvb_error *error) {
    *both = (two_tables){.old_table = cvb_saved_read(folders[0], schema, error)};
    if (both->old_table != NULL) {
        both->new_table = cvb_saved_read(folders[1], schema, error);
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

static bool compare_measure(cvb_comparison *comparison, const char *const *folders,
                            cvb_measure measure, cvb_error *error) {
    const cvb_column_list row = CVB_COLUMN_LIST(KEYS, CVB_COL_STATUS, CVB_COL_NOTE);
    const cvb_schema schema =
        measure == CVB_MEASURE_ERROR
            ? cvb_schema_only(errors, cvb_list_with(row, CVB_COL_SCALED_ERROR))
            : cvb_schema_only(
                  times, cvb_list_union(row, CVB_COLUMN_LIST(CVB_COL_NS_PER_POINT, CVB_COL_SPREAD,
                                                             CVB_COL_UNCERTAINTY)));
    two_tables both;
    bool compared = read_both(folders, &schema, CVB_COLUMN_LIST(KEYS), &both, error);
    for (size_t i = 0; compared && i < both.pairs.count; i++) {
        compared = cvb_compare_pair(comparison, measure, both.pairs.items[i], error);
    }
    free_both(&both);
    return compared;
}

/* What should be the same in both runs. */
static const struct fact {
    const char *key, *of;
    const char *usual; /* what a report without this row had; NULL if that is unknown */
} facts[] = {
    {"cpu", "machines", NULL},   {"cores", "machines", NULL},  {"caches", "machines", NULL},
    {"isa", "machines", NULL},   {"system", "machines", NULL}, {"compiler", "builds", NULL},
    {"flags", "builds", NULL},   {"effort", "runs", NULL},     {"inputs", "runs", NULL},
    {"basis", "runs", "bezier"}, {"derivative", "runs", "0"},
};

static const char *value_of(cvb_row row, const struct fact *fact) {
    return cvb_is_row(row) ? cvb_get_text(row, CVB_COL_VALUE) : fact->usual;
}

/* Only the command says which seed a report had. */
static unsigned long long seed_of(cvb_row command) {
    const char *option = strstr(cvb_get_text(command, CVB_COL_VALUE), " --seed");
    char text[24] = "1";
    uint64_t seed = 1;
    if (option != NULL) {
        (void)sscanf(option, " --seed%*[ =']%23[0-9^]", text);
    }
    cvb_parse_integer(text, 0, UINT64_MAX, &seed, &(cvb_error){""});
    return seed;
}

static void warn_if_different(cvb_pair pair) {
    const char *key =
        cvb_get_text(cvb_is_row(pair.old_row) ? pair.old_row : pair.new_row, CVB_COL_KEY);
    if (strcmp(key, "command") == 0 && cvb_is_row(pair.old_row) && cvb_is_row(pair.new_row) &&
        seed_of(pair.old_row) != seed_of(pair.new_row)) {
        cvb_note("warning: the runs differ in seed: '%llu', then '%llu'", seed_of(pair.old_row),
                 seed_of(pair.new_row));
    }
    for (const struct fact *fact = facts; fact < facts + sizeof facts / sizeof *facts; fact++) {
        const char *old_text = value_of(pair.old_row, fact);
        const char *new_text = value_of(pair.new_row, fact);
        if (strcmp(fact->key, key) == 0 && old_text != NULL && new_text != NULL &&
            strcmp(old_text, new_text) != 0) {
            cvb_note("warning: the %s differ in %s: '%s', then '%s'", fact->of, key, old_text,
                     new_text);
        }
    }
}

static bool compare_runs(const char *const *folders, cvb_error *error) {
    two_tables both;
    const bool read =
        read_both(folders, &cvb_schemas[CVB_TABLE_RUN], CVB_COLUMN_LIST(CVB_COL_KEY), &both, error);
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
    if (cvb_saved_has(folder, &cvb_schemas[CVB_TABLE_PATCHES])) {
        return cvb_fail(error, "%s is a report of patches: compare takes only reports of curves",
                        folder);
    }
    return cvb_saved_has(folder, errors) || cvb_saved_has(folder, times) ||
           cvb_fail(error, "%s is not a report's folder: it has neither %s nor %s", folder,
                    errors->file, times->file);
}

bool cvb_compare_reports(cvb_comparison *comparison, const char *old_folder, const char *new_folder,
                         cvb_error *error) {
    const char *const folders[] = {old_folder, new_folder};
    return check_folder(old_folder, error) && check_folder(new_folder, error) &&
           compare_runs(folders, error) &&
           compare_measure(comparison, folders, CVB_MEASURE_ERROR, error) &&
           compare_measure(comparison, folders, CVB_MEASURE_TIME, error) &&
           (cvb_any_paired(comparison) ||
            cvb_fail(error,
                     "%s and %s have no measurement in common: rows pair up by kernel, input, "
                     "degree, steps and curves",
                     old_folder, new_folder));
}
