/* Old against new: two saved reports, or two builds of a plug-in in one run. */
#ifndef CVB_REPORT_COMPARE_COMPARISON_H
#define CVB_REPORT_COMPARE_COMPARISON_H

#include "bench/timer.h"
#include "harness/sweep.h"
#include "report/compare/pairs.h"

typedef enum cvb_change {
    CVB_CHANGE_SAME,
    CVB_CHANGE_BETTER,
    CVB_CHANGE_WORSE,
    CVB_CHANGE_OLD_ONLY, /* the other report lacks the row, or its CPU the ISA */
    CVB_CHANGE_NEW_ONLY,
    CVB_CHANGE_UNKNOWN, /* both have the row, but it cannot be judged */
    CVB_CHANGE_COUNT
} cvb_change;

typedef enum cvb_measure { CVB_MEASURE_ERROR, CVB_MEASURE_TIME, CVB_MEASURES } cvb_measure;

typedef struct cvb_comparison {
    double margins[CVB_MEASURES]; /* the growth that is allowed, as a fraction */
    bool hide_equals;             /* leaves out the rows whose errors are the same */
    cvb_sink sink;                /* for rows of CVB_TABLE_COMPARE */

    bool one_run; /* set by cvb_compare_builds: a new row's speed-up is over the old one */
    size_t counts[CVB_MEASURES][CVB_CHANGE_COUNT]; /* of the rows, hidden or not */
    size_t judged_times;                           /* rows in which two times were compared */
} cvb_comparison;

/* Warns on standard error where the runs differ in machine, build, preset, inputs, basis,
 * derivative or seed. Fails where a table cannot be read, and where the reports have no measurement
 * in common. */
bool cvb_compare_reports(cvb_comparison *comparison, const char *old_folder, const char *new_folder,
                         cvb_error *error);

/* Judges and times the evaluators of the same name side by side, on the sweep's curves. */
bool cvb_compare_builds(cvb_comparison *comparison, cvb_evaluators old_build,
                        cvb_evaluators new_build, cvb_sweep sweep, cvb_timer *timer,
                        cvb_error *error);

/* Judges one measure of a pair of rows, and sends and counts its row. */
bool cvb_compare_pair(cvb_comparison *comparison, cvb_measure measure, cvb_pair pair,
                      cvb_error *error);

/* Whether any row was in both. */
bool cvb_any_paired(const cvb_comparison *comparison);

#endif
