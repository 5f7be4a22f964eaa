/* Forward differencing from a table made by subtracting n + 1 sampled values. It is here to show
 * why not to: the higher differences are all rounding error.
 *
 * The samples lie within x = (n + 1) H of 0, and Horner's rule gives each within e = g(3 n + 1)
 * p~(x). Entry k has k subtractions more, and 2^k times their error. By step m that has grown by
 * C(m,k) <= (t/H)^k / k!: of order N^n u in all. The stepping adds m roundings, as in `forward`. */
#include "../loops/single_table.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const unsigned degree = problem->degree;
    const double strides = (double)problem->steps / problem->kernel->lanes; /* 1/H */
    const double reach = fmin(1, (degree + 1) / strides);
    const double compounding = exp(strides * problem->unit);
    double sample = 0;
    double sample_error = 0;
    for (unsigned k = degree + 1; k-- > 0;) {
        sample = sample * reach + problem->size[k];
        sample_error = sample_error * reach + cvb_gamma(problem, 3.0 * k + 1) * problem->size[k] +
                       problem->tiny;
        error->power[k + 1] += compounding * strides * problem->unit * problem->size[k];
    }
    double growth = compounding; /* times (2/H)^k / k! */
    double noise = 0;
    for (unsigned k = 0; k <= degree && k <= strides && problem->largest > 0; k++) {
        const double term = growth * (sample_error + cvb_gamma(problem, k) * sample);
        error->power[k] += term;
        noise += term;
        growth *= 2 * strides / (k + 1);
    }
    error->peak = cvb_larger(error->peak, ldexp(compounding * problem->total + noise, (int)degree));
}

INLINE void make_nodes(difference_table nodes, unsigned degree, bool fixed, size_t steps) {
    (void)fixed;
    const grid on = grid_of(steps);
    UNROLLED for (size_t j = 0; j <= degree; j++) {
        nodes[j][NODE] = grid_parameter(&on, counting_from(j * LANES));
    }
}

INLINE void make_table(difference_table table, unsigned degree, difference_table nodes,
                       const pair *p) {
    EACH_WAY (w, PAIR) {
        UNROLLED for (size_t j = 0; j <= degree; j++) {
            const vec t = nodes[j][NODE];
            table[j][w] = splat(coefficient(p->at[w], degree));
            UNROLLED for (size_t k = degree; k > 0; k--) {
                table[j][w] = mad(table[j][w], t, splat(coefficient(p->at[w], k - 1)));
            }
        }
        UNROLLED for (size_t k = 1; k <= degree; k++) {
            UNROLLED for (size_t j = degree; j >= k; j--) {
                table[j][w] -= table[j - 1][w];
            }
        }
    }
}

/* Moves table w on to t + H, as in `forward`. */
INLINE void step(difference_table d, size_t w, unsigned degree, vec one) {
    UNROLLED for (size_t k = 0; k < degree; k++) {
        d[k][w] = add(d[k][w], d[k + 1][w], k, degree, one);
    }
}

DEFINE_METHOD(run_by_degree, GRID_ONLY, "forward differences from sampled values: a trap",
              "any grid", "of order u (2tN/lanes)^n / n!", .bases = CVB_TAKES_POWER,
              .carries = true, .bound = bound, .cost = stepping_cost,
              .traits = {
                  .role = CVB_ROLE_SPECIAL, .growth = CVB_GROWTH_DEGREE, .folds = 1, .trap = true});
