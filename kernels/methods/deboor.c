/* De Boor's algorithm on the B-spline's own points. At x in the span [a, b], round r blends
 *
 *     d_k <- ((high - x) d_k + (x - low) d_(k+1)) / (high - low),
 *
 * with low = u_(k+r-1) and high = u_(k+n). With x = a + t (b - a) each weight is a sum of two
 * positive parts, so large knots cancel nothing. A Bezier curve has n knots at 0 and n at 1.
 *
 * A weight passes through 7 roundings and the blend through 2: g(9 n) max|d|. The slope in t is at
 * most 2 n max|d|, which bounds the effect of rounding i/N. */
#include "../loops/pointwise.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    if (problem->basis == CVB_BEZIER) { /* the weights are 1 - t and t */
        cvb_add_roundings(error, problem, 3 * n, 0);
        cvb_add_grid_rounding(error, problem);
    } else {
        error->floor += cvb_gamma(problem, 11 * n) * problem->largest;
    }
    error->floor += n * problem->tiny * (4 * problem->largest + 1);
}

INLINE real knot(const block *at, polynomial p, unsigned degree, size_t index) {
    if (at->args->basis == CVB_BEZIER) {
        return index < degree ? 0 : 1;
    }
    return coefficient(p, degree + 1 + index);
}

INLINE void evaluate(const block *at, unsigned degree) {
    EACH_POLYNOMIAL (p, at) {
        vec d[CVB_MAX_POINTS][WAYS];
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            EACH_WAY (w, at->ways) {
                d[k][w] = control(p, k);
            }
        }
        UNROLLED for (size_t round = 1; round <= degree; round++) {
            const real a = knot(at, p, degree, degree - 1);
            const real b = knot(at, p, degree, degree);
            UNROLLED for (size_t k = 0; k + round <= degree; k++) {
                const real low = knot(at, p, degree, k + round - 1);
                const real high = knot(at, p, degree, k + degree);
                const real inverse = 1 / (high - low);
                const vec share = splat((b - a) * inverse);
                EACH_WAY (w, at->ways) {
                    const vec left = mad(1 - at->t[w], share, splat((high - b) * inverse));
                    const vec right = mad(at->t[w], share, splat((a - low) * inverse));
                    d[k][w] = mad(right, d[k + 1][w], left * d[k][w]);
                }
            }
        }
        emit(at, p, d[0]);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, 3 * blends(degree), blends(degree), 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "de Boor's algorithm, on a B-spline's own points",
              "any grid or points", "g(11n) max|P|", .bases = CVB_TAKES_BEZIER | CVB_TAKES_BSPLINE,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_ENDS,
                         .rounds_grid = true});
