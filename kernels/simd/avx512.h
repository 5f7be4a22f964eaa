#if !defined(__AVX512F__) || !defined(__AVX512DQ__)
#error "compile with -mavx512f -mavx512dq"
#endif

INLINE vec mad(vec a, vec b, vec c) {
    enum { CURRENT_ROUNDING = 4 };
/* GCC declares this mask signed for one type. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wconversion"
    return BY_TYPE(__builtin_ia32_vfmaddps512_mask, __builtin_ia32_vfmaddpd512_mask)(
        a, b, c, BY_TYPE(UINT16_MAX, UINT8_MAX), CURRENT_ROUNDING);
#pragma GCC diagnostic pop
}

INLINE void store_first(real *to, vec value, size_t count) {
    typedef BY_TYPE(uint16_t, uint8_t) mask;
    BY_TYPE(__builtin_ia32_storeups512_mask, __builtin_ia32_storeupd512_mask)
    (to, value, (mask)((1U << count) - 1));
}
