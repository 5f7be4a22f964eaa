/* The method `rounded`, bit for bit. The expected value is de Casteljau's algorithm in GMP's
 * rationals, rounded once by MPFR. */
#include "accuracy/tests/helpers.h"

#include "harness/curves/random.h"
#include "harness/support/memory.h"
#include "kernels/exact_value.h"

#include <mpfr.h>
#include <stdlib.h>

enum { DIM = 2, MAX_CURVES = 3, MAX_POINTS = 40 };

static double nearest(mpq_t value, cvb_type type) {
    /* Rounding to odd with two more bits lets the second rounding stand for the only one. */
    MPFR_DECL_INIT(odd, 64);
    if (mpfr_set_q(odd, value, MPFR_RNDZ) != 0 && mpfr_min_prec(odd) < 64) {
        (mpfr_sgn(odd) > 0 ? mpfr_nextabove : mpfr_nextbelow)(odd);
    }
    return type == CVB_F32 ? (double)mpfr_get_flt(odd, MPFR_RNDN) : mpfr_get_d(odd, MPFR_RNDN);
}

static double expected(const cvb_exact_sample *at) {
    mpq_t b[CVB_MAX_DEGREE + 1], t, leg;
    mpq_inits(t, leg, NULL);
    mpq_set_d(t, at->position);
    mpq_set_ui(leg, at->steps > 0 ? at->steps : 1, 1);
    mpq_div(t, t, leg);
    for (size_t k = 0; k <= at->degree; k++) {
        mpq_init(b[k]);
        mpq_set_d(b[k], cvb_element(at->type, at->control, k * at->stride));
    }
    for (size_t left = at->degree; left > 0; left--) {
        for (size_t k = 0; k < left; k++) {
            mpq_sub(leg, b[k + 1], b[k]);
            mpq_mul(leg, leg, t);
            mpq_add(b[k], b[k], leg);
        }
        mpq_clear(b[left]);
    }
    const double value = nearest(b[0], at->type);
    mpq_clears(b[0], t, leg, NULL);
    return value;
}

static bool same_bits(double a, double b) {
    return a == b && !signbit(a) == !signbit(b);
}

static cvb_exact_sample sample_of(const cvb_curves *curves, const cvb_samples *samples,
                                  size_t polynomial, size_t i) {
    const size_t first = polynomial / DIM * (curves->degree + 1) * DIM + polynomial % DIM;
    return (cvb_exact_sample){
        .type = curves->type,
        .control = (const char *)curves->control + first * cvb_type_size(curves->type),
        .stride = DIM,
        .degree = curves->degree,
        .steps = samples->steps,
        .position = samples->steps > 0 ? (double)i : cvb_element(curves->type, samples->t, i)};
}

static void hold_output(const char *name, const cvb_curves *curves, const cvb_samples *samples,
                        const void *output, const double *right) {
    const size_t count = cvb_sample_count(samples);
    for (size_t k = 0; k < curves->count * DIM * count; k++) {
        const cvb_strided_view view =
            cvb_output_view(curves, samples, k / count / DIM, k / count % DIM);
        const double value =
            cvb_element(curves->type, output, view.start + k % count * view.stride);
        if (!isnan(right[k]) && !same_bits(value, right[k])) {
            fail_msg("%s gives %a for %a at degree %u, sample %zu of %zu, %zu steps", name, value,
                     right[k], curves->degree, k % count, count, samples->steps);
        }
    }
}

/* Every kernel in both layouts, and the integers alone. A long grid is held at some of its
 * samples. */
