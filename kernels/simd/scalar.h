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
