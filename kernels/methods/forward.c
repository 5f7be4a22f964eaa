/* Forward differencing: keep the value and its n differences, and add each to the one before it.
 * The table is made once, from the power coefficients.
 *
 * After m steps the error is g(m + 5 n + 1) p~, and a lane takes N / W steps: it drifts as N u.
 * bounds/stepping.c has the derivation, which `forward-restart` shares. */
#include "../loops/unbroken.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    cvb_add_stepping(error, error->power, problem, problem->size, 1);
}

INLINE void make_table(difference_table table, unsigned degree, const grid *on, const pair *p) {
    EACH_WAY (w, PAIR) {
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            table[w][k] = splat(coefficient(p->at[w], k));
        }
    }
    powers_to_differences(table, degree, on, counting_from(0));
}

DEFINE_METHOD(run_by_degree, GRID_ONLY, "forward differences from the coefficients", "any grid",
              "g(tN/lanes + 5n+1) sum |a_k| t^k, and the change of basis", .bases = CVB_TAKES_POWER,
              .carries = true, .bound = bound, .cost = stepping_cost,
              .traits = {.role = CVB_ROLE_CLASSIC, .growth = CVB_GROWTH_LINEAR, .folds = 1});
