/* Binary64 evaluators with the faults that people really write, and the same without them. */
#ifndef CVB_ACCURACY_TESTS_WRONG_KERNELS_H
#define CVB_ACCURACY_TESTS_WRONG_KERNELS_H

#include "harness/evaluators/evaluator.h"

typedef struct cvb_wrong_kernel {
    cvb_evaluator evaluator;
    const char *caught_by; /* the check that must fail it; NULL where it has no fault */
} cvb_wrong_kernel;

size_t cvb_wrong_kernel_count(void);
cvb_wrong_kernel cvb_wrong_kernel_at(size_t index);

/* One by its name, which must exist. */
cvb_evaluator cvb_wrong_kernel_named(const char *name);

#endif
