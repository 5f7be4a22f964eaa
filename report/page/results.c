#include "report/page/results.h"

#include "harness/tables/saved.h"
#include "report/run.h"

#include <stdlib.h>
#include <string.h>

/* A table that a command wrote may be of other calls than a report's. */
static void add_call_columns(cvb_schema *shown, cvb_table_id table) {
    const cvb_schema full = cvb_schema_with_shapes(table);
    const cvb_schema calls = cvb_schema_only(
        &full, CVB_COLUMN_LIST(CVB_COL_MODE, CVB_COL_DERIVATIVE, CVB_COL_SHAPE, CVB_COL_UP_TO));
    for (const cvb_column *column = calls.columns; column->id != CVB_NO_COLUMN; column++) {
        cvb_column *added = &shown->columns[cvb_schema_width(shown)];
        *added = *column;
        added->optional = true;
    }
}

/* A saved table need only have the columns that the page shows. */
static cvb_schema shown_columns(cvb_table_id table) {
    const cvb_schema *all = &cvb_schemas[table];
    if (table == CVB_TABLE_TIMED_OPERATIONS) {
        return cvb_schema_only(all, CVB_COLUMN_LIST(CVB_COL_METHOD, CVB_COL_INPUT, CVB_COL_DEGREE,
                                                    CVB_COL_CURVES, CVB_COL_TOLERANCE,
                                                    CVB_COL_SEGMENTS, CVB_COL_NS_PER_CURVE,
                                                    CVB_COL_UNCERTAINTY, CVB_COL_STATUS));
    }
    if (table >= CVB_KERNEL_TABLES || table == CVB_TABLE_SHAPES) {
        return *all;
    }
    cvb_schema shown = cvb_schema_only(
        all, CVB_COLUMN_LIST(CVB_COL_KERNEL, CVB_COL_INPUT, CVB_COL_STATUS, CVB_COL_NOTE,
                             CVB_COL_LAYOUT, CVB_COL_BASIS, CVB_COL_DEGREE, CVB_COL_STEPS,
                             CVB_COL_CURVES, CVB_COL_T, CVB_COL_CONDITION, CVB_COL_SCALED_ERROR,
                             CVB_COL_ABS_ERROR, CVB_COL_SCALED_BOUND, CVB_COL_BOUND_RATIO,
                             CVB_COL_RELATIVE_ERROR, CVB_COL_RELATIVE_BOUND, CVB_COL_CRACK,
                             CVB_COL_FITTED_EXPONENT, CVB_COL_PREDICTED_EXPONENT,
                             CVB_COL_NS_PER_POINT, CVB_COL_SPREAD, CVB_COL_UNCERTAINTY,
                             CVB_COL_LIMIT_FRACTION, CVB_COL_THREADS, CVB_COL_WORKING_SET));
    if (table != CVB_TABLE_DRIFT) {
        cvb_schema_drop(&shown, CVB_COL_T, CVB_COL_T);
    }
    if (table == CVB_TABLE_ACCURACY || table == CVB_TABLE_BENCH) {
        add_call_columns(&shown, table);
    }
    return shown;
}

static bool read_tables(cvb_results *results, cvb_error *error) {
    for (cvb_table_id id = 0; id < CVB_REPORT_TABLES; id++) {
        const cvb_schema schema = shown_columns(id);
        results->tables[id] = id != CVB_TABLE_KERNELS || cvb_saved_has(results->directory, &schema)
                                  ? cvb_saved_read(results->directory, &schema, error)
                                  : cvb_kernels_table((cvb_evaluators){0});
        if (results->tables[id] == NULL) {
            return false;
        }
        results->rows[id] = cvb_all_rows(results->tables[id], results->pool);
    }
    return true;
}

static bool fail_in(const cvb_results *results, cvb_table_id table, cvb_error *error) {
    return cvb_fail(error, "%s/%s: %s", results->directory, cvb_schemas[table].file,
                    error->message);
}

