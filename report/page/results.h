/* The saved tables of a report, loaded. Any of them may be absent, and then has no rows. */
#ifndef CVB_REPORT_PAGE_RESULTS_H
#define CVB_REPORT_PAGE_RESULTS_H

#include "harness/support/words.h"
#include "harness/tables/query.h"
#include "report/page/schemas.h"

typedef enum cvb_source {
    CVB_SOURCE_ACCURACY,
    CVB_SOURCE_DRIFT,
    CVB_SOURCE_GROWTH,
    CVB_SOURCE_LITERATURE, /* the experiment is the input, and the errors are relative */
    CVB_SOURCE_BENCH,
    CVB_SOURCE_LATENCY,
    CVB_SOURCE_WORKING_SETS,
    CVB_SOURCE_LAYOUTS,
    CVB_SOURCE_THREADS,
    CVB_SOURCE_PATCHES,
    CVB_SOURCE_COUNT
} cvb_source;

/* "accuracy.csv" */
const char *cvb_source_file(cvb_source source);

typedef struct cvb_method {
    cvb_report_role role;
    bool drifts;         /* its error grows with the step count */
    bool compensated;    /* it works as if in a higher precision */
    const char *summary; /* or NULL */
    size_t style;        /* its rank among the built-in methods, by role; or among the guests */
} cvb_method;

typedef struct cvb_results {
    const char *directory;
    cvb_rows rows[CVB_SOURCE_COUNT];
    cvb_table *run;
    cvb_method *methods; /* by CVB_FIELD_METHOD */

    cvb_pool pool;
    cvb_words names[CVB_NAMED_FIELDS];
    size_t method_capacity;
} cvb_results;

/* Fails for a table that is broken, and where there is no measurement. */
cvb_results *cvb_results_load(const char *directory, cvb_error *error);
void cvb_results_free(cvb_results *results);

/* The name that a value of the field stands for, or else the number as text. */
const char *cvb_name(cvb_results *results, cvb_field field, double value);
const char *cvb_name_in(cvb_results *results, const cvb_result *row, cvb_field field);

const cvb_method *cvb_method_of(const cvb_results *results, double method);

/* The value of a key of run.csv, or NULL. */
const char *cvb_run_fact(const cvb_results *results, const char *key);

#endif
