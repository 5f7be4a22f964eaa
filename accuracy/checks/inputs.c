#include "accuracy/checks/test_case.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

size_t cvb_test_pick(cvb_test_case *test, size_t least, size_t most) {
    return least + (size_t)(cvb_random_bits(&test->random) % (most - least + 1));
}

const void *cvb_test_array(cvb_test_case *test, const double *values, size_t count) {
    void *array =
        cvb_array_before_guard_page(&test->guard_pages, count * cvb_type_size(test->type));
    for (size_t i = 0; i < count; i++) {
        cvb_set_value(test->type, array, i, values[i]);
    }
    return array;
}

cvb_curves cvb_test_bezier(cvb_test_case *test, const double *values, unsigned dim, size_t count) {
    return (cvb_curves){.type = test->type,
                        .degree = test->degree,
                        .dim = dim,
                        .count = count,
                        .control = cvb_test_array(test, values, count * (test->degree + 1) * dim)};
}

static cvb_input *generate(cvb_test_case *test, cvb_family_spec spec) {
    spec.degree = test->degree;
    spec.seed = cvb_random_bits(&test->random);
    cvb_error error;
    cvb_input *input = cvb_generate(&spec, &error);
    if (input == NULL) {
        cvb_note("the check '%s' asks for curves that cannot be made: %s", test->check,
                 error.message);
        abort();
    }
    return input;
}

cvb_curves cvb_test_curves(cvb_test_case *test, const char *family, unsigned dim, size_t count,
                           int exponent) {
    cvb_input *input =
        generate(test, (cvb_family_spec){.family = family, .dim = dim, .curves = count});
    const double *given = input->batches[0].curves.control;
    const size_t size = count * (test->degree + 1) * dim;
    double *values = cvb_allocate(size, sizeof *values);
    for (size_t i = 0; i < size; i++) {
        values[i] = ldexp(given[i], exponent);
    }
    const cvb_curves curves = cvb_test_bezier(test, values, dim, count);
    free(values);
    cvb_input_free(input);
    return curves;
}

cvb_samples cvb_test_points(cvb_test_case *test, size_t count) {
    const double u = cvb_unit_roundoff(test->type);
    const double special[] = {0, 1, 0.5, 1 - u, 0.5 - u / 2, 0.5 + u, u / 3, 0.99, 1e-3};
    const size_t specials = sizeof special / sizeof special[0];
    double *t = cvb_allocate(count, sizeof *t);
    for (size_t i = 0; i < count; i++) {
        const size_t choice = cvb_test_pick(test, 0, 3 * specials);
        t[i] = choice < specials ? special[choice] : cvb_random_unit(&test->random);
    }
    const cvb_samples samples = {.t = cvb_test_array(test, t, count), .count = count};
    free(t);
    return samples;
}

cvb_curves cvb_curve_alone(cvb_curves curves, size_t curve) {
    curves.control = (const char *)curves.control + curve * cvb_curve_stride(&curves) *
                                                        cvb_point_width(&curves) *
                                                        cvb_type_size(curves.type);
    curves.count = 1;
    return curves;
}
