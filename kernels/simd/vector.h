/* The one SIMD layer. A source that includes it is compiled once for each type and ISA, chosen by
 * CVB_BITS and CVB_ISA_HEADER. `vec` holds LANES values of `real` and takes + - * / as they do.
 * An ISA's header adds what the compiler cannot spell portably:
 *
 *     mad(a, b, c)                  a b + c, rounded once if FUSED, else twice
 *     square_root(a)                correctly rounded; for the flatteners, so not in AVX-512
 *     any_bit(bits)                 whether a bit is set in any lane
 *     store_first(to, v, count)     the first `count` < LANES lanes, touching nothing else
 *
 * For binary32 it adds arithmetic in binary64, on the halves of a vector:
 *
 *     to_doubles(v, half)           exact
 *     from_doubles(first, second)   rounded to nearest
 *     mad_doubles(a, b, c)          as `mad`
 *
 * Where a vector is longer than 16 bytes, it adds these two for parts of 16 or 32 `bytes`:
 *
 *     repeat_part(from, bytes)         one part, in every place
 *     join_parts(from, offset, bytes)  part k from from[k] + offset
 *
 * It may also replace `zip`, `where_less` or `any_bit_of_half` with a faster one, and then defines
 * HAS_ZIP, HAS_WHERE_LESS or HAS_ANY_BIT_OF_HALF.
 *
 * points.h builds on them, for vectors that hold whole points. */
#ifndef CVB_SIMD_VECTOR_H
#define CVB_SIMD_VECTOR_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if CVB_BITS == 32
typedef float real;
typedef uint32_t word;
typedef int32_t signed_word;
#define BY_TYPE(f32, f64) f32
#else
typedef double real;
typedef uint64_t word;
typedef int64_t signed_word;
#define BY_TYPE(f32, f64) f64
#endif
#define REAL_TYPE BY_TYPE(CVB_F32, CVB_F64)

/* Without this, clang-cl would fuse where it likes: it ignores -ffp-contract=off. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

#define PASTE_TOKENS(a, b) a##b
#define PASTE(a, b) PASTE_TOKENS(a, b)
/* The name of this type's and ISA's copy of a function. */
#define INSTANCE(name) PASTE(name, CVB_SUFFIX)

