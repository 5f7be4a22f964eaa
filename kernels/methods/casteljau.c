/* De Casteljau's algorithm, on the Bezier points b_0 to b_n. Each round blends neighbours,
 *
 *     b_k <- (1 - t) b_k + t b_(k+1),
 *
 * and so leaves one point fewer. The rounds make a triangle, whose last point is p(t). */
#include "../loops/pointwise.h"
#include "../loops/queries.h"

/* mad(x, y, z) is x y + z. EACH_WAY repeats a statement for each vector t[w] of a block. */
INLINE void evaluate(const block *at, unsigned degree) {
    vec complement[WAYS];
    EACH_WAY (w, at->ways) {
        complement[w] = 1 - at->t[w];
    }
    EACH_POLYNOMIAL (p, at) {
        vec b[CVB_MAX_POINTS][WAYS];
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            EACH_WAY (w, at->ways) {
                b[k][w] = control(p, k);
            }
        }
        UNROLLED for (size_t remaining = degree; remaining > 0; remaining--) {
            UNROLLED for (size_t k = 0; k < remaining; k++) {
                EACH_WAY (w, at->ways) {
                    b[k][w] = mad(at->t[w], b[k + 1][w], complement[w] * b[k][w]);
                }
            }
        }
        emit(at, p, b[0]);
    }
}

/* Every weight is positive, and a round rounds 1 - t, a product and a sum: g(3 n) p~ (Hermes 2019).
 * On a grid of 2^m steps 1 - t is exact. bounds/envelope.h defines the notation. */
static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double per_round = cvb_is_power_of_two(problem->steps) ? 2 : 3;
    cvb_add_roundings(error, problem, per_round * problem->degree, 0);
    cvb_add_grid_rounding(error, problem);
    error->floor += problem->degree * problem->tiny;
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, blends(degree), blends(degree), 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "de Casteljau's repeated blending",
              "any grid or points", "g(3n) sum |b_k| B_k(t)", .bases = CVB_TAKES_BEZIER,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_CLASSIC,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_ENDS,
                         .rounds_grid = true});
