/* The curve as an offset from its nearer end point. With the legs d_k = b_k - b_(k-1), k = 1 to n,
 *
 *     p(t) = b_0 + sum of (B_k + ... + B_n) d_k       up to t = 1/2,
 *     p(t) = b_n - sum of (B_0 + ... + B_(k-1)) d_k   above it.
 *
 * The offset is exactly zero at both ends and for a constant. It is as small as the curve, however
 * far that lies from the origin, and there only the last sum rounds by much.
 *
 * A term passes through 2 n + 2 roundings for a Bernstein value, n - 1 for their sum, one for its
 * leg and n in the offset: u |p| + g(4 n + 2) sum of L_k B_k(t). Here L_k is the length of the legs
 * between the end and b_k. */
#include "../loops/bernstein_values.h"
#include "../loops/queries.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    const double gamma = cvb_gamma(problem, 4 * n + 2);
    double from_start[CVB_MAX_POINTS] = {0}; /* gamma L_k, so that it does not overflow */
    for (unsigned k = 1; k <= problem->degree; k++) {
        from_start[k] = from_start[k - 1] + 2 * gamma * cvb_half_leg(problem, k);
    }
    const double whole = from_start[problem->degree];
    for (unsigned k = 0; k <= problem->degree; k++) {
        error->bernstein[k] += cvb_larger(from_start[k], whole - from_start[k]);
    }
    error->relative = problem->unit;
    cvb_add_grid_rounding(error, problem);
    error->floor += 2 * n * problem->unit * whole; /* the rounding of i/N moves the terms above */
    error->floor += n * (n + 1) * ldexp(problem->tiny, (int)n + 1) * problem->largest;
    error->floor += (n + 1) * problem->tiny;
    error->peak = cvb_larger(error->peak, 4 * problem->largest);
}

/* Turns the Bernstein values into the weight of each leg. */
INLINE void weigh_legs(blending_values weight, const block *at, unsigned degree) {
    EACH_WAY (w, at->ways) {
        const vec t = at->t[w];
        vec before[CVB_MAX_POINTS];
        vec after = weight[degree][w];
        before[0] = -weight[0][w];
        UNROLLED for (size_t k = 1; k < degree; k++) {
            before[k] = before[k - 1] - weight[k][w];
        }
        UNROLLED for (size_t k = degree; k > 0; k--) {
            weight[k][w] = where_less(splat((real)0.5), t, before[k - 1], after);
            after += weight[k - 1][w];
        }
    }
}

INLINE void evaluate(const block *at, unsigned degree) {
    blending_values weight;
    fill_bernstein_values(weight, at, degree);
    weigh_legs(weight, at, degree);
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS] = {0};
        const vec first = control(p, 0);
        vec point = first;
        UNROLLED for (size_t k = 1; k <= degree; k++) {
            const vec before = point;
            point = opaque(control(p, k));
            EACH_WAY (w, at->ways) {
                value[w] = k > 1 ? mad(weight[k][w], point - before, value[w])
                                 : weight[k][w] * (point - before);
            }
        }
        EACH_WAY (w, at->ways) {
            value[w] += where_less(splat((real)0.5), at->t[w], point, first);
        }
        emit(at, p, value);
    }
}

/* The vectors of a block share the subtractions of the legs. So on short planar curves the narrower
 * vectors of AVX2 are faster than those of AVX-512, and they give the same bits. */
static void run(const cvb_loop_args *args) {
#if CVB_VECTOR_BYTES == 64 && defined(CVB_HAS_avx2)
    if (!args->interleaved && args->length <= 2 * LANES + 1) {
        PASTE(BEST_KERNEL, _avx2).loop(args);
        return;
    }
#endif
    run_by_degree(args);
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    const double inner = degree > 0 ? degree - 1 : 0;
    return operations(kernel, inner, degree - inner, 1);
}

DEFINE_METHOD(run, GRID_OR_POINTS, "an offset from the nearer end point", "any grid or points",
              "u |p| + g(4n+2) sum |b_k - b_(k-1)|", .bases = CVB_TAKES_BEZIER, .bound = bound,
              .cost = cost,
              .traits = {.role = CVB_ROLE_CONTENDER,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_ENDS | CVB_KEEPS_CONSTANTS,
                         .rounds_grid = true});
