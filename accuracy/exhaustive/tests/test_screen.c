/* The screen against the plain judge, which takes every point to MPFR. */
#include "accuracy/exhaustive/screen.h"

#include "accuracy/exhaustive/expansion.h"
#include "accuracy/tile.h"
#include "harness/curves/builder.h"
#include "harness/curves/random.h"
#include "harness/support/memory.h"
#include "harness/support/testing.h"
#include "reference/expander.h"

#include <stdlib.h>

enum { POINTS = 20000, HALF = 0x3f000000 };

typedef struct sample_curve {
    const char *basis;
    cvb_points points;
    unsigned derivative;
} sample_curve;

static const double wavy[] = {0.3,  -0.7, 0.9, 0.1,  -0.8, 0.6, 0.2,  -0.4,
                              -0.9, 0.5,  0.7, -0.3, 0.8,  0.4, -0.6, 0.15};
static const sample_curve curves[] = {
    {NULL, {wavy, 4, 2, false, NULL, NULL}, 0},
    {NULL, {wavy, 16, 1, false, NULL, NULL}, 1},
    {NULL, {(const double[]){-1, 1, -1, 1}, 4, 1, false, NULL, NULL}, 0}, /* a triple root at 1/2 */
    {NULL, {(const double[]){0, 1, 2, 3}, 4, 1, false, NULL, NULL}, 0},   /* ties everywhere */
    {NULL, {(const double[]){0, 1, 1, 1, 1, 1, 1, 0, 2}, 3, 2, true, NULL, NULL}, 0},
    {NULL,
     {(const double[]){3e38, -3e38, 3e38}, 3, 1, false, NULL, NULL},
     0},                                                                      /* Horner overflows */
    {NULL, {(const double[]){1, 0, 1, 0, 1, 0}, 3, 2, false, NULL, NULL}, 0}, /* constants */
    {"bspline", {wavy, 4, 1, false, NULL, NULL}, 0},
    {"natural", {wavy, 5, 1, false, NULL, NULL}, 0}};

typedef struct fixture {
    cvb_input *input;
    cvb_prepared prepared;
} fixture;

static fixture set_up(const sample_curve *curve) {
    cvb_error error;
    cvb_scheme *scheme = cvb_scheme_new(curve->basis, false, NULL, 0, &error);
    fixture made = {.input = cvb_input_of_points("test", &curve->points, scheme, &error)};
    assert_non_null(made.input);
    assert_true(cvb_prepare(made.input->batches, CVB_F32, &made.prepared, &error));
    cvb_scheme_free(scheme);
    return made;
}

static void tear_down(fixture *made) {
    cvb_prepared_free(&made->prepared);
    cvb_input_free(made->input);
}

static cvb_error_stats screened(const cvb_evaluator *evaluator, const cvb_prepared *prepared,
                                cvb_exhaustive_range range) {
    cvb_error_stats stats;
    cvb_error error;
    assert_true(cvb_exhaustive_judge(evaluator, prepared, range, &stats, &error));
    return stats;
}

static cvb_error_stats plain(const cvb_evaluator *evaluator, const cvb_prepared *prepared,
                             cvb_exhaustive_range range) {
    float *t = cvb_allocate(3 * (size_t)range.count, sizeof *t);
    for (uint32_t i = 0; i < range.count; i++) {
        memcpy(&t[i], &(uint32_t){range.first + i}, sizeof *t);
    }
    const cvb_samples samples = {.t = t, .count = range.count, .derivative = range.derivative};
    cvb_tile tile = cvb_tile_of_pieces(prepared, NULL, range.piece, 1, &samples);
    cvb_error_stats stats = {0};
    cvb_error error;
    assert_true(evaluator->evaluate(evaluator, &tile.curves, &samples, t + range.count, &error));
    cvb_tile_measure(&tile, evaluator, t + range.count, &stats, 1);
    cvb_tile_free(&tile);
    free(t);
    return stats;
}

static void assert_near(double a, double b, double relative) {
    if (a != b && !(fabs(a - b) <= relative * b)) {
        fail_msg("%a is not %a", a, b);
    }
}

static void sub_ranges_show_the_maxima_of_mpfr_at_every_point(void **state) {
    (void)state;
    const uint32_t firsts[] = {0, 0x20001234, HALF - POINTS / 2, CVB_EXHAUSTIVE_POINTS - POINTS};
    const cvb_evaluator evaluators[] = {cvb_evaluator_of(cvb_kernel_find("horner.f32.best")),
                                        cvb_evaluator_of(cvb_kernel_find("casteljau.f32.best"))};
    for (size_t c = 0; c < sizeof curves / sizeof *curves; c++) {
        fixture made = set_up(&curves[c]);
        for (size_t k = 0; k < 8; k++) {
            const cvb_exhaustive_range range = {0, curves[c].derivative, firsts[k / 2],
                                                k < 4 ? POINTS / 10 : POINTS};
            const cvb_error_stats got = screened(&evaluators[k % 2], &made.prepared, range);
            const cvb_error_stats expected = plain(&evaluators[k % 2], &made.prepared, range);
            assert_int_equal(got.status, expected.status);
            assert_int_equal(got.values, expected.values);
            assert_near(got.max_abs_error, expected.max_abs_error, 0);
            assert_near(got.max_scaled_error, expected.max_scaled_error, 0);
            assert_near(got.max_ulp, expected.max_ulp, 0);
            assert_near(got.bound_ratio, expected.bound_ratio, 0x1p-30);
            assert_true(cvb_rms_error(&got) == cvb_rms_error(&expected) ||
                        fabs(cvb_rms_error(&got) - cvb_rms_error(&expected)) <
                            0x1p-30 * (1 + cvb_rms_error(&expected)));
        }
        tear_down(&made);
    }
}

