/* Horner's rule, on the power coefficients a_k of a polynomial of degree n:
 *
 *     p(t) = a_0 + t (a_1 + t (a_2 + ... + t a_n))
 *
 * Start with value = a_n, and repeat  value <- value t + a_k  for k = n - 1 down to 0. */
#include "../loops/pointwise.h"
#include "../loops/queries.h"

/* mad(x, y, z) is x y + z. EACH_WAY repeats a statement for each vector t[w] of a block. */
INLINE void evaluate(const block *at, unsigned degree) {
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = control(p, degree);
        }
        UNROLLED for (size_t k = degree; k > 0; k--) {
            const vec a = control(p, k - 1);
            EACH_WAY (w, at->ways) {
                value[w] = mad(value[w], at->t[w], a);
            }
        }
        emit(at, p, value);
    }
}

/* Term k passes through k products and k + 1 sums: g(2 k + 1), or g(k + 1) when fused. From Bezier
 * points the coefficients reach 3^n max|P| in sum, and the error grows with them.
 * bounds/envelope.h defines the notation. */
static void bound(const cvb_problem *problem, cvb_envelope *error) {
    cvb_add_roundings(error, problem, 1, problem->kernel->fused ? 1 : 2);
    cvb_add_grid_rounding(error, problem);
    error->floor += problem->degree * problem->tiny;
    error->peak = cvb_larger(error->peak, problem->total);
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 0, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Horner's rule in the power basis",
              "any grid or points", "g(2n+1) sum |a_k| t^k, and the change of basis",
              .bases = CVB_TAKES_POWER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CLASSIC,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_CONSTANTS,
                         .rounds_grid = true});
