#include "harness/evaluators/plugins/loader.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#define PLUGIN(name) CVB_BUILD_DIR "/" name ".so"

static int load_all(void **state) {
    cvb_error error;
    *state = cvb_plugins_new(CVB_PLUGIN_TIMEOUT);
    return !cvb_plugins_load(*state, PLUGIN("my_kernel"), &error) ||
           !cvb_plugins_load(*state, PLUGIN("batch_kernel"), &error) ||
           !cvb_plugins_load(*state, PLUGIN("faulty/calls"), &error);
}

static int free_all(void **state) {
    cvb_plugins_free(*state);
    return 0;
}

static const cvb_evaluator *named(const cvb_plugins *plugins, const char *method) {
    size_t i = 0;
    for (; strcmp(cvb_plugins_at(plugins, i)->info.method, method) != 0; i++) {
        assert_true(i + 1 < cvb_plugins_count(plugins));
    }
    return cvb_plugins_at(plugins, i);
}

/* The constant `value`, at three points. */
static bool call(const cvb_evaluator *evaluator, double value, double *output, cvb_error *error) {
    const cvb_curves curve = {.type = CVB_F64, .dim = 1, .count = 1, .control = &value};
    return evaluator->evaluate(evaluator, &curve, &(cvb_samples){.steps = 2}, output, error);
}

static void the_simple_form_serves_chains_in_both_layouts(void **state) {
    const cvb_evaluator *mine = named(*state, "mine");
    const double points[] = {0, 8, 2, 4, 4, 8, 6, 0, 12, 4};
    const cvb_curves chain = {
        .type = CVB_F64, .degree = 2, .dim = 2, .count = 2, .control = points, .stride = 2};
    const double planar[] = {0, 2, 4, 4, 7, 12, 8, 6, 8, 8, 3, 4};
    const double pairs[] = {2, 6, 7, 3};
    const cvb_samples middle = {.t = &(double){0.5}, .count = 1, .layout = CVB_INTERLEAVED};
    double output[12];
    cvb_error error;
    assert_string_equal(mine->info.name, "mine.f64.native");
    assert_true(mine->evaluate(mine, &chain, &(cvb_samples){.steps = 2}, output, &error));
    assert_memory_equal(output, planar, sizeof planar);
    assert_true(mine->evaluate(mine, &chain, &middle, output, &error));
    assert_memory_equal(output, pairs, sizeof pairs);
}

static void a_kernel_gets_only_the_calls_that_it_accepts(void **state) {
    const cvb_evaluator *cubic = named(*state, "cubic"), *mine = named(*state, "mine");
    const cvb_samples grid = {.steps = 4};
    cvb_curves curves = {.type = CVB_F32, .degree = 3, .dim = 2, .count = 1};
    assert_int_equal(cubic->accepts(cubic, &curves, &grid), CVB_OK);
    assert_false(cubic->info.at_points);
    curves.degree = 4;
    assert_int_equal(cubic->accepts(cubic, &curves, &grid), CVB_OUTSIDE_DOMAIN);
    curves.type = CVB_F64;
    assert_int_equal(mine->accepts(mine, &curves, &grid), CVB_OK);
    curves.rational = true;
    assert_int_equal(mine->accepts(mine, &curves, &grid), CVB_OUTSIDE_DOMAIN);
}

static void each_fault_is_named_and_the_output_is_spared(void **state) {
    static const char *const faults[][2] = {{"crashes", "crashes.f64.native crashed"},
                                            {"exits", "exits.f64.native crashed (exit status 0)"},
                                            {"overruns", "wrote past the end of the output"},
                                            {"underruns", "wrote before the start of the output"},
                                            {"scribbles", "wrote to its control points"},
                                            {"refuses", "refused a call"}};
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        const double untouched[5] = {0};
        double output[5] = {0};
        cvb_error error;
        assert_false(call(named(*state, faults[i][0]), 2, output + 1, &error));
        assert_says(&error, faults[i][1]);
        assert_memory_equal(output, untouched, sizeof output);
    }
}

static void a_kernel_that_crashed_still_serves_other_calls(void **state) {
    double output[3];
    cvb_error error;
    assert_false(call(named(*state, "crashes"), 2, output, &error));
    assert_true(call(named(*state, "crashes"), 0.5, output, &error));
    assert_true(output[2] == 0.5);
}

static void an_unwritten_value_comes_back_as_nan(void **state) {
    double output[3] = {0};
    cvb_error error;
    assert_true(call(named(*state, "stops_short"), 2, output, &error));
    assert_true(output[1] == 2 && isnan(output[2]));
}

static void a_hang_ends_and_spares_the_other_kernels(void **state) {
    (void)state;
    cvb_plugins *plugins = cvb_plugins_new(1.5);
    double output[3];
    cvb_error error;
    assert_true(cvb_plugins_load(plugins, PLUGIN("faulty/calls"), &error));
    assert_false(call(named(plugins, "hangs"), 2, output, &error));
    assert_says(&error, "hangs.f64.native hung");
    assert_true(call(named(plugins, "stops_short"), 2, output, &error));
    cvb_plugins_free(plugins);
}

static void a_file_that_does_not_load_is_named_and_adds_nothing(void **state) {
    static const char *const files[][2] = {
        {PLUGIN("faulty/future"), "has version 99 of the interface"},
        {PLUGIN("faulty/crash_on_load"), "while loading"},
        {PLUGIN("faulty/misnamed"), "names a method 'a.b,c'"},
        {PLUGIN("faulty/unbounded"), "'honrer', which is no built-in method"},
        {PLUGIN("my_kernel"), "mine.f64.native, whose name is taken"},
        {CVB_TEST_DIR "/test_loader.c", "cannot be loaded"}};
    const size_t before = cvb_plugins_count(*state);
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        cvb_error error;
        assert_false(cvb_plugins_load(*state, files[i][0], &error));
        assert_says(&error, files[i][0]);
        assert_says(&error, files[i][1]);
        assert_int_equal(cvb_plugins_count(*state), before);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_simple_form_serves_chains_in_both_layouts),
        cmocka_unit_test(a_kernel_gets_only_the_calls_that_it_accepts),
        cmocka_unit_test(each_fault_is_named_and_the_output_is_spared),
        cmocka_unit_test(a_kernel_that_crashed_still_serves_other_calls),
        cmocka_unit_test(an_unwritten_value_comes_back_as_nan),
        cmocka_unit_test(a_hang_ends_and_spares_the_other_kernels),
        cmocka_unit_test(a_file_that_does_not_load_is_named_and_adds_nothing)};
    return cmocka_run_group_tests(tests, load_all, free_all);
}
