/* A pair of Bezier polynomials expanded about one anchor c in each lane:
 *
 *     p(c + x) = sum of a_k x^k,   a_k = C(n,k) sum of D^k b_j B_j(c), in degree n - k.
 *
 * D^k b is at most 2^k max|b| and the Bernstein values are convex weights, so the error of term k
 * is of order u (2 n x)^k / k!: harmless while n x is small. bounds/taylor.c has the bound. */
#ifndef CVB_LOOPS_TAYLOR_H
#define CVB_LOOPS_TAYLOR_H

#include "error_free.h"
#include "pairs.h"

/* Row k holds D^k b, and starts at cvb_pascal_index(n - k, 0). */
typedef real both __attribute__((vector_size(PAIR * sizeof(real))));
typedef union control_difference {
    real of[PAIR];
    both side_by_side;
} control_difference;

enum { LOW_PASCAL_SIZE = LOW_POINTS * (LOW_POINTS + 1) / 2 };

INLINE void difference_controls(control_difference *table, const pair *p, unsigned degree,
                                unsigned last_term) {
    control_difference *row = table + cvb_pascal_index(degree, 0);
    UNROLLED for (size_t j = 0; j <= degree; j++) {
        row[j].side_by_side = (both){coefficient(p->at[0], j), coefficient(p->at[1], j)};
    }
    UNROLLED for (size_t length = degree; length > 0 && length + last_term > degree; length--) {
        const control_difference *above = row;
        row -= length;
        UNROLLED for (size_t j = 0; j < length; j++) {
            if (LANES > 1) {
                row[j].side_by_side = above[j + 1].side_by_side - above[j].side_by_side;
            } else {
                row[j].of[0] = above[j + 1].of[0] - above[j].of[0];
                row[j].of[1] = above[j + 1].of[1] - above[j].of[1];
            }
        }
    }
}

/* A point as `near`, for which 1 - near is exact, plus a `shift` of at most 3 u. */
typedef struct anchor {
    vec near, shift;
    bool shifted;
} anchor;

INLINE anchor anchor_at(vec t) {
    const vec near = 1 - (1 - t);
    return (anchor){near, t - near, true};
}

/* The point (index + half)/N, for a whole `index` and a small multiple `half` of 1/2. */
INLINE anchor anchor_on_grid(const cvb_loop_args *args, const grid *on, vec index, real half) {
    if (on->kind == GRID_DYADIC && args->steps < CVB_MAX_STEPS) {
        return (anchor){(index + half) * on->step, splat(0), false};
    }
    const vec near = anchor_at(grid_parameter(on, index + half)).near;
    const exact product = two_product(near, on->steps);
    return (anchor){near, (((index - product.value) + half) - product.error) * on->step, true};
}

enum { ANCHOR_WAYS = 2 };
typedef vec level_sums[ANCHOR_WAYS][PAIR];

/* Raises the Bernstein values to degree `level`, by B_j <- (1 - c) B_j + c B_(j-1). If `summing`,
 * weighs that level's row of differences with them on the way. B_(-1) is stored, as 0. */
INLINE void raise_level(vec weight[][ANCHOR_WAYS], level_sums sum, const control_difference *table,
                        const anchor *centre, size_t ways, size_t level, bool summing) {
    const control_difference *row = table + cvb_pascal_index(level, 0);
    const size_t summed = summing ? PAIR : 0;
    vec below[ANCHOR_WAYS];
    EACH_WAY (v, ways) {
        below[v] = weight[level - 1][v];
        weight[level][v] = centre[v].near * below[v];
        EACH_WAY (w, summed) {
            sum[v][w] = weight[level][v] * row[level].of[w];
        }
    }
    UNROLLED for (size_t j = level; j > 0; j--) {
        EACH_WAY (v, ways) {
            vec raised = (1 - centre[v].near) * below[v];
            below[v] = (weight - 1)[j - 1][v];
            raised = mad(centre[v].near, below[v], raised);
            weight[j - 1][v] = raised;
            EACH_WAY (w, summed) {
                sum[v][w] = mad(raised, splat(row[j - 1].of[w]), sum[v][w]);
            }
        }
    }
}

/* Sets the terms 0 to `last_term`, for `ways` vectors of anchors. Term k about the anchors v, of
 * polynomial w, is a[k * stride + v][w]. */
INLINE void expand(vec (*a)[PAIR], size_t stride, const control_difference *table, unsigned degree,
                   bool fixed, unsigned last_term, const anchor *centre, size_t ways) {
    vec low[LOW_POINTS + 1][ANCHOR_WAYS];
    vec any[CVB_MAX_POINTS + 1][ANCHOR_WAYS];
    vec(*weight)[ANCHOR_WAYS] = (is_low(degree, fixed) ? low : any) + 1;
    EACH_WAY (v, ways) {
        weight[-1][v] = splat(0);
        weight[0][v] = splat(1);
        if (last_term == degree || fixed) {
            EACH_WAY (w, PAIR) {
                a[degree * stride + v][w] = splat(last_term == degree ? table[0].of[w] : 0);
            }
        }
    }
    UNROLLED for (size_t level = 1; level <= degree; level++) {
        const size_t k = degree - level;
        level_sums sum;
        if (k > last_term) {
            raise_level(weight, sum, table, centre, ways, level, false);
            continue;
        }
        raise_level(weight, sum, table, centre, ways, level, true);
        EACH_WAY (v, ways) {
            EACH_WAY (w, PAIR) {
                a[k * stride + v][w] = k > 0 ? sum[v][w] * binomial(degree, k) : sum[v][w];
            }
        }
    }
    /* The shift is so small that its first order suffices. */
    for (size_t k = 1; centre[0].shifted && k <= last_term; k++) {
        EACH_WAY (v, ways) {
            EACH_WAY (w, PAIR) {
                a[(k - 1) * stride + v][w] =
                    /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): last_term <= degree */
                    mad(a[k * stride + v][w], centre[v].shift * (real)(int)k,
                        a[(k - 1) * stride + v][w]);
            }
        }
    }
}

#endif
