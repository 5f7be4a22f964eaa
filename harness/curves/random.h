/* SplitMix64 (Steele, Lea and Flood): the same numbers from a seed on every machine. */
#ifndef CVB_HARNESS_CURVES_RANDOM_H
#define CVB_HARNESS_CURVES_RANDOM_H

#include <stdint.h>

typedef struct cvb_random {
    uint64_t state; /* start it at the seed */
} cvb_random;

static inline uint64_t cvb_random_bits(cvb_random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

/* Derives a separate generator for each key, without advancing the parent. */
static inline cvb_random cvb_random_branch(cvb_random parent, uint64_t key) {
    cvb_random mixed = {cvb_random_bits(&parent) ^ key};
    return (cvb_random){cvb_random_bits(&mixed)};
}

/* Uniform in [0, 1), and in [-1, 1). */
static inline double cvb_random_unit(cvb_random *random) {
    return (double)(cvb_random_bits(random) >> 11U) * 0x1p-53;
}

static inline double cvb_random_signed(cvb_random *random) {
    return 2 * cvb_random_unit(random) - 1;
}

#endif
