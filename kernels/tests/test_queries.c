/* The contract of the calls with queries. The check `queries` judges their values. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <curvebench.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The lines from (0, 0) to (2, 4), and from there to (8, 4). */
static const double corner[] = {0, 0, 2, 4, 8, 4};
static const cvb_curves lines = {
    .type = CVB_F64, .degree = 1, .dim = 2, .count = 2, .control = corner, .stride = 1};

static cvb_spline_table *prepared(const cvb_curves *curves, unsigned up_to) {
    cvb_spline_table *table = malloc(cvb_spline_table_size(cvb_kernel_blend_f64(), curves, up_to));
    assert_int_equal(cvb_spline_prepare(cvb_kernel_blend_f64(), curves, up_to, table), CVB_OK);
    return table;
}

static void a_methods_function_gives_its_best_kernel(void **state) {
    (void)state;
    assert_ptr_equal(cvb_kernel_blend_f32(), cvb_kernel_find("blend.f32.best"));
    assert_ptr_equal(cvb_kernel_horner_comp_f64(), cvb_kernel_find("horner-comp.f64.best"));
}

static void each_writes_the_points_and_then_each_derivative(void **state) {
    (void)state;
    const cvb_queries queries = {
        .count = 3, .t = (double[]){0.5, 0.25, 1}, .curve = (uint32_t[]){1, 0, 1}, .up_to = 1};
    const double expected[] = {5, 4, 0.5, 1, 8, 4, 6, 0, 2, 4, 6, 0};
    double output[12];
    assert_int_equal(cvb_evaluate_each(cvb_kernel_blend_f64(), &lines, &queries, output), CVB_OK);
    assert_memory_equal(output, expected, sizeof output);
}

static void up_to_writes_one_output_after_another(void **state) {
    (void)state;
    const double expected[] = {0, 2, 2, 8, 0, 4, 4, 4, 2, 2, 6, 6, 4, 4, 0, 0};
    double output[16];
    assert_int_equal(cvb_evaluate_up_to(cvb_kernel_blend_f64(), &lines,
                                        &(cvb_samples){.steps = 1, .derivative = 1}, output),
                     CVB_OK);
    assert_memory_equal(output, expected, sizeof output);
}

/* 8192^3 is beyond the bits of forward-fixed, and the derivative's 8192^2 is not. */
static void up_to_is_refused_where_only_the_values_are_outside_the_domain(void **state) {
    (void)state;
    const float points[] = {0, 1, 3, 2};
    const cvb_curves cubic = {
        .type = CVB_F32, .degree = 3, .dim = 1, .count = 1, .control = points};
    const cvb_samples samples = {.steps = 8192, .derivative = 1};
    assert_int_equal(cvb_accepts(cvb_kernel_forward_fixed_f32(), &cubic, &samples), CVB_OK);
    assert_int_equal(cvb_evaluate_up_to(cvb_kernel_forward_fixed_f32(), &cubic, &samples, NULL),
                     CVB_OUTSIDE_DOMAIN);
}

static void a_join_belongs_to_the_later_piece_and_derivatives_follow_the_knots(void **state) {
    (void)state;
    double knots[] = {-3, -3, -1, 3, 3};
    double points[6];
    memcpy(points, corner, sizeof points);
    cvb_curves spline = lines;
    spline.control = points;
    spline.basis = CVB_BSPLINE;
    spline.knots = knots;
    spline.knot_count = 5;
    cvb_spline_table *table = prepared(&spline, 1);
    memset(knots, 0xff, sizeof knots); /* the table needs neither */
    memset(points, 0xff, sizeof points);
    const cvb_queries queries = {.count = 3, .t = (double[]){3, -1, -2}, .up_to = 1};
    const double expected[] = {8, 4, 2, 4, 1, 2, 1.5, 0, 1.5, 0, 1, 2};
    double output[12];
    assert_int_equal(cvb_spline_evaluate(table, &queries, output), CVB_OK);
    assert_memory_equal(output, expected, sizeof output);
    free(table);
}

