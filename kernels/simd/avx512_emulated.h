/* The AVX-512 kernels for a CPU that has only AVX2, to test them there: the compiler splits each
 * vector in two, and these stand in for the intrinsics. Results are the same; times are not. */
#include <immintrin.h>

INLINE vec mad(vec a, vec b, vec c) {
    typedef union {
        vec whole;
        real half[2] __attribute__((vector_size(32)));
    } halves;
    const halves x = {a};
    const halves y = {b};
    halves z = {c};
    for (size_t k = 0; k < 2; k++) {
        z.half[k] = BY_TYPE(_mm256_fmadd_ps, _mm256_fmadd_pd)(x.half[k], y.half[k], z.half[k]);
    }
    return z.whole;
}

INLINE void store_first(real *to, vec value, size_t count) {
    memcpy(to, &value, count * sizeof(real));
}

INLINE vec join_parts(const real *const *from, size_t offset, size_t bytes) {
    vec value;
    for (size_t part = 0; part < sizeof value / bytes; part++) {
        memcpy((char *)&value + part * bytes, from[part] + offset, bytes);
    }
    return value;
}

INLINE vec repeat_part(const real *from, size_t bytes) {
    return join_parts((const real *const[]){from, from, from, from}, 0, bytes);
}

INLINE bool any_bit(words bits) {
    word any = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
        any |= bits[lane];
    }
    return any != 0;
}

#if CVB_BITS == 32
INLINE doubles to_doubles(vec v, size_t half) {
    doubles value = {0};
    for (size_t lane = 0; lane < LANES / 2; lane++) {
        value[lane] = (double)v[half * LANES / 2 + lane];
    }
    return value;
}

INLINE vec from_doubles(doubles first, doubles second) {
    vec value = {0};
    for (size_t lane = 0; lane < LANES / 2; lane++) {
        value[lane] = (real)first[lane];
        value[LANES / 2 + lane] = (real)second[lane];
    }
    return value;
}

INLINE doubles mad_doubles(doubles a, doubles b, doubles c) {
    for (size_t lane = 0; lane < LANES / 2; lane++) {
        c[lane] = __builtin_fma(a[lane], b[lane], c[lane]);
    }
    return c;
}
#endif
