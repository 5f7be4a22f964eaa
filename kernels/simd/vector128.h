/* What the two 128-bit ISAs share. */

INLINE void store_first(real *to, vec value, size_t count) {
    ALWAYS_UNROLLED for (size_t lane = 0; lane + 1 < LANES; lane++) {
        if (lane < count) {
            to[lane] = value[lane];
        }
    }
}
