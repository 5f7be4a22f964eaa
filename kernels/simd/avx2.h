/* The x86 headers use the builtins that GCC and Clang share: parsing <immintrin.h> once for each
 * kernel would double the time that the library takes to build. */
#if !defined(__AVX2__) || !defined(__FMA__)
#error "compile with -mavx2 -mfma"
#endif

INLINE vec mad(vec a, vec b, vec c) {
    return BY_TYPE(__builtin_ia32_vfmaddps256, __builtin_ia32_vfmaddpd256)(a, b, c);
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
