/* The sum of b_k B_k(t), with the Bernstein values B_k = C(n,k) t^k (1 - t)^(n-k) made once for a
 * tile of curves.
 *
 * A Bernstein value passes through 2 n + 2 roundings, and the sum adds n + 1: g(3 n + 3) p~. A
 * power that underflows is multiplied by its binomial. */
#include "../loops/bernstein_values.h"
#include "../loops/queries.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    cvb_add_roundings(error, problem, 3 * n + 3, 0);
    cvb_add_grid_rounding(error, problem);
    error->floor += (n + 1) * (ldexp(problem->tiny, (int)n) * problem->largest + problem->tiny);
}

/* p(t) = sum of B_k b_k, for each curve. */
INLINE void emit_weighted_sums(blending_values weight, const block *at, unsigned degree) {
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = weight[0][w] * control(p, 0);
        }
        UNROLLED for (size_t k = 1; k <= degree; k++) {
            const vec point = control(p, k);
            EACH_WAY (w, at->ways) {
                value[w] = mad(weight[k][w], point, value[w]);
            }
        }
        emit(at, p, value);
    }
}

INLINE void evaluate(const block *at, unsigned degree) {
    blending_values weight;
    fill_bernstein_values(weight, at, degree);
    emit_weighted_sums(weight, at, degree);
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 1, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Bernstein values made stably, once for many curves",
              "any grid or points", "g(3n+3) sum |b_k| B_k(t)", .bases = CVB_TAKES_BEZIER,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_ENDS,
                         .rounds_grid = true});
