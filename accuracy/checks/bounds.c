/* The checks that hold Bezier curves to the bound: bounds, drift, tails and range. */
#include "accuracy/checks/test_case.h"

#include "harness/curves/values.h"

static unsigned any_dim(cvb_test_case *test) {
    return (unsigned)cvb_test_pick(test, 1, CVB_MAX_DIM);
}

static void call_in_any_layout(cvb_test_case *test, const cvb_curves *curves, cvb_samples samples) {
    samples.layout = cvb_test_pick(test, 0, 1) == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
    cvb_test_call(test, curves, &samples);
}

/* Every family, on a grid of 2^m steps, on one of an odd number, and at points. A value costs up to
 * degree^2, so high degrees get fewer. */
void cvb_check_bounds(cvb_test_case *test) {
    const bool is_cheap = test->degree <= (test->plan->quick ? 3U : 15U);
    for (size_t family = 0; family < cvb_family_count(); family++) {
        const unsigned dim = 1 + (unsigned)((family + test->degree) % CVB_MAX_DIM);
        const cvb_curves curves =
            cvb_test_curves(test, cvb_family_name(family), dim, is_cheap ? 5 : 1, 0);
        const size_t dyadic = (size_t)1 << cvb_test_pick(test, 0, is_cheap ? 6 : 2);
        const size_t odd = 2 * cvb_test_pick(test, 1, is_cheap ? 30 : 5) + 1;
        call_in_any_layout(test, &curves, (cvb_samples){.steps = dyadic});
        call_in_any_layout(test, &curves, (cvb_samples){.steps = odd});
        call_in_any_layout(test, &curves, cvb_test_points(test, is_cheap ? 19 : 4));
    }
}

/* Long grids, where stepping drifts and where tiles, restarts and spans have their seams. */
void cvb_check_drift(cvb_test_case *test) {
    static const struct {
        const char *family;
        size_t least, most; /* steps */
        unsigned dim, most_degree;
        bool is_quick;
    } runs[] = {{"uniform", 1000, 1000, 1, CVB_MAX_DEGREE, true},
                {"alternating", 1024, 1024, 1, 15, true},
                {"smooth", 137, 700, 3, 15, true},
                {"offset", 2049, 5000, 2, 7, false},
                {"wide", 4096, 4096, 1, 7, false},
                {"uniform", 65537, 70000, 1, 3, false}};
    for (size_t i = 0; i < sizeof runs / sizeof runs[0]; i++) {
        if (test->degree <= runs[i].most_degree && (runs[i].is_quick || !test->plan->quick)) {
            const cvb_curves curves = cvb_test_curves(test, runs[i].family, runs[i].dim, 1, 0);
            const size_t steps = cvb_test_pick(test, runs[i].least, runs[i].most);
            call_in_any_layout(test, &curves, (cvb_samples){.steps = steps});
        }
    }
}

static void call_with_length(cvb_test_case *test, size_t length, unsigned dim, cvb_layout layout) {
    const cvb_curves curves = cvb_test_curves(test, "uniform", dim, length < 20 ? 2 : 1, 0);
    cvb_samples points = cvb_test_points(test, length);
    points.layout = layout;
    cvb_test_call(test, &curves, &points);
    cvb_test_call(test, &curves, &(cvb_samples){.steps = length, .layout = layout});
    cvb_guard_pages_free(&test->guard_pages);
}

/* Every length up to eight of the widest vectors and a little more, and every size of batch up to
 * two. Interleaved stores differ by dimension, so short lengths come in each. */
void cvb_check_tails(cvb_test_case *test) {
    enum { LANES = 16 };
    const size_t longest = (test->plan->quick ? 2 : 8) * LANES + 2;
    for (size_t length = 1; length <= longest; length++) {
        call_with_length(test, length, length % 3 == 0 ? 2 : 1, CVB_PLANAR);
        for (unsigned dim = 2; dim <= CVB_MAX_DIM; dim++) {
            if (length <= LANES + 2 || dim == 2 + length % 5) {
                call_with_length(test, length, dim, CVB_INTERLEAVED);
            }
        }
    }
    for (size_t count = 1; count <= 2 * LANES + 2; count++) {
        const cvb_curves curves = cvb_test_curves(test, "uniform", any_dim(test), count, 0);
        call_in_any_layout(test, &curves, (cvb_samples){.steps = cvb_test_pick(test, 1, 9)});
    }
}

/* Control values from the subnormals to the edge of overflow, and parameters whose powers
 * underflow. */
void cvb_check_range(cvb_test_case *test) {
    static const char *const families[] = {"uniform", "alternating", "degenerate"};
    const double least = cvb_type_least(test->type);
    const int bottom = ilogb(least);
    const int top = ilogb(cvb_type_most(test->type));
    const int digits = cvb_test_digits(test);
    const int exponents[] = {bottom + 3,
                             bottom + digits,
                             bottom + digits * 3 / 2,
                             bottom + 2 * digits,
                             0,
                             top - digits,
                             top - 6,
                             top};
    const double tiny[] = {least,
                           3 * least,
                           ldexp(0.7, bottom + digits),
                           ldexp(0.7, bottom / 2),
                           ldexp(0.7, bottom / 3),
                           ldexp(0.7, bottom / 7),
                           0.3};
    const size_t count = sizeof tiny / sizeof tiny[0];
    const cvb_samples points = {.t = cvb_test_array(test, tiny, count), .count = count};
    const bool is_cheap = test->degree <= 7;
    for (size_t i = 0; i < sizeof exponents / sizeof exponents[0]; i++) {
        for (size_t family = 0; family < (is_cheap ? 3U : 2U); family++) {
            const cvb_curves curves =
                cvb_test_curves(test, families[family], 1, is_cheap ? 4 : 1, exponents[i]);
            cvb_test_call(test, &curves, &(cvb_samples){.steps = is_cheap && i % 2 ? 41 : 11});
            cvb_test_call(test, &curves, &(cvb_samples){.steps = is_cheap ? 32 : 4});
            cvb_test_call(test, &curves, &points);
        }
    }
}
