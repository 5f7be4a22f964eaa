/* The saved tables of a report, loaded for its page. */
#ifndef CVB_REPORT_PAGE_RESULTS_H
#define CVB_REPORT_PAGE_RESULTS_H

#include "plots/series.h"

typedef struct cvb_results {
    const char *directory;
    /* By cvb_table_id. An absent table has no rows. Those of the first CVB_KERNEL_TABLES have the
     * columns of plots/series.h too. */
    cvb_rows rows[CVB_REPORT_TABLES];
    cvb_pool *pool; /* owns the lists and phrases that are made for the page */

    cvb_table *tables[CVB_REPORT_TABLES];
    cvb_legend *legend;
} cvb_results;

/* Fails for a table that is broken, and where there is no measurement.
 * The error of a row of bench.csv becomes the larger of its own and that of the same kernel and
 * case in accuracy.csv, which may be over more curves. It also gets that row's absolute error and
 * bound. */
cvb_results *cvb_results_load(const char *directory, cvb_error *error);
void cvb_results_free(cvb_results *results);

/* The value of a key of run.csv, or NULL. */
const char *cvb_run_fact(const cvb_results *results, const char *key);

/* Whether the inputs are a user's files. */
bool cvb_is_of_files(const cvb_results *results);

/* The rows of every table whose status is `fail`. */
cvb_rows cvb_failures(const cvb_results *results);

/* The rows of the kernels that failed nowhere in the report. */
cvb_rows cvb_without_failed(const cvb_results *results, cvb_rows rows);

#endif
