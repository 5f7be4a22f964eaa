/* Parameters ever nearer to the places where evaluators switch, snap or divide. */
#include "accuracy/checks/test_case.h"

enum { MOST = 4 * DBL_MANT_DIG };

static void call_at(cvb_test_case *test, const cvb_curves *curves, const double *t, size_t count) {
    cvb_test_layouts(test, curves,
                     (cvb_samples){.t = cvb_test_array(test, t, count), .count = count});
}

/* The place itself, then its neighbours on both sides, as far as they lie in [0, 1]. */
static void approach(cvb_test_case *test, const cvb_curves *curves, double place) {
    double t[MOST] = {place};
    size_t count = 1;
    for (int bits = cvb_test_digits(test); bits > 1; bits -= test->degree <= 7 ? 1 : 4) {
        const double distance = ldexp(1 + cvb_random_unit(&test->random) / 2, -bits);
        t[count] = place - distance;
        count += t[count] >= 0;
        t[count] = place + distance;
        count += t[count] <= 1;
    }
    call_at(test, curves, t, count);
}

/* Given points that could be taken for a grid: rising or falling, with one out of step. */
static void imitate_a_grid(cvb_test_case *test, const cvb_curves *curves) {
    enum { STEPS = 8 };
    for (int bits = 4; bits < cvb_test_digits(test); bits += 7) {
        double t[STEPS + 1];
        for (size_t i = 0; i <= STEPS; i++) {
            t[i] = (double)(bits % 2 == 0 ? i : STEPS - i) / STEPS;
        }
        t[cvb_test_pick(test, 2, STEPS - 2)] += ldexp(1, -bits);
        call_at(test, curves, t, STEPS + 1);
    }
}

void cvb_check_ends(cvb_test_case *test) {
    static const double places[] = {0, 1, 0.5, 0.25};
    for (unsigned dim = 1; dim <= (test->degree <= 7 ? CVB_MAX_DIM : 2); dim++) {
        test->plugins_only = dim != 2;
        const cvb_curves curves = cvb_test_curves(test, "uniform", dim, 2, 0);
        for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
            approach(test, &curves, places[i]);
        }
        imitate_a_grid(test, &curves);
        /* On a grid, the samples next to the ends are 1/N from them. */
        cvb_test_layouts(test, &curves, (cvb_samples){.steps = 64});
        if (test->degree <= 3) {
            cvb_test_layouts(test, &curves, (cvb_samples){.steps = 2000});
        }
    }
}
