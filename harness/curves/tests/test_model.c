#include "harness/curves/builder.h"
#include "harness/support/testing.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const double ramp[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
static cvb_error error;

static cvb_input *spline(const char *basis, bool closed, const double *knots, size_t knot_count,
                         cvb_points points) {
    cvb_scheme *scheme = cvb_scheme_new(basis, closed, knots, knot_count, &error);
    assert_non_null(scheme);
    cvb_input *input = cvb_input_of_points("test", &points, scheme, &error);
    cvb_scheme_free(scheme);
    return input;
}

static cvb_points line_of(const double *values, size_t count) {
    return (cvb_points){.values = values, .count = count, .dim = 1};
}

static void assert_piece(const cvb_batch *batch, size_t index, const double *expected) {
    const cvb_curves one = cvb_batch_slice(batch, &batch->curves, index, 1);
    assert_memory_equal(one.control, expected, (one.degree + 1) * sizeof(double));
}

static void outlines_fall_into_batches_by_degree_and_keep_their_order(void **state) {
    (void)state;
    cvb_builder *builder = cvb_builder_new("test");
    cvb_builder_begin(builder, "empty");
    cvb_builder_end(builder, false);
    cvb_builder_begin(builder, "a");
    const cvb_points pieces[] = {line_of(ramp, 3),
                                 line_of(ramp + 2, 2),
                                 line_of(ramp + 3, 3),
                                 {.values = ramp, .count = 3, .dim = 1, .rational = true}};
    for (size_t i = 0; i < 4; i++) {
        assert_true(cvb_builder_piece(builder, &pieces[i], &error));
    }
    cvb_builder_end(builder, true);
    cvb_input *input = cvb_builder_finish(builder);
    assert_int_equal(input->curve_count, 1);
    assert_int_equal(input->batch_count, 3);
    const cvb_batch *quadratics = &input->batches[1];
    assert_string_equal(cvb_batch_curve_id(quadratics, 1), "a");
    assert_true(cvb_piece_parameter(cvb_batch_piece(quadratics, 1), 0.25) == 2.25);
    assert_piece(quadratics, 1, ramp + 3);
    assert_int_equal(input->pieces[1].batch, 0);
    assert_string_not_equal(quadratics->name, input->batches[2].name);
    cvb_input_free(input);
}

static void no_piece_spans_two_splines(void **state) {
    (void)state;
    cvb_scheme *scheme = cvb_scheme_new("bspline", false, NULL, 0, &error);
    cvb_builder *builder = cvb_builder_new("test");
    const cvb_points halves[] = {line_of(ramp, 5), line_of(ramp + 5, 5)};
    assert_true(cvb_builder_curve(builder, "a", &halves[0], scheme, &error));
    assert_true(cvb_builder_curve(builder, "b", &halves[1], scheme, &error));
    cvb_scheme_free(scheme);
    cvb_input *input = cvb_builder_finish(builder);
    assert_int_equal(input->batches[0].curves.count, 4);
    const size_t starts[] = {0, 1, 5, 6};
    for (size_t i = 0; i < 4; i++) {
        assert_piece(&input->batches[0], i, ramp + starts[i]);
    }
    cvb_input_free(input);
}

static void a_closed_spline_wraps_its_points(void **state) {
    (void)state;
    cvb_input *input = spline("catmull-rom", true, NULL, 0, line_of(ramp, 4));
    assert_int_equal(input->piece_count, 4);
    assert_piece(&input->batches[0], 0, (double[]){3, 0, 1, 2});
    assert_piece(&input->batches[0], 3, (double[]){2, 3, 0, 1});
    cvb_input_free(input);
    input = spline("bezier:3", true, NULL, 0, line_of(ramp, 6));
    assert_piece(&input->batches[0], 1, (double[]){3, 4, 5, 0});
    cvb_input_free(input);
}

static void pieces_are_the_spans_that_are_not_empty(void **state) {
    (void)state;
    const double knots[] = {0, 0, 0, 1, 1, 3, 5, 5, 5};
    cvb_input *input = spline("bspline:2", false, knots, 9, line_of(ramp, 6));
    const cvb_batch *batch = &input->batches[0];
    assert_int_equal(input->piece_count, 3);
    assert_piece(batch, 1, ramp + 2);
    const cvb_curves last_two = cvb_batch_slice(batch, &batch->curves, 1, 2);
    assert_int_equal(last_two.knot_count, 7);
    assert_memory_equal(last_two.knots, knots + 2, 7 * sizeof(double));
    assert_ptr_equal(cvb_curve_locate(input, 0, 1, &error), &input->pieces[1]);
    assert_ptr_equal(cvb_curve_locate(input, 0, 5, &error), &input->pieces[2]);
    assert_null(cvb_curve_locate(input, 0, (double)NAN, &error));
    assert_null(cvb_curve_locate(input, 0, 5.5, &error));
    assert_non_null(strstr(error.message, "expected t in [0, 5]"));
    cvb_input_free(input);
}

