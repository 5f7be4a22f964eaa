/* The two independent ways from an exact quotient to its rounded samples. Each holds scratch space
 * that is reused from piece to piece. */
#ifndef CVB_REFERENCE_SAMPLING_H
#define CVB_REFERENCE_SAMPLING_H

#include "reference/polynomial.h"
#include "reference/rounding.h"

/* Sample i goes to head[i * stride] and tail[i * stride]. */
typedef struct cvb_sample_arrays {
    double *head, *tail;
    size_t stride;
} cvb_sample_arrays;

static inline void cvb_store_sample(cvb_sample_arrays destination, size_t sample,
                                    cvb_head_tail value) {
    destination.head[sample * destination.stride] = value.head;
    destination.tail[sample * destination.stride] = value.tail;
}

/* On the grid t = i / steps, by forward differences in integers. */
typedef struct cvb_grid_sampler cvb_grid_sampler;
cvb_grid_sampler *cvb_grid_sampler_new(size_t steps);
void cvb_grid_sampler_free(cvb_grid_sampler *grid);
void cvb_grid_sample(cvb_grid_sampler *grid, const cvb_quotient *quotient,
                     cvb_sample_arrays destination);

/* At a t in [0, 1], by Horner's rule in MPFR, with the precision raised until it is proven. */
typedef struct cvb_certifier cvb_certifier;
cvb_certifier *cvb_certifier_new(void);
void cvb_certifier_free(cvb_certifier *certifier);
cvb_head_tail cvb_certify(cvb_certifier *certifier, const cvb_quotient *quotient, double t);

#endif
