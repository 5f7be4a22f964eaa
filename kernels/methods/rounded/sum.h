/* The wide sum of the method `rounded`, the test of its rounding, and steps 3 and 4. */
#ifndef CVB_METHODS_ROUNDED_SUM_H
#define CVB_METHODS_ROUNDED_SUM_H

#include "../../exact_value.h"
#include "../../loops/pointwise.h"
#include "../../loops/wide.h"

/* The wide value is within this share of p~, with v = 2^-53.
 *
 * binary32: a term has n roundings from 1 - t, n + 2 from its factors and 2 n + 2 in the sum. Then
 * d^n has n, the quotient 2 and the test 1: (5 n + 7) v.
 *
 * binary64: a low word is at most j v after j operations, and the next one errs by at most 5 j v^2.
 * With m = 2 n + 2 factors, a weight and d^n each err by 3 m^2 v^2, and the quotient by as much.
 * The sum rounds 4 (n + 1) times, by (3 n + 4) v^2. That is under 64 (n + 2)^2 v^2. */
INLINE double wide_error(unsigned degree) {
    return BY_TYPE(0x1p-50, 0x1p-99 * (degree + 2)) * (degree + 2);
}

/* Fewer than 2^12 products can underflow, under a divisor d^n of at least 2^-64. Together they move
 * the value by less than this. The weights that underflow move it by less than this times
 * max|P|. */
#define MAX_UNDERFLOW 0x1p-920
/* A size whose share is more than that. */
#define UNDERFLOW_SIZE (0x1p100 * MAX_UNDERFLOW)

/* What the curves of a tile share on a grid. */
typedef struct plan {
    divisor denominator; /* d^n */
    real scale;          /* d / N, with d in (1/2, 1] */
    bool divides;        /* d is not 1 */
    bool is_exact;       /* step 1 applies */
} plan;

/* C(n,k) a^k (d - a)^(n-k), `stride` apart. `position` is i on a grid, and else t. */
INLINE void fill_weights(wide *weight, size_t stride, const cvb_loop_args *args, vec position,
                         unsigned degree) {
    const real scale = args->steps > 0 ? ((const plan *)args->plan)->scale : 1;
    const vec d = splat(args->steps > 0 ? (real)(int)args->steps * scale : 1);
    const wide a = widen(position * scale, LANES);
    const wide rest = wide_difference(d, position * scale);
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        weight[k * stride] = k == 1 ? a : wide_product(weight[(k - 1) * stride], a);
    }
    wide falling = rest;
    UNROLLED for (size_t j = 1; j < degree; j++) {
        wide *own = &weight[(degree - j) * stride];
        *own = wide_product(wide_product(*own, wide_binomial(degree, j)), falling);
        falling = wide_product(falling, rest);
    }
    weight[0] = degree > 0 ? falling : widen(splat(1), 1);
}

INLINE wide divided(wide sum, const cvb_loop_args *args) {
    const plan *shared = args->plan;
    return args->steps > 0 && shared->divides ? wide_quotient(sum, &shared->denominator) : sum;
}

/* Rounds the lower end of the bound share * size + least. The lanes of `doubt` are zero where the
 * upper end rounds alike. In binary32 the two can be zeros of either sign, and in binary64 both can
 * have overflowed. */
INLINE vec round_within(wide value, wide size, double share, double least, words *doubt) {
    const vec low = narrow(wide_shift(value, size, -share, -least));
    const vec high = narrow(wide_shift(value, size, share, least));
    *doubt = BY_TYPE(bits_of(high) ^ bits_of(low), bits_of(high - low));
    return low;
}

/* One vector that step 2 left in doubt. It goes through memory, since not every system passes
 * vectors in registers. */
typedef struct hard_case {
    vec position, value;
    cvb_loop_args args; /* only `steps` and `plan` */
    polynomial p;
    size_t lanes;
} hard_case;

/* As `control`, for a group that is no constant. */
INLINE vec any_control(polynomial p, size_t k) {
    const real *from = p.rows + k * p.row_stride;
    if (p.group == 1) {
        return repeat(from, 1);
    }
    return p.group < LANES ? repeat(from, PAIR_GROUP) : load(from);
}

__attribute__((noinline)) static void settle(hard_case *hard, unsigned degree) {
    const polynomial p = hard->p;
    wide weight[degree + 1];
    wide sum = widen(splat(0), 1);
    wide size = sum;
    fill_weights(weight, 1, &hard->args, hard->position, degree);
    for (size_t k = 0; k <= degree; k++) {
        const vec point = any_control(p, k);
        sum = wide_mad(weight[k], widen(point, LANES), sum);
        size = wide_mad(wide_shift(weight[k], weight[k], 0, UNDERFLOW_SIZE),
                        widen(magnitude(point), LANES), size);
    }
    words doubt;
    hard->value = round_within(divided(sum, &hard->args), divided(size, &hard->args),
                               wide_error(degree), MAX_UNDERFLOW, &doubt);
    for (size_t lane = 0; lane < hard->lanes; lane++) {
        if (LANE(doubt, lane) != 0) {
            LANE(hard->value, lane) = (real)cvb_exact_value(
                &(cvb_exact_sample){.type = REAL_TYPE,
                                    .control = p.rows + (lane & (p.group - 1)),
                                    .stride = p.row_stride,
                                    .degree = degree,
                                    .steps = hard->args.steps,
                                    .position = (double)LANE(hard->position, lane)});
        }
    }
}

/* The correctly rounded values at these positions, by steps 3 and 4. */
INLINE vec settled(const block *at, polynomial p, vec position, unsigned degree) {
    hard_case hard;
    hard.position = position;
    hard.args.steps = at->args->steps;
    hard.args.plan = at->args->plan;
    hard.p = p;
    hard.lanes = at->lanes;
    settle(&hard, degree);
    return hard.value;
}

#endif