static const float FAULTY_T = 0x1.000246p-1F;

/* Its kernel, but for one value, to which it adds *context. */
static bool evaluate_with_a_fault(const cvb_evaluator *self, const cvb_curves *batch,
                                  const cvb_samples *samples, void *output, cvb_error *error) {
    (void)error;
    cvb_evaluate(self->kernel, batch, samples, output);
    for (size_t i = 0; i < samples->count; i++) {
        if (((const float *)samples->t)[i] == FAULTY_T) {
            ((float *)output)[samples->count + i] += *(const float *)self->context;
        }
    }
    return true;
}

static void one_wrong_value_among_many_fails_and_is_named(void **state) {
    (void)state;
    fixture made = set_up(&curves[0]);
    float faults[] = {1e-5F, NAN, INFINITY};
    const cvb_exhaustive_range range = {.first = HALF - 100000, .count = 200000};
    for (size_t k = 0; k < 6; k++) {
        cvb_evaluator evaluator = cvb_evaluator_of(cvb_kernel_find("casteljau.f32.best"));
        evaluator.bound_of = k < 3 ? evaluator.kernel : NULL;
        evaluator.limit = 9;
        assert_int_equal(screened(&evaluator, &made.prepared, range).status, CVB_ROW_OK);
        evaluator.evaluate = evaluate_with_a_fault;
        evaluator.context = &faults[k % 3];
        const cvb_error_stats stats = screened(&evaluator, &made.prepared, range);
        assert_int_equal(stats.status, CVB_ROW_FAIL);
        assert_int_equal(stats.tightest.sample, HALF + 0x123);
        assert_int_equal(stats.worst.coordinate, 1);
        assert_true(stats.worst.t == (double)FAULTY_T);
    }
    tear_down(&made);
}

static void the_margin_holds_the_exact_value(void **state) {
    (void)state;
    cvb_random random = {8};
    cvb_expansion expansion = {0};
    mpq_t t;
    mpq_t exact;
    mpq_t part;
    mpq_inits(t, exact, part, NULL);
    for (unsigned trial = 0; trial < 400; trial++) {
        const sample_curve *curve = &curves[trial % (sizeof curves / sizeof *curves)];
        fixture made = set_up(curve);
        cvb_expander *expander = cvb_expander_new(&made.prepared.exact);
        const cvb_quotient *quotient = cvb_expand(expander, 0, 0, curve->derivative);
        const double reach = ldexp(1, trial % 3 == 0 ? -11 - (int)(trial % 125) : -11);
        const double centre = reach * (double)(1025 + cvb_random_bits(&random) % 1023);
        double x[CVB_EXPANSION_LANES];
        double deviations[CVB_EXPANSION_LANES];
        for (size_t i = 0; i < CVB_EXPANSION_LANES; i++) {
            x[i] = round(8192 * cvb_random_signed(&random)) / 8192;
        }
        cvb_expand_about(&expansion, quotient, centre, reach);
        cvb_expansion_deviations(&expansion, x, CVB_EXPANSION_LANES, deviations);
        assert_true(expansion.margin < 0x1p-45 * cvb_prepared_magnitude(&made.prepared, 0, 0));
        for (size_t i = 0; i < CVB_EXPANSION_LANES; i++) {
            mpq_set_d(t, centre + reach * x[i]);
            assert_true(cvb_quotient_at(quotient, t, exact));
            mpq_set_d(part, expansion.base);
            mpq_sub(exact, exact, part);
            mpq_set_d(part, deviations[i]);
            mpq_sub(exact, exact, part);
            assert_true(fabs(mpq_get_d(exact)) <= expansion.margin);
        }
        /* Any margin would make every point of a constant a close call. */
        assert_true(expansion.margin == 0 || deviations[0] != 0 || deviations[1] != 0);
        cvb_expander_free(expander);
        tear_down(&made);
    }
    mpq_clears(t, exact, part, NULL);
    cvb_expansion_free(&expansion);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sub_ranges_show_the_maxima_of_mpfr_at_every_point),
        cmocka_unit_test(one_wrong_value_among_many_fails_and_is_named),
        cmocka_unit_test(the_margin_holds_the_exact_value)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
