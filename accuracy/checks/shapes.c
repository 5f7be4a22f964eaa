/* Curves with the structure that real ones have and random ones lack. Shortcuts test for it, mostly
 * against a threshold, so each shape comes exactly and then ever less nearly. */
#include "accuracy/checks/test_case.h"

#include "harness/support/memory.h"

#include <stdlib.h>

/* One coordinate of one curve. It starts at random, and a shape changes it. */
typedef struct coordinate {
    double *b;
    unsigned degree, axis;
    size_t variant;  /* the curve's index in its call */
    const double *x; /* the curve's first coordinate, as it has been shaped */
} coordinate;

static void close_up(coordinate at) {
    at.b[at.degree] = at.b[0];
}

static void retract_handles(coordinate at) {
    at.b[1] = at.b[0];
    at.b[at.degree - 1] = at.b[at.degree];
}

static void double_a_point(coordinate at) {
    at.b[at.variant % at.degree + 1] = at.b[at.variant % at.degree];
}

static void shrink_to_a_point(coordinate at) {
    for (unsigned k = 1; k <= at.degree; k++) {
        at.b[k] = at.b[0];
    }
}

static void space_evenly(coordinate at) {
    for (unsigned k = 1; k < at.degree; k++) {
        at.b[k] = at.b[0] + (at.b[at.degree] - at.b[0]) * k / at.degree;
    }
}

static void line_up(coordinate at) {
    const double slope = at.b[0];
    for (unsigned k = 0; at.axis > 0 && k <= at.degree; k++) {
        at.b[k] = slope * at.x[k] + 0.25;
    }
}

/* Degree elevation of the first n points. */
static void lower_the_degree(coordinate at) {
    for (unsigned k = at.degree; k > 0; k--) {
        at.b[k] = (k * at.b[k - 1] + (at.degree - k) * at.b[k]) / at.degree;
    }
}

static void mirror(coordinate at) {
    const double sign = (at.variant >> at.axis) % 2 == 0 ? 1 : -1;
    for (unsigned k = 0; 2 * k <= at.degree; k++) {
        at.b[at.degree - k] = 2 * k == at.degree && sign < 0 ? 0 : sign * at.b[k];
    }
}

static void follow_an_axis(coordinate at) {
    if (at.axis % 2 == at.variant % 2) {
        shrink_to_a_point(at);
    }
}

static void visit_the_origin(coordinate at) {
    at.b[at.variant % (at.degree + 1)] = 0;
}

static void run_one_way(coordinate at) {
    const double sign = at.variant % 2 == 0 ? 1 : -1;
    for (unsigned k = 0; k <= at.degree; k++) {
        at.b[k] = (k > 0 ? at.b[k - 1] : 0) + sign * fabs(at.b[k]);
    }
}

/* From single digits to beyond every integer type. */
static void round_to_integers(coordinate at) {
    for (unsigned k = 0; k <= at.degree; k++) {
        at.b[k] = rint(ldexp(at.b[k], 1 + (int)(at.variant * 5 % 67)));
    }
}

#define SHORTCUT "a shortcut for a curve that "

static const struct shape {
    void (*make)(coordinate at);
    const char *cause;
} shapes[] = {{close_up, SHORTCUT "is closed, or nearly"},
              {retract_handles, SHORTCUT "has its handles on or near its end points"},
              {double_a_point, SHORTCUT "has two equal or nearly equal neighbours"},
              {shrink_to_a_point, SHORTCUT "is nearly a point"},
              {space_evenly, SHORTCUT "is nearly straight"},
              {line_up, SHORTCUT "is straight or nearly so, though its speed varies"},
              {lower_the_degree, SHORTCUT "nearly has a lower degree"},
              {mirror, SHORTCUT "is symmetric, or nearly"},
              {follow_an_axis, SHORTCUT "runs along or near an axis' direction"},
              {visit_the_origin, SHORTCUT "has a point at or near the origin"},
              {run_one_way, SHORTCUT "is monotone, and of one sign"},
              {round_to_integers, SHORTCUT "has whole numbers, or a narrow integer type"}};

/* The first curves have the shape exactly, and the others are disturbed by 2^-2, 2^-4, ... */
static cvb_curves shaped_curves(cvb_test_case *test, const struct shape *shape, unsigned dim) {
    enum { EXACT = 14 };
    const size_t order = test->degree + 1;
    const size_t count = EXACT + (size_t)cvb_test_digits(test) / 2;
    double *values = cvb_allocate(count * order * dim, sizeof *values);
    for (size_t curve = 0; curve < count; curve++) {
        const double disturbance = curve < EXACT ? 0 : ldexp(1, -2 * (int)(curve - EXACT + 1));
        double b[CVB_MAX_DIM][CVB_MAX_DEGREE + 1];
        for (unsigned d = 0; d < dim; d++) {
            for (size_t k = 0; k < order; k++) {
                b[d][k] = cvb_random_signed(&test->random);
            }
            shape->make((coordinate){b[d], test->degree, d, curve, b[0]});
            for (size_t k = 0; k < order; k++) {
                values[(curve * order + k) * dim + d] =
                    b[d][k] + disturbance * cvb_random_signed(&test->random);
            }
        }
    }
    const cvb_curves curves = cvb_test_bezier(test, values, dim, count);
    free(values);
    return curves;
}

/* Each coordinate is one Bernstein polynomial, so a wrong binomial has no other term to hide
 * behind. The power basis is accurate only at small t. */
static void check_each_term(cvb_test_case *test, unsigned dim) {
    static const double t[] = {0.03, 0.11, 0.52, 0.93};
    const size_t order = test->degree + 1;
    const size_t count = (order + dim - 1) / dim;
    double *values = cvb_allocate(count * order * dim, sizeof *values);
    for (size_t k = 0; k < order; k++) {
        values[(k / dim * order + k) * dim + k % dim] = 1;
    }
    const cvb_curves curves = cvb_test_bezier(test, values, dim, count);
    test->cause = "a binomial or another table entry that is wrong at this degree";
    cvb_test_call(test, &curves, &(cvb_samples){.t = cvb_test_array(test, t, 4), .count = 4});
    cvb_test_call(test, &curves, &(cvb_samples){.steps = 7});
    free(values);
}

void cvb_check_shapes(cvb_test_case *test) {
    check_each_term(test, 2);
    const bool has_shapes =
        test->degree > 0 && (test->degree <= 7 || test->plan->degrees.count > 0);
    for (size_t i = 0; has_shapes && i < sizeof shapes / sizeof shapes[0]; i++) {
        test->cause = shapes[i].cause;
        /* A plug-in may serve only one dimension. A built-in kernel treats all alike. */
        for (unsigned dim = 1; dim <= (test->degree <= 7 ? CVB_MAX_DIM : 2); dim++) {
            test->plugins_only = dim != 2;
            const cvb_curves curves = shaped_curves(test, &shapes[i], dim);
            cvb_test_layouts(test, &curves, (cvb_samples){.steps = cvb_test_pick(test, 5, 9)});
            cvb_test_layouts(test, &curves, cvb_test_points(test, 5));
        }
        cvb_guard_pages_free(&test->guard_pages);
    }
}
