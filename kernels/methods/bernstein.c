/* The Volk-Schumaker scheme: the Bezier form in linear time. For t <= 1/2,
 *
 *     p(t) = (1 - t)^n  sum of C(n,k) b_k r^k,   r = t / (1 - t) <= 1,
 *
 * by Horner's rule; above 1/2 the curve is read backwards, and t and 1 - t change places.
 *
 * Term k passes through 2 roundings for the binomial, k for r, 2 k + 1 in the sum, n - k for 1 - t
 * and n for its power: g(4 n + 3) p~. The sum reaches 2^n max|P| before it is scaled. */
#include "../loops/pointwise.h"
#include "../loops/queries.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    cvb_add_roundings(error, problem, 4 * n + 3, 0);
    cvb_add_grid_rounding(error, problem);
    error->floor += (n + 1) * problem->tiny;
    error->peak = cvb_larger(error->peak, ldexp(problem->largest, (int)n));
}

/* Each base to the power `exponent`, by squaring. */
INLINE void raise_each(vec *power, vec *base, unsigned exponent, size_t ways) {
    EACH_WAY (w, ways) {
        power[w] = exponent % 2 == 1 ? base[w] : splat(1);
    }
    for (exponent /= 2; exponent > 0; exponent /= 2) {
        EACH_WAY (w, ways) {
            base[w] *= base[w];
            power[w] = exponent % 2 == 1 ? power[w] * base[w] : power[w];
        }
    }
}

/* Most blocks of a grid lie on one side of 1/2, and need no choice in each lane. */
typedef enum side { BELOW_HALF, ABOVE_HALF, EITHER } side;

INLINE side side_of(const block *at, unsigned degree) {
    if (at->args->steps == 0 || degree <= CVB_LOW_DEGREE) {
        return EITHER;
    }
    if (LANE(at->t[0], 0) > (real)0.5) {
        return ABOVE_HALF;
    }
    return LANE(at->t[at->ways - 1], LANES - 1) <= (real)0.5 ? BELOW_HALF : EITHER;
}

INLINE void sum_on_one_side(vec *value, polynomial p, const vec *ratio, unsigned degree, side half,
                            size_t ways) {
    EACH_WAY (w, ways) {
        value[w] = control(p, half == ABOVE_HALF ? 0 : degree);
    }
    for (size_t k = 1; k <= degree; k++) {
        const vec term = control(p, half == ABOVE_HALF ? k : degree - k) * binomial(degree, k);
        EACH_WAY (w, ways) {
            value[w] = mad(value[w], ratio[w], term);
        }
    }
}

INLINE void sum_on_either_side(vec *value, polynomial p, const vec *ratio, unsigned degree,
                               const block *at) {
    const vec half = splat((real)0.5);
    EACH_WAY (w, at->ways) {
        value[w] = where_less(half, at->t[w], control(p, 0), control(p, degree));
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        const vec backwards = control(p, k) * binomial(degree, k);
        const vec forwards = control(p, degree - k) * binomial(degree, k);
        EACH_WAY (w, at->ways) {
            value[w] = mad(value[w], ratio[w], where_less(half, at->t[w], backwards, forwards));
        }
    }
}

INLINE void evaluate(const block *at, unsigned degree) {
    const vec half = splat((real)0.5);
    const side which = side_of(at, degree);
    vec larger[WAYS];
    vec ratio[WAYS];
    vec scale[WAYS] = {0};
    EACH_WAY (w, at->ways) {
        const vec t = at->t[w];
        larger[w] = where_less(half, t, t, 1 - t);
        ratio[w] = where_less(half, t, 1 - t, t) / larger[w];
        if (degree <= CVB_LOW_DEGREE) { /* at once, which takes fewer registers */
            raise_each(&scale[w], &larger[w], degree, 1);
        }
    }
    if (degree > CVB_LOW_DEGREE) {
        raise_each(scale, larger, degree, at->ways);
    }
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        if (which == EITHER) {
            sum_on_either_side(value, p, ratio, degree, at);
        } else {
            sum_on_one_side(value, p, ratio, degree, which, at->ways);
        }
        EACH_WAY (w, at->ways) {
            value[w] *= scale[w];
        }
        emit(at, p, value);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 1, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Volk-Schumaker: the Bezier form in linear time",
              "any grid or points", "g(4n+3) sum |b_k| B_k(t)", .bases = CVB_TAKES_BEZIER,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_ENDS,
                         .rounds_grid = true});
