/* Repeated halving: de Casteljau's algorithm at 1/2 splits a curve in two, and after m levels the
 * pieces start at the samples of a grid of 2^m steps. Each lane descends to a piece of its own and
 * visits all that piece's leaves, depth first.
 *
 * A halving is n rounds of averages with one rounding each: g(n m) max|P|. A rounded average is
 * symmetric, monotone and between its operands, and is never fused, which gives every guarantee. */
#include "../loops/degrees.h"
#include "../loops/grid.h"

enum { MAX_DEPTH = 6 }; /* levels below a lane's piece */

static bool in_domain(cvb_type type, unsigned degree, size_t steps) {
    (void)type;
    (void)degree;
    return cvb_is_power_of_two(steps);
}

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double averages = problem->degree * log2((double)problem->steps);
    error->floor += cvb_gamma(problem, averages) * problem->largest + averages * problem->tiny;
    error->peak = cvb_larger(error->peak, 2 * problem->largest);
}

/* Leaves the right half in `curve`, and writes the left one. */
INLINE void halve(vec *left, vec *curve, unsigned degree) {
    left[0] = curve[0];
    UNROLLED for (size_t round = 1; round <= degree; round++) {
        UNROLLED for (size_t k = 0; k + round <= degree; k++) {
            curve[k] = (curve[k] + curve[k + 1]) * (real)0.5;
        }
        left[round] = curve[0];
    }
}

/* Sets each lane of `curve` to piece number first + lane, of `pieces` equal ones. */
INLINE void descend(vec *curve, polynomial p, unsigned degree, size_t first, size_t pieces) {
    UNROLLED for (size_t k = 0; k <= degree; k++) {
        curve[k] = splat(coefficient(p, k));
    }
    vec position = counting_from(first);
    for (pieces /= 2; pieces > 0; pieces /= 2) {
        const vec middle = splat((real)(int)pieces);
        vec left[CVB_MAX_POINTS];
        halve(left, curve, degree);
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            curve[k] = where_less(position, middle, left[k], curve[k]);
        }
        position = where_less(position, middle, position, position - middle);
    }
}

/* Finds the starts of the 2^depth leaves of the first curve of `stack`, in order. The curves after
 * it are pending halves. */
INLINE void visit(vec *start, vec *stack, unsigned degree, unsigned depth) {
    const size_t points = degree + 1;
    size_t top = 0;
    for (unsigned leaf = 0; leaf < 1U << depth; leaf++, top--) {
        for (int level = __builtin_ctz(leaf | 1U << depth); level > 0; level--, top++) {
            halve(stack + (top + 1) * points, stack + top * points, degree);
        }
        start[leaf] = stack[top * points];
        if (top == 0) {
            break;
        }
    }
}

INLINE void subdivide(const cvb_loop_args *args, polynomial p, unsigned degree, bool fixed) {
    const size_t end = cvb_smaller(args->first + args->length, args->steps);
    unsigned depth = 0;
    while (depth < MAX_DEPTH && (size_t)LANES << (depth + 1) <= args->steps) {
        depth++;
    }
    for (size_t piece = args->first >> depth; piece << depth < end; piece += LANES) {
        vec few[(MAX_DEPTH + 1) * (FIXED_DEGREES + 1)];
        vec many[(MAX_DEPTH + 1) * CVB_MAX_POINTS];
        vec *stack = fixed ? few : many;
        vec start[1 << MAX_DEPTH];
        descend(stack, p, degree, piece, args->steps >> depth);
        visit(start, stack, degree, depth);
        for (size_t lane = 0; lane < LANES; lane++) {
            const size_t first = (piece + lane) << depth;
            const size_t last = cvb_smaller(first + ((size_t)1 << depth), end);
            for (size_t i = first > args->first ? first : args->first; i < last; i++) {
                p.output[i - args->first] = LANE(start[i - first], lane);
            }
        }
    }
    if (window_ends_grid(args)) { /* halving never moves the last point */
        p.output[args->length - 1] = coefficient(p, degree);
    }
}

INLINE void run_degree(const cvb_loop_args *args, unsigned degree, bool fixed) {
    for (size_t curve = 0; curve < args->count; curve++) {
        for (size_t axis = 0; axis < args->dim; axis++) {
            subdivide(args, polynomial_of(args, curve, axis), degree, fixed);
        }
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    const double averages = blends(degree) * (double)(steps - 1) / (double)(steps + 1);
    return operations(kernel, 0, averages, averages);
}

DEFINE_METHOD(run_by_degree, GRID_ONLY, "repeated halving by de Casteljau's algorithm",
              "grids of 2^m steps", "g(nm) max|P|", .bases = CVB_TAKES_BEZIER,
              .in_domain = in_domain, .bound = bound, .cost = cost,
              .traits = {.role = CVB_ROLE_SPECIAL, .folds = 1, .guarantees = CVB_EVERY_GUARANTEE});
