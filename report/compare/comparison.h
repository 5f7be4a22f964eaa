/* Two saved reports, side by side. */
#ifndef CVB_REPORT_COMPARE_COMPARISON_H
#define CVB_REPORT_COMPARE_COMPARISON_H

#include "harness/tables/table.h"

typedef enum cvb_change {
    CVB_CHANGE_SAME,
    CVB_CHANGE_BETTER,
    CVB_CHANGE_WORSE,
    CVB_CHANGE_OLD_ONLY, /* the other report lacks the row, or skipped it */
    CVB_CHANGE_NEW_ONLY,
    CVB_CHANGE_COUNT
} cvb_change;

enum { CVB_NOISY_RATIO = 2 };

typedef struct cvb_comparison {
    const char *old_folder, *new_folder;
    double margin;    /* the slowdown, as a fraction, that is allowed on top of the noise */
    bool hide_equals; /* leaves out the rows whose errors are the same */
    cvb_sink sink;    /* for rows of CVB_TABLE_COMPARE */

    size_t errors[CVB_CHANGE_COUNT], times[CVB_CHANGE_COUNT]; /* counts the rows, hidden or not */
    size_t noisy_times; /* counts those where a slowdown of CVB_NOISY_RATIO would pass */
} cvb_comparison;

/* Warns on standard error where the runs differ in machine, build or command. Fails where a table
 * cannot be read, and where the reports have no measurement in common. */
bool cvb_compare_reports(cvb_comparison *comparison, cvb_error *error);

#endif
