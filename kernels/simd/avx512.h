#if !defined(__AVX512F__) || !defined(__AVX512DQ__)
#error "compile with -mavx512f -mavx512dq"
#endif

#include <immintrin.h>

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(_mm512_fmadd_ps, _mm512_fmadd_pd)(a, b, c);
}

INLINE void store_first(real *to, vec value, size_t count) {
    typedef BY_TYPE(__mmask16, __mmask8) mask;
    BY_TYPE(_mm512_mask_storeu_ps, _mm512_mask_storeu_pd)(to, (mask)((1U << count) - 1), value);
}

INLINE vec repeat_part(const real *from, size_t bytes) {
    return (vec)(bytes == 16 ? _mm512_broadcast_f32x4(_mm_loadu_ps((const void *)from))
                             : _mm512_broadcast_f32x8(_mm256_loadu_ps((const void *)from)));
}

INLINE __m256 load_half(const real *const *from, size_t offset, size_t bytes) {
    if (bytes == 32) {
        return _mm256_loadu_ps((const void *)(from[0] + offset));
    }
    const __m256 low = _mm256_castps128_ps256(_mm_loadu_ps((const void *)(from[0] + offset)));
    return _mm256_insertf128_ps(low, _mm_loadu_ps((const void *)(from[1] + offset)), 1);
}

INLINE vec join_parts(const real *const *from, size_t offset, size_t bytes) {
    const __m512d low = _mm512_castpd256_pd512((__m256d)load_half(from, offset, bytes));
    return (vec)_mm512_insertf64x4(low, (__m256d)load_half(from + 32 / bytes, offset, bytes), 1);
}

INLINE bool any_bit(words bits) {
    return _mm512_test_epi32_mask((__m512i)bits, (__m512i)bits) != 0;
}

#if CVB_BITS == 32
#define HAS_ANY_BIT_OF_HALF
INLINE bool any_bit_of_half(half_words bits) {
    return _mm256_testz_si256((__m256i)bits, (__m256i)bits) == 0;
}

INLINE doubles to_doubles(vec v, size_t half) {
    return _mm512_cvtps_pd(half == 0 ? _mm512_castps512_ps256(v) : _mm512_extractf32x8_ps(v, 1));
}

INLINE vec from_doubles(doubles first, doubles second) {
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(first)),
                              _mm512_cvtpd_ps(second), 1);
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    return _mm512_fmadd_pd(a, b, c);
}
#endif
