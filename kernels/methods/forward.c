/* Forward differencing. For the step H, let D p(t) = p(t + H) - p(t), and keep the table
 * d_k = D^k p(t) for k = 0 to n. Then d_0 is the sample at t, d_n is constant, and
 *
 *     d_k <- d_k + d_(k+1),   for k = 0 up to n - 1,
 *
 * moves the table to t + H with n additions. With W lanes and N steps, lane j starts at t = j/N,
 * and H = W/N. */
#include "../loops/single_table.h"

/* The nodes t, t + H, ... of each lane's first table. */
INLINE void make_nodes(difference_table nodes, unsigned degree, bool fixed, size_t steps) {
    fill_nodes(nodes, degree, fixed, steps, 1);
}

/* The first table, from the power coefficients: d_k = k! H^k p[t, t + H, ..., t + k H], where the
 * divided differences come by synthetic division. Two polynomials run side by side: d[k][w] is d_k
 * of polynomial w. */
INLINE void make_table(difference_table d, unsigned degree, difference_table nodes, const pair *p) {
    EACH_WAY (w, PAIR) {
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            d[k][w] = splat(coefficient(p->at[w], k));
        }
    }
    powers_to_differences(d, degree, nodes);
}

/* For each sample the loop emits d[0][w], and then calls this step. add(x, y, ...) is x + y. */
INLINE void step(difference_table d, size_t w, unsigned degree, vec one) {
    UNROLLED for (size_t k = 0; k < degree; k++) {
        d[k][w] = add(d[k][w], d[k + 1][w], k, degree, one);
    }
}

/* Run on the coefficients' magnitudes, the method only adds positive terms. So its error is p~
 * times the roundings on the longest path: 5 n + 1 in the first table, and one for each of m steps.
 * That is g(m + 5 n + 1) p~, and a lane takes N / W steps: it drifts as N u. bounds/stepping.c has
 * the details, which `forward-restart` shares, and bounds/envelope.h the notation. */
static void bound(const cvb_problem *problem, cvb_envelope *error) {
    cvb_add_stepping(error, error->power, problem, problem->size, 1);
}

DEFINE_METHOD(run_by_degree, GRID_ONLY, "forward differences from the coefficients", "any grid",
              "g(tN/lanes + 5n+1) sum |a_k| t^k, and the change of basis", .bases = CVB_TAKES_POWER,
              .carries = true, .bound = bound, .cost = stepping_cost,
              .traits = {.role = CVB_ROLE_CLASSIC,
                         .growth = CVB_GROWTH_LINEAR,
                         .folds = 1,
                         .guarantees = CVB_KEEPS_CONSTANTS});
