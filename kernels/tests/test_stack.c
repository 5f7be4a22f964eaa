/* The header's limits on stack. Each call runs on a stack that was filled with a pattern, and what
 * it took is where the pattern ends. */
#define _DEFAULT_SOURCE /* pthread_attr_setstack */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <curvebench.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KIB = 1024, LOW_LIMIT = 24 * KIB, LIMIT = 96 * KIB, STACK = 256 * KIB, PATTERN = 0xa5 };
enum { VALUES = 1 << 17, ORDER = CVB_MAX_DEGREE + 1 };

static _Alignas(4096) unsigned char stack[STACK];
static float narrow[VALUES], narrow_knots[VALUES];
static double wide[VALUES], wide_knots[VALUES], matrix[ORDER * ORDER];
static double output[8 * VALUES], bound[8 * VALUES], table[8 * VALUES];

typedef struct call {
    void (*make)(const struct call *);
    const cvb_kernel *kernel;
    cvb_curves curves;
    cvb_samples samples;
    size_t bytes;
} call;

static void *make_and_measure(void *context) {
    call *self = context;
    const unsigned char *top = __builtin_frame_address(0);
    self->make(self);
    static unsigned char untouched[64];
    memset(untouched, PATTERN, sizeof untouched);
    const unsigned char *lowest = stack;
    while (memcmp(lowest, untouched, sizeof untouched) == 0) {
        lowest += sizeof untouched;
    }
    self->bytes = (size_t)(top - lowest);
    return NULL;
}

static void hold_to(size_t limit, call one) {
    pthread_attr_t attributes;
    pthread_t thread;
    memset(stack, PATTERN, sizeof stack);
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstack(&attributes, stack, sizeof stack), 0);
    assert_int_equal(pthread_create(&thread, &attributes, make_and_measure, &one), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    assert_true(one.bytes > 0);
    if (one.bytes > limit) {
        fail_msg("%zu bytes: %s, degree %u, dim %u, basis %d, rational %d, %zu curves, %zu steps, "
                 "derivative %u",
                 one.bytes, cvb_kernel_describe(one.kernel)->name, one.curves.degree,
                 one.curves.dim, one.curves.basis, one.curves.rational, one.curves.count,
                 one.samples.steps, one.samples.derivative);
    }
}

/* The control values serve as parameters: they lie in (0, 1), inside every spline's domain. */
static cvb_queries queries_of(const call *self) {
    return (cvb_queries){
        .count = self->curves.count, .t = self->curves.control, .up_to = self->samples.derivative};
}

static void evaluate(const call *self) {
    cvb_samples samples = self->samples;
    cvb_evaluate(self->kernel, &self->curves, &samples, output);
    samples.layout = CVB_INTERLEAVED;
    cvb_evaluate(self->kernel, &self->curves, &samples, output);
    const cvb_queries queries = queries_of(self);
    cvb_evaluate_each(self->kernel, &self->curves, &queries, output);
    if (cvb_spline_prepare(self->kernel, &self->curves, queries.up_to, (void *)table) == CVB_OK) {
        assert_int_equal(cvb_spline_evaluate((void *)table, &queries, output), CVB_OK);
    }
}

static void find_bounds(const call *self) {
    const cvb_queries queries = queries_of(self);
    cvb_error_bound(self->kernel, &self->curves, &self->samples, output, bound);
    cvb_each_error_bound(self->kernel, &self->curves, &queries, output, bound);
    cvb_spline_error_bound(self->kernel, &self->curves, &queries, output, bound);
}

static void do_geometry(const call *self) {
    cvb_curves other = self->curves;
    other.control = wide + 1000;
    size_t count = 0;
    cvb_join join;
    for (cvb_flattener method = 0; method <= CVB_FLATTEN_FORWARD; method++) {
        cvb_polylines polylines = {.capacity = VALUES, .points = output, .ends = &count};
        assert_int_equal(cvb_flatten(&self->curves, method, 1e-3, &polylines), CVB_OK);
    }
    cvb_split_at(&self->curves, wide, 1, output);
    cvb_length(&self->curves, output);
    cvb_length_inverse(&self->curves, wide, 1, output);
    cvb_continuity(&self->curves, &other, 0, &join);
    cvb_intersect(&self->curves, &other, (void *)output, 5000, &count);
    cvb_intersect(&self->curves, &self->curves, (void *)output, 5000, &count);
    cvb_intersect(&self->curves, NULL, (void *)output, 5000, &count);
}

static cvb_curves curves_of(cvb_type type, unsigned degree, unsigned dim, size_t count,
                            unsigned form) {
    const size_t first_knot = CVB_MAX_DEGREE - degree;
    return (cvb_curves){.type = type,
                        .degree = degree,
                        .dim = dim,
                        .count = count,
                        .control = type == CVB_F32 ? (void *)narrow : (void *)wide,
                        .rational = form % 2 == 1,
                        .basis = form / 2,
                        .to_power = matrix,
                        .knots = type == CVB_F32 ? (void *)(narrow_knots + first_knot)
                                                 : (void *)(wide_knots + first_knot),
                        .knot_count = VALUES - first_knot};
}