static void hold(const cvb_curves *curves, cvb_samples samples) {
    const size_t count = cvb_sample_count(&samples);
    const size_t values = curves->count * DIM * count;
    double *right = cvb_allocate(values, sizeof *right);
    void *output = cvb_allocate(values, sizeof(double));
    for (size_t k = 0; k < values; k++) {
        const size_t i = k % count;
        const cvb_exact_sample at = sample_of(curves, &samples, k / count, i);
        const bool is_held = count < 200 || i < 9 || i + 9 > count || i % (count / 32) == 0;
        right[k] = is_held ? expected(&at) : (double)NAN;
        assert_true(!is_held || same_bits(cvb_exact_value(&at), right[k]));
    }
    const cvb_kernels *kernels = cvb_test_kernels("rounded.*");
    for (size_t i = 0; i < 2 * kernels->count; i++) {
        const cvb_evaluator *kernel = &kernels->items[i / 2];
        samples.layout = i % 2 == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
        if (kernel->info.type == curves->type) {
            assert_int_equal(cvb_evaluate(kernel->kernel, curves, &samples, output), CVB_OK);
            hold_output(kernel->info.name, curves, &samples, output, right);
        }
    }
    free(output);
    free(right);
}

/* ---- Control values ---- */

typedef double control_maker(cvb_random *random, cvb_type type, unsigned k);

static double whole(cvb_random *random, int most) {
    return (double)(int)(cvb_random_bits(random) % (2 * (unsigned)most + 1)) - most;
}

static double adjacent(cvb_random *random, cvb_type type, unsigned k) {
    (void)k;
    return 1 + cvb_unit_roundoff(type) * whole(random, 6);
}

static double font_units(cvb_random *random, cvb_type type, unsigned k) {
    (void)type, (void)k;
    return whole(random, 2048);
}

static double small_or_zero(cvb_random *random, cvb_type type, unsigned k) {
    (void)type;
    return whole(random, 1) * (k % 2 == 0 ? -1 : 2);
}

/* Alternating signs give a root of full multiplicity at 1/2. */
static double alternating(cvb_random *random, cvb_type type, unsigned k) {
    (void)random, (void)type;
    return k % 2 == 0 ? 0.1 : -0.1;
}

static double subnormal(cvb_random *random, cvb_type type, unsigned k) {
    (void)k;
    return cvb_type_least(type) * whole(random, 9);
}

static double uniform(cvb_random *random, cvb_type type, unsigned k) {
    (void)type, (void)k;
    return 2 * cvb_random_unit(random) - 1;
}

static double huge(cvb_random *random, cvb_type type, unsigned k) {
    return cvb_type_most(type) * (k % 3 == 0 ? 1 : uniform(random, type, k));
}

static double any_magnitude(cvb_random *random, cvb_type type, unsigned k) {
    const double exponent = type == CVB_F32 ? whole(random, 138) - 12 : whole(random, 1048) - 26;
    return ldexp(uniform(random, type, k), (int)exponent);
}

/* A tie of two large values, which one far below their last place breaks. */
static double broken_tie(cvb_random *random, cvb_type type, unsigned k) {
    return k == 1 ? ldexp(whole(random, 1), -(int)(cvb_random_bits(random) % 120))
                  : adjacent(random, type, k);
}

static cvb_samples special_points(cvb_random *random, cvb_type type, double t[MAX_POINTS]) {
    const double u = cvb_unit_roundoff(type);
    const double special[] = {0,     1,       0.5,   0.25,  0.75,         0.5 + u,
                              1 - u, 0.5 - u, u * u, 0.375, 0.5 + 64 * u, cvb_type_least(type)};
    for (size_t i = 0; i < MAX_POINTS; i++) {
        const double other = ldexp(cvb_random_unit(random), i % 2 == 0 ? 0 : -(int)(3 * i));
        cvb_set_value(type, t, i, i < sizeof special / sizeof *special ? special[i] : other);
    }
    return (cvb_samples){.t = t, .count = MAX_POINTS};
}

