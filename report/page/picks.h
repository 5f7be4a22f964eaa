/* Which kernel the page offers for one timed case and type, and the words for its figures. */
#ifndef CVB_REPORT_PAGE_PICKS_H
#define CVB_REPORT_PAGE_PICKS_H

#include "report/page/results.h"

/* Scaled errors: three bits lost, and one. */
enum { CVB_ACCURATE_ERROR = 8, CVB_LAST_BIT_BOUND = 2 };

/* The rows that may be offered: of each method's widest ISA, and neither of a trap nor of a kernel
 * that failed anywhere. */
cvb_rows cvb_offered(const cvb_results *results, cvb_rows rows);

/* As cvb_merits_tie. */
bool cvb_times_tie(cvb_row a, cvb_row b);

/* The choice of cvb_choose among the rows that have a time; or none. */
cvb_row cvb_choose_row(cvb_rows rows);

/* The fastest of those whose error stayed within CVB_ACCURATE_ERROR. */
cvb_row cvb_accurate_pick(cvb_rows offered);

/* The fastest built-in kernel whose bound is within CVB_LAST_BIT_BOUND. */
cvb_row cvb_last_bit_pick(cvb_rows offered);

/* "2.1 bits", "no bit" or "every bit": the base-2 logarithm of the row's scaled error. */
const char *cvb_bits_lost(cvb_pool *pool, cvb_row row);

/* The same with the absolute error, if the row has one: "2.1 bits (2.4e-07 units)". */
const char *cvb_loss_phrase(cvb_pool *pool, cvb_row row);

#endif
