/* Compensated de Casteljau (Jiang, Li, Cheng and Su 2010): the exact error of every blend, with
 * that of its weights, goes through a second triangle, whose result is added at the end.
 *
 * In round j the new errors sum to 3 u p~ and pass through 8 roundings; the old ones, 3 (j - 1) u
 * p~, pass through 4. Over n rounds that is (6 n^2 + 18 n) u^2 p~, and the last sum adds u |p|.
 *
 * With m the largest control value, p~ is at most |m| + (m - p). So before its last rounding a
 * value exceeds m by far less than half a unit in the last place, and it stays in the points'
 * range. */
#include "../loops/queries.h"
#include "../loops/triple.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    cvb_add_roundings(error, problem, (6 * n + 18) * n * problem->unit, 0);
    error->relative = problem->unit;
    cvb_add_error_free_limits(error, problem, problem->largest);
}

INLINE exact blend(triple s, exact left, triple t, exact right) {
    const exact from_left = two_product(s.high, left.value);
    const exact from_right = two_product(t.high, right.value);
    const exact sum = two_sum(from_left.value, from_right.value);
    const vec lost = from_left.error + from_right.error + sum.error +
                     mad(s.middle, left.value, t.middle * right.value);
    return (exact){sum.value, lost + t.high * right.error + s.high * left.error};
}

INLINE void evaluate(const block *at, unsigned degree) {
    triple t[WAYS];
    triple complement[WAYS];
    EACH_WAY (w, at->ways) {
        t[w] = triple_parameter(at, w);
        complement[w] = triple_complement(at, w);
    }
    EACH_POLYNOMIAL (p, at) {
        exact b[degree + 1][WAYS];
        vec value[WAYS];
        for (size_t k = 0; k <= degree; k++) {
            EACH_WAY (w, at->ways) {
                b[k][w] = (exact){control(p, k), splat(0)};
            }
        }
        for (size_t left = degree; left > 0; left--) {
            for (size_t k = 0; k < left; k++) {
                EACH_WAY (w, at->ways) {
                    b[k][w] = blend(complement[w], b[k][w], t[w], b[k + 1][w]);
                }
            }
        }
        EACH_WAY (w, at->ways) {
            value[w] = b[0][w].value + b[0][w].error;
        }
        emit(at, p, value);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    const double count = blends(degree);
    return compensated_operations(kernel, 2 * count, count, 3 * count, 11 * count + 1);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS,
              "compensated de Casteljau: twice the working precision", "any grid or points",
              "u |p| + (6n^2 + 18n) u^2 sum |b_k| B_k(t)", .bases = CVB_TAKES_BEZIER,
              .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL,
                         .folds = 2,
                         .guarantees = CVB_KEEPS_ENDS | CVB_KEEPS_CONSTANTS | CVB_KEEPS_RANGE});
