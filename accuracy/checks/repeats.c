/* Calls, and curves within a call, that differ from the one before in a single thing. A cache whose
 * key leaves that thing out gives the earlier answer. */
#include "accuracy/checks/test_case.h"

#include "harness/evaluators/repeat.h"

enum { POINTS = 5, STEPS = 12, MAX_VALUES = 2 * (CVB_MAX_DEGREE + 2) * (CVB_MAX_DIM + 1) };

/* A call, apart from where its arrays lie. It may use only the first of the values. */
typedef struct description {
    cvb_call call;
    double values[MAX_VALUES];
    double t[POINTS];
} description;

/* The arrays are new, and mostly at the addresses of the last ones. */
static void make_call(cvb_test_case *test, const description *what) {
    cvb_call call = what->call;
    cvb_guard_pages_free(&test->guard_pages);
    call.curves.control = cvb_test_array(test, what->values, cvb_control_count(&call.curves));
    if (call.samples.steps == 0) {
        call.samples.t = cvb_test_array(test, what->t, call.samples.count);
    }
    cvb_test_call(test, &call.curves, &call.samples);
}

static void call_after(cvb_test_case *test, const description *before, const description *after) {
    make_call(test, before);
    make_call(test, after);
}

/* In the next call, and as the next curve of the same call. */
static void call_with_values(cvb_test_case *test, const description *base,
                             const description *changed) {
    const size_t count = cvb_control_count(&base->call.curves);
    description both = *base;
    both.call.curves.count = 2;
    memcpy(both.values + count, changed->values, count * sizeof *both.values);
    call_after(test, base, changed);
    make_call(test, &both);
}

/* Each value in turn moves, changes its sign, or changes places with that of the next point: a sum
 * of the values, or of their bits, stays the same. Then one moves by ever less. */
static void vary_values(cvb_test_case *test, const description *base) {
    const size_t count = cvb_control_count(&base->call.curves);
    const size_t dim = base->call.curves.dim;
    for (size_t i = 0; i < count; i += 1 + count / 40) {
        description changed = *base;
        changed.values[i] = i % 2 == 0 ? -base->values[i] : base->values[i] + 0.125;
        call_with_values(test, base, &changed);
        changed.values[i] = base->values[(i + dim) % count];
        changed.values[(i + dim) % count] = base->values[i];
        call_with_values(test, base, &changed);
    }
    for (int bits = 5; bits < cvb_test_digits(test) - 3; bits += 4) {
        description changed = *base;
        for (size_t i = 0; i < count; i++) {
            changed.values[i] *= 1 + ldexp(1, -bits);
        }
        call_with_values(test, base, &changed);
    }
}

static void vary_samples(cvb_test_case *test, const description *base) {
    /* The sizes of small hash tables. */
    static const size_t more_steps[POINTS] = {1, 4, 16, 64, 256};
    for (size_t i = 0; i < POINTS; i++) {
        description changed = *base;
        if (base->call.samples.steps > 0) {
            changed.call.samples.steps += more_steps[i];
        } else {
            changed.t[i] += ldexp(1, -4 - (int)i * cvb_test_digits(test) / 7);
        }
        call_after(test, base, &changed);
        call_after(test, &changed, base);
    }
}

/* The same values, read in another way. */
static void vary_form(cvb_test_case *test, const description *base) {
    description changed[] = {*base, *base, *base, *base, *base, *base};
    changed[0].call.samples.derivative = 1;
    changed[1].call.samples.layout = !base->call.samples.layout;
    changed[2].call.curves.dim = base->call.curves.dim % CVB_MAX_DIM + 1;
    changed[3].call.curves.basis = CVB_POWER;
    changed[4].call.curves.count = 2;
    changed[5].call.curves.degree += test->other_degrees;
    for (size_t i = 0; i < sizeof changed / sizeof changed[0]; i++) {
        call_after(test, base, &changed[i]);
        make_call(test, base);
    }
}

void cvb_check_repeats(cvb_test_case *test) {
    test->other_degrees = test->plan->degrees.count == 0;
    /* Each dimension and layout, on a grid and at points. */
    for (unsigned form = 0; form < 4 * CVB_MAX_DIM; form++) {
        description base = {.call.curves = {.type = test->type,
                                            .degree = test->degree,
                                            .dim = 1 + form / 4,
                                            .count = 1},
                            .call.samples = form % 2 == 0 ? (cvb_samples){.steps = STEPS}
                                                          : (cvb_samples){.count = POINTS},
                            .t = {0.9, 0.2, 0.45, 0.7, 0.9}};
        base.call.samples.layout = form / 2 % 2 == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
        for (size_t i = 0; i < MAX_VALUES; i++) {
            base.values[i] = cvb_random_signed(&test->random);
        }
        test->plugins_only = form > 0; /* a built-in kernel holds no state */
        if (cvb_test_has_evaluator(test)) {
            vary_values(test, &base);
            vary_samples(test, &base);
            vary_form(test, &base);
        }
    }
}