static void hold_at_degree(control_maker *make, cvb_random *random, cvb_type type,
                           unsigned degree) {
    static const size_t grids[] = {2, 6, 1, 10, 16, 32, 97, 128, 1000, 1024, 12288};
    double control[MAX_CURVES * (CVB_MAX_DEGREE + 1) * DIM];
    double t[MAX_POINTS];
    const size_t count = degree <= 3 ? MAX_CURVES : 1;
    const cvb_curves curves = {
        .type = type, .degree = degree, .dim = DIM, .count = count, .control = control};
    for (size_t g = 0; g < (degree <= 8 ? sizeof grids / sizeof *grids : 2); g++) {
        for (unsigned k = 0; k < count * (degree + 1) * DIM; k++) {
            cvb_set_value(type, control, k, make(random, type, k / DIM % (degree + 1)));
        }
        hold(&curves, (cvb_samples){.steps = grids[g]});
    }
    cvb_samples points = special_points(random, type, t);
    points.count = degree <= 8 ? points.count : degree < CVB_MAX_DEGREE ? 12 : 7;
    hold(&curves, points);
}

static void every_kernel_rounds_correctly(void **state) {
    static const unsigned degrees[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 21, CVB_MAX_DEGREE};
    cvb_random random = {cvb_test_seed()};
    for (size_t i = 0; i < sizeof degrees / sizeof *degrees; i += cvb_test_is_quick() ? 3 : 1) {
        hold_at_degree(*(control_maker **)*state, &random, CVB_F32, degrees[i]);
        hold_at_degree(*(control_maker **)*state, &random, CVB_F64, degrees[i]);
    }
}

/* The power form in binary64 errs by less than 6 roundings of 864, which settles nearly every t. */
static void a_cubic_is_right_at_every_binary32_t(void **state) {
    (void)state;
    enum { COUNT = 1 << 12, ONE = 0x3f800000 };
    static const float control[] = {3, -41, 57, -6};
    static float t[COUNT], value[COUNT];
    const cvb_curves cubic = {
        .type = CVB_F32, .degree = 3, .dim = 1, .count = 1, .control = control};
    for (uint32_t first = 0; first <= ONE; first += cvb_test_is_quick() ? 127 * COUNT : COUNT) {
        for (uint32_t i = 0; i < COUNT; i++) {
            const uint32_t bits = first + i < ONE ? first + i : ONE;
            memcpy(&t[i], &bits, sizeof bits);
        }
        cvb_evaluate(cvb_kernel_rounded_f32(), &cubic, &(cvb_samples){.t = t, .count = COUNT},
                     value);
        for (size_t i = 0; i < COUNT; i++) {
            const double x = t[i];
            const double near = ((-303 * x + 426) * x - 132) * x + 3;
            if (value[i] != (float)(near - 0x1p-40) || value[i] != (float)(near + 0x1p-40)) {
                assert_true(same_bits(value[i],
                                      expected(&(cvb_exact_sample){CVB_F32, control, 1, 3, 0, x})));
            }
        }
    }
}

static void what_has_no_value_gives_nan(void **state) {
    (void)state;
    const double control[] = {1, HUGE_VAL};
    assert_true(isnan(cvb_exact_value(&(cvb_exact_sample){CVB_F64, control, 1, 1, 0, 0.5})));
    assert_true(isnan(cvb_exact_value(&(cvb_exact_sample){CVB_F64, control, 1, 0, 0, 1.5})));
}

#define ON(make)                                                                                   \
    {                                                                                              \
        "every_kernel_rounds_correctly on " #make, every_kernel_rounds_correctly, NULL, NULL,      \
            &(control_maker *) {                                                                   \
            make                                                                                   \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {ON(adjacent),
                                       ON(font_units),
                                       ON(small_or_zero),
                                       ON(alternating),
                                       ON(subnormal),
                                       ON(uniform),
                                       ON(huge),
                                       ON(any_magnitude),
                                       ON(broken_tie),
                                       cmocka_unit_test(a_cubic_is_right_at_every_binary32_t),
                                       cmocka_unit_test(what_has_no_value_gives_nan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
