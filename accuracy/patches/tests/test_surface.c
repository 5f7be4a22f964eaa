/* The library's surfaces. */
#include "curvebench.h"

#include "harness/curves/random.h"
#include "harness/support/memory.h"
#include "harness/support/testing.h"
#include "reference/surface.h"

#include <math.h>
#include <stdlib.h>

typedef struct result {
    double *values, *bounds;
} result;

static result evaluate(const cvb_kernel *kernel, const cvb_surface *surface, cvb_samples u,
                       cvb_samples v) {
    const size_t count = surface->dim * cvb_sample_count(&u) * cvb_sample_count(&v);
    const result got = {cvb_allocate(count, sizeof(double)), cvb_allocate(count, sizeof(double))};
    void *workspace = cvb_allocate(cvb_surface_workspace(surface, &u), 1);
    assert_int_equal(cvb_surface_evaluate(kernel, surface, &u, &v, workspace, got.values), CVB_OK);
    assert_int_equal(
        cvb_surface_error_bound(kernel, surface, &u, &v, workspace, got.values, got.bounds),
        CVB_OK);
    free(workspace);
    return got;
}

/* P_jk = (j (j - 1), j k) makes the surface 6 (u^2, u v). */
static void each_direction_has_its_own_samples_and_derivative(void **state) {
    (void)state;
    double control[4 * 3 * 2];
    for (size_t j = 0; j <= 3; j++) {
        for (size_t k = 0; k <= 2; k++) {
            control[2 * (3 * j + k)] = (double)j * ((double)j - 1);
            control[2 * (3 * j + k) + 1] = (double)(j * k);
        }
    }
    const cvb_surface sixfold = {
        .type = CVB_F64, .degree_u = 3, .degree_v = 2, .dim = 2, .control = control};
    const double t[] = {0.9, 0.3};
    for (unsigned orders = 0; orders < 4; orders++) {
        const unsigned by_u = orders / 2;
        const unsigned by_v = orders % 2;
        const result got = evaluate(
            cvb_kernel_find("casteljau.f64.best"), &sixfold,
            (cvb_samples){.steps = 4, .derivative = by_u},
            (cvb_samples){.t = t, .count = 2, .derivative = by_v, .layout = CVB_INTERLEAVED});
        for (size_t k = 0; k < 10; k++) {
            const double u = (double)(k >> 1U) / 4;
            const double x = by_v > 0 ? 0 : 6 * (by_u > 0 ? 2 * u : u * u);
            const double y = 6 * (by_u > 0 ? 1 : u) * (by_v > 0 ? 1 : t[k % 2]);
            assert_true(fabs(got.values[2 * k] - x) <= got.bounds[2 * k]);
            assert_true(fabs(got.values[2 * k + 1] - y) <= got.bounds[2 * k + 1] + y * 0x1p-53);
            assert_true(got.bounds[2 * k] < 1e-12 && got.bounds[2 * k + 1] < 1e-12);
        }
        free(got.values);
        free(got.bounds);
    }
}

static double exact_error(const cvb_surface *surface, size_t i, size_t j, size_t steps,
                          double value) {
    cvb_quotient section = {0};
    mpq_t t;
    mpq_t exact;
    mpq_inits(t, exact, NULL);
    mpq_set_ui(t, i, steps);
    cvb_surface_section(surface, t, 0, &section);
    mpq_set_ui(t, j, steps);
    assert_true(cvb_quotient_at(&section, t, exact));
    mpq_set_d(t, value);
    mpq_sub(exact, exact, t);
    const double error = fabs(mpq_get_d(exact));
    mpq_clears(t, exact, NULL);
    cvb_quotient_free(&section);
    return error;
}

/* At degree 0 in v the second pass is exact, so only the inherited part can hold the error. */
static void the_bound_covers_both_passes(void **state) {
    (void)state;
    enum { STEPS = 7 };
    cvb_random random = {4};
    double control[8 * 8];
    for (size_t index = 0; index < 3 * cvb_kernel_count(); index++) {
        const cvb_kernel *kernel = cvb_kernel_at(index / 3);
        for (size_t k = 0; k < 64; k++) {
            control[k] = cvb_random_signed(&random);
        }
        const cvb_surface surface = {.type = CVB_F64,
                                     .degree_u = (unsigned[]){7, 0, 3}[index % 3],
                                     .degree_v = (unsigned[]){0, 7, 5}[index % 3],
                                     .dim = 1,
                                     .control = control};
        const cvb_samples samples = {.steps = STEPS};
        const cvb_curves line = {
            .type = CVB_F64, .degree = 7, .dim = 1, .count = 1, .control = control};
        if (cvb_accepts(kernel, &line, &samples) != CVB_OK) {
            continue;
        }
        const result got = evaluate(kernel, &surface, samples, samples);
        for (size_t k = 0; k < (STEPS + 1) * (STEPS + 1); k++) {
            assert_true(isfinite(got.bounds[k]));
            assert_true(exact_error(&surface, k / (STEPS + 1), k % (STEPS + 1), STEPS,
                                    got.values[k]) <= got.bounds[k]);
        }
        free(got.values);
        free(got.bounds);
    }
}

static void a_bad_call_is_refused_and_writes_nothing(void **state) {
    (void)state;
    const cvb_kernel *kernel = cvb_kernel_find("forward.f64.best");
    double workspace[64];
    double output[4] = {7, 7, 7, 7};
    cvb_surface surface = {.type = CVB_F64, .dim = 1, .control = (double[]){1}};
    const cvb_samples samples = {.steps = 1};
    const cvb_samples point = {.t = (double[]){0.5}, .count = 1};
    assert_int_equal(cvb_surface_evaluate(kernel, &surface, &samples, &point, workspace, output),
                     CVB_OUTSIDE_DOMAIN);
    assert_int_equal(cvb_surface_evaluate(kernel, &surface, &samples, &samples, NULL, output),
                     CVB_BAD_ARGUMENT);
    surface.degree_v = CVB_MAX_DEGREE + 1;
    assert_int_equal(cvb_surface_workspace(&surface, &samples), 0);
    assert_int_equal(cvb_surface_evaluate(kernel, &surface, &samples, &samples, workspace, output),
                     CVB_BAD_DEGREE);
    assert_memory_equal(output, ((double[]){7, 7, 7, 7}), sizeof output);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_direction_has_its_own_samples_and_derivative),
        cmocka_unit_test(the_bound_covers_both_passes),
        cmocka_unit_test(a_bad_call_is_refused_and_writes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
