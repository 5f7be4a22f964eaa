/* Vectors that hold whole points. A group is the neighbouring lanes of one point: 2 for x, y and 4
 * for x, y, z and one more. With groups of 1, a vector holds one coordinate of LANES points.
 * Every `group` here must be a constant, and at most LANES. */
#ifndef CVB_SIMD_POINTS_H
#define CVB_SIMD_POINTS_H

#include "vector.h"

/* SHUFFLE(a, b, SOURCE): lane i of the result is lane SOURCE(i) of a and b, laid end to end. */
#define LANES_2(F, i) F(i), F((i) + 1)
#define LANES_4(F, i) LANES_2(F, i), LANES_2(F, (i) + 2)
#define LANES_8(F, i) LANES_4(F, i), LANES_4(F, (i) + 4)
#define LANES_16(F, i) LANES_8(F, i), LANES_8(F, (i) + 8)
#if CVB_VECTOR_BYTES == 16
#define ALL_LANES(F) BY_TYPE(LANES_4, LANES_2)(F, 0)
#elif CVB_VECTOR_BYTES == 32
#define ALL_LANES(F) BY_TYPE(LANES_8, LANES_4)(F, 0)
#else
#define ALL_LANES(F) BY_TYPE(LANES_16, LANES_8)(F, 0)
#endif

#if CVB_VECTOR_BYTES == 0
#define SHUFFLE(a, b, SOURCE) ((vec[]){a, b}[(SOURCE(0)) % 2])
#elif defined(__clang__)
#define SHUFFLE(a, b, SOURCE) __builtin_shufflevector(a, b, ALL_LANES(SOURCE))
#else
#define SHUFFLE(a, b, SOURCE) __builtin_shuffle(a, b, (words){ALL_LANES(SOURCE)})
#endif

enum { PAIR_GROUP = LANES > 1 ? 2 : 1 }; /* the group of an x, y pair */

#ifndef HAS_ZIP
/* x0 y0 x1 y1 ..., in two vectors. */
INLINE void zip(vec x, vec y, vec *first, vec *second) {
#define ZIP_FIRST(i) ((i) / 2 + (i) % 2 * LANES)
#define ZIP_SECOND(i) ZIP_FIRST((i) + LANES)
    *first = SHUFFLE(x, y, ZIP_FIRST);
    *second = SHUFFLE(x, y, ZIP_SECOND);
}
#endif

/* The inverse of zip. */
INLINE void unzip(vec first, vec second, vec *x, vec *y) {
#define EVEN_LANES(i) (2 * (i))
#define ODD_LANES(i) (2 * (i) + 1)
    *x = SHUFFLE(first, second, EVEN_LANES);
    *y = SHUFFLE(first, second, ODD_LANES);
}

/* The groups of 1 or 2 in the opposite order. */
INLINE vec reversed(vec v, size_t group) {
#define REVERSED(i) (LANES - 1 - (i))
#define REVERSED_PAIRS(i) (REVERSED(i) ^ 1)
    return group == 1 ? SHUFFLE(v, v, REVERSED) : SHUFFLE(v, v, REVERSED_PAIRS);
}

/* `count` values, a power of two, again and again. */
INLINE vec repeat(const real *from, size_t count) {
#if CVB_VECTOR_BYTES > 0
    typedef uint64_t eights __attribute__((vector_size(CVB_VECTOR_BYTES)));
    if (count == 2 && sizeof(real) == 4) {
        uint64_t both = 0;
        memcpy(&both, from, sizeof both);
        return (vec)((eights){0} + both);
    }
#endif
#if CVB_VECTOR_BYTES > 16
    if (count > 1 && count < LANES) {
        return repeat_part(from, count * sizeof(real));
    }
#endif
    return count == 1 ? splat(*from) : load(from);
}

/* LANES / group values, each in all the lanes of its group. */
INLINE vec spread(const real *from, size_t group) {
/* Of the copies that `repeat` makes, each lane takes the nearest: that shuffle is the cheapest. */
#define SPREAD(i, group) ((i) - (i) * (group) % LANES / (group) + (i) / (group))
#define SPREAD_2(i) SPREAD(i, 2)
#define SPREAD_4(i) SPREAD(i, 4)
    const vec v = repeat(from, LANES / group);
    if (group == 1 || LANES / group == 1) {
        return v;
    }
    return group == 2 ? SHUFFLE(v, v, SPREAD_2) : SHUFFLE(v, v, SPREAD_4);
}

