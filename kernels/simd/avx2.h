#if !defined(__AVX2__) || !defined(__FMA__)
#error "compile with -mavx2 -mfma"
#endif

#include <immintrin.h>

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(_mm256_fmadd_ps, _mm256_fmadd_pd)(a, b, c);
}

/* In pieces of 16, 8 and 4 bytes: AMD cores before Zen 4 run a masked store from microcode. */
INLINE void store_first(real *to, vec value, size_t count) {
    typedef double quarters __attribute__((vector_size(32)));
    typedef double half __attribute__((vector_size(16)));
    const size_t bytes = count * sizeof(real);
    half rest = {((quarters)value)[0], ((quarters)value)[1]};
    if (bytes & 16) {
        memcpy(to, &rest, 16);
        to += 16 / sizeof(real);
        rest = (half){((quarters)value)[2], ((quarters)value)[3]};
    }
    if (bytes & 8) {
        memcpy(to, &rest, 8);
        to += 8 / sizeof(real);
        rest = (half){rest[1], rest[1]};
    }
    if (bytes & 4) {
        memcpy(to, &rest, 4);
    }
}

INLINE vec repeat_part(const real *from, size_t bytes) {
    (void)bytes;
    return (vec)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)from));
}

INLINE vec join_parts(const real *const *from, size_t offset, size_t bytes) {
    (void)bytes;
    const __m256 low = _mm256_castps128_ps256(_mm_loadu_ps((const void *)(from[0] + offset)));
    return (vec)_mm256_insertf128_ps(low, _mm_loadu_ps((const void *)(from[1] + offset)), 1);
}

/* Shuffles within each half, then whole halves: left to itself GCC takes four slow permutes. */
#define HAS_ZIP
INLINE void zip(vec x, vec y, vec *first, vec *second) {
    const __m256 low = (__m256)BY_TYPE(_mm256_unpacklo_ps, _mm256_unpacklo_pd)(x, y);
    const __m256 high = (__m256)BY_TYPE(_mm256_unpackhi_ps, _mm256_unpackhi_pd)(x, y);
    *first = (vec)_mm256_permute2f128_ps(low, high, 0x20);
    *second = (vec)_mm256_permute2f128_ps(low, high, 0x31);
}

INLINE vec square_root(vec a) {
    return BY_TYPE(_mm256_sqrt_ps, _mm256_sqrt_pd)(a);
}

/* Where the comparison is hoisted out of a loop, GCC would select by three logical operations. */
#define HAS_WHERE_LESS
INLINE vec where_less(vec a, vec b, vec if_less, vec otherwise) {
    return BY_TYPE(_mm256_blendv_ps, _mm256_blendv_pd)(
        otherwise, if_less, BY_TYPE(_mm256_cmp_ps, _mm256_cmp_pd)(a, b, _CMP_LT_OQ));
}

INLINE bool any_bit(words bits) {
    return _mm256_testz_si256((__m256i)bits, (__m256i)bits) == 0;
}

#if CVB_BITS == 32
#define HAS_ANY_BIT_OF_HALF
INLINE bool any_bit_of_half(half_words bits) {
    return _mm_testz_si128((__m128i)bits, (__m128i)bits) == 0;
}

INLINE doubles to_doubles(vec v, size_t half) {
    return _mm256_cvtps_pd(half == 0 ? _mm256_castps256_ps128(v) : _mm256_extractf128_ps(v, 1));
}

INLINE vec from_doubles(doubles first, doubles second) {
    return _mm256_set_m128(_mm256_cvtpd_ps(second), _mm256_cvtpd_ps(first));
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    return _mm256_fmadd_pd(a, b, c);
}
#endif
