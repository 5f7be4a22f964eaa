/* What a check is written with. A test case is one check, at one degree and in one type. */
#ifndef CVB_ACCURACY_CHECKS_TEST_CASE_H
#define CVB_ACCURACY_CHECKS_TEST_CASE_H

#include "accuracy/checks/check.h"
#include "accuracy/tile.h"
#include "harness/curves/families.h"
#include "harness/curves/random.h"
#include "harness/curves/values.h"
#include "harness/evaluators/guards.h"

#include <stdatomic.h>

typedef struct cvb_test_case {
    const cvb_check_plan *plan;
    const char *check;
    cvb_type type;
    unsigned degree;
    cvb_random random;
    cvb_guard_pages *guard_pages; /* the inputs so far; a check may free them as it goes */

    /* A check may change these as it goes. */
    const char *cause;    /* the likely one, if the next call fails */
    bool plugins_only;    /* built-in kernels are not called */
    bool ill_conditioned; /* no limit can hold here, so the bound of `auto` passes too */
    bool other_degrees;   /* it calls at other degrees too, so a repeat takes no --degree */

    /* Private. The arrays are by evaluator. */
    size_t number;              /* among the check's test cases, from 1 */
    atomic_size_t *last_number; /* the last test case in which an evaluator still runs */
    cvb_check_result *results;
} cvb_test_case;

void cvb_check_bounds(cvb_test_case *test);
void cvb_check_drift(cvb_test_case *test);
void cvb_check_tails(cvb_test_case *test);
void cvb_check_range(cvb_test_case *test);
void cvb_check_properties(cvb_test_case *test);
void cvb_check_consistency(cvb_test_case *test);
void cvb_check_bases(cvb_test_case *test);
void cvb_check_shapes(cvb_test_case *test);
void cvb_check_ends(cvb_test_case *test);
void cvb_check_weights(cvb_test_case *test);
void cvb_check_repeats(cvb_test_case *test);
void cvb_check_sizes(cvb_test_case *test);
void cvb_check_queries(cvb_test_case *test);
void cvb_check_guarantees(cvb_test_case *test);

/* ---- Inputs. Each array is one of the test case's guard_pages. ---- */

/* A random integer from `least` to `most`. */
size_t cvb_test_pick(cvb_test_case *test, size_t least, size_t most);

/* The values, rounded to the test case's type. */
const void *cvb_test_array(cvb_test_case *test, const double *values, size_t count);

/* Bezier curves with these control values. */
cvb_curves cvb_test_bezier(cvb_test_case *test, const double *values, unsigned dim, size_t count);

/* The binary digits of the test case's type. */
static inline int cvb_test_digits(const cvb_test_case *test) {
    return test->type == CVB_F32 ? FLT_MANT_DIG : DBL_MANT_DIG;
}

/* New Bezier curves of a family, times 2^exponent. */
cvb_curves cvb_test_curves(cvb_test_case *test, const char *family, unsigned dim, size_t count,
                           int exponent);

/* Parameters at random, among which are the ends, the middle and their neighbours. */
cvb_samples cvb_test_points(cvb_test_case *test, size_t count);

/* ---- Calls ---- */

/* Holds every evaluator to its bound on this call or tile. */
void cvb_test_call(cvb_test_case *test, const cvb_curves *curves, const cvb_samples *samples);
void cvb_test_tile(cvb_test_case *test, const cvb_tile *tile);

/* The same in each layout, since an evaluator may serve only one. */
void cvb_test_layouts(cvb_test_case *test, const cvb_curves *curves, cvb_samples samples);

/* Whether this evaluator is to be called, and whether any is. */
bool cvb_test_is_active(const cvb_test_case *test, size_t index);
bool cvb_test_has_evaluator(const cvb_test_case *test);

/* One curve of a batch that has no knots. */
cvb_curves cvb_curve_alone(cvb_curves curves, size_t curve);

/* For checks that look at the output themselves. False, with nothing to free, where the evaluator
 * has already failed, does not serve the call, or faults. A refusal or a fault is recorded. */
bool cvb_test_run(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                  cvb_guarded_output *guarded);

/* Records the status of a call. */
void cvb_test_count(cvb_test_case *test, size_t evaluator, cvb_row_status status);

/* Records a call that the evaluator does not serve. */
void cvb_test_skip(cvb_test_case *test, size_t evaluator, const char *reason);

/* Records the errors of a call, and the failure if a value broke its bound. */
void cvb_test_record(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                     const cvb_error_stats *stats);

/* Records a failure: at the sample `wrong`, or where that is NULL, a fault of the whole call. */
void cvb_test_fail(cvb_test_case *test, size_t evaluator, const cvb_call *call, const char *claim,
                   const cvb_worst_sample *wrong);

/* A new string that explains such a failure. It may call the evaluator again, to find the cause. */
char *cvb_explain_failure(const cvb_test_case *test, const cvb_evaluator *evaluator,
                          const cvb_call *call, const char *claim, const cvb_worst_sample *wrong);

#endif
