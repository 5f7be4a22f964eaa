/* A sum of squares that cannot overflow and does not depend on the order of its terms.
 *
 * Each square is cut into digits at fixed powers of 2^32. Digits of one place add as integers, with
 * no carry between places, and only the highest places that any term reached are kept. */
#ifndef CVB_ACCURACY_SQUARES_H
#define CVB_ACCURACY_SQUARES_H

#include <stddef.h>
#include <stdint.h>

enum { CVB_SQUARES_PLACES = 3 };

/* Zero is the empty sum. It holds 2^32 terms. */
typedef struct cvb_squares {
    uint64_t top;                        /* the place of digits[0] */
    uint64_t digits[CVB_SQUARES_PLACES]; /* from the highest place down */
} cvb_squares;

/* The one term root^2, for a root from 0 to infinity. */
cvb_squares cvb_square(double root);
void cvb_squares_add(cvb_squares *sum, const cvb_squares *other);

/* sqrt(sum / count). */
double cvb_root_mean_square(const cvb_squares *sum, uint64_t count);

#endif
