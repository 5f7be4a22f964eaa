#include "harness/support/memory.h"
#include "harness/support/testing.h"
#include "harness/sweep.h"

#include <stdlib.h>

/* Appends "family degree xCOUNT: steps...;". */
static bool describe(const cvb_sweep *sweep, const cvb_batch *batch, void *text, cvb_error *error) {
    (void)error;
    cvb_buffer_print(text, "%s %u x%zu:", batch->name, batch->curves.degree, batch->curves.count);
    for (size_t i = 0; i < sweep->steps.count; i++) {
        cvb_buffer_print(text, " %zu", sweep->steps.items[i]);
    }
    cvb_buffer_print(text, ";");
    return true;
}

static void assert_batches(cvb_sweep sweep, const char *expected) {
    cvb_buffer text = {0};
    cvb_error error;
    sweep.dim = 2;
    assert_true(
        cvb_sweep_run(&sweep, (cvb_measurement){.measure = describe, .context = &text}, &error));
    assert_string_equal(text.text, expected);
    free(text.text);
}

static void each_family_takes_each_degree_in_the_order_given(void **state) {
    (void)state;
    assert_batches((cvb_sweep){.families = CVB_NAMES("wide", "uniform"),
                               .degrees = CVB_INTEGERS(7, 2),
                               .curves = 3,
                               .steps = CVB_INTEGERS(4)},
                   "wide 7 x3: 4;wide 2 x3: 4;uniform 7 x3: 4;uniform 2 x3: 4;");
}

static void a_spline_fixes_the_degree(void **state) {
    (void)state;
    cvb_error error;
    cvb_scheme *scheme = cvb_scheme_new("bspline:2", false, NULL, 0, &error);
    assert_batches((cvb_sweep){.families = CVB_NAMES("uniform"),
                               .degrees = CVB_INTEGERS(3, 7),
                               .curves = 5,
                               .scheme = scheme},
                   "uniform 2 x5:;");
    cvb_scheme_free(scheme);
}

static void the_limits_leave_out_the_last_grids_but_never_the_first(void **state) {
    (void)state;
    cvb_sweep sweep = {.families = CVB_NAMES("uniform", "wide"),
                       .degrees = CVB_INTEGERS(3),
                       .curves = 10,
                       .steps = CVB_INTEGERS(10, 100, 1000),
                       .skip_at_steps = 100};
    assert_batches(sweep, "uniform 3 x10: 10 100 1000;wide 3 x10: 10 100;");
    sweep.skip_at_points = 1000;
    assert_batches(sweep, "uniform 3 x10: 10 100;wide 3 x10: 10 100;");
    sweep.skip_at_points = 1;
    assert_batches(sweep, "uniform 3 x10: 10;wide 3 x10: 10;");
}

static void a_long_grid_keeps_at_least_one_piece(void **state) {
    (void)state;
    const cvb_sweep sweep = {.cut_at_points = 100};
    assert_int_equal(cvb_sweep_pieces(&sweep, 32, 3), 32);
    assert_int_equal(cvb_sweep_pieces(&sweep, 32, 11), 9);
    assert_int_equal(cvb_sweep_pieces(&sweep, 32, 1001), 1);
    assert_int_equal(cvb_sweep_pieces(&(cvb_sweep){0}, 32, 1001), 32);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_family_takes_each_degree_in_the_order_given),
        cmocka_unit_test(a_spline_fixes_the_degree),
        cmocka_unit_test(the_limits_leave_out_the_last_grids_but_never_the_first),
        cmocka_unit_test(a_long_grid_keeps_at_least_one_piece)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
