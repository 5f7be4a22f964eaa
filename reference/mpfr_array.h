/* What the linear solvers share. */
#ifndef CVB_REFERENCE_MPFR_ARRAY_H
#define CVB_REFERENCE_MPFR_ARRAY_H

#include "harness/support/memory.h"

#include <mpfr.h>
#include <stdlib.h>

/* Numbers of one precision that share one allocation. They start at zero. */
typedef struct cvb_mpfr_array {
    mpfr_t *at;
    void *limbs;
} cvb_mpfr_array;

static inline cvb_mpfr_array cvb_mpfr_array_new(size_t count, mpfr_prec_t precision) {
    const size_t bytes = mpfr_custom_get_size(precision);
    const cvb_mpfr_array result = {cvb_allocate(count, sizeof(mpfr_t)), cvb_allocate(count, bytes)};
    for (size_t k = 0; k < count; k++) {
        (mpfr_custom_init_set)(result.at[k], MPFR_ZERO_KIND, 0, precision,
                               (char *)result.limbs + k * bytes);
    }
    return result;
}

static inline void cvb_mpfr_array_free(cvb_mpfr_array array) {
    free(array.at);
    free(array.limbs);
}

static inline void cvb_subtract_product(mpfr_ptr from, mpfr_srcptr a, mpfr_srcptr b,
                                        mpfr_ptr scratch) {
    mpfr_mul(scratch, a, b, MPFR_RNDN);
    mpfr_sub(from, from, scratch, MPFR_RNDN);
}

#endif
