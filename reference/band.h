/* Symmetric positive definite band systems A x = b, solved in MPFR with a proven radius. */
#ifndef CVB_REFERENCE_BAND_H
#define CVB_REFERENCE_BAND_H

#include <mpfr.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct cvb_band cvb_band;

/* A system with A and b zero. Unknowns i and j are coupled only if |i - j| <= `reach`, which is at
 * most 3; if `cyclic`, that distance wraps around the ends. There are `sides` right-hand sides. The
 * precision is at least 256 bits. */
cvb_band *cvb_band_new(size_t size, unsigned reach, bool cyclic, unsigned sides,
                       mpfr_prec_t precision);
void cvb_band_free(cvb_band *band);

/* A_ij, which is also A_ji. The proven radius holds only if the caller stores A exactly. */
mpfr_ptr cvb_band_entry(cvb_band *band, size_t i, size_t j);

/* b_i, and after the solve x_i. */
mpfr_ptr cvb_band_value(cvb_band *band, size_t i, unsigned side);

/* Solves A x = b. False unless the least eigenvalue is proven above 2^-81 of the largest entry. */
bool cvb_band_solve(cvb_band *band);

/* An e such that every x_i is within 2^e of the true solution, if the errors in b summed to less
 * than 2^b_error. */
long cvb_band_radius(const cvb_band *band, unsigned side, long b_error);

#endif
