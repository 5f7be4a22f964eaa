/* Points that some program wrote to a file, against the truth. */
#ifndef CVB_ACCURACY_VALUES_H
#define CVB_ACCURACY_VALUES_H

#include "accuracy/judge.h"
#include "harness/curves/readers/values.h"

typedef struct cvb_given_values {
    cvb_value_file file;
    cvb_evaluator evaluator; /* cannot be called: it holds the name, the type and the promise */
    size_t steps;            /* of the grid that the rows lie on, or 0 */
    bool on_exact_grid;      /* the truth is at i/N, and not at the file's t */
} cvb_given_values;

/* Whether every point is a binary32 number, as far as its digits show. */
bool cvb_looks_like_binary32(const cvb_value_file *file);

/* The i for which i / steps is nearest to the row's t on its piece. */
size_t cvb_nearest_step(const cvb_value_row *row, size_t steps);

/* Completes `values` from its file. With `steps` each t must be near some i/N, which it then stands
 * for. With 0 a grid is looked for, so that a stepper gets its wider bound. */
bool cvb_interpret_values(cvb_given_values *values, cvb_type type, size_t steps,
                          const char *promise, cvb_error *error);

/* As cvb_judge_grid, for the rows that lie on the case's batch. Returns the pieces that have
 * any. */
size_t cvb_judge_values(const cvb_given_values *values, const cvb_grid_case *test,
                        cvb_accuracy_result *result);

#endif
