/* The correctly rounded value of a Bezier curve, ties to even. With t = a / d,
 *
 *     p(t) = sum of C(n,k) a^k (d - a)^(n-k) b_k / d^n.
 *
 * On a grid a and d are i and N, scaled by a power of two, so no parameter is rounded. The sum is
 * made in the wide numbers of loops/wide.h, and the first of these that applies rounds it:
 *
 *  1. Nothing was rounded on the way, as is usual on a short grid. Ties and zeros are then free.
 *  2. It rounds alike at both ends of its error bound, in which the sum of |b_k| stands for p~.
 *  3. The same holds with p~ itself, which is far smaller where the curve is near zero.
 *  4. Integers decide: see ../exact_value.h.
 *
 * An exact zero is +0. */
#include "../loops/queries.h"
#include "rounded/long_run.h"
#include "rounded/sum.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    error->relative = problem->unit;
    error->floor += problem->tiny;
}

/* ---- Steps 1 and 2 ---- */

INLINE void evaluate(const block *at, unsigned degree) {
    const cvb_loop_args *args = at->args;
    const bool is_exact = args->steps > 0 && ((const plan *)args->plan)->is_exact;
    vec position[WAYS];
    wide weight[CVB_MAX_POINTS][WAYS];
    EACH_WAY (w, at->ways) {
        position[w] = args->steps > 0 ? grid_index(at, w) : at->t[w];
        fill_weights(&weight[0][w], WAYS, args, position[w], degree);
    }
    EACH_POLYNOMIAL (p, at) {
        wide sum[WAYS];
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            sum[w] = widen(splat(0), 1);
        }
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            const wide point = widen(control(p, k), p.group);
            EACH_WAY (w, at->ways) {
                sum[w] = wide_mad(weight[k][w], point, sum[w]);
            }
        }
        if (is_exact) {
            EACH_WAY (w, at->ways) {
                value[w] = narrow(divided(sum[w], args));
            }
        } else {
            vec total = magnitude(control(p, 0));
            UNROLLED for (size_t k = 1; k <= degree; k++) {
                total += magnitude(control(p, k));
            }
            /* So that the share of it covers underflow too, unless the polynomial is zero. */
            total =
                BY_TYPE(total, total + where_less(splat(0), total, splat(UNDERFLOW_SIZE), total));
            EACH_WAY (w, at->ways) {
                words doubt;
                value[w] = round_within(divided(sum[w], args), widen(total, p.group),
                                        wide_error(degree), 0, &doubt);
                if (__builtin_expect(any_bit(doubt), 0)) {
                    value[w] = settled(at, p, position[w], degree);
                }
            }
        }
        emit(at, p, value);
        for (size_t lane = 0; at->copies_end && lane < at->group; lane++) {
            copied_end(at, p)[lane] += 0; /* -0 becomes +0 */
        }
    }
}

/* ---- Whether step 1 applies ---- */

/* Let every control value be a multiple of q, a power of two. Every number on the way to N^n p is
 * then a multiple of q too, and at most N^n max|P|. So it is exact up to MAX_SUM q. A quotient by
 * up to MAX_DIVISOR is exact at a tie, and elsewhere too far from one to be rounded onto it. */
#define MAX_SUM BY_TYPE(0x1p51, 0x1p96)
#define MAX_DIVISOR BY_TYPE(0x1p26, 0x1p40)

/* Whether that holds of `count` values, with N^n as `power`. */
static bool sums_are_exact(const real *values, size_t count, double power) {
    vec largest = splat(0);
    vec quantum = splat(BY_TYPE(FLT_MAX, DBL_MAX));
    for (size_t done = 0; done < count; done += LANES) {
        const vec size = magnitude(
            load_up_to(values + (count < LANES ? 0 : cvb_smaller(done, count - LANES)), count));
        /* The value of the lowest bit that is set; of a power of two, at least half of it. */
        const vec lowest = size - with_bits(bits_of(size) & (bits_of(size) - 1));
        largest = where_less(largest, size, size, largest);
        quantum = where_less(splat(0), size, where_less(lowest, quantum, lowest, quantum), quantum);
    }
    double most = 0;
    double least = HUGE_VAL;
    for (size_t lane = 0; lane < LANES; lane++) {
        most = (double)LANE(largest, lane) > most ? (double)LANE(largest, lane) : most;
        least = (double)LANE(quantum, lane) < least ? (double)LANE(quantum, lane) : least;
    }
    return most < 0x1p900 && least > 0x1p-700 && most * power <= MAX_SUM * least;
}

/* Plans a few curves at a time. Step 1 is tried only where their points lie together. */
static void run(const cvb_loop_args *args) {
    enum { TILE = 128 };
    plan shared = {.scale = 1};
    cvb_loop_args tile = *args;
    tile.plan = &shared;
    while ((real)(int)args->steps * shared.scale > 1) {
        shared.scale /= 2;
    }
    const real d = (real)(int)args->steps * shared.scale;
    double power = 1; /* N^n. Past MAX_SUM it only doubles, so that it cannot overflow. */
    wide denominator = widen(splat(1), 1);
    shared.divides = d != 1 && args->steps > 0;
    for (unsigned k = 0; k < args->degree && args->steps > 0; k++) {
        power *= power < MAX_SUM ? (double)args->steps : 2;
        denominator = wide_product(denominator, widen(splat(d), 1));
    }
    shared.denominator = divisor_of(denominator);
    const bool is_long = is_long_run(args);
    const size_t values = (args->degree + 1) * (size_t)args->dim;
    const double most_power = BY_TYPE((shared.divides ? MAX_DIVISOR : MAX_SUM), MAX_DIVISOR);
    const bool may_be_exact = args->steps > 0 && args->row_stride == args->dim &&
                              args->curve_stride <= values && power <= most_power;
    for (size_t curve = 0; curve < args->count; curve += TILE) {
        const polynomial first = polynomial_of(args, curve, 0);
        tile.count = cvb_smaller(TILE, args->count - curve);
        tile.rows = first.rows;
        tile.output = first.output;
        shared.is_exact = may_be_exact &&
                          sums_are_exact(first.rows, (tile.count - 1) * args->curve_stride + values,
                                         is_long ? ldexp(power, (int)args->degree) : power);
        (is_long && !(shared.is_exact && shared.divides) ? run_long : run_by_degree)(&tile);
    }
}

/* A binary32 vector takes two of binary64. */
static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    const double terms = degree + 1;
    if (kernel->type == CVB_F32) {
        return operations(kernel, (kernel->lanes > 1 ? 2 : 1) * terms, 0, 0);
    }
    return operations(kernel, (kernel->fused ? 2 : 5) * terms, terms, 8 * terms);
}

DEFINE_METHOD(run, GRID_OR_POINTS, "the correctly rounded value", "any grid or points", "u |p|",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = cost,
              .traits = {
                  .role = CVB_ROLE_CONTENDER, .folds = 3, .guarantees = CVB_EVERY_GUARANTEE});
