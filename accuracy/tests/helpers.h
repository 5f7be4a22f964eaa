/* What the tests of the kernels share. They heed three variables of the environment:
 *     CVB_KERNELS  a glob on the kernels' names, such as "horner.*.avx2"; else all
 *     CVB_SEED     other inputs for the checks
 *     CVB_QUICK    if set, less work, as for an emulator */
#ifndef CVB_ACCURACY_TESTS_HELPERS_H
#define CVB_ACCURACY_TESTS_HELPERS_H

#include "accuracy/judge.h"
#include "harness/support/testing.h"

#include <stddef.h>
#include <stdint.h>

enum { CVB_MAX_KERNELS = 512 };

typedef struct cvb_kernels {
    cvb_evaluator items[CVB_MAX_KERNELS];
    size_t count;
} cvb_kernels;

/* The kernels that this CPU runs and that match both the glob and CVB_KERNELS; valid until the next
 * call. With none the test fails, or is skipped if only CVB_KERNELS left none. */
const cvb_kernels *cvb_test_kernels(const char *glob);

bool cvb_test_is_quick(void);
uint64_t cvb_test_seed(void);

/* Two-dimensional curves of the uniform family. */
cvb_input *cvb_test_uniform(unsigned degree, size_t curves);

/* One curve of one coordinate, rounded to the evaluator's type, on a grid or, with 0 steps, at
 * t. */
cvb_error_stats cvb_test_judge(const cvb_evaluator *evaluator, const double *control,
                               unsigned degree, size_t steps, double t);

/* Prints the message where the condition is false, and goes on; cvb_test_conclude then fails. */
void cvb_expect(bool condition, const char *format, ...) __attribute__((format(printf, 2, 3)));
void cvb_test_conclude(void);

#endif
