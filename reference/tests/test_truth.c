#include "reference/truth.h"

#include "harness/curves/matrix.h"
#include "harness/curves/random.h"
#include "harness/support/testing.h"
#include "reference/expander.h"
#include "reference/naive.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>

#define assert_same(a, b)                                                                          \
    do {                                                                                           \
        if (!((a) == (b))) {                                                                       \
            fail_msg("%a is not %a", (double)(a), (double)(b));                                    \
        }                                                                                          \
    } while (0)

static cvb_curves curve(unsigned degree, unsigned dim, const double *control) {
    return (cvb_curves){
        .type = CVB_F64, .degree = degree, .dim = dim, .count = 1, .control = control};
}

/* Element `index` of the heads of one piece. */
static double head(cvb_exact_curves exact, size_t piece, cvb_samples samples, size_t index) {
    cvb_truth truth = {0};
    cvb_truth_compute(&truth, &exact, piece, 1, &samples);
    const double value = truth.head[index];
    cvb_truth_free(&truth);
    return value;
}

static double at(cvb_curves curves, size_t piece, double t, unsigned derivative) {
    return head((cvb_exact_curves){.curves = curves}, piece,
                (cvb_samples){.t = &t, .count = 1, .derivative = derivative}, 0);
}

/* A 2-D curve passes through (x, y) at i / steps. A quotient of doubles is correctly rounded. */
static void passes(cvb_exact_curves exact, size_t i, size_t steps, double x, double y) {
    assert_same(head(exact, 0, (cvb_samples){.steps = steps}, i), x);
    assert_same(head(exact, 0, (cvb_samples){.steps = steps}, steps + 1 + i), y);
}

static void textbook_curves_have_their_values(void **state) {
    (void)state;
    cvb_exact_curves exact = {.curves = curve(3, 2, (double[]){0, 0, 0, 1, 1, 1, 1, 0})};
    passes(exact, 1, 2, 0.5, 0.75);
    passes(exact, 3, 4, 27.0 / 32, 9.0 / 16);

    exact.curves = curve(3, 2, (double[]){0, 0, 6, 0, -9, -3, 4, 4});
    exact.curves.basis = CVB_POWER;
    passes(exact, 1, 3, 31.0 / 27, -5.0 / 27);

    exact.curves = curve(2, 2, (double[]){0, 1, 1, 1, 1, 1, 1, 0, 2});
    exact.curves.rational = true;
    passes(exact, 1, 3, 3.0 / 5, 4.0 / 5);

    cvb_matrix *bspline = cvb_matrix_bspline(3);
    exact.curves = curve(3, 2, (double[]){0, 0, 1, 2, 3, 3, 4, 1});
    exact.curves.basis = CVB_MATRIX;
    exact.to_power = bspline->exact[0];
    passes(exact, 0, 4, 7.0 / 6, 11.0 / 6);
    passes(exact, 1, 4, 301.0 / 192, 139.0 / 64);
    passes(exact, 4, 4, 17.0 / 6, 2.5);
    cvb_matrix_free(bspline);
}

static void values_near_roots_and_at_high_degree_are_right(void **state) {
    (void)state;
    assert_same(at(curve(4, 1, (double[]){1, -0.75, 0.5, -0.25, 0}), 0, 0x1.00000000003e9p-1, 0),
                -5.490260019586604e-39);
    assert_same(at(curve(0, 1, (double[]){0.1}), 0, 0.3, 0), 0.1);
    double ramp[CVB_MAX_DEGREE + 1];
    for (unsigned k = 0; k <= CVB_MAX_DEGREE; k++) {
        ramp[k] = k;
    }
    assert_same(at(curve(30, 1, ramp), 0, 0.5, 0), 15);
    assert_same(at(curve(64, 1, ramp), 0, 0.1, 0), 64 * 0.1);

    /* Chebyshev's T23 in powers, by T(n + 1) = 2 t T(n) - T(n - 1). */
    double chebyshev[24][24] = {{1}, {0, 1}};
    for (size_t n = 2; n <= 23; n++) {
        for (size_t k = 0; k <= n; k++) {
            chebyshev[n][k] = (k > 0 ? 2 * chebyshev[n - 1][k - 1] : 0) - chebyshev[n - 2][k];
        }
    }
    cvb_curves powers = curve(23, 1, chebyshev[23]);
    powers.basis = CVB_POWER;
    assert_true(fabs(at(powers, 0, 0.99, 0) - cos(23 * acos(0.99))) < 1e-14);
}