static bool f32_holds(cvb_input *input) {
    const char *beyond = input->batches[0].beyond_f32;
    const bool holds = beyond == NULL || cvb_fail(&error, "%s", beyond);
    cvb_input_free(input);
    return holds;
}

static void binary32_refuses_just_what_it_cannot_hold(void **state) {
    (void)state;
    assert_true(
        f32_holds(spline(NULL, false, NULL, 0, line_of((double[]){3.4028235e38, 1e-60}, 2))));
    assert_false(f32_holds(spline(NULL, false, NULL, 0, line_of((double[]){0, -3.4028236e38}, 2))));
    const double a = 1163.376576706019;
    const double b = 1163.376593437529;
    const double knots[] = {0, 0, 0, a, a, a, b, b, b, 2000, 2000, 2000};
    assert_false(f32_holds(spline("bspline:2", false, knots, 12, line_of(ramp, 9))));
    assert_non_null(
        strstr(error.message, "1163.376576706019 and 1163.376593437529 are equal in binary32"));
}

static bool has_pole(const char *basis, const double *knots, const double *weights, size_t count) {
    double values[2 * 4] = {0};
    for (size_t i = 0; i < count; i++) {
        values[2 * i + 1] = weights[i];
    }
    cvb_input *input =
        spline(basis, false, knots, knots != NULL ? 2 * count : 0,
               (cvb_points){.values = values, .count = count, .dim = 1, .rational = true});
    const bool refused = input == NULL;
    assert_true(!refused || strstr(error.message, "denominator") != NULL);
    cvb_input_free(input);
    return refused;
}

static void only_a_denominator_that_reaches_zero_is_refused(void **state) {
    (void)state;
    assert_false(has_pole(NULL, NULL, (double[]){1, 0, 1}, 3));
    assert_false(has_pole(NULL, NULL, (double[]){-1, -2}, 2));
    assert_true(has_pole(NULL, NULL, (double[]){1, 1, 0}, 3));
    /* (3t - 1)^2 touches zero at no binary fraction. */
    assert_true(has_pole(NULL, NULL, (double[]){1, -2, 4}, 3));
    assert_false(has_pole(NULL, NULL, (double[]){1, -2 + DBL_EPSILON, 4}, 3));
    assert_true(has_pole("power", NULL, (double[]){1, -6, 9}, 3));
    /* Positive weights, but the spline overshoots: (9 + 9 - 10 - 10) / 16 in the middle. */
    assert_true(has_pole("catmull-rom", NULL, (double[]){10, 1, 1, 10}, 4));
    assert_false(has_pole("catmull-rom", NULL, (double[]){8, 1, 1, 8}, 4));
}

/* A polynomial's B-spline points are its blossom at the knots: (a - r)(b - r)(c - r) for (t -
 * r)^3. */
static void a_nurbs_has_a_pole_where_its_weights_have_their_root(void **state) {
    (void)state;
    const double knots[] = {-9, -4, -1, 0, 2, 3, 7, 8};
    for (int quarters = -4; quarters <= 12; quarters++) {
        const double root = quarters / 4.0;
        double weights[4];
        for (size_t i = 0; i < 4; i++) {
            weights[i] = (knots[i + 1] - root) * (knots[i + 2] - root) * (knots[i + 3] - root);
        }
        assert_int_equal(has_pole("bspline", knots, weights, 4), root >= 0 && root <= 2);
    }
}

static void pieces_past_the_limit_are_refused(void **state) {
    (void)state;
    cvb_builder *counter = cvb_builder_new_counter(0);
    const cvb_points piece = line_of(ramp, 2);
    assert_true(cvb_builder_has_room(counter, CVB_MAX_CURVES, &error));
    assert_true(cvb_builder_piece(counter, &piece, &error));
    assert_false(cvb_builder_has_room(counter, CVB_MAX_CURVES, &error));
    assert_non_null(strstr(error.message, "limit of 10000000 curves"));
    cvb_builder_free(counter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outlines_fall_into_batches_by_degree_and_keep_their_order),
        cmocka_unit_test(no_piece_spans_two_splines),
        cmocka_unit_test(a_closed_spline_wraps_its_points),
        cmocka_unit_test(pieces_are_the_spans_that_are_not_empty),
        cmocka_unit_test(binary32_refuses_just_what_it_cannot_hold),
        cmocka_unit_test(only_a_denominator_that_reaches_zero_is_refused),
        cmocka_unit_test(a_nurbs_has_a_pole_where_its_weights_have_their_root),
        cmocka_unit_test(pieces_past_the_limit_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
