/* The solves. The allowance follows whatever a solve got wrong, so it is here that each is held to
 * a limit of its own. */
#include "fixture.h"

#include "harness/support/memory.h"
#include "reference/enclosure.h"

#include <stdlib.h>

static void a_natural_spline_is_straight_at_its_ends(void **state) {
    (void)state;
    spline curve = spline_of((form){.basis = "natural"}, (double[]){0, 2, 3, 1}, 4);
    assert_within(truth_at(&curve, 1, 1, 2, 0), 14.0 / 5, 0);
    assert_within(truth_at(&curve, 0, 0, 1, 2), 0, 0);
    assert_within(truth_at(&curve, 2, 1, 1, 2), 0, 0);
    spline_free(&curve);
}

/* One cubic through five points is Savitzky and Golay's filter. */
static void a_fit_of_one_piece_has_the_published_weights(void **state) {
    (void)state;
    spline curve = spline_of((form){.basis = "fit:4"}, (double[]){0, 0, 1, 0, 0}, 5);
    for (size_t i = 0; i <= 4; i++) {
        assert_within(truth_at(&curve, 0, i, 4, 0), ((double[]){-3, 12, 17, 12, -3})[i] / 35, 0);
    }
    spline_free(&curve);
}

/* Least squares: the residual is orthogonal to every spline with those knots. */
static void a_fit_leaves_an_orthogonal_residual(void **state) {
    (void)state;
    for (size_t trial = 0; trial < 2; trial++) {
        const bool closed = trial == 1;
        const size_t count = closed ? 30 : 31;
        double values[31];
        double control[10];
        fill(values, count, trial);
        fill(control, 10, 7);
        spline fit = spline_of((form){.basis = closed ? "fit:7" : "fit:10", .closed = closed},
                               values, count);
        spline other =
            spline_of((form){.basis = "bspline", .closed = closed}, control, closed ? 7 : 10);
        double product = 0;
        for (size_t i = 0; i < count; i++) {
            const size_t piece = i < 30 ? 7 * i / 30 : 6;
            const size_t step = 7 * i - 30 * piece;
            product += (values[i] - truth_at(&fit, piece, step, 30, 0)) *
                       truth_at(&other, piece, step, 30, 0);
        }
        assert_within(product, 0, 31 * 34 * 0x1p-52); /* 31 terms below 2, of 34 roundings each */
        spline_free(&fit);
        spline_free(&other);
    }
}

static void a_chain_amplifies_a_disturbance_and_a_natural_spline_damps_it(void **state) {
    (void)state;
    double values[80] = {[3] = 1};
    spline chain = spline_of((form){.basis = "c2-chain"}, values, 80);
    spline natural = spline_of((form){.basis = "natural"}, values, 80);
    assert_within(truth_at(&chain, 31, 0, 1, 1) / truth_at(&chain, 30, 0, 1, 1), -2 - sqrt(3),
                  1e-14);
    assert_within(truth_at(&natural, 31, 0, 1, 1) / truth_at(&natural, 30, 0, 1, 1), sqrt(3) - 2,
                  1e-14);
    spline_free(&chain);
    spline_free(&natural);
}

static void check_radius(const spline *curve, const cvb_enclosure *finer) {
    mpz_t rough[4];
    mpz_t fine[4];
    mpz_inits(rough[0], rough[1], rough[2], rough[3], fine[0], fine[1], fine[2], fine[3], NULL);
    for (size_t piece = 0; piece < curve->pieces; piece++) {
        const cvb_enclosure *enclosure = curve->prepared.exact.enclosure;
        const long radius = cvb_enclosure_radius(enclosure, piece, 0);
        const long exponent = cvb_enclosure_bezier(finer, piece, 0, fine);
        const long shift = cvb_enclosure_bezier(enclosure, piece, 0, rough) - exponent;
        assert_true(radius < -120 && shift >= 0);
        for (size_t k = 0; k < 4; k++) {
            mpz_mul_2exp(rough[k], rough[k], (mp_bitcnt_t)shift);
            mpz_sub(rough[k], rough[k], fine[k]);
            mpz_tdiv_q_ui(rough[k], rough[k], CVB_ENCLOSURE_DIVISOR);
            assert_true((long)mpz_sizeinbase(rough[k], 2) + exponent <= radius);
        }
    }
    mpz_clears(rough[0], rough[1], rough[2], rough[3], fine[0], fine[1], fine[2], fine[3], NULL);
}

