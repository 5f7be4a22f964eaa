#include "harness/curves/families.h"
#include "harness/curves/random.h"
#include "harness/support/testing.h"

#include <math.h>

static cvb_input *generate(const char *family, unsigned degree, unsigned dim, size_t curves,
                           uint64_t seed) {
    cvb_input *input =
        cvb_generate(&(cvb_family_spec){family, degree, dim, curves, seed, NULL}, &(cvb_error){""});
    assert_non_null(input);
    assert_int_equal(input->batch_count, 1);
    assert_int_equal(input->piece_count, curves);
    return input;
}

static const double *values_of(const cvb_input *input) {
    return input->batches[0].curves.control;
}

static void the_generator_is_splitmix64(void **state) {
    (void)state;
    cvb_random random = {1234567};
    assert_true(cvb_random_bits(&random) == 6457827717110365317U);
    assert_true(cvb_random_bits(&random) == 3203168211198807973U);
}

static void a_curve_depends_on_the_seed_but_not_on_the_count_or_dimension(void **state) {
    (void)state;
    for (size_t f = 0; f < cvb_family_count(); f++) {
        cvb_input *few = generate(cvb_family_name(f), 5, 1, 3, 7);
        cvb_input *many = generate(cvb_family_name(f), 5, 4, 9, 7);
        cvb_input *other = generate(cvb_family_name(f), 5, 1, 3, 8);
        for (size_t point = 0; point < 18; point++) {
            assert_true(values_of(few)[point] == values_of(many)[4 * point]);
        }
        assert_true(values_of(many)[0] != values_of(many)[1]);
        assert_true(values_of(few)[0] != values_of(few)[6]);
        assert_true(values_of(few)[0] != values_of(other)[0]);
        cvb_input_free(few);
        cvb_input_free(many);
        cvb_input_free(other);
    }
}

static void binary32_holds_every_family_at_every_degree(void **state) {
    (void)state;
    for (size_t f = 0; f < cvb_family_count(); f++) {
        for (unsigned degree = 0; degree <= CVB_MAX_DEGREE; degree++) {
            cvb_input *input = generate(cvb_family_name(f), degree, 2, 5, 1);
            assert_null(input->batches[0].beyond_f32);
            cvb_input_free(input);
        }
    }
}

static void uniform_values_fill_their_interval_evenly(void **state) {
    (void)state;
    cvb_input *input = generate("uniform", 3, 1, 1000, 1);
    int quarters[4] = {0};
    for (size_t i = 0; i < 4000; i++) {
        assert_true(values_of(input)[i] >= -1 && values_of(input)[i] < 1);
        quarters[(int)(2 * (values_of(input)[i] + 1))]++;
    }
    for (size_t i = 0; i < 4; i++) {
        assert_in_range(quarters[i], 863, 1137); /* five standard deviations */
    }
    cvb_input_free(input);
}

/* A quadratic's roots are 2 sqrt(b1^2 - b0 b2) / |b0 - 2 b1 + b2| apart. */
static void roots_are_real_and_clustered(void **state) {
    (void)state;
    cvb_input *input = generate("roots", 2, 1, 50, 1);
    for (const double *b = values_of(input); b < values_of(input) + 150; b += 3) {
        assert_true(2 * sqrt(b[1] * b[1] - b[0] * b[2]) / fabs(b[0] - 2 * b[1] + b[2]) <= 0x1p-9);
    }
    cvb_input_free(input);
}

static void a_generated_spline_has_the_pieces_asked_for(void **state) {
    (void)state;
    static const char *const bases[] = {"bezier:2", "hermite", "bspline:7", "natural", "c2-chain"};
    for (size_t i = 0; i < sizeof bases / sizeof bases[0]; i++) {
        cvb_error error;
        cvb_scheme *scheme = cvb_scheme_new(bases[i], false, NULL, 0, &error);
        cvb_input *input = cvb_generate(&(cvb_family_spec){"uniform", 0, 2, 10, 1, scheme}, &error);
        assert_int_equal(input->curve_count, 1);
        assert_int_equal(input->piece_count, 10);
        cvb_input_free(input);
        cvb_scheme_free(scheme);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_is_splitmix64),
        cmocka_unit_test(a_curve_depends_on_the_seed_but_not_on_the_count_or_dimension),
        cmocka_unit_test(binary32_holds_every_family_at_every_degree),
        cmocka_unit_test(uniform_values_fill_their_interval_evenly),
        cmocka_unit_test(roots_are_real_and_clustered),
        cmocka_unit_test(a_generated_spline_has_the_pieces_asked_for)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
