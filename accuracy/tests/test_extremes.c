/* No overflow or underflow may end in a wrong value under a finite bound. */
#include "accuracy/tests/helpers.h"
#include "harness/curves/random.h"
#include "harness/curves/values.h"

#include <stdlib.h>

typedef union array {
    float f32[4 * (CVB_MAX_DEGREE + 1)];
    double f64[4 * (CVB_MAX_DEGREE + 1)];
} array;

/* A constant 1/4, whatever its equal weights. */
static void hold_constant(const char *kernels, unsigned degree, double weight) {
    const cvb_kernels *chosen = cvb_test_kernels(kernels);
    for (const cvb_evaluator *kernel = chosen->items; kernel < chosen->items + chosen->count;
         kernel++) {
        const cvb_type type = kernel->info.type;
        array control;
        array output;
        double bounds[3];
        for (size_t k = 0; k <= degree; k++) {
            cvb_set_value(type, &control, 2 * k, 0.25);
            cvb_set_value(type, &control, 2 * k + 1, weight);
        }
        const cvb_curves curve = {.type = type,
                                  .degree = degree,
                                  .dim = 1,
                                  .count = 1,
                                  .control = &control,
                                  .rational = true};
        const cvb_samples grid = {.steps = 2};
        if (cvb_evaluate(kernel->kernel, &curve, &grid, &output) != CVB_OK) {
            continue;
        }
        assert_int_equal(cvb_error_bound(kernel->kernel, &curve, &grid, &output, bounds), CVB_OK);
        for (size_t i = 0; i <= grid.steps; i++) {
            const double value = cvb_element(type, &output, i);
            cvb_expect(isinf(bounds[i]) || fabs(value - 0.25) <= bounds[i],
                       "%s gives %g within %g for weights of %g", kernel->info.name, value,
                       bounds[i], weight);
        }
    }
}

static void a_denominator_that_overflows_has_no_finite_bound(void **state) {
    (void)state;
    hold_constant("*.f32.*", 2, 1e38);
    hold_constant("*.f32.*", 64, 3e19);
    hold_constant("*.f64.*", 2, 6e307);
    cvb_test_conclude();
}

/* The weight is 2^-1067 t^3. Its first samples underflow to zero, and so does their bound's sum. */
static void a_subnormal_denominator_has_no_finite_bound(void **state) {
    (void)state;
    const double control[] = {1, 0, 1, 0, 1, 0, 0.5, 0x1p-1067};
    const cvb_curves curve = {
        .type = CVB_F64, .degree = 3, .dim = 1, .count = 1, .control = control, .rational = true};
    const cvb_kernels *kernels = cvb_test_kernels("forward*.f64.*");
    for (size_t i = 0; i < kernels->count; i++) {
        assert_int_equal(
            cvb_judge_call(&kernels->items[i], &curve, &(cvb_samples){.steps = 51}).stats.status,
            CVB_ROW_OVERFLOW);
    }
}

/* ---- At random ---- */

static int pick(cvb_random *random, int least, int most) {
    return least + (int)(cvb_random_bits(random) % (uint64_t)(most - least + 1));
}

/* Mostly near an end of the type's range, or near where a product of two reaches it. */
static int any_exponent(cvb_random *random, cvb_type type) {
    const int bottom = ilogb(cvb_type_least(type));
    const int top = ilogb(cvb_type_most(type));
    const int choices[] = {0,
                           pick(random, bottom, top),
                           bottom + pick(random, 0, 60),
                           top - pick(random, 0, 30),
                           top - pick(random, 0, 3),
                           pick(random, -8, 8) + top / 2 * pick(random, -1, 1)};
    return choices[pick(random, 0, 5)];
}

/* Values of one size or of many, of one sign or of both, and with zeros or without. */
static void fill(cvb_random *random, cvb_type type, array *values, size_t first, size_t stride,
                 size_t count) {
    const int common = any_exponent(random, type);
    const bool mixed = pick(random, 0, 3) == 0;
    const bool has_signs = pick(random, 0, 2) == 0;
    const bool has_zeros = pick(random, 0, 2) == 0;
    for (size_t k = 0; k < count; k++) {
        const double size =
            ldexp(1 + 0.99 * cvb_random_unit(random),
                  mixed && pick(random, 0, 1) ? any_exponent(random, type) : common);
        cvb_set_value(type, values, first + k * stride,
                      has_zeros && pick(random, 0, 1)   ? 0
                      : has_signs && pick(random, 0, 1) ? -size
                                                        : size);
    }
}