static void an_enclosure_holds_a_far_finer_one(void **state) {
    (void)state;
    double values[200];
    fill(values, 200, 5);
    for (size_t trial = 0; trial < 6; trial++) {
        const form how = {(const char *[]){"natural", "fit:5", "fit:150"}[trial / 2],
                          .closed = trial % 2 == 1};
        spline curve = spline_of(how, values, 200);
        cvb_error error;
        cvb_enclosure *finer =
            cvb_enclose(curve.input->batches, &curve.input->batches->curves, 1000, &error);
        check_radius(&curve, finer);
        cvb_enclosure_free(finer);
        spline_free(&curve);
    }
}

/* Intervals from 2^-12 to 2^12 put the most strain on the argument for the radius. */
static void an_enclosure_with_times_holds_a_far_finer_one(void **state) {
    (void)state;
    static const form forms[] = {{.basis = "natural"},
                                 {"natural", .ends = CVB_ENDS_NOT_A_KNOT},
                                 {"catmull-rom", .ends = CVB_ENDS_REFLECT}};
    static const double times[] = {-0x1.1p12, -0x1.3p-12, 0, 0x1.7p12, 0x1.700001p12, 0x1.9p13};
    double values[6];
    fill(values, 6, 5);
    for (size_t trial = 0; trial < 9; trial++) {
        spline curve = spline_in(CVB_F64, forms[trial / 3],
                                 (cvb_points){values, 4 + trial % 3, 1, .times = times});
        cvb_error error;
        cvb_enclosure *finer =
            cvb_enclose(curve.input->batches, &curve.input->batches->curves, 1000, &error);
        check_radius(&curve, finer);
        cvb_enclosure_free(finer);
        spline_free(&curve);
    }
}

/* In units of u max|P|; the limit is multiplied by `growth` at each piece. */
static void rounds_within(form how, size_t count, double limit, double growth) {
    double *values = cvb_allocate(count, sizeof *values);
    for (unsigned trial = 0; trial < 4; trial++) {
        cvb_random random = {count + trial};
        for (size_t k = 0; k < count; k++) {
            values[k] = cvb_random_signed(&random) + (trial < 2 ? 0 : 1000);
        }
        const cvb_type type = trial % 2 == 0 ? CVB_F32 : CVB_F64;
        spline curve = spline_in(type, how, (cvb_points){values, count, 1, false, NULL, NULL});
        for (size_t piece = 0; piece < curve.pieces; piece++) {
            const double unit =
                cvb_unit_roundoff(type) * cvb_prepared_magnitude(&curve.prepared, piece, 0);
            assert_within(cvb_prepared_allowance(&curve.prepared, piece, 0, 0) / unit, 0,
                          limit * pow(growth, (double)piece));
        }
        spline_free(&curve);
    }
    free(values);
}

/* With M = max|P|: the right side is off by 8 u M, the factors by 12 u times a row sum of 7, the
 * handles are at most 2 M, the inverse has the norm 1, and the last sum adds 3 u M. */
static void a_natural_solve_rounds_alike_at_any_length(void **state) {
    (void)state;
    const size_t counts[] = {3, 4, 5, 100, 3001};
    for (size_t k = 0; k < 10; k++) {
        rounds_within((form){.basis = "natural", .closed = k % 2 == 1}, counts[k / 2], 8 + 168 + 3,
                      1);
    }
    rounds_within((form){.basis = "natural"}, 2, 8 + 168 + 3, 1);
}

