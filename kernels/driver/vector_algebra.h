/* Compiles algebra.h for vectors of the kernel's type. */
#ifndef CVB_DRIVER_VECTOR_ALGEBRA_H
#define CVB_DRIVER_VECTOR_ALGEBRA_H

#include "../binomial.h"
#include "../simd/vector.h"

typedef vec number;
#define STEP INLINE
#define REPEAT UNROLLED

INLINE vec plus(vec a, vec b) {
    return a + b;
}

INLINE vec minus(vec a, vec b) {
    return a - b;
}

INLINE vec times(vec a, vec b) {
    return a * b;
}

INLINE vec over(vec a, vec b) {
    return a / b;
}

INLINE vec times_plus(vec a, vec b, vec c) {
    return mad(a, b, c);
}

INLINE vec entry(vec like, double value) {
    (void)like;
    return splat((real)value);
}

INLINE vec choose(vec like, size_t n, size_t k) {
    (void)like;
    return splat(BY_TYPE(cvb_binomial_f32, cvb_binomial_f64)[cvb_pascal_index(n, k)]);
}

#include "algebra.h"

#endif
