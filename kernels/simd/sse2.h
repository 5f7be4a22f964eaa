#ifndef __SSE2__
#error "compile with -msse2"
#endif

#include <emmintrin.h>

#include "vector128.h"

INLINE vec mad(vec a, vec b, vec c) {
    return a * b + c;
}

INLINE vec square_root(vec a) {
    return BY_TYPE(_mm_sqrt_ps, _mm_sqrt_pd)(a);
}

INLINE bool any_bit(words bits) {
    return _mm_movemask_epi8(_mm_cmpeq_epi32((__m128i)bits, _mm_setzero_si128())) != 0xffff;
}

#if CVB_BITS == 32
INLINE doubles to_doubles(vec v, size_t half) {
    return _mm_cvtps_pd(half == 0 ? (__m128)v : _mm_movehl_ps(v, v));
}

INLINE vec from_doubles(doubles first, doubles second) {
    return _mm_movelh_ps(_mm_cvtpd_ps(first), _mm_cvtpd_ps(second));
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    return a * b + c;
}
#endif