/* The state starts below 2 M and has the gain 5 a piece at most; a piece rounds 16 times. Its k
 * pieces so far add up to less than 16 (k + 1) 4 M 5^k u <= 64 10^k u M. */
/* With equal intervals a slope is below 12 max|P|, and takes a few roundings. A wrong formula in
 * the library or the reference would put the two a million units apart. */
static void solves_by_slopes_round_alike_at_any_length(void **state) {
    (void)state;
    static const form forms[] = {{"natural", .ends = CVB_ENDS_CLAMPED},
                                 {"natural", .ends = CVB_ENDS_NOT_A_KNOT},
                                 {"tcb:1/3,-1/5,1/7", .ends = CVB_ENDS_REFLECT},
                                 {.basis = "catmull-rom:1/3"},
                                 {"catmull-rom:1", .closed = true},
                                 {"catmull-rom:1/2", .ends = CVB_ENDS_REFLECT}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        for (size_t count = forms[i].ends != CVB_ENDS_DEFAULT ? 2 : 4; count < 3000;
             count += count < 6 ? 1 : 2000) {
            rounds_within(forms[i], count, 32, 1);
        }
    }
}

static void a_chain_rounds_no_faster_than_it_grows(void **state) {
    (void)state;
    rounds_within((form){.basis = "c2-chain"}, 9, 64, 10);
}

/* With three points or more a span, B has a condition number below 2^7. After the correction the
 * error is that times the 8 roundings of a residual, however many points there are. */
static void a_fit_rounds_alike_for_any_number_of_points(void **state) {
    (void)state;
    for (size_t k = 0; k < 2; k++) {
        rounds_within((form){.basis = "fit:4", .closed = k == 1}, 12, 1024, 1);
        rounds_within((form){.basis = "fit:9", .closed = k == 1}, 30000, 1024, 1);
        rounds_within((form){.basis = "fit:300", .closed = k == 1}, 1000, 1024, 1);
    }
}

static void refuses(form how, cvb_points points, cvb_type type, const char *cause, bool overflow) {
    cvb_input *input = input_of(how, points);
    cvb_prepared prepared;
    cvb_error error;
    assert_false(cvb_prepare(input->batches, type, &prepared, &error));
    assert_non_null(strstr(error.message, cause));
    assert_int_equal(prepared.overflowed, overflow);
    cvb_input_free(input);
}

static void a_solve_that_cannot_be_done_names_the_cause(void **state) {
    (void)state;
    double values[600];
    fill(values, 600, 9);
    const cvb_points many = {values, 600, 1, false, NULL, NULL};
    refuses((form){.basis = "c2-chain"}, many, CVB_F32, "binary32, the spline overflows", true);
    refuses((form){.basis = "c2-chain"}, many, CVB_F64, "binary64, the spline overflows", true);
    refuses((form){.basis = "fit:600"}, many, CVB_F64, "fit fewer", false);
    refuses((form){.basis = "natural"},
            (cvb_points){(double[]){0, 1, 1, 1, 2, 100}, 3, 1, true, NULL, NULL}, CVB_F64,
            "denominator reaches zero", false);
}

static void curves_of_one_batch_are_solved_apart(void **state) {
    (void)state;
    double values[12];
    fill(values, 12, 3);
    cvb_error error;
    cvb_scheme *scheme = cvb_scheme_new("natural", false, NULL, 0, &error);
    cvb_builder *builder = cvb_builder_new("three");
    for (size_t k = 0, first = 0; k < 3; first += 3 + k++) {
        assert_true(cvb_builder_curve(builder, "id",
                                      &(cvb_points){values + first, 3 + k, 1, false, NULL, NULL},
                                      scheme, &error));
    }
    spline all = {.input = cvb_builder_finish(builder)};
    assert_true(cvb_prepare(all.input->batches, CVB_F64, &all.prepared, &error));
    spline middle = spline_of((form){.basis = "natural"}, values + 3, 4);
    assert_memory_equal((const double *)all.prepared.curves.control + 8,
                        middle.prepared.curves.control, 12 * sizeof(double));
    for (size_t piece = 0; piece < 3; piece++) {
        assert_within(truth_at(&all, 2 + piece, 1, 3, 0), truth_at(&middle, piece, 1, 3, 0), 0);
    }
    spline_free(&middle);
    spline_free(&all);
    cvb_scheme_free(scheme);
}

