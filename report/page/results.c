#include "report/page/results.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/tables/saved.h"
#include "report/page/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A table's file, and the column that feeds each field. A name that starts with '?' is optional. */
typedef struct source_layout {
    const char *file;
    const char *const *columns;
} source_layout;

typedef const char *const column_names[CVB_FIELD_COUNT];

#define CASE_COLUMNS                                                                               \
    [CVB_FIELD_KERNEL] = "kernel", [CVB_FIELD_INPUT] = "input", [CVB_FIELD_DEGREE] = "degree",     \
    [CVB_FIELD_STEPS] = "steps", [CVB_FIELD_CURVES] = "curves", [CVB_FIELD_STATUS] = "status"

static column_names accuracy = {
    CASE_COLUMNS, [CVB_FIELD_ERROR] = "max_scaled_error", [CVB_FIELD_ABS_ERROR] = "max_abs_error",
    [CVB_FIELD_BOUND] = "?max_scaled_bound", [CVB_FIELD_BOUND_RATIO] = "bound_ratio"};
static column_names drift = {CASE_COLUMNS, [CVB_FIELD_T] = "t", [CVB_FIELD_ERROR] = "scaled_error",
                             [CVB_FIELD_BOUND] = "scaled_bound"};
static column_names growth = {[CVB_FIELD_KERNEL] = "kernel",
                              [CVB_FIELD_INPUT] = "input",
                              [CVB_FIELD_DEGREE] = "degree",
                              [CVB_FIELD_FITTED] = "fitted_exponent",
                              [CVB_FIELD_PREDICTED] = "predicted_exponent"};
static column_names literature = {
    [CVB_FIELD_KERNEL] = "kernel",       [CVB_FIELD_INPUT] = "experiment",
    [CVB_FIELD_DEGREE] = "degree",       [CVB_FIELD_STATUS] = "status",
    [CVB_FIELD_CONDITION] = "condition", [CVB_FIELD_ERROR] = "relative_error",
    [CVB_FIELD_BOUND] = "relative_bound"};
static column_names timed = {CASE_COLUMNS,
                             [CVB_FIELD_NS] = "ns_per_point",
                             [CVB_FIELD_SPREAD] = "spread",
                             [CVB_FIELD_ERROR] = "max_scaled_error",
                             [CVB_FIELD_LIMIT_FRACTION] = "limit_fraction",
                             [CVB_FIELD_THREADS] = "threads",
                             [CVB_FIELD_LAYOUT] = "layout",
                             [CVB_FIELD_BASIS] = "basis",
                             [CVB_FIELD_WORKING_SET] = "working_set"};
static column_names patches = {[CVB_FIELD_KERNEL] = "kernel",
                               [CVB_FIELD_INPUT] = "input",
                               [CVB_FIELD_STEPS] = "steps",
                               [CVB_FIELD_STATUS] = "status",
                               [CVB_FIELD_ERROR] = "max_scaled_error",
                               [CVB_FIELD_CRACK] = "max_crack",
                               [CVB_FIELD_NS] = "ns_per_point",
                               [CVB_FIELD_SPREAD] = "spread"};

static const source_layout sources[CVB_SOURCE_COUNT] = {
    {"accuracy.csv", accuracy},     {"drift.csv", drift},   {"growth.csv", growth},
    {"literature.csv", literature}, {"bench.csv", timed},   {"latency.csv", timed},
    {"working-sets.csv", timed},    {"layouts.csv", timed}, {"threads.csv", timed},
    {"patches.csv", patches}};

const char *cvb_source_file(cvb_source source) {
    return sources[source].file;
}

/* Column f of the schema feeds field f. The note rides in the place of CVB_NO_FIELD, and a field
 * that the table does not feed gets a column that no file has. */
static void fill_columns(const source_layout *source, cvb_column columns[CVB_FIELD_COUNT]) {
    for (cvb_field field = 0; field < CVB_FIELD_COUNT; field++) {
        const char *name = field == CVB_NO_FIELD ? "?note" : source->columns[field];
        name = name != NULL ? name : "?\n";
        columns[field] =
            (cvb_column){.name = name + (name[0] == '?'),
                         .type = field < CVB_NAMED_FIELDS ? CVB_COLUMN_TEXT : CVB_COLUMN_REAL,
                         .optional = name[0] == '?'};
    }
}