static void a_bad_query_is_refused_wherever_it_stands_and_nothing_is_written(void **state) {
    (void)state;
    enum { COUNT = 150 };
    const double outside[] = {-0x1p-1074, 0x1.0000000000001p1, NAN, INFINITY};
    cvb_spline_table *table = prepared(&lines, 0);
    const cvb_kernel *kernel = cvb_kernel_blend_f64();
    for (size_t place = 0; place < COUNT; place++) {
        uint32_t curve[COUNT] = {0};
        double t[COUNT] = {0};
        double output[2 * COUNT] = {7};
        cvb_queries queries = {.count = COUNT, .t = t, .curve = curve};
        curve[place] = place % 2 == 0 ? 2 : UINT32_MAX;
        assert_int_equal(cvb_evaluate_each(kernel, &lines, &queries, output), CVB_BAD_QUERY);
        assert_int_equal(cvb_each_error_bound(kernel, &lines, &queries, t, output), CVB_BAD_QUERY);
        queries.curve = NULL;
        assert_int_equal(cvb_evaluate_each(kernel, &lines, &queries, output), CVB_BAD_QUERY);
        t[place] = outside[place % 4];
        assert_int_equal(cvb_spline_evaluate(table, &queries, output), CVB_BAD_QUERY);
        assert_int_equal(cvb_spline_error_bound(kernel, &lines, &queries, t, output),
                         CVB_BAD_QUERY);
        assert_true(output[0] == 7);
    }
    free(table);
}

static void other_mistakes_are_refused_by_cause(void **state) {
    (void)state;
    const cvb_queries one = {.count = 1, .t = corner};
    double output[4];
    assert_int_equal(cvb_evaluate_each(NULL, &lines, &one, output), CVB_NO_KERNEL);
    assert_int_equal(cvb_evaluate_each(cvb_kernel_blend_f32(), &lines, &one, output),
                     CVB_WRONG_TYPE);
    assert_int_equal(cvb_evaluate_each(cvb_kernel_forward_f64(), &lines, &one, output),
                     CVB_OUTSIDE_DOMAIN);
    assert_int_equal(
        cvb_evaluate_each(cvb_kernel_blend_f64(), &lines, &(cvb_queries){.count = 1}, output),
        CVB_BAD_ARGUMENT);
    assert_int_equal(cvb_spline_table_size(cvb_kernel_forward_f64(), &lines, 0), 0);
    assert_int_equal(cvb_spline_prepare(cvb_kernel_blend_f64(), &lines, 65, NULL), CVB_BAD_DEGREE);
    assert_int_equal(cvb_spline_prepare(cvb_kernel_blend_f64(), &lines, 0, NULL), CVB_BAD_ARGUMENT);
    cvb_spline_table *table = prepared(&lines, 0);
    assert_int_equal(
        cvb_spline_evaluate(table, &(cvb_queries){.count = 1, .t = corner, .up_to = 1}, output),
        CVB_OUTSIDE_DOMAIN);
    assert_int_equal(
        cvb_spline_evaluate(
            table, &(cvb_queries){.count = 1, .t = corner, .curve = (uint32_t[]){0}}, output),
        CVB_BAD_ARGUMENT);
    free(table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_methods_function_gives_its_best_kernel),
        cmocka_unit_test(each_writes_the_points_and_then_each_derivative),
        cmocka_unit_test(up_to_writes_one_output_after_another),
        cmocka_unit_test(up_to_is_refused_where_only_the_values_are_outside_the_domain),
        cmocka_unit_test(a_join_belongs_to_the_later_piece_and_derivatives_follow_the_knots),
        cmocka_unit_test(a_bad_query_is_refused_wherever_it_stands_and_nothing_is_written),
        cmocka_unit_test(other_mistakes_are_refused_by_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