enum { FORMS = 8 }; /* each basis, rational or not */

/* A long run fills the buffers in one way, and many short ones in another. */
static void hold_every_kernel(size_t limit, unsigned degree, unsigned dim, unsigned form,
                              unsigned derivative) {
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel *kernel = cvb_kernel_at(index);
        const cvb_type type = cvb_kernel_describe(kernel)->type;
        const bool slow = degree > 16 || (form % 2 == 1 && derivative > 16);
        hold_to(limit, (call){evaluate,
                              kernel,
                              curves_of(type, degree, dim, 1, form),
                              {.steps = slow ? 128 : 1024, .derivative = derivative},
                              0});
        hold_to(limit, (call){evaluate,
                              kernel,
                              curves_of(type, degree, dim, slow ? 14 : 130, form),
                              {.steps = slow ? 4 : 8, .derivative = derivative},
                              0});
    }
}

static void an_evaluation_up_to_degree_3_takes_at_most_24_kib(void **state) {
    (void)state;
    for (unsigned degree = 0; degree <= 3; degree++) {
        for (unsigned form = 0; form < FORMS; form++) {
            hold_every_kernel(LOW_LIMIT, degree, 2 + (degree + form / 2) % 3, form, 0);
            hold_every_kernel(LOW_LIMIT, degree, 4 - form / 2, form, 1 + form / 2);
        }
    }
    for (unsigned dim = 1; dim <= CVB_MAX_DIM; dim++) {
        hold_every_kernel(LOW_LIMIT, 3, dim, 0, 0);
        hold_every_kernel(LOW_LIMIT, 3, dim, 1, 2);
    }
    hold_every_kernel(LOW_LIMIT, 3, 4, 7, CVB_MAX_DEGREE);
}

static void no_evaluation_takes_more_than_96_kib(void **state) {
    (void)state;
    hold_every_kernel(LIMIT, 7, 4, 1, 2);
    hold_every_kernel(LIMIT, 15, 4, 7, 1);
    hold_every_kernel(LIMIT, CVB_MAX_DEGREE, 4, 7, 0);
    /* The most planes that a buffer holds: 65 derivatives of 4 coordinates and a weight. */
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel *kernel = cvb_kernel_at(index);
        const cvb_curves curves =
            curves_of(cvb_kernel_describe(kernel)->type, CVB_MAX_DEGREE, 4, 1, 7);
        hold_to(LIMIT,
                (call){evaluate, kernel, curves, {.steps = 2, .derivative = CVB_MAX_DEGREE}, 0});
    }
}

static void no_bound_takes_more_than_96_kib(void **state) {
    (void)state;
    for (size_t index = 0; index < cvb_kernel_count(); index++) {
        const cvb_kernel *kernel = cvb_kernel_at(index);
        const cvb_curves curves =
            curves_of(cvb_kernel_describe(kernel)->type, CVB_MAX_DEGREE, 1, 1, 7);
        hold_to(LIMIT, (call){find_bounds, kernel, curves, {.steps = 1, .derivative = 1}, 0});
    }
}

static void no_geometry_takes_more_than_96_kib(void **state) {
    (void)state;
    for (unsigned form = 0; form < 2; form++) {
        for (unsigned degree = 3; degree <= 24; degree *= 2) {
            hold_to(
                LIMIT,
                (call){
                    do_geometry, cvb_kernel_at(0), curves_of(CVB_F64, degree, 2, 1, form), {0}, 0});
        }
    }
}

/* Without optimisation, and under a sanitizer, frames are many times as large. An older Clang
 * leaves in memory the arrays of a triangular loop, at their size for the highest degree. */
#if !defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__) ||                                     \
    (defined(__clang__) && __clang_major__ < 23)
#define LIMITS_HOLD 0
#elif defined(__has_feature)
#define LIMITS_HOLD !__has_feature(address_sanitizer)
#else
#define LIMITS_HOLD 1
#endif

int main(void) {
    if (!LIMITS_HOLD) {
        return 77;
    }
    for (size_t i = 0; i < VALUES; i++) {
        wide[i] = narrow[i] = (float)(i * i * 7919 % 1021 + 1000) / 2048;
        wide_knots[i] = narrow_knots[i] = i > CVB_MAX_DEGREE ? (float)(i - CVB_MAX_DEGREE) : 0;
    }
    memcpy(matrix, wide, sizeof matrix);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_evaluation_up_to_degree_3_takes_at_most_24_kib),
        cmocka_unit_test(no_evaluation_takes_more_than_96_kib),
        cmocka_unit_test(no_bound_takes_more_than_96_kib),
        cmocka_unit_test(no_geometry_takes_more_than_96_kib),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