static bool read_numbers(const cvb_column *columns, const cvb_cell *cells, cvb_result *row,
                         cvb_error *error) {
    static const cvb_field keys[] = {CVB_FIELD_DEGREE, CVB_FIELD_STEPS, CVB_FIELD_CURVES};
    for (cvb_field field = CVB_NAMED_FIELDS; field < CVB_FIELD_COUNT; field++) {
        const double measured = isnan(cells[field].real) ? HUGE_VAL : cells[field].real;
        row->of[field] = cells[field].filled ? measured : (double)NAN;
    }
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const double key = row->of[keys[i]];
        /* An exhaustive run has no step count, and a skipped case may have no curves. */
        const bool may_be_blank = columns[keys[i]].optional || keys[i] != CVB_FIELD_DEGREE;
        if (isnan(key) ? !may_be_blank : key < 0 || key > 0x1p53) {
            return cvb_fail(error, "%s is not a count", columns[keys[i]].name);
        }
    }
    if (row->of[CVB_FIELD_NS] <= 0 || isinf(row->of[CVB_FIELD_NS])) {
        return cvb_fail(error, "ns_per_point is not a time");
    }
    row->of[CVB_FIELD_STEP_SIZE] = 1 / row->of[CVB_FIELD_STEPS];
    row->of[CVB_FIELD_RATE] = 1000 / row->of[CVB_FIELD_NS];
    return true;
}

static double index_of_cell(cvb_results *results, const cvb_cell *cells, cvb_field field) {
    return cvb_names_index(results, field, cells[field].filled ? cells[field].text : "");
}

static bool read_names(cvb_results *results, const cvb_cell *cells, cvb_result *row,
                       cvb_error *error) {
    row->of[CVB_FIELD_INPUT] = index_of_cell(results, cells, CVB_FIELD_INPUT);
    row->of[CVB_FIELD_LAYOUT] = index_of_cell(results, cells, CVB_FIELD_LAYOUT);
    row->of[CVB_FIELD_BASIS] = index_of_cell(results, cells, CVB_FIELD_BASIS);
    if (cells[CVB_FIELD_STATUS].filled) {
        row->of[CVB_FIELD_STATUS] = index_of_cell(results, cells, CVB_FIELD_STATUS);
    }
    if (row->of[CVB_FIELD_STATUS] > CVB_OUTCOME_FAIL) {
        return cvb_fail(error, "unknown status '%.200s'", cells[CVB_FIELD_STATUS].text);
    }
    if (cells[CVB_NO_FIELD].filled) {
        row->note = cvb_pool_keep(&results->pool, cvb_format("%s", cells[CVB_NO_FIELD].text));
    }
    return cvb_names_kernel(results, cells[CVB_FIELD_KERNEL].text, row, error);
}

static void name_case(cvb_results *results, cvb_result *row) {
    char *name =
        cvb_format("%.0f %.0f %.0f %.0f", row->of[CVB_FIELD_INPUT], row->of[CVB_FIELD_DEGREE],
                   row->of[CVB_FIELD_STEPS], row->of[CVB_FIELD_CURVES]);
    row->of[CVB_FIELD_CASE] = cvb_names_index(results, CVB_FIELD_CASE, name);
    free(name);
}

/* ISAs are numbered in the registry's order, which is by width. A method that was skipped
 * throughout keeps all its rows, so that the report can say so. */
static void mark_widest(cvb_results *results, cvb_rows rows) {
    double(*widest)[2] = cvb_allocate(results->names[CVB_FIELD_METHOD].count, sizeof *widest);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < rows.count; i++) {
            double *of = rows.items[i]->of;
            double *isa = &widest[(size_t)of[CVB_FIELD_METHOD]][(size_t)of[CVB_FIELD_TYPE]];
            if (of[CVB_FIELD_STATUS] != CVB_OUTCOME_SKIPPED) {
                *isa = fmax(*isa, of[CVB_FIELD_ISA] + 1);
            }
            of[CVB_FIELD_WIDEST] = *isa == 0 || *isa == of[CVB_FIELD_ISA] + 1;
        }
    }
    free(widest);
}

