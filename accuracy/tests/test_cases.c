/* Inputs with published answers, most of which have broken some other library. */
#include "accuracy/tests/helpers.h"
#include "harness/curves/values.h"
#include "harness/evaluators/guards.h"

typedef struct known_case {
    const char *name;
    unsigned degree;
    const double *control;
    size_t step, steps; /* t = step / steps */
    double answer;      /* the nearest double */
    const double *weights;
    cvb_basis basis;
} known_case;

static void hold_to_answer(const cvb_evaluator *kernel, const known_case *known) {
    const cvb_type type = kernel->info.type;
    const size_t width = known->weights != NULL ? 2 : 1;
    union {
        float f32[2 * (CVB_MAX_DEGREE + 1)];
        double f64[2 * (CVB_MAX_DEGREE + 1)];
    } control;
    for (size_t i = 0; i < (known->degree + 1) * width; i++) {
        cvb_set_value(type, &control, i, (i % width ? known->weights : known->control)[i / width]);
    }
    const cvb_curves curve = {.type = type,
                              .degree = known->degree,
                              .dim = 1,
                              .count = 1,
                              .control = &control,
                              .rational = known->weights != NULL,
                              .basis = known->basis};
    const cvb_samples grid = {.steps = known->steps};
    if (cvb_evaluator_accepts(kernel, &curve, &grid) != CVB_OK) {
        cvb_expect(kernel->traits.role == CVB_ROLE_SPECIAL, "%s refuses %s", kernel->info.name,
                   known->name);
        return;
    }
    cvb_guarded_output guarded;
    cvb_error error;
    double bounds[101];
    assert_true(cvb_guarded_call(&guarded, kernel, &(cvb_call){.curves = curve, .samples = grid}, 0,
                                 &error));
    assert_int_equal(cvb_error_bound(kernel->kernel, &curve, &grid, guarded.output, bounds),
                     CVB_OK);
    const double value = cvb_element(type, guarded.output, known->step);
    const double bound = bounds[known->step] + 0x1p-53 * fabs(known->answer);
    cvb_expect(fabs(value - known->answer) <= bound && isfinite(bound),
               "%s, %s: result %a; answer %a; bound %a", kernel->info.name, known->name, value,
               known->answer, bound);
    cvb_guarded_output_free(&guarded);
}

static void hold_all_to(const known_case *known) {
    const cvb_kernels *kernels = cvb_test_kernels("*");
    for (size_t i = 0; i < kernels->count; i++) {
        hold_to_answer(&kernels->items[i], known);
    }
}

#define VALUES(...) ((const double[]){__VA_ARGS__})

static void textbook_curves_give_their_values(void **state) {
    (void)state;
    const double *circle = VALUES(1, 1, 2);
    const known_case cases[] = {
        {"the arch's x", 3, VALUES(0, 0, 1, 1), 3, 4, 27.0 / 32, NULL, CVB_BEZIER},
        {"the arch's y", 3, VALUES(0, 1, 1, 0), 3, 4, 9.0 / 16, NULL, CVB_BEZIER},
        {"the cusp's x", 3, VALUES(0, 6, -9, 4), 1, 3, 31.0 / 27, NULL, CVB_POWER},
        {"the cusp's y", 3, VALUES(0, 0, -3, 4), 1, 3, -5.0 / 27, NULL, CVB_POWER},
        {"the circle's x", 2, VALUES(0, 1, 1), 1, 3, 0.6, circle, CVB_BEZIER},
        {"the circle's y", 2, VALUES(1, 1, 0), 1, 3, 0.8, circle, CVB_BEZIER}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        hold_all_to(&cases[i]);
    }
    cvb_test_conclude();
}

static void degree_30_overflows_no_binomial(void **state) {
    (void)state;
    double control[31];
    for (size_t k = 0; k <= 30; k++) {
        control[k] = (double)k;
    }
    hold_all_to(&(known_case){"P_k = k", 30, control, 1, 2, 15, NULL, CVB_BEZIER});
    cvb_test_conclude();
}

