/* The Volk-Schumaker scheme: the Bezier form in linear time. For t <= 1/2,
 *
 *     p(t) = (1 - t)^n  sum of C(n,k) b_k r^k,   r = t / (1 - t) <= 1,
 *
 * by Horner's rule; above 1/2 the curve is read backwards, and t and 1 - t change places.
 *
 * Term k passes through 2 roundings for the binomial, k for r, 2 k + 1 in the sum, n - k for 1 - t
 * and n for its power: g(4 n + 3) p~. The sum reaches 2^n max|P| before it is scaled. */
#include "../loops/pointwise.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    cvb_add_roundings(error, problem, 4 * n + 3, 0);
    cvb_add_grid_rounding(error, problem);
    error->floor += (n + 1) * problem->tiny;
    error->peak = cvb_larger(error->peak, ldexp(problem->largest, (int)n));
}

INLINE vec raised(vec base, unsigned exponent) {
    vec power = splat(1);
    for (; exponent > 0; exponent /= 2, base *= base) {
        if (exponent % 2 == 1) {
            power *= base;
        }
    }
    return power;
}

INLINE void evaluate(const block *at, unsigned degree) {
    const vec half = splat((real)0.5);
    vec ratio[WAYS];
    vec scale[WAYS];
    EACH_WAY (w, at->ways) {
        const vec t = at->t[w];
        const vec larger = where_less(half, t, t, 1 - t);
        ratio[w] = where_less(half, t, 1 - t, t) / larger;
        scale[w] = raised(larger, degree);
    }
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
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

DEFINE_METHOD(
    run_by_degree, GRID_OR_POINTS, "Volk-Schumaker: the Bezier form in linear time",
    "any grid or points", "g(4n+3) sum |b_k| B_k(t)", .bases = CVB_TAKES_BEZIER, .bound = bound,
    .cost = cost,
    .traits = {.role = CVB_ROLE_CONTENDER, .folds = 1, .exact_at_ends = true, .rounds_grid = true});
