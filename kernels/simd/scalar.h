/* One value at a time, without fusing, so that every architecture gives the same bits. */

#include <math.h>

INLINE vec mad(vec a, vec b, vec c) {
    return a * b + c;
}

INLINE void store_first(real *to, vec value, size_t count) {
    if (count > 0) {
        *to = value;
    }
}

INLINE vec square_root(vec a) {
    return BY_TYPE(sqrtf, sqrt)(a);
}

INLINE bool any_bit(words bits) {
    return bits != 0;
}

#if CVB_BITS == 32
INLINE doubles to_doubles(vec v, size_t half) {
    (void)half;
    return (double)v;
}

INLINE vec from_doubles(doubles first, doubles second) {
    (void)second;
    return (real)first;
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    return a * b + c;
}
#endif
