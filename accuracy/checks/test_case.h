/* What a check is written with. A test case is one check at one degree, for the evaluators of one
 * type.
 */
#ifndef CVB_ACCURACY_CHECKS_TEST_CASE_H
#define CVB_ACCURACY_CHECKS_TEST_CASE_H

#include "accuracy/checks/check.h"
#include "accuracy/tile.h"
#include "harness/curves/families.h"
#include "harness/curves/random.h"
#include "harness/evaluators/guards.h"

#include <stdatomic.h>

typedef struct cvb_test_case {
    const cvb_check_plan *plan;
    const char *check;
    cvb_type type;
    unsigned degree;
    cvb_random random;
    cvb_guard_pages *guard_pages; /* the inputs so far; a check may free them as it goes */

    /* Private. The arrays are by evaluator. */
    size_t number;              /* among the check's test cases, from 1 */
    atomic_size_t *last_number; /* the last test case in which an evaluator still runs */
    cvb_check_result *results;
} cvb_test_case;

typedef struct cvb_call {
    cvb_curves curves;
    cvb_samples samples;
} cvb_call;

void cvb_check_bounds(cvb_test_case *test);
void cvb_check_drift(cvb_test_case *test);
void cvb_check_tails(cvb_test_case *test);
void cvb_check_range(cvb_test_case *test);
void cvb_check_properties(cvb_test_case *test);
void cvb_check_consistency(cvb_test_case *test);
void cvb_check_bases(cvb_test_case *test);

/* ---- Inputs. Each array is one of the probe's guard_pages. ---- */

/* A random integer from `least` to `most`. */
size_t cvb_test_pick(cvb_test_case *test, size_t least, size_t most);

/* The values, rounded to the test case's type. */
const void *cvb_test_array(cvb_test_case *test, const double *values, size_t count);

/* New Bezier curves of a family, times 2^exponent. */
cvb_curves cvb_test_curves(cvb_test_case *test, const char *family, unsigned dim, size_t count,
                           int exponent);

/* Parameters at random, among which are the ends, the middle and their neighbours. */
cvb_samples cvb_test_points(cvb_test_case *test, size_t count);

/* ---- Calls ---- */

/* Holds every evaluator to its bound on this call or tile. */
void cvb_test_call(cvb_test_case *test, const cvb_curves *curves, const cvb_samples *samples);
void cvb_test_tile(cvb_test_case *test, const cvb_tile *tile);

/* For checks that look at the output themselves. False, with nothing to free, where the evaluator
 * has already failed, does not serve the call, or faults. A refusal or a fault is recorded. */
bool cvb_test_run(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                  cvb_guarded_output *guarded);

/* Records the status of a call. */
void cvb_test_count(cvb_test_case *test, size_t evaluator, cvb_row_status status);

/* Records a failure. `detail` is a new string, which this frees. */
void cvb_test_fail(cvb_test_case *test, size_t evaluator, const cvb_call *call, size_t curve,
                   const char *claim, char *detail);

#endif
