/* The AVX-512 kernels for a CPU that has only AVX2, to test them there: the compiler splits each
 * vector in two, and these stand in for the two builtins. Results are the same; times are not. */

INLINE vec mad(vec a, vec b, vec c) {
    typedef union {
        vec whole;
        real half[2] __attribute__((vector_size(32)));
    } halves;
    const halves x = {a};
    const halves y = {b};
    halves z = {c};
    for (size_t k = 0; k < 2; k++) {
        z.half[k] = BY_TYPE(__builtin_ia32_vfmaddps256,
                            __builtin_ia32_vfmaddpd256)(x.half[k], y.half[k], z.half[k]);
    }
    return z.whole;
}

INLINE void store_first(real *to, vec value, size_t count) {
    memcpy(to, &value, count * sizeof(real));
}
