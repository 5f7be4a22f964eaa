/* The matrix form, for the basis matrix M and the geometry G, which is the control points:
 *
 *     p(t) = (T M) G,   T = [1, t, ..., t^n].
 *
 * T M is the row of blending values. It depends on t alone, so many curves share it.
 *
 * mad(x, y, z) is x y + z. EACH_WAY repeats a statement for each vector t[w] of a block. */
#include "../loops/pointwise.h"
#include "../loops/queries.h"

/* A row of n + 1 entries, such as T or T M, for each vector t[w] of a block. */
typedef vec row[CVB_MAX_POINTS][WAYS];

/* T_k = t^k. */
INLINE void powers(row power, const block *at, unsigned degree) {
    EACH_WAY (w, at->ways) {
        power[0][w] = splat(1);
    }
    UNROLLED for (size_t k = 1; k <= degree; k++) {
        EACH_WAY (w, at->ways) {
            power[k][w] = power[k - 1][w] * at->t[w];
        }
    }
}

/* (T M)_j = sum of T_k M_kj. The caller's M is `to_power`. For Bezier points M_kj is 0 for k < j,
 * and else C(n,j) (-1)^(k-j) C(n-j,k-j), whose first factor is taken out of the sum.
 * The first term needs no product: it is t^j for Bezier points, and M_0j otherwise. */
INLINE void times_column(vec *sum, row power, const block *at, unsigned degree, size_t j,
                         bool bezier) {
    const size_t first = bezier ? j : 0;
    UNROLLED for (size_t k = first; k <= degree; k++) {
        const real value =
            bezier ? binomial(degree - j, k - j) : (real)at->args->to_power[k * (degree + 1) + j];
        const vec entry = splat(bezier && (k - j) % 2 == 1 ? -value : value);
        EACH_WAY (w, at->ways) {
            sum[w] = k > first ? mad(entry, power[k][w], sum[w]) : bezier ? power[k][w] : entry;
        }
    }
    if (bezier && j > 0 && j < degree) {
        EACH_WAY (w, at->ways) {
            sum[w] *= binomial(degree, j);
        }
    }
}

/* p(t) = sum of (T M)_j G_j, for each curve. */
INLINE void times_geometry(row weight, const block *at, unsigned degree) {
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = weight[0][w] * control(p, 0);
        }
        UNROLLED for (size_t j = 1; j <= degree; j++) {
            const vec point = control(p, j);
            EACH_WAY (w, at->ways) {
                value[w] = mad(weight[j][w], point, value[w]);
            }
        }
        emit(at, p, value);
    }
}

INLINE void evaluate(const block *at, unsigned degree) {
    row power;
    row weight;
    powers(power, at, degree);
    /* T M, a column at a time. For power coefficients M is the identity. */
    UNROLLED for (size_t j = 0; j <= degree; j++) {
        vec sum[WAYS];
        EACH_WAY (w, at->ways) {
            sum[w] = power[j][w];
        }
        if (at->args->basis == CVB_BEZIER) {
            times_column(sum, power, at, degree, j, true);
        } else if (at->args->basis == CVB_MATRIX) {
            times_column(sum, power, at, degree, j, false);
        }
        EACH_WAY (w, at->ways) {
            weight[j][w] = sum[w];
        }
    }
    times_geometry(weight, at, degree);
}

/* The term t^k M_kj G_j passes through k roundings for i/N, k for the power, 3 for the entry, and
 * n + 1 in each of the two sums. M alternates in sign, so the terms reach 3^n max|P| in sum.
 * bounds/envelope.h defines the notation. */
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

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return operations(kernel, degree, 1, 0);
}

DEFINE_METHOD(run_by_degree, GRID_OR_POINTS, "powers times the basis matrix times the points",
              "any grid or points", "g(4n+5) sum t^k |M_kj| |G_j|",
              .bases = CVB_TAKES_BEZIER | CVB_TAKES_POWER | CVB_TAKES_MATRIX, .bound = bound,
              .cost = cost, .traits = {.role = CVB_ROLE_CLASSIC, .folds = 1, .rounds_grid = true});
