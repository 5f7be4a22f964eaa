/* How the error grows with the step count N: the exponent that fits, beside the one of theory. */
#ifndef CVB_ACCURACY_GROWTH_H
#define CVB_ACCURACY_GROWTH_H

#include "harness/evaluators/evaluator.h"
#include "harness/tables/table.h"

/* A CVB_TABLE_GROWTH with a row for each kernel, input and degree of an accuracy table.
 * The fit is the least-squares slope of log max_scaled_error on log N, over the rows that are `ok`,
 * not exact and have N >= 64; it is blank with fewer than three. The prediction is blank for a
 * kernel that is not a built-in one among the evaluators. */
cvb_table *cvb_growth_table(cvb_table *accuracy, cvb_evaluators evaluators);

#endif
