/* Seeded hard curves and every basis against the references; and faulty code, which must fail. */
#include "accuracy/geometry/tests/samples.h"
#include "harness/curves/families.h"

#ifndef HARD_CURVES /* of each kind; raise it for a longer hunt */
#define HARD_CURVES 8
#endif

typedef struct expectation {
    const char *label;
    const cvb_geometry_functions *functions;
    bool passes;
    bool held;
} expectation;

static bool check_results(void *context, const cvb_operation_case *tests, size_t count,
                          cvb_error *error) {
    expectation *expected = context;
    (void)error;
    for (size_t i = 0; i < count; i++) {
        cvb_operation_case test = tests[i];
        test.functions = expected->functions;
        const cvb_operation_result result = cvb_judge_operation_case(&test);
        if (expected->passes ? result.failures > 0 || result.note[0] != '\0'
                             : result.failures == 0) {
            print_error("%s, %s, type %d: %zu failures, curve %zu, error %g: %s\n", expected->label,
                        test.name, test.prepared->curves.type, result.failures, result.worst,
                        result.max_error, result.note);
            expected->held = false;
        }
    }
    return true;
}

static bool holds(expectation expected, const cvb_input *input, cvb_operation operation,
                  cvb_type type) {
    const double tolerances[] = {0.3, type == CVB_F32 ? 2e-3 : 1e-4};
    const cvb_sweep sweep = {.geometry = {.operation = operation,
                                          .type = type,
                                          .tolerances = tolerances,
                                          .tolerance_count = expected.passes ? 2 : 1,
                                          .curves = input->piece_count},
                             .threads = 1};
    cvb_error error;
    expected.held = true;
    assert_true(
        cvb_visit_operation_cases(&sweep, &input->batches[0], check_results, &expected, &error));
    return expected.held;
}

/* Takes over the input. */
static bool passes_all(const char *label, cvb_input *input) {
    assert_non_null(input);
    const cvb_operation last = input->batches[0].curves.dim == 2 ? CVB_OP_INTERSECT : CVB_OP_LENGTH;
    bool held = true;
    for (cvb_operation operation = 0; operation <= last; operation++) {
        for (cvb_type type = CVB_F32; type <= CVB_F64; type++) {
            held &= holds((expectation){label, &cvb_library_geometry, true, true}, input, operation,
                          type);
        }
    }
    cvb_input_free(input);
    return held;
}

static void hard_curves_get_the_right_answer(void **state) {
    (void)state;
    static const char *const labels[HARD_KINDS] = {"cusp",     "near cusp", "loop",
                                                   "doubled",  "overshoot", "point",
                                                   "far away", "lattice",   "weighted"};
    bool held = true;
    for (hard_kind kind = 0; kind < HARD_KINDS; kind++) {
        held &= passes_all(labels[kind], hard_input(kind, HARD_CURVES));
    }
    assert_true(held);
}

static void every_basis_and_dimension_gets_the_right_answer(void **state) {
    (void)state;
    static const char *const bases[] = {"power",   "hermite", "catmull-rom", "tcb:0.25,0.5,-0.5",
                                        "bspline", "natural", "bspline:5",   "bezier:2"};
    static const double knots[] = {0, 0, 0, 0, 0.1, 0.7, 0.7, 3, 3, 3, 3};
    cvb_error error;
    for (size_t i = 0; i <= sizeof bases / sizeof *bases; i++) {
        const bool knotted = i == sizeof bases / sizeof *bases;
        const char *name = knotted ? "bspline" : bases[i];
        cvb_scheme *scheme =
            cvb_scheme_new(name, false, knotted ? knots : NULL, knotted ? 11 : 0, &error);
        assert_non_null(scheme);
        assert_true(passes_all(
            name, cvb_generate(&(cvb_family_spec){"uniform", 3, 2, 4, 1, scheme}, &error)));
        cvb_scheme_free(scheme);
    }
    for (unsigned dim = 1; dim <= CVB_MAX_DIM; dim++) {
        for (unsigned degree = 0; degree < 10; degree += 1 + degree / 3 * 5) {
            assert_true(passes_all(
                "uniform",
                cvb_generate(&(cvb_family_spec){"uniform", degree, dim, 2, 1, NULL}, &error)));
        }
    }
}

static cvb_status flatten_loosely(const cvb_curves *curves, cvb_flattener method, double tolerance,
                                  cvb_polylines *polylines) {
    (void)method;
    return cvb_flatten(curves, CVB_FLATTEN_CURVATURE, 1.01 * tolerance, polylines);
}

static cvb_status measure_long(const cvb_curves *curves, double *lengths) {
    const cvb_status status = cvb_length(curves, lengths);
    *lengths *= 1 + 2e-12;
    return status;
}

static cvb_status invert_late(const cvb_curves *curve, const double *distances, size_t count,
                              double *t) {
    const cvb_status status = cvb_length_inverse(curve, distances, count, t);
    *t += 1e-11;
    return status;
}

static enum { MISSES, REPEATS, MISPLACES, MISNAMES, INVENTS, FAULTS } fault;

static cvb_status intersect_wrongly(const cvb_curves *first, const cvb_curves *second,
                                    cvb_contact *contacts, size_t capacity, size_t *count) {
    const cvb_status status = cvb_intersect(first, second, contacts, capacity, count);
    if (*count > 0) {
        contacts[*count] = contacts[0];
        contacts[*count].t /= fault == INVENTS ? 2 : 1;
        contacts[0].s += fault == MISPLACES ? 2e-10 : 0;
        contacts[0].kind = fault == MISNAMES ? CVB_TANGENCY : contacts[0].kind;
        *count = *count + (fault == REPEATS || fault == INVENTS) - (fault == MISSES);
    }
    return status;
}

static void faulty_operations_fail(void **state) {
    (void)state;
    static const cvb_geometry_functions faulty = {flatten_loosely, measure_long, invert_late,
                                                  intersect_wrongly};
    const expectation failure = {"faulty", &faulty, false, true};
    cvb_input *input = hard_input(LOOP, 8);
    assert_true(holds(failure, input, CVB_OP_FLATTEN, CVB_F64));
    assert_true(holds(failure, input, CVB_OP_LENGTH, CVB_F64));
    for (fault = 0; fault < FAULTS; fault++) {
        assert_true(holds(failure, input, CVB_OP_INTERSECT, CVB_F64));
    }
    cvb_input_free(input);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_curves_get_the_right_answer),
        cmocka_unit_test(every_basis_and_dimension_gets_the_right_answer),
        cmocka_unit_test(faulty_operations_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