static bool add_series(cvb_results *results, cvb_error *error) {
    results->legend = cvb_legend_new(results->tables[CVB_TABLE_KERNELS], error);
    if (results->legend == NULL) {
        return fail_in(results, CVB_TABLE_KERNELS, error);
    }
    size_t count = 0;
    for (cvb_table_id id = 0; id < CVB_KERNEL_TABLES; id++) {
        if (!cvb_add_series_columns(results->legend, results->tables[id], error)) {
            return fail_in(results, id, error);
        }
        count += results->rows[id].count;
    }
    if (!cvb_add_series_columns(results->legend, results->tables[CVB_TABLE_TIMED_OPERATIONS],
                                error)) {
        return fail_in(results, CVB_TABLE_TIMED_OPERATIONS, error);
    }
    return count > 0 ||
           cvb_fail(error,
                    "%s has nothing to draw: no rows in accuracy.csv, drift.csv or bench.csv",
                    results->directory);
}

static void join_errors_to_times(const cvb_results *results) {
    const cvb_column_list keys = {{CVB_COL_KERNEL, CVB_COL_INPUT, CVB_COL_DEGREE, CVB_COL_STEPS}};
    const cvb_rows timed = results->rows[CVB_TABLE_BENCH];
    for (size_t i = 0; i < timed.count; i++) {
        const cvb_row row = timed.items[i];
        const cvb_row judged = cvb_largest(
            cvb_matching(results->rows[CVB_TABLE_ACCURACY], keys, row), CVB_COL_SCALED_ERROR);
        const double error =
            fmax(cvb_value(row, CVB_COL_SCALED_ERROR), cvb_value(judged, CVB_COL_SCALED_ERROR));
        cvb_set(row, CVB_COL_SCALED_ERROR, cvb_if(!isnan(error), cvb_real(error)));
        cvb_set(row, CVB_COL_ABS_ERROR, cvb_get(judged, CVB_COL_ABS_ERROR));
        cvb_set(row, CVB_COL_SCALED_BOUND, cvb_get(judged, CVB_COL_SCALED_BOUND));
    }
}

cvb_results *cvb_results_load(const char *directory, cvb_error *error) {
    cvb_results *results = cvb_allocate(1, sizeof *results);
    results->directory = directory;
    results->pool = cvb_allocate(1, sizeof *results->pool);
    if (!read_tables(results, error) || !add_series(results, error)) {
        cvb_results_free(results);
        return NULL;
    }
    join_errors_to_times(results);
    return results;
}

void cvb_results_free(cvb_results *results) {
    cvb_legend_free(results->legend);
    for (size_t id = 0; id < CVB_REPORT_TABLES; id++) {
        cvb_table_free(results->tables[id]);
    }
    cvb_pool_free(results->pool);
    free(results->pool);
    free(results);
}

const char *cvb_run_fact(const cvb_results *results, const char *key) {
    const cvb_rows facts = cvb_with_text(results->rows[CVB_TABLE_RUN], CVB_COL_KEY, key);
    return facts.count > 0 ? cvb_get(facts.items[0], CVB_COL_VALUE).text : NULL;
}

bool cvb_is_of_files(const cvb_results *results) {
    const char *inputs = cvb_run_fact(results, "inputs");
    return inputs != NULL && strcmp(inputs, CVB_FAMILY_INPUTS) != 0;
}

cvb_rows cvb_failures(const cvb_results *results) {
    cvb_rows failures = {.pool = results->pool};
    for (cvb_table_id table = 0; table < CVB_KERNEL_TABLES; table++) {
        failures =
            cvb_joined(failures, cvb_where(results->rows[table], CVB_COL_STATUS, CVB_ROW_FAIL));
    }
    return failures;
}

cvb_rows cvb_without_failed(const cvb_results *results, cvb_rows rows) {
    return cvb_except(rows, CVB_COL_KERNEL, cvb_distinct(cvb_failures(results), CVB_COL_KERNEL));
}
