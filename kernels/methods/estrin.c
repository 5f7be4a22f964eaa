/* Estrin's scheme: pair the power coefficients as a_2k + a_(2k+1) t, and repeat in t^2, t^4, ...
 * The pairs of a level are independent, so one value takes log2(n) steps of latency, not n.
 *
 * Term k passes through k roundings in the powers and their products, and one sum a level. */
#include "../loops/pointwise.h"
#include "../loops/queries.h"

enum { MAX_LEVELS = 7 };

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

/* Three levels of the scheme, on term[0..last], in registers. */
INLINE vec three_levels(vec term[8], size_t last, const vec power[3]) {
    ALWAYS_UNROLLED for (size_t level = 0; level < 3; level++) {
        const size_t gap = (size_t)1 << level;
        ALWAYS_UNROLLED for (size_t k = 0; k < 8; k += 2 * gap) {
            if (k + gap <= last) {
                term[k] = mad(term[k + gap], power[level], term[k]);
            }
        }
    }
    return term[0];
}

INLINE vec eight_coefficients(polynomial p, size_t first, size_t last, const vec *power) {
    vec term[8];
    ALWAYS_UNROLLED for (size_t k = 0; k < 8; k++) {
        term[k] = k <= last ? control(p, first + k) : splat(0);
    }
    return three_levels(term, last, power);
}

INLINE void evaluate(const block *at, unsigned degree) {
    vec power[WAYS][MAX_LEVELS];
    EACH_WAY (w, at->ways) {
        ALWAYS_UNROLLED for (size_t level = 0; level < MAX_LEVELS; level++) {
            const vec root = level > 0 ? power[w][level - 1] : at->t[w];
            power[w][level] = level > 0 && level < levels(degree) ? root * root : root;
        }
    }
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            vec group[8];
            const size_t last = cvb_smaller(degree, 63);
            ALWAYS_UNROLLED for (size_t g = 0; g < 8; g++) {
                group[g] = splat(0);
            }
            UNROLLED for (size_t g = 0; g < last / 8; g++) {
                group[g] = eight_coefficients(p, 8 * g, 7, power[w]);
            }
            group[last / 8] = eight_coefficients(p, last / 8 * 8, last % 8, power[w]);
            value[w] = three_levels(group, last / 8, power[w] + 3);
            if (degree == 64) {
                value[w] = mad(control(p, 64), power[w][6], value[w]);
            }
        }
        emit(at, p, value);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 0, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "Estrin's scheme in the power basis: low latency",
              "any grid or points", "g(n + log2(n) + 1) sum |a_k| t^k, and the change of basis",
              .bases = CVB_TAKES_POWER, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_CONSTANTS,
                         .rounds_grid = true});
