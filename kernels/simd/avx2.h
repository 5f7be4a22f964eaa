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

/* Shuffles within each half, then whole halves: left to itself GCC takes four slow permutes. */
#define HAS_STORE_PAIRS
INLINE void store_pairs(real *to, vec x, vec y) {
    typedef double quarters __attribute__((vector_size(32)));
#if CVB_BITS == 32
    const quarters low = (quarters)(vec){x[0], y[0], x[1], y[1], x[4], y[4], x[5], y[5]};
    const quarters high = (quarters)(vec){x[2], y[2], x[3], y[3], x[6], y[6], x[7], y[7]};
#else
    const quarters low = {x[0], y[0], x[2], y[2]};
    const quarters high = {x[1], y[1], x[3], y[3]};
#endif
    const quarters first = __builtin_ia32_vperm2f128_pd256(low, high, 0x20);
    const quarters second = __builtin_ia32_vperm2f128_pd256(low, high, 0x31);
    memcpy(to, &first, sizeof first);
    memcpy(to + LANES, &second, sizeof second);
}