static cvb_curves spline(unsigned degree, const double *control, const double *knots,
                         size_t knot_count) {
    cvb_curves curves = curve(degree, 1, control);
    curves.basis = CVB_BSPLINE;
    curves.knots = knots;
    curves.knot_count = knot_count;
    return curves;
}

static void b_splines_keep_their_ends_and_repeated_knots(void **state) {
    (void)state;
    const cvb_curves last =
        spline(2, (double[]){0, 0, 0, 0, 0, 0, 1}, (double[]){0, 0, 0, 1, 2, 3, 4, 5, 5, 5}, 10);
    assert_same(at(last, 4, 1, 0), 1);
    assert_same(at(last, 4, 1, 1), 2);

    const cvb_curves line = spline(1, (double[]){100, 10, 1}, (double[]){0, 0, 0, 1, 1}, 5);
    assert_same(at(line, 0, 0, 0), 10);
    assert_same(at(line, 0, 0.5, 0), 5.5);

    /* The knots are 5 times .2 .4 .6 .8, which divides a fourth derivative by 625. */
    const cvb_curves quartic =
        spline(4, (double[]){0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1},
               (double[]){0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 5, 5, 5, 5}, 14);
    assert_same(at(quartic, 1, 0, 4), -1.0 / 24);
    assert_same(at(quartic, 0, 1, 4), -7.0 / 6);
}

/* With control values at the averages of their knots, a B-spline is the function t itself. */
static void b_splines_reproduce_their_parameter(void **state) {
    (void)state;
    const double knots[] = {-3, -1.5, 0, 0.75, 0.75, 3, 7.5, 9, 9, 12};
    double control[6];
    for (size_t k = 0; k < 6; k++) {
        control[k] = (knots[k + 1] + knots[k + 2] + knots[k + 3]) / 3;
    }
    assert_same(at(spline(3, control, knots, 10), 0, 0.25, 0), 0.75 + 2.25 / 4);
    assert_same(at(spline(3, control, knots, 10), 1, 0.5, 0), 5.25);
    assert_same(at(spline(3, control, knots, 10), 1, 0.3, 1), 1);
}

/* 1 / (1 + t) has the derivatives (-1)^k k! / (1 + t)^(k + 1); 1 / (1 - 2 t) has a pole. */
static void rational_curves_follow_the_quotient_rule(void **state) {
    (void)state;
    cvb_curves curves = curve(1, 1, (double[]){1, 1, 0.5, 2});
    curves.rational = true;
    assert_same(at(curves, 0, 0.5, 1), -4.0 / 9);
    assert_same(at(curves, 0, 0.5, 4), 24.0 * 32 / 243);
    const cvb_samples third = {.steps = 3, .derivative = 3};
    assert_same(head((cvb_exact_curves){.curves = curves}, 0, third, 1), -6.0 * 81 / 256);
    curves.control = (double[]){1, 1, -1, -1};
    assert_true(isnan(at(curves, 0, 0.5, 0)));
    assert_true(isnan(head((cvb_exact_curves){.curves = curves}, 0, (cvb_samples){.steps = 2}, 1)));
}

/* Values of every kind: tiny, huge, mixed, short, and repeated. */
static cvb_curves random_curve(cvb_random *random, double *control) {
    static const unsigned degrees[] = {0, 1, 1, 2, 3, 3, 5, 7, 15, 33, 64};
    static const int exponents[][2] = {{0, 1},    {0, 1},     {-1074, 8},   {-1030, 20},
                                       {1016, 8}, {-60, 120}, {-1074, 2097}};
    const int *range = exponents[cvb_random_bits(random) % 7];
    const bool brief = cvb_random_bits(random) % 3 == 0;
    cvb_curves curves = curve(degrees[cvb_random_bits(random) % 11], 1, control);
    curves.rational = curves.degree <= 7 && cvb_random_bits(random) % 4 == 0;
    for (size_t k = 0; k < 2 * ((size_t)curves.degree + 1); k++) {
        const double value = cvb_random_signed(random);
        const int exponent = range[0] + (int)(cvb_random_bits(random) % (uint64_t)range[1]);
        control[k] = curves.rational && k % 2 == 1
                         ? 1.5 + value
                         : ldexp(brief ? round(2 * value) / 2 : value, exponent);
    }
    return curves;
}

