#ifndef __SSE2__
#error "compile with -msse2"
#endif

#include <emmintrin.h>

#include "narrow.h"

INLINE vec mad(vec a, vec b, vec c) {
    return a * b + c;
}

INLINE vec square_root(vec a) {
    return BY_TYPE(_mm_sqrt_ps, _mm_sqrt_pd)(a);
}
