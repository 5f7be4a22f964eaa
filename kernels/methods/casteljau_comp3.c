/* Three-fold compensated de Casteljau (after Hermes 2019): values and weights are three words. The
 * errors of the first triangle feed a second, whose own exact errors feed a third.
 *
 * In round j the middle word is at most 3 j u p~. Its products and six sums lose (24 j + 1) u^2 p~,
 * so the low word is at most (12 j^2 + 13 j) u^2 p~. What it gains passes through 18 roundings, and
 * what it had through 4; the dropped products add (3 j + 1) u^3 p~. Over n rounds, with the last
 * two sums, that is u |p| + (16 n^3 + 282 n^2 + 285 n) u^3 p~. */
#include "../loops/queries.h"
#include "../loops/triple.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    const double u = problem->unit;
    cvb_add_roundings(error, problem, ((16 * n + 282) * n + 285) * n * u * u, 0);
    error->relative = u;
    cvb_add_error_free_limits(error, problem, problem->largest);
}

/* Adds to the middle word, exactly. */
INLINE void add_term(triple *sum, vec term) {
    const exact added = two_sum(sum->middle, term);
    sum->middle = added.value;
    sum->low += added.error;
}

INLINE void add_product(triple *sum, vec a, vec b) {
    const exact product = two_product(a, b);
    add_term(sum, product.value);
    sum->low += product.error;
}

INLINE triple blend(triple s, triple left, triple t, triple right) {
    const exact from_left = two_product(s.high, left.high);
    const exact from_right = two_product(t.high, right.high);
    const exact first = two_sum(from_left.value, from_right.value);
    triple sum = {first.value, from_left.error, splat(0)};
    add_term(&sum, from_right.error);
    add_term(&sum, first.error);
    add_product(&sum, s.middle, left.high);
    add_product(&sum, t.middle, right.high);
    add_product(&sum, t.high, right.middle);
    add_product(&sum, s.high, left.middle);
    sum.low += mad(s.middle, left.middle, s.low * left.high) +
               mad(t.middle, right.middle, t.low * right.high);
    sum.low = mad(s.high, left.low, mad(t.high, right.low, sum.low));
    return sum;
}

_Static_assert(WAYS == 1, "evaluate computes one vector");

INLINE void evaluate(const block *at, unsigned degree) {
    const triple t = triple_parameter(at, 0);
    const triple complement = triple_complement(at, 0);
    EACH_POLYNOMIAL (p, at) {
        triple b[degree + 1];
        for (size_t k = 0; k <= degree; k++) {
            b[k] = (triple){.high = control(p, k)};
        }
        for (size_t left = degree; left > 0; left--) {
            for (size_t k = 0; k < left; k++) {
                b[k] = blend(complement, b[k], t, b[k + 1]);
            }
        }
        const exact upper = two_sum(b[0].high, b[0].middle);
        const vec value = upper.value + (upper.error + b[0].low);
        emit(at, p, &value);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    const double count = blends(degree);
    return compensated_operations(kernel, 6 * count, 4 * count, 2 * count, 54 * count + 8);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "de Casteljau in three times the working precision",
              "any grid or points", "u |p| + (16n^3 + 282n^2 + 285n) u^3 sum |b_k| B_k(t)",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL,
                         .folds = 3,
                         .guarantees = CVB_KEEPS_ENDS | CVB_KEEPS_CONSTANTS | CVB_KEEPS_RANGE});
