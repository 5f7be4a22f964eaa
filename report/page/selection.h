/* Which rows the findings and the pictures speak of, out of however many were measured. */
#ifndef CVB_REPORT_PAGE_SELECTION_H
#define CVB_REPORT_PAGE_SELECTION_H

#include "report/page/results.h"

/* The rows of each method's widest ISA. */
cvb_rows cvb_widest(cvb_rows rows);

/* The rows of classic methods and contenders. */
cvb_rows cvb_leading(cvb_rows rows);

/* The rows of the degree nearest to 3, and of the step count nearest to 1024. */
cvb_rows cvb_near_cubic(cvb_rows rows);
cvb_rows cvb_near_usual_steps(cvb_rows rows);

/* The widest rows of accuracy.csv whose input was swept over the most step counts. An input that
 * has fewer would make a line jump where it joins in. */
cvb_rows cvb_fullest_sweep(const cvb_results *results);

/* The rows of at most four cases: long curves of low, middle and high degree, and short ones. */
cvb_rows cvb_main_cases(cvb_rows timed);

/* The rows of every table whose status is `fail`. */
cvb_rows cvb_failures(const cvb_results *results);

/* Ten bits lost: the scaled error past which the report calls a stepping method unsafe. */
enum { CVB_UNSAFE_ERROR = 1024 };

/* The row with the fewest steps whose error is past CVB_UNSAFE_ERROR, or none. */
cvb_row cvb_first_unsafe(cvb_rows rows);

#endif
