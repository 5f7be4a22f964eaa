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
typedef real control_differences[CVB_PASCAL_SIZE][PAIR];

INLINE void difference_controls(control_differences table, const pair *p, unsigned degree,
                                unsigned last_term) {
    UNROLLED for (size_t j = 0; j <= degree; j++) {
        EACH_WAY (w, PAIR) {
            table[cvb_pascal_index(degree, j)][w] = coefficient(p->at[w], j);
        }
    }
    UNROLLED for (size_t k = 1; k <= last_term; k++) {
        const size_t row = cvb_pascal_index(degree - k, 0);
        const size_t above = cvb_pascal_index(degree - k + 1, 0);
        UNROLLED for (size_t j = 0; j + k <= degree; j++) {
            EACH_WAY (w, PAIR) {
                table[row + j][w] = table[above + j + 1][w] - table[above + j][w];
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
INLINE anchor anchor_on_grid(const cvb_job *job, const grid *on, vec index, real half) {
    if (on->kind == GRID_DYADIC && job->steps < CVB_MAX_STEPS) {
        return (anchor){(index + half) * on->step, splat(0), false};
    }
    const vec near = anchor_at(grid_parameter(on, index + half)).near;
    const exact product = two_product(near, on->steps);
    return (anchor){near, (((index - product.value) + half) - product.error) * on->step, true};
}

/* Sets a[w][0..last_term]. */
INLINE void expand(vec a[PAIR][CVB_MAX_POINTS], control_differences table, unsigned degree,
                   unsigned last_term, anchor centre) {
    const vec c = centre.near;
    const vec complement = 1 - c;
    vec weight[CVB_MAX_POINTS];
    weight[0] = splat(1);
    UNROLLED for (size_t level = 0; level <= degree; level++) {
        /* B_j <- (1 - c) B_j + c B_(j-1) raises the weights to this level's degree. */
        if (level > 0) {
            weight[level] = c * weight[level - 1];
            UNROLLED for (size_t j = level - 1; j > 0; j--) {
                weight[j] = mad(complement, weight[j], c * weight[j - 1]);
            }
            weight[0] *= complement;
        }
        const size_t k = degree - level;
        if (k <= last_term) {
            const size_t row = cvb_pascal_index(level, 0);
            vec sum[PAIR];
            EACH_WAY (w, PAIR) {
                sum[w] = weight[level] * table[row + level][w];
            }
            UNROLLED for (size_t j = level; j > 0; j--) {
                EACH_WAY (w, PAIR) {
                    sum[w] = mad(weight[j - 1], splat(table[row + j - 1][w]), sum[w]);
                }
            }
            EACH_WAY (w, PAIR) {
                a[w][k] = k > 0 && level > 0 ? sum[w] * binomial(degree, k) : sum[w];
            }
        }
    }
    /* The shift is so small that its first order suffices. */
    if (centre.shifted) {
        UNROLLED for (size_t k = 1; k <= last_term; k++) {
            EACH_WAY (w, PAIR) {
                a[w][k - 1] = mad(a[w][k], centre.shift * (real)(int)k, a[w][k - 1]);
            }
        }
    }
}

#endif
