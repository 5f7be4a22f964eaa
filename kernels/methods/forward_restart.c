/* Forward differencing in short runs. Each run's table comes from the expansion of the Bezier form
 * about the run's first sample, so no run inherits an error, and none sees the power basis of the
 * whole curve.
 *
 * The error is that of the expansion, and of at most 32 steps over x <= min(1/2, 3/n), where the
 * terms sum to at most (1 + 2 x)^n times max|P|: 8 for a cubic, and never e^6. */
#include "../loops/stepping.h"
#include "../loops/taylor.h"

/* A step can lose u max|P|, the same way each time where the curve is flat. */
enum { LONGEST_RUN = 32 };

/* Steps in a run: a power of two. */
static size_t run_steps(unsigned lanes, unsigned degree, size_t steps) {
    size_t run = LONGEST_RUN;
    while (run > 1 && run * lanes * (degree > 6 ? degree : 6) > 3 * steps) {
        run /= 2;
    }
    return run;
}

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const unsigned lanes = problem->kernel->lanes;
    const size_t run = run_steps(lanes, problem->degree, problem->steps);
    const double reach = fmin(1, (double)((run - 1) * lanes) / (double)problem->steps);
    double size[CVB_MAX_POINTS];
    double drift[CVB_MAX_POINTS + 1] = {0};
    cvb_add_expansion(error, size, problem, problem->degree, reach);
    cvb_add_stepping(error, drift, problem, size, reach);
    double at_reach = 0;
    for (size_t k = problem->degree + 2; k-- > 0;) {
        at_reach = at_reach * reach + drift[k];
    }
    error->floor += at_reach;
}

/* Moves table w on to t + H, as in `forward`. */
INLINE void step(difference_table d, size_t w, unsigned degree, vec one) {
    UNROLLED for (size_t k = 0; k < degree; k++) {
        d[k][w] = add(d[k][w], d[k + 1][w], k, degree, one);
    }
}

/* `run` counts samples. */
INLINE void evaluate_pair(const cvb_loop_args *args, const grid *on, difference_table nodes,
                          size_t run, const pair *p, unsigned degree, bool fixed) {
    control_difference low_differences[LOW_PASCAL_SIZE];
    control_difference any_differences[CVB_PASCAL_SIZE];
    control_difference *differences = is_low(degree, fixed) ? low_differences : any_differences;
    difference_controls(differences, p, degree, degree);
    const size_t end = args->first + args->length;
    for (size_t at = args->first - ((args->first - args->origin) & (run - 1)); at < end;
         at += run) {
        DIFFERENCE_TABLE(table, degree, fixed);
        const anchor start = anchor_on_grid(args, on, counting_from(0) + (real)(int)at, 0);
        expand(table, 1, differences, degree, fixed, degree, &start, 1);
        if (run > LANES) {
            powers_to_differences(table, degree, nodes);
        }
        size_t first = at;
        for (; first < args->first; first += LANES) { /* the run starts before the window */
            EACH_WAY (w, PAIR) {
                step(table, w, degree, splat(1));
            }
        }
        step_through(args, table, degree, fixed, p, first - args->first,
                     cvb_smaller(at + run, end) - first);
    }
}

INLINE void run_pairs(const cvb_loop_args *args, const grid *on, unsigned degree, bool fixed) {
    const size_t run = run_steps(LANES, degree, args->steps) * LANES;
    DIFFERENCE_TABLE(nodes, degree, fixed);
    fill_nodes(nodes, run > LANES || is_low(degree, fixed) ? degree : 0, fixed, args->steps, 0);
    for (pair_cursor next = {0}; next.curve < args->count;) {
        const pair p = next_pair(args, &next);
        evaluate_pair(args, on, nodes, run, &p, degree, fixed);
    }
}

DEFINE_METHOD(run_by_degree, GRID_ONLY, "forward differences, from a fresh table every 32 steps",
              "any grid", "g(8n+36) min(2^n, e^6) max|P|, at any step count",
              .bases = CVB_TAKES_BEZIER, .bound = bound, .cost = stepping_cost,
              .traits = {.role = CVB_ROLE_CONTENDER, .folds = 1});
