/* How the error grows with the step count N: the exponent that fits, beside the one of theory. */
#ifndef CVB_ACCURACY_GROWTH_H
#define CVB_ACCURACY_GROWTH_H

#include "harness/evaluators/evaluator.h"
#include "harness/tables/table.h"

/* From a table of cvb_accuracy_schema, a row for each kernel, input and degree, with the columns
 *     kernel, input, degree, step_counts, fitted_exponent, predicted_exponent.
 * The fit is the least-squares slope of log max_scaled_error on log N, over the `step_counts` rows
 * that are `ok`, not exact and have N >= 64; it is blank with fewer than three. The prediction is
 * blank for a kernel that is not a built-in one among the evaluators. */
extern const cvb_schema cvb_growth_schema;
bool cvb_growth_rows(const cvb_table *accuracy, const cvb_evaluator *evaluators, size_t count,
                     cvb_sink sink, cvb_error *error);

#endif