static void grid_and_points_agree(void **state) {
    (void)state;
    cvb_random random = {1};
    cvb_truth grid = {0};
    cvb_truth points = {0};
    double t[17];
    for (size_t i = 0; i <= 16; i++) {
        t[i] = (double)i / 16;
    }
    for (unsigned trial = 0; trial < 400; trial++) {
        double control[2 * (CVB_MAX_DEGREE + 1)];
        const cvb_exact_curves exact = {.curves = random_curve(&random, control)};
        const size_t factor = 1 + trial % 5;
        cvb_truth_compute(&grid, &exact, 0, 1,
                          &(cvb_samples){.steps = 16 * factor, .derivative = trial % 3});
        cvb_truth_compute(&points, &exact, 0, 1,
                          &(cvb_samples){.t = t, .count = 17, .derivative = trial % 3});
        for (size_t i = 0; i <= 16; i++) {
            assert_same(grid.head[i * factor], points.head[i]);
            assert_true(fabs(grid.tail[i * factor] - points.tail[i]) <= 0x1p-50);
        }
    }
    cvb_truth_free(&grid);
    cvb_truth_free(&points);
}

/* Holds value `index` against MPFR's own rounding of the exact rational. */
static void rounds_as_mpfr(const cvb_truth *truth, size_t index, const cvb_quotient *quotient,
                           mpq_srcptr t) {
    mpq_t exact;
    mpq_init(exact);
    MPFR_DECL_INIT(wide, 8192);
    assert_true(cvb_quotient_at(quotient, t, exact));
    mpfr_set_q(wide, exact, MPFR_RNDN);
    const double nearest = mpfr_get_d(wide, MPFR_RNDN);
    assert_same(truth->head[index], nearest);
    if (isfinite(nearest)) {
        mpfr_sub_d(wide, wide, nearest, MPFR_RNDN);
        mpfr_div_d(wide, wide, cvb_spacing(nearest), MPFR_RNDN);
        assert_true(fabs(mpfr_get_d(wide, MPFR_RNDN) - truth->tail[index]) <= 0x1p-50);
        assert_true(!mpfr_zero_p(wide) || truth->tail[index] == 0);
    }
    mpq_clear(exact);
}

static void heads_are_correctly_rounded_and_tails_hold_the_rest(void **state) {
    (void)state;
    cvb_random random = {2};
    cvb_truth truth = {0};
    mpq_t t;
    mpq_init(t);
    for (unsigned trial = 0; trial < 400; trial++) {
        double control[2 * (CVB_MAX_DEGREE + 1)];
        const cvb_exact_curves exact = {.curves = random_curve(&random, control)};
        cvb_expander *expander = cvb_expander_new(&exact);
        const cvb_quotient *quotient = cvb_expand(expander, 0, 0, trial % 2);
        const size_t steps = 1 + trial % 12;
        cvb_truth_compute(&truth, &exact, 0, 1,
                          &(cvb_samples){.steps = steps, .derivative = trial % 2});
        for (size_t i = 0; i <= steps; i++) {
            mpq_set_ui(t, i, steps);
            mpq_canonicalize(t);
            rounds_as_mpfr(&truth, i, quotient, t);
        }
        const double point = ldexp(cvb_random_unit(&random), trial % 4 == 0 ? -1040 : 0);
        cvb_truth_compute(&truth, &exact, 0, 1,
                          &(cvb_samples){.t = &point, .count = 1, .derivative = trial % 2});
        mpq_set_d(t, point);
        rounds_as_mpfr(&truth, 0, quotient, t);
        cvb_expander_free(expander);
    }
    mpq_clear(t);
    cvb_truth_free(&truth);
}

