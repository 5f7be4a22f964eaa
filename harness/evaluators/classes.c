/* The order of a plug-in's operations is unknown, so each class is bounded backwards: the result is
 * the exact one for control values that were each rounded c (n + 1) times. cvb_error_bound carries
 * those errors through weights, derivatives and changes of basis, which gives the error e_k of each
 * coefficient here, and bounds their effect by the sum of e_k B_k(t).
 *
 *     c = 3   (1 - t) a + t b rounds three times in each of n rounds.
 *     c = 6   A Bernstein value has n roundings from 1 - t, n from its powers, and 2 n from a
 *             binomial that is made by products and quotients. The sum adds n.
 *     c = 6   a + t (b - a) errs by 5 u max|b| in each round, even where a's weight is zero.
 *     c = 8   A power coefficient has up to 4 n roundings from its binomials and n from their sum.
 *             The evaluation adds 3 n. Each is relative to the magnitudes |M| |b|.
 *
 * kernels/bounds/envelope.h defines the notation. */
#include "harness/evaluators/classes.h"

#include "kernels/bounds/envelope.h"

enum { CONVEX = 3, BERNSTEIN = 6, DIFFERENCE = 6, POWER = 8 };

typedef struct coefficients {
    double at[CVB_MAX_POINTS];
    double largest, total;
} coefficients;

static coefficients with_sums(coefficients values, unsigned degree) {
    for (unsigned k = 0; k <= degree; k++) {
        values.largest = cvb_larger(values.largest, values.at[k]);
        values.total += values.at[k];
    }
    return values;
}

static coefficients errors_of(const cvb_problem *problem) {
    coefficients errors = {0};
    for (unsigned k = 0; k <= problem->degree; k++) {
        errors.at[k] = problem->point[k].error;
    }
    return with_sums(errors, problem->degree);
}

static coefficients in_powers(const cvb_problem *problem, coefficients given) {
    coefficients powers = {0};
    for (unsigned k = 0; k <= problem->degree; k++) {
        powers.at[k] = cvb_power_size(problem, given.at, k);
    }
    return with_sums(powers, problem->degree);
}

/* The relative error c (n + 1) u of each control value. A coefficient's error divided by this
 * bounds the magnitude that it would have without cancellation. */
static double input_error(const cvb_problem *problem, unsigned roundings) {
    return roundings * (problem->degree + 1.0) * problem->unit;
}

/* On a grid, t may be i (1/N) or t_0 + j (1/N): three roundings. On a B-spline span it may pass
 * through the knots' own parameter, which moves it by 2 u knot_size; |p'| is at most 2 n max|b|. */
static void add_parameter(cvb_envelope *error, const cvb_problem *problem) {
    for (int rounding = 0; rounding < 3; rounding++) {
        cvb_add_grid_rounding(error, problem);
    }
    error->floor += 4 * problem->degree * problem->knot_size * problem->unit * problem->largest;
}

/* A power of t that underflows is multiplied by a binomial and a point, which also bound the values
 * on the way. */
static void add_range(cvb_envelope *error, const cvb_problem *problem, double largest) {
    const double growth = ldexp(problem->degree + 1, (int)problem->degree + 1);
    error->floor += growth * problem->tiny * (largest + 1);
    error->peak = cvb_larger(error->peak, growth * largest);
}

static void bound_convex(const cvb_problem *problem, cvb_envelope *error) {
    add_parameter(error, problem);
    add_range(error, problem, errors_of(problem).largest / input_error(problem, CONVEX));
}

static void bound_difference(const cvb_problem *problem, cvb_envelope *error) {
    bound_convex(problem, error);
    error->floor += errors_of(problem).largest;
}

static void bound_power(const cvb_problem *problem, cvb_envelope *error) {
    const coefficients errors = in_powers(problem, errors_of(problem));
    const double total = errors.total / input_error(problem, POWER);
    bound_convex(problem, error);
    for (unsigned k = 0; k <= problem->degree && problem->basis != CVB_POWER; k++) {
        error->power[k] += errors.at[k];
    }
    error->floor += 2 * (problem->degree + 1) * problem->tiny * total;
    error->peak = cvb_larger(error->peak, 8 * total);
}

/* After m = t N steps, forward differences have added m roundings to term k. Summing t itself moves
 * t by m u t, and so the term by k m roundings. The step's power h^k can underflow, which the steps
 * multiply by m^k. The integers of a table of differences reach n^n. */
static void bound_stepper(const cvb_problem *problem, cvb_envelope *error) {
    bound_power(problem, error);
    if (problem->steps == 0) {
        return;
    }
    const coefficients errors = in_powers(problem, errors_of(problem));
    const double n = problem->degree;
    const double steps = (double)problem->steps;
    const double compounding = exp((n + 1) * steps * problem->unit);
    double underflow = (n + 1) * problem->tiny;
    for (unsigned k = 0; k <= problem->degree; k++, underflow *= steps) {
        const double size = errors.at[k] / input_error(problem, POWER);
        error->power[k + 1] += compounding * (k + 1) * steps * problem->unit * size;
        error->power[k] += underflow * (size + 1);
        error->peak = cvb_larger(error->peak, pow(n, n) * (size + 1));
    }
    error->floor += 2 * n * steps * problem->knot_size * problem->unit * problem->largest;
}

static void bound_auto(const cvb_problem *problem, cvb_envelope *error) {
    bound_stepper(problem, error);
    error->floor += errors_of(problem).largest;
}

/* clang-format off */
#define KERNEL(TYPE, NAME, SUMMARY, ROUNDINGS, BOUND) \
    {.method = &(const cvb_method_descriptor){ \
         .bases = CVB_TAKES_BEZIER | CVB_TAKES_POWER, .bound = (BOUND), \
         .input_roundings = (ROUNDINGS)}, \
     .info = {.name = (NAME), .method = (NAME), .isa = "scalar", .type = (TYPE), .lanes = 1, \
              .at_points = true, .summary = (SUMMARY)}}
#define CLASS(...) {KERNEL(CVB_F32, __VA_ARGS__), KERNEL(CVB_F64, __VA_ARGS__)}

static const cvb_kernel classes[CVB_CLASSES][2] = {
    [CVB_CLASS_CONVEX] = CLASS("casteljau-convex", "de Casteljau's algorithm with (1 - t) a + t b",
                               CONVEX, bound_convex),
    [CVB_CLASS_BERNSTEIN] = CLASS("bernstein-sum", "a Bernstein sum", BERNSTEIN, bound_convex),
    [CVB_CLASS_DIFFERENCE] = CLASS("casteljau-difference",
                                   "de Casteljau's algorithm with a + t (b - a)", DIFFERENCE,
                                   bound_difference),
    [CVB_CLASS_POWER] = CLASS("power-basis", "the power basis, whose error grows as 3^degree",
                              POWER, bound_power),
    [CVB_CLASS_STEPPER] = CLASS("stepper", "a stepper, whose error grows with the step count",
                                POWER, bound_stepper),
    [CVB_CLASS_AUTO] = CLASS("auto", "any sound method", POWER, bound_auto)};
/* clang-format on */

const cvb_kernel *cvb_class_kernel(cvb_class id, cvb_type type) {
    return &classes[id][type];
}