/* Inlining turns a degree into a constant, and a loop over it is then UNROLLED, so that its arrays
 * become registers. Neither is forced where speed is beside the point: without optimisation the
 * copies' arrays would fill the stack, and under a sanitizer they take minutes to build. */
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) ||                         \
    __has_feature(memory_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define CVB_SANITIZED
#endif
#endif
#if !defined(__OPTIMIZE__) || defined(CVB_SANITIZED) || defined(__SANITIZE_ADDRESS__) ||           \
    defined(__SANITIZE_THREAD__)
#define INLINE static inline __attribute__((unused))
#define UNROLLED
#define ALWAYS_UNROLLED
#define NOT_UNROLLED
#elif defined(__clang__)
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("clang loop unroll(full)")
#define ALWAYS_UNROLLED UNROLLED
#define NOT_UNROLLED _Pragma("clang loop unroll(disable)")
#else
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED /* by flags: GCC's pragma would also bloat loops whose degree is not constant */
#define ALWAYS_UNROLLED _Pragma("GCC unroll 16")
#define NOT_UNROLLED _Pragma("GCC unroll 1")
#endif

/* Independent computations side by side, which hide one another's latency. */
#define EACH_WAY(w, ways) ALWAYS_UNROLLED for (size_t w = 0; (w) < (ways); (w)++)

enum { LANES = CVB_VECTOR_BYTES > 0 ? CVB_VECTOR_BYTES / sizeof(real) : 1, FUSED = CVB_FUSED };

#if CVB_VECTOR_BYTES > 0
typedef real vec __attribute__((vector_size(CVB_VECTOR_BYTES)));
typedef word words __attribute__((vector_size(CVB_VECTOR_BYTES)));
typedef word half_words __attribute__((vector_size(CVB_VECTOR_BYTES / 2)));
typedef signed_word signed_words __attribute__((vector_size(CVB_VECTOR_BYTES)));
typedef double doubles __attribute__((vector_size(CVB_VECTOR_BYTES)));
typedef int32_t int32s __attribute__((vector_size(LANES * sizeof(int32_t))));
#define LANE(v, lane) (v)[lane]
#else
typedef real vec;
typedef word words, half_words;
typedef double doubles;
#define LANE(v, lane) (&(v))[lane]
#endif

#include CVB_ISA_HEADER

INLINE vec splat(real value) {
    return value - (vec){0}; /* unlike a sum, keeps -0, so the compiler drops it */
}

/* The same value, of which the compiler then knows nothing. It would else subtract two broadcast
 * values as scalars and broadcast the result, which on x86 costs more than a broadcast load. */
INLINE vec opaque(vec value) {
#if (CVB_VECTOR_BYTES == 32 && defined(__AVX2__)) ||                                               \
    (CVB_VECTOR_BYTES == 64 && defined(__AVX512F__))
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE words bits_of(vec value) {
    words bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

INLINE vec with_bits(words bits) {
    vec value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

INLINE vec load(const real *from) {
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

#if CVB_VECTOR_BYTES > 0
/* Through a type, not memcpy, so that the compiler knows that only reals change. */
INLINE void store(real *to, vec value) {
    typedef vec unaligned __attribute__((aligned(sizeof(real))));
    *(unaligned *)to = value;
}

#ifndef HAS_WHERE_LESS
/* Lane by lane: a < b ? if_less : otherwise. */
INLINE vec where_less(vec a, vec b, vec if_less, vec otherwise) {
    const words less = (words)(a < b);
    return (vec)((less & (words)if_less) | (~less & (words)otherwise));
}
#endif

INLINE vec magnitude(vec a) {
    return (vec)((words)a & ((word)-1 >> 1));
}

/* Rounded towards zero. */
INLINE void store_truncated(int32_t *to, vec value) {
    const int32s truncated = __builtin_convertvector(value, int32s);
    memcpy(to, &truncated, sizeof truncated);
}

INLINE vec load_integers(const int32_t *from) {
    int32s value;
    memcpy(&value, from, sizeof value);
    return __builtin_convertvector(value, vec);
}

/* Two's complement integers, rounded to nearest. */
INLINE vec to_real(words integers) {
#if CVB_BITS == 64 && defined(__x86_64__) && !defined(__AVX512DQ__)
    /* No such instruction: set each half into the significand of a power of two, and subtract. */
    const vec high = (vec)((integers >> 32) ^ 0x4530000080000000U) - (0x1p84 + 0x1p63 + 0x1p52);
    return high + (vec)((integers & 0xffffffffU) | 0x4330000000000000U);
#else
    return __builtin_convertvector((signed_words)integers, vec);
#endif
}
#else
INLINE void store(real *to, vec value) {
    *to = value;
}

INLINE vec where_less(vec a, vec b, vec if_less, vec otherwise) {
    return a < b ? if_less : otherwise;
}

INLINE vec magnitude(vec a) {
    return BY_TYPE(fabsf, fabs)(a);
}

INLINE void store_truncated(int32_t *to, vec value) {
    *to = (int32_t)value;
}

INLINE vec load_integers(const int32_t *from) {
    return (real)*from;
}

INLINE vec to_real(words integers) {
    return (real)(signed_word)integers;
}
#endif

INLINE bool any_at_least(vec value, real limit) {
    bool any = false;
    EACH_WAY (lane, LANES) {
        any |= LANE(value, lane) >= limit;
    }
    return any;
}

/* Stores the first min(count, LANES) lanes. */
INLINE void store_up_to(real *to, vec value, size_t count) {
    if (count >= LANES) {
        store(to, value);
    } else {
        store_first(to, value, count);
    }
}

/* Loads the first min(count, LANES) lanes, for count > 0. The others repeat the first. */
INLINE vec load_up_to(const real *from, size_t count) {
    if (count >= LANES) {
        return load(from);
    }
    vec value = splat(from[0]);
    if (count > 1) {
        ALWAYS_UNROLLED for (size_t lane = 1; lane < LANES; lane++) {
            LANE(value, lane) = from[lane < count ? lane : 0];
        }
    }
    return value;
}

INLINE vec gather(const real *base, const size_t offset[LANES]) {
    vec value = {0};
    ALWAYS_UNROLLED for (size_t lane = 0; lane < LANES; lane++) {
        LANE(value, lane) = base[offset[lane]];
    }
    return value;
}

/* first, first + 1, ... */
INLINE vec counting_from(size_t first) {
    static const real lane_number[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load(lane_number) + (real)(int)first;
}

#endif