static void ties_go_to_even_and_the_range_ends_in_infinity(void **state) {
    (void)state;
    const cvb_samples sixths = {.steps = 6};
    const double lines[][3] = {{1, 1 + DBL_EPSILON, 1},
                               {1 + DBL_EPSILON, 1 + 2 * DBL_EPSILON, 1 + 2 * DBL_EPSILON},
                               {0, DBL_TRUE_MIN, 0},
                               {0, 3 * DBL_TRUE_MIN, 2 * DBL_TRUE_MIN}};
    for (size_t k = 0; k < 4; k++) {
        assert_same(head((cvb_exact_curves){.curves = curve(1, 1, lines[k])}, 0, sixths, 3),
                    lines[k][2]);
    }
    assert_same(at(curve(1, 1, (double[]){-0x1p969, DBL_MAX}), 0, 0, 1), DBL_MAX);
    assert_same(at(curve(1, 1, (double[]){-0x1p970, DBL_MAX}), 0, 0, 1), HUGE_VAL);
}

static void an_error_below_the_smallest_subnormal_is_seen(void **state) {
    (void)state;
    cvb_truth truth = {0};
    const cvb_exact_curves exact = {.curves = curve(1, 1, (double[]){0, DBL_TRUE_MIN})};
    cvb_truth_compute(&truth, &exact, 0, 1, &(cvb_samples){.steps = 4});
    assert_same(cvb_truth_error(0, truth.head[1], truth.tail[1], 0x1p1000), -0x1p-76);
    cvb_truth_free(&truth);
}

/* The naive references share no arithmetic with the truth; 256 bits round these values
 * correctly. */
static void a_long_grid_and_a_slice_in_either_layout_match_the_naive_references(void **state) {
    (void)state;
    enum { STEPS = 10007, EACH = STEPS + 1, VALUES = 3 * 2 * EACH };
    static double casteljau[VALUES];
    static double horner[VALUES];
    float control[2 * 16];
    cvb_random random = {3};
    for (size_t k = 0; k < 32; k++) {
        control[k] = (float)cvb_random_signed(&random);
    }
    const cvb_exact_curves exact = {
        .curves = {.degree = 5, .dim = 2, .count = 3, .control = control, .stride = 5}};
    cvb_naive_casteljau(&exact.curves, &(cvb_samples){.steps = STEPS}, casteljau);
    cvb_naive_horner(&exact.curves, &(cvb_samples){.steps = STEPS}, horner);
    cvb_truth truth = {0};
    cvb_truth_compute(&truth, &exact, 0, 3, &(cvb_samples){.steps = STEPS});
    assert_memory_equal(truth.head, casteljau, sizeof casteljau);
    assert_memory_equal(truth.head, horner, sizeof horner);
    cvb_truth_compute(&truth, &exact, 1, 2,
                      &(cvb_samples){.steps = STEPS, .layout = CVB_INTERLEAVED});
    assert_int_equal(truth.count, 2 * 2 * EACH);
    for (size_t k = 0; k < truth.count; k++) {
        assert_same(truth.head[k], casteljau[(k % 2 * 3 + 1) * EACH + k / 2]);
    }
    cvb_truth_free(&truth);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(textbook_curves_have_their_values),
        cmocka_unit_test(values_near_roots_and_at_high_degree_are_right),
        cmocka_unit_test(b_splines_keep_their_ends_and_repeated_knots),
        cmocka_unit_test(b_splines_reproduce_their_parameter),
        cmocka_unit_test(rational_curves_follow_the_quotient_rule),
        cmocka_unit_test(grid_and_points_agree),
        cmocka_unit_test(heads_are_correctly_rounded_and_tails_hold_the_rest),
        cmocka_unit_test(ties_go_to_even_and_the_range_ends_in_infinity),
        cmocka_unit_test(an_error_below_the_smallest_subnormal_is_seen),
        cmocka_unit_test(a_long_grid_and_a_slice_in_either_layout_match_the_naive_references)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