static bool load_source(cvb_results *results, cvb_source source, cvb_error *error) {
    cvb_column columns[CVB_FIELD_COUNT];
    fill_columns(&sources[source], columns);
    const cvb_schema schema = {CVB_COLUMNS(columns), .versioned = true};
    cvb_table *table = cvb_saved_read(results->directory, sources[source].file, &schema, error);
    if (table == NULL) {
        return false;
    }
    const size_t count = cvb_table_row_count(table);
    cvb_result *storage = cvb_pool_keep(&results->pool, cvb_allocate(count, sizeof *storage));
    cvb_rows rows = cvb_rows_like((cvb_rows){.pool = &results->pool, .count = count});
    for (; rows.count < count; rows.count++) {
        const cvb_cell *cells = cvb_table_row(table, rows.count);
        cvb_result *row = &storage[rows.count];
        rows.items[rows.count] = row;
        if (!read_numbers(columns, cells, row, error) || !read_names(results, cells, row, error)) {
            cvb_table_free(table);
            return cvb_fail(error, "%s/%s: row %zu: %s", results->directory, sources[source].file,
                            rows.count + 1, error->message);
        }
        if (sources[source].columns == timed) {
            name_case(results, row);
        }
    }
    cvb_table_free(table);
    mark_widest(results, rows);
    results->rows[source] = rows;
    return true;
}

static bool load_all(cvb_results *results, cvb_error *error) {
    const char *directory = results->directory;
    results->run = cvb_saved_has(directory, "run.csv")
                       ? cvb_saved_read(directory, "run.csv", &cvb_run_schema, error)
                       : cvb_table_new(&cvb_run_schema);
    if (results->run == NULL || !cvb_names_start(results, error)) {
        return false;
    }
    size_t count = 0;
    for (cvb_source source = 0; source < CVB_SOURCE_COUNT; source++) {
        results->rows[source].pool = &results->pool;
        if (cvb_saved_has(directory, sources[source].file) &&
            !load_source(results, source, error)) {
            return false;
        }
        count += results->rows[source].count;
    }
    cvb_names_finish(results);
    return count > 0 ||
           cvb_fail(error,
                    "%s has nothing to draw: no rows in accuracy.csv, drift.csv or bench.csv",
                    directory);
}

cvb_results *cvb_results_load(const char *directory, cvb_error *error) {
    cvb_results *results = cvb_allocate(1, sizeof *results);
    results->directory = directory;
    if (!load_all(results, error)) {
        cvb_results_free(results);
        return NULL;
    }
    return results;
}

void cvb_results_free(cvb_results *results) {
    for (cvb_field field = 0; field < CVB_NAMED_FIELDS; field++) {
        cvb_words_free(&results->names[field]);
    }
    cvb_table_free(results->run);
    cvb_pool_free(&results->pool);
    free(results->methods);
    free(results);
}

const char *cvb_name(cvb_results *results, cvb_field field, double value) {
    if (field == CVB_NO_FIELD) {
        return "";
    }
    return field < CVB_NAMED_FIELDS
               ? results->names[field].items[(size_t)value]
               : cvb_pool_keep(&results->pool, cvb_format("%s", cvb_number(value).text));
}

const char *cvb_name_in(cvb_results *results, const cvb_result *row, cvb_field field) {
    return cvb_name(results, field, row->of[field]);
}

const cvb_method *cvb_method_of(const cvb_results *results, double method) {
    return &results->methods[(size_t)method];
}

const char *cvb_run_fact(const cvb_results *results, const char *key) {
    for (size_t i = 0; i < cvb_table_row_count(results->run); i++) {
        const cvb_cell *row = cvb_table_row(results->run, i);
        if (row[CVB_RUN_KEY].filled && strcmp(row[CVB_RUN_KEY].text, key) == 0) {
            return row[CVB_RUN_VALUE].text;
        }
    }
    return NULL;
}