/* Near the limits on their gaps, or far from the origin. The call may refuse them. */
static void fill_knots(cvb_random *random, cvb_type type, array *knots, size_t count) {
    const int common = any_exponent(random, type);
    double knot = 0;
    for (size_t k = 0; k < count; k++) {
        cvb_set_value(type, knots, k, knot);
        knot += ldexp(1 + cvb_random_unit(random), common - pick(random, 4, 12));
    }
}

static void judge_a_random_call(cvb_random *random, const cvb_kernels *kernels, cvb_type type) {
    static const unsigned degrees[] = {0, 1, 2, 2, 3, 3, 4, 5, 7, 12, 30, 64};
    static const cvb_basis bases[] = {CVB_BEZIER, CVB_BEZIER, CVB_POWER, CVB_BSPLINE};
    static const size_t grids[] = {0, 0, 1, 2, 3, 8, 37, 300};
    array control;
    array knots;
    array t;
    cvb_curves curve = {.type = type, .dim = 1, .count = 1, .control = &control, .knots = &knots};
    curve.basis = bases[pick(random, 0, 3)];
    curve.degree = degrees[pick(random, 0, curve.basis == CVB_BSPLINE ? 7 : 11)];
    curve.rational = pick(random, 0, 3) > 0;
    curve.knot_count = 2 * (size_t)curve.degree + 2;
    for (size_t axis = 0; axis < cvb_point_width(&curve); axis++) {
        fill(random, type, &control, axis, cvb_point_width(&curve), curve.degree + 1);
    }
    fill_knots(random, type, &knots, curve.knot_count);
    cvb_samples samples = {.steps = grids[pick(random, 0, curve.degree > 7 ? 5 : 7)]};
    samples.derivative = pick(random, 0, 1) ? 0 : (unsigned)pick(random, 1, 3);
    for (; samples.steps == 0 && samples.count < 4; samples.count++, samples.t = &t) {
        const int exponent = pick(random, 0, 1) ? 0 : -abs(any_exponent(random, type));
        const double near = ldexp(cvb_random_unit(random), exponent);
        cvb_set_value(type, &t, samples.count, pick(random, 0, 3) ? near : 1 - near);
    }
    if (cvb_accepts(
            cvb_kernel_for_isa(&(cvb_kernel_info){.method = "casteljau", .type = type}, "scalar"),
            &curve, &samples) != CVB_OK) {
        return;
    }
    cvb_tile tile = cvb_tile_of_call(&curve, &samples);
    for (size_t i = 0; i < kernels->count; i++) {
        const cvb_error_stats stats = cvb_judge_tile(&kernels->items[i], &tile, 0).stats;
        cvb_expect(stats.status != CVB_ROW_FAIL,
                   "%s gives %g for %g within %g: basis %d, degree %u, rational %d, derivative %u, "
                   "%zu steps, t = %g, from %g %g",
                   kernels->items[i].info.name, stats.tightest.value, stats.tightest.truth,
                   stats.tightest.bound, curve.basis, curve.degree, curve.rational,
                   samples.derivative, samples.steps, stats.tightest.t,
                   cvb_element(type, &control, 0), cvb_element(type, &control, 1));
    }
    cvb_tile_free(&tile);
}

static void every_bound_holds_at_the_ends_of_the_range(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*");
    cvb_random random = {cvb_test_seed()};
    for (size_t i = 0; i < (cvb_test_is_quick() ? 300U : 3000U); i++) {
        judge_a_random_call(&random, kernels, i % 2 == 0 ? CVB_F32 : CVB_F64);
    }
    cvb_test_conclude();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_denominator_that_overflows_has_no_finite_bound),
        cmocka_unit_test(a_subnormal_denominator_has_no_finite_bound),
        cmocka_unit_test(every_bound_holds_at_the_ends_of_the_range)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
