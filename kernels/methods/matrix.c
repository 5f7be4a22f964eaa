/* The matrix form (T M) G: the powers T = [1, t, ..., t^n] times the basis matrix M give the
 * blending values, once for a tile of curves, and those weigh the geometry G. For Bezier points
 * M_kj = (-1)^(k-j) C(n,j) C(n-j,k-j).
 *
 * The term t^k M_kj G_j passes through k roundings for i/N, k for the power, 3 for the entry, and
 * n + 1 in each of the two sums. M alternates in sign, so the terms reach 3^n max|P| in sum. */
#include "../loops/weighted_sum.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    const double n = problem->degree;
    double ones[CVB_MAX_POINTS];
    for (unsigned k = 0; k <= problem->degree; k++) {
        ones[k] = 1;
    }
    double terms = 0;
    double entries = 0;
    for (unsigned k = 0; k <= problem->degree; k++) {
        const double term = cvb_power_size(problem, problem->size, k);
        error->power[k] += cvb_gamma(problem, 2.0 * k + 2 * n + 5) * term;
        terms += term;
        entries += cvb_power_size(problem, ones, k);
    }
    /* A power or a blending value that underflows is multiplied by entries and points. */
    error->floor += problem->tiny * (2 * n + 2) * (terms + problem->total + 1);
    error->peak = cvb_larger(error->peak, cvb_larger(terms, entries));
}

/* Blending value j, from the column of M whose entries start at row `first`. */
INLINE void times_column(vec *weight, blending_values power, const block *at, unsigned degree,
                         size_t j, bool bezier) {
    const size_t first = bezier ? j : 0;
    UNROLLED for (size_t k = first; k <= degree; k++) {
        const real size =
            bezier ? binomial(degree - j, k - j) : (real)at->job->to_power[k * (degree + 1) + j];
        const vec entry = splat(bezier && (k - j) % 2 == 1 ? -size : size);
        EACH_WAY (w, at->ways) {
            weight[w] = k > first ? mad(entry, power[k][w], weight[w])
                        : bezier  ? power[k][w]
                                  : entry;
        }
    }
    if (bezier && j > 0 && j < degree) {
        EACH_WAY (w, at->ways) {
            weight[w] *= binomial(degree, j);
        }
    }
}

INLINE void evaluate(const block *at, unsigned degree) {
    blending_values power;
    blending_values weight;
    fill_powers(power, at, degree);
    UNROLLED for (size_t j = 0; j <= degree; j++) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = power[j][w];
        }
        if (at->job->basis == CVB_BEZIER) {
            times_column(value, power, at, degree, j, true);
        } else if (at->job->basis == CVB_MATRIX) {
            times_column(value, power, at, degree, j, false);
        }
        EACH_WAY (w, at->ways) {
            weight[j][w] = value[w];
        }
    }
    emit_weighted_sums(weight, at, degree);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "powers times the basis matrix times the points",
              "any grid or points", "g(4n+5) sum t^k |M_kj| |G_j|",
              .bases = CVB_TAKES_BEZIER | CVB_TAKES_POWER | CVB_TAKES_MATRIX, .bound = bound,
              .cost = weighted_sum_cost,
              .traits = {.role = CVB_ROLE_CLASSIC, .folds = 1, .rounds_grid = true});
