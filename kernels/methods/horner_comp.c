/* Compensated Horner (Graillat, Langlois and Louvet): the exact error of every step goes through a
 * second Horner's rule, whose result is added at the end. The power coefficients and i/N are kept
 * as two words each, so the change from Bezier points is compensated too.
 *
 * Let A_k be a_k as made from the points' magnitudes. Term k's corrections sum to (4 k + 3) u A_k:
 * k + 2 from the coefficient, 2 k + 1 from the steps, k from t. They pass through 3 k + 5
 * roundings, and the low words are off by (k^2 + 7 k + 7) u^2 A_k. In all, u |p| + g(4 k + 5)^2 A_k
 * t^k. */
#include "../loops/triple.h"

static void bound(const cvb_problem *problem, cvb_envelope *error) {
    double total = 0;
    for (unsigned k = 0; k <= problem->degree; k++) {
        const double size = cvb_power_size(problem, problem->size, k);
        const double gamma = cvb_gamma(problem, 4.0 * k + 5);
        error->power[k] += gamma * gamma * size;
        total += size;
    }
    error->relative = problem->unit;
    cvb_add_error_free_limits(error, problem, total);
}

/* Rows 0 to n are the coefficients' high words, and the next n + 1 their low words. */
INLINE void evaluate(const block *at, unsigned degree) {
    vec t_low[WAYS];
    EACH_WAY (w, at->ways) {
        t_low[w] = triple_parameter(at, w).middle;
    }
    EACH_POLYNOMIAL (p, at) {
        vec value[WAYS];
        vec correction[WAYS];
        EACH_WAY (w, at->ways) {
            value[w] = control(p, degree);
            correction[w] = control(p, 2 * (size_t)degree + 1);
        }
        for (size_t k = degree; k-- > 0;) {
            EACH_WAY (w, at->ways) {
                const exact product = two_product(value[w], at->t[w]);
                const exact sum = two_sum(product.value, control(p, k));
                const vec lost =
                    mad(value[w], t_low[w], control(p, degree + 1 + k)) + product.error;
                correction[w] = mad(correction[w], at->t[w], lost + sum.error);
                value[w] = sum.value;
            }
        }
        EACH_WAY (w, at->ways) {
            value[w] += correction[w];
        }
        emit(at, p, value);
    }
}

/* a_k = C(n,k) D^k b_0, in two words. */
static void bezier_to_two_word_powers(vec *high, vec *low, unsigned degree) {
    for (size_t k = 1; k <= degree; k++) {
        for (size_t j = degree; j >= k; j--) {
            const exact difference = two_sum(high[j], -high[j - 1]);
            high[j] = difference.value;
            low[j] = (low[j] - low[j - 1]) + difference.error;
        }
    }
    for (size_t k = 1; k < degree; k++) {
        const real count = binomial(degree, k);
        const real count_low =
            (real)(cvb_binomial_exact[cvb_pascal_index(degree, k)] - (int64_t)count);
        const exact product = two_product(high[k], splat(count));
        low[k] = mad(low[k], splat(count), high[k] * count_low) + product.error;
        high[k] = product.value;
    }
}

/* Widens the coefficients of a few curves at a time, a polynomial in each lane. */
static void run(const cvb_loop_args *args) {
    enum { COLUMNS = 16 };
    const unsigned degree = args->degree;
    const size_t tile = COLUMNS / args->dim;
    real rows[2 * (degree + 1)][COLUMNS];
    vec high[degree + 1];
    vec low[degree + 1];
    cvb_loop_args split = *args;
    split.rows = rows;
    split.curve_stride = args->dim;
    split.row_stride = COLUMNS;
    for (size_t curve = 0; curve < args->count; curve += tile) {
        const polynomial first = polynomial_of(args, curve, 0);
        split.count = cvb_smaller(tile, args->count - curve);
        split.output = first.output;
        size_t offset[COLUMNS] = {0};
        size_t columns = 0;
        for (size_t c = 0; c < split.count; c++) {
            for (size_t axis = 0; axis < args->dim; axis++) {
                offset[columns++] = c * args->curve_stride + axis;
            }
        }
        for (size_t column = 0; column < columns; column += LANES) {
            for (size_t k = 0; k <= degree; k++) {
                high[k] = gather(first.rows + k * first.row_stride, offset + column);
                low[k] = splat(0);
            }
            if (args->basis == CVB_BEZIER) {
                bezier_to_two_word_powers(high, low, degree);
            }
            for (size_t k = 0; k <= degree; k++) {
                store(&rows[k][column], high[k]);
                store(&rows[degree + 1 + k][column], low[k]);
            }
        }
        run_by_degree(&split);
    }
}

static cvb_cost cost(const cvb_kernel_info *kernel, unsigned degree, size_t steps) {
    (void)steps;
    return compensated_operations(kernel, degree, 2.0 * degree, 0, 8.0 * degree + 1);
}

DEFINE_METHOD(run, GRID_OR_POINTS, "compensated Horner: twice the working precision",
              "any grid or points", "u |p| + g(4n+5)^2 sum |A_k| t^k",
              .bases = CVB_TAKES_BEZIER | CVB_TAKES_POWER, .bound = bound, .cost = cost,
              .traits = {
                  .role = CVB_ROLE_CONTENDER, .folds = 2, .guarantees = CVB_KEEPS_CONSTANTS});