static void degree_0_gives_the_point_itself(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*");
    for (size_t i = 0; i < kernels->count; i++) {
        const cvb_error_stats stats = cvb_test_judge(&kernels->items[i], VALUES(-0.3), 0, 16, 0);
        cvb_expect(stats.status == CVB_ROW_OK && stats.max_abs_error == 0, "%s gives %a",
                   kernels->items[i].info.name, stats.worst.value);
    }
    cvb_test_conclude();
}

/* T_n(2t - 1) has the power coefficients of T_(n+1) = (4t - 2) T_n - T_(n-1), which binary64 holds
 * exactly at n = 23. Horner cancels nearly all of them, except at a short binary fraction. */
static void chebyshev_23_shows_the_power_basis_only_off_binary_fractions(void **state) {
    (void)state;
    double rows[24][24] = {{1}, {-1, 2}};
    for (size_t n = 2; n <= 23; n++) {
        for (size_t k = 0; k <= n; k++) {
            rows[n][k] = (k > 0 ? 4 * rows[n - 1][k - 1] : 0) - 2 * rows[n - 1][k] - rows[n - 2][k];
        }
    }
    const cvb_curves curve = {.type = CVB_F64,
                              .degree = 23,
                              .dim = 1,
                              .count = 1,
                              .control = rows[23],
                              .basis = CVB_POWER};
    const cvb_samples hard = {.t = VALUES(0.99), .count = 1};
    const cvb_samples easy = {.t = VALUES(0.75), .count = 1};
    const cvb_kernels *kernels = cvb_test_kernels("horner*.f64.*");
    for (const cvb_evaluator *kernel = kernels->items; kernel < kernels->items + kernels->count;
         kernel++) {
        const cvb_error_stats stats = cvb_judge_call(kernel, &curve, &hard).stats;
        assert_int_equal(stats.status, CVB_ROW_OK);
        assert_true(fabs(stats.worst.truth + 0.10449649115794207) < 1e-16);
        cvb_expect(kernel->traits.folds > 1 ? stats.max_abs_error < 1e-12
                                            : stats.max_abs_error > .01,
                   "%s gives %.17g", kernel->info.name, stats.worst.value);
        assert_true(cvb_judge_call(kernel, &curve, &easy).stats.max_abs_error == 0);
    }
    cvb_test_conclude();
}

static void the_last_parameter_is_exactly_1(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*");
    for (const cvb_evaluator *kernel = kernels->items; kernel < kernels->items + kernels->count;
         kernel++) {
        for (size_t steps = 10; steps <= 41 && kernel->traits.rounds_grid; steps += 31) {
            const cvb_error_stats stats = cvb_test_judge(kernel, VALUES(0, 1), 1, steps, 0);
            cvb_expect(stats.status == CVB_ROW_OK && stats.end_error == 0,
                       "%s ends %a off after %zu steps", kernel->info.name, stats.end_error, steps);
        }
    }
    cvb_test_conclude();
}

static void forward_differences_end_far_off_when_far_from_the_origin(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("forward.f32.scalar");
    const double *control = VALUES(1e6 + 6, 1e6 + 150, 1e6 + 500, 1e6 + 695);
    const cvb_error_stats stats = cvb_test_judge(&kernels->items[0], control, 3, 10000, 0);
    assert_int_equal(stats.status, CVB_ROW_OK);
    assert_in_range((uintmax_t)stats.end_error, 60, 68);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(textbook_curves_give_their_values),
        cmocka_unit_test(degree_30_overflows_no_binomial),
        cmocka_unit_test(degree_0_gives_the_point_itself),
        cmocka_unit_test(chebyshev_23_shows_the_power_basis_only_off_binary_fractions),
        cmocka_unit_test(the_last_parameter_is_exactly_1),
        cmocka_unit_test(forward_differences_end_far_off_when_far_from_the_origin)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