/* first, first + 1, ... in the groups of 1 or 2. */
INLINE vec counting_groups(size_t first, size_t group) {
    static const real pair_number[16] = {0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7};
    return group == 1 ? counting_from(first) : load(pair_number) + (real)(int)first;
}

/* ---- Points of different curves ---- */

/* Group k comes from from[k] + offset. */
INLINE vec join(const real *const *from, size_t offset, size_t group) {
    if (group == 1) {
        vec value = {0};
        ALWAYS_UNROLLED for (size_t lane = 0; lane < LANES; lane++) {
            LANE(value, lane) = from[lane][offset];
        }
        return value;
    }
#if CVB_VECTOR_BYTES > 0
    if (group == 2 && sizeof(real) == 4) {
        typedef double eights __attribute__((vector_size(CVB_VECTOR_BYTES)));
        eights value = {0};
        ALWAYS_UNROLLED for (size_t part = 0; part < LANES / 2; part++) {
            double both = 0;
            memcpy(&both, from[part] + offset, sizeof both);
            value[part] = both;
        }
        return (vec)value;
    }
#endif
#if CVB_VECTOR_BYTES > 16
    if (group < LANES) {
        return join_parts(from, offset, group * sizeof(real));
    }
#endif
    return load(from[0] + offset);
}

/* As `join` for pairs of binary32, with half the loads. It loads two points of each curve,
 * from `offset` on, and returns the first or the second. The compiler shares the loads. */
INLINE vec join_short_pairs(const real *const *from, size_t offset, bool second) {
#define FIRST_PAIRS(i) (((i) % 4 < 2 ? (i) : (i) + LANES - 2) % (2 * LANES))
#define SECOND_PAIRS(i) ((FIRST_PAIRS(i) + 2) % (2 * LANES))
    const real *even[LANES];
    const real *odd[LANES];
    ALWAYS_UNROLLED for (size_t part = 0; 4 * part < LANES; part++) {
        even[part] = from[2 * part];
        odd[part] = from[2 * part + 1];
    }
    const vec a = join(even, offset, 4);
    const vec b = join(odd, offset, 4);
    return second ? SHUFFLE(a, b, SECOND_PAIRS) : SHUFFLE(a, b, FIRST_PAIRS);
}

/* Point k of curves whose degree + 1 points of `dim` values start at from[0], from[1], ... Nothing
 * is read outside them. With groups of 1 this is their first coordinate; larger groups need a
 * degree of at least 1. */
INLINE vec load_points(const real *const *from, size_t k, unsigned degree, size_t dim,
                       size_t group) {
#define NEXT_LANE(i) ((i) % 4 < 3 ? (i) + 1 : (i))
    if (group == 2 && sizeof(real) == 4) {
        const bool second = k % 2 == 1 || k == degree;
        return join_short_pairs(from, 2 * (second ? k - 1 : k), second);
    }
    if (group == 4 && k == degree && dim == 3) {
        const vec early = join(from, 3 * k - 1, 4);
        return SHUFFLE(early, early, NEXT_LANE);
    }
    return join(from, k * dim, group);
}

/* Writes the vector's points, `dim` values apart; with groups of 1, their first coordinate. It may
 * overwrite what follows them, but never more than `room` values in all. */
INLINE void store_points(real *to, vec value, size_t dim, size_t group, size_t room) {
#define THREE_OF_FOUR(i) ((i) < LANES / 4 * 3 ? (i) / 3 * 4 + (i) % 3 : (i))
    if (dim == group) {
        store(to, value);
    } else if (group == 4) {
        store_up_to(to, SHUFFLE(value, value, THREE_OF_FOUR), room);
    } else {
        ALWAYS_UNROLLED for (size_t lane = 0; lane < LANES; lane++) {
            to[lane * dim] = LANE(value, lane);
        }
    }
}

#endif