static void the_library_refuses_a_spline_that_is_not_one(void **state) {
    (void)state;
    const float points[4] = {0};
    const cvb_spline bad[] = {
        {.kind = CVB_NATURAL, .dim = 1, .count = 1, .points = points},
        {.kind = CVB_NATURAL, .dim = 1, .count = 4},
        {.kind = CVB_C2_CHAIN, .dim = 1, .count = 4, .points = points, .closed = true},
        {.kind = CVB_FIT, .dim = 1, .count = 4, .points = points, .fit_points = 5},
        {.kind = CVB_FIT, .dim = 1, .count = 4, .points = points, .fit_points = 3}};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        float workspace[1];
        cvb_curves chain;
        assert_int_equal(cvb_spline_workspace(&bad[k]), 0);
        assert_int_equal(cvb_spline_solve(&bad[k], workspace, &chain), CVB_BAD_ARGUMENT);
    }
}

static void the_library_gives_keys_with_times_as_a_spline_by_time(void **state) {
    (void)state;
    const cvb_spline keys = {CVB_F64, CVB_NATURAL, 1, 3, .points = (double[]){0, 1, 0}};
    const double *times = (double[]){0, 1, 5};
    double workspace[64];
    cvb_curves chain;
    assert_true(cvb_spline_workspace_with(&keys, &(cvb_spline_options){.times = times}) <=
                sizeof workspace);
    assert_int_equal(
        cvb_spline_solve_with(&keys, &(cvb_spline_options){.times = times}, workspace, &chain),
        CVB_OK);
    double slopes[2];
    const cvb_samples start = {.t = (double[]){0}, .count = 1, .derivative = 1};
    assert_int_equal(cvb_evaluate(cvb_kernel_casteljau_f64(), &chain, &start, slopes), CVB_OK);
    assert_within(slopes[0], 9.0 / 8, 1e-14); /* f''(1) = -3/4 */
    assert_within(slopes[1], 3.0 / 4, 1e-14);
    const cvb_spline_options bad[] = {{.times = (double[]){0, 1, 1}},
                                      {.times = (double[]){0, (double)NAN, 1}},
                                      {.ends = CVB_ENDS_REFLECT},
                                      {.alpha = 0.5},
                                      {.bias = 1}};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        assert_int_equal(cvb_spline_solve_with(&keys, &bad[k], workspace, &chain),
                         CVB_BAD_ARGUMENT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_natural_spline_is_straight_at_its_ends),
        cmocka_unit_test(a_fit_of_one_piece_has_the_published_weights),
        cmocka_unit_test(a_fit_leaves_an_orthogonal_residual),
        cmocka_unit_test(a_chain_amplifies_a_disturbance_and_a_natural_spline_damps_it),
        cmocka_unit_test(an_enclosure_holds_a_far_finer_one),
        cmocka_unit_test(a_natural_solve_rounds_alike_at_any_length),
        cmocka_unit_test(an_enclosure_with_times_holds_a_far_finer_one),
        cmocka_unit_test(solves_by_slopes_round_alike_at_any_length),
        cmocka_unit_test(the_library_gives_keys_with_times_as_a_spline_by_time),
        cmocka_unit_test(a_chain_rounds_no_faster_than_it_grows),
        cmocka_unit_test(a_fit_rounds_alike_for_any_number_of_points),
        cmocka_unit_test(a_solve_that_cannot_be_done_names_the_cause),
        cmocka_unit_test(curves_of_one_batch_are_solved_apart),
        cmocka_unit_test(the_library_refuses_a_spline_that_is_not_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
