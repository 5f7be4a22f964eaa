/* What the rows show of forward differencing, in words. */
#ifndef CVB_REPORT_PAGE_DRIFT_H
#define CVB_REPORT_PAGE_DRIFT_H

#include "report/page/page.h"
#include "report/page/results.h"

/* The rows of accuracy.csv that those words are about: one batch near degree 3, at step counts that
 * all took the same curves. */
cvb_rows cvb_main_sweep(const cvb_results *results);

/* How far the textbook loop and the SIMD one drift. */
void cvb_add_drift_finding(const cvb_results *results, cvb_page *page);

/* Why the SIMD one drifts less, if it does. */
void cvb_add_lanes_finding(const cvb_results *results, cvb_page *page);

#endif
