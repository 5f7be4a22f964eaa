/* Estrin's scheme: pair the power coefficients as a_2k + a_(2k+1) t, and repeat in t^2, t^4, ...
 * The pairs of a level are independent, so one value takes log2(n) steps of latency, not n.
 *
 * Term k passes through k roundings in the powers and their products, and one sum a level. */
enum { WAYS = 4, COPIES_END = 0 };
#define FIXED_DEGREES DEGREES_UP_TO(15)
#define WAYS_AT(degree) ((degree) <= 3 ? 4 : (degree) <= 7 ? 2 : 1)
#include "../loops/pointwise.h"

enum { MOST_LEVELS = 7 };

INLINE unsigned levels(unsigned degree) {
    return degree > 0 ? 32 - (unsigned)__builtin_clz(degree) : 0;
}

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double depth = levels(problem->degree);
    cvb_add_roundings(error, problem, depth, 1);
    cvb_add_grid_rounding(error, problem);
    /* A power of t that underflows is multiplied by a partial sum. */
    error->floor += problem->tiny * (2 * depth * problem->total + problem->degree);
    error->peak = cvb_larger(error->peak, problem->total);
}

INLINE void evaluate(const block *at, unsigned degree) {
    vec power[MOST_LEVELS][WAYS];
    UNROLLED for (size_t level = 0; level < levels(degree); level++) {
        EACH_WAY (w, at->ways) {
            power[level][w] = level > 0 ? power[level - 1][w] * power[level - 1][w] : at->t[w];
        }
    }
    for (walk p = start(at); more(p); advance(at, &p)) {
        vec sum[CVB_MAX_POINTS / 2 + 1][WAYS];
        UNROLLED for (size_t k = 0; 2 * k <= degree; k++) {
            EACH_WAY (w, at->ways) {
                sum[k][w] = 2 * k < degree ? mad(control(p, 2 * k + 1), at->t[w], control(p, 2 * k))
                                           : control(p, 2 * k);
            }
        }
        UNROLLED for (size_t level = 1; level < levels(degree); level++) {
            const size_t last = degree >> level;
            UNROLLED for (size_t k = 0; 2 * k <= last; k++) {
                EACH_WAY (w, at->ways) {
                    sum[k][w] = 2 * k < last
                                    ? mad(sum[2 * k + 1][w], power[level][w], sum[2 * k][w])
                                    : sum[2 * k][w];
                }
            }
        }
        emit(at, p, sum[0]);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 0, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Estrin's scheme in the power basis: low latency",
              "any grid or points", "g(n + log2(n) + 1) sum |a_k| t^k, and the change of basis",
              .bases = CVB_TAKES_POWER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL, .folds = 1, .rounds_grid = true});
