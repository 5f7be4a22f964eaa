/* The bound on all that is not a plain Bezier curve: power, matrix and knot bases, pieces that
 * overlap or lie apart, weights and derivatives. */
#include "accuracy/checks/test_case.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

enum { PIECES = 3, MAX_POINTS = (PIECES + 1) * (CVB_MAX_DEGREE + 3) };

/* Above it, knots are whole numbers: the exact truth has degree^2 times the bits of a knot. */
enum { MAX_FINE_DEGREE = 21 };

typedef enum weighting { UNWEIGHTED, MILD_WEIGHTS, WIDE_WEIGHTS, WEIGHTINGS } weighting;

/* As many points as the curves reach, from any family. */
static void give_points(cvb_test_case *test, cvb_curves *curves, size_t count, weighting weights) {
    const size_t order = test->degree + 1;
    curves->dim = (unsigned)cvb_test_pick(test, 1, CVB_MAX_DIM);
    curves->rational = weights != UNWEIGHTED;
    const cvb_curves source =
        cvb_test_curves(test, cvb_family_name(cvb_test_pick(test, 0, cvb_family_count() - 1)),
                        curves->dim, (count + order - 1) / order, 0);
    double values[MAX_POINTS * (CVB_MAX_DIM + 1)];
    size_t size = 0;
    for (size_t point = 0; point < count; point++) {
        for (size_t d = 0; d < curves->dim; d++) {
            values[size++] = cvb_element(test->type, source.control, point * curves->dim + d);
        }
        if (curves->rational) {
            const int exponent = weights == WIDE_WEIGHTS ? (int)cvb_test_pick(test, 0, 16) : 0;
            values[size++] = ldexp(0.5 + cvb_random_unit(&test->random), -exponent);
        }
    }
    curves->control = cvb_test_array(test, values, size);
}

/* `matrix` is the exact basis, or NULL. */
static void call(cvb_test_case *test, const cvb_curves *curves, const cvb_matrix *matrix,
                 cvb_samples samples, unsigned derivative) {
    samples.derivative = derivative;
    samples.layout = cvb_test_pick(test, 0, 1) == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
    const cvb_exact_curves exact = {.curves = *curves,
                                    .to_power = matrix != NULL ? matrix->exact[0] : NULL};
    cvb_tile tile = cvb_tile_of_exact(&exact, &samples);
    cvb_test_tile(test, &tile);
    cvb_tile_free(&tile);
}

static void check_weights_and_derivatives(cvb_test_case *test, cvb_curves curves, size_t points,
                                          const cvb_matrix *matrix) {
    const bool is_cheap = test->degree <= 7 && !test->plan->quick;
    for (weighting weights = UNWEIGHTED; weights < WEIGHTINGS; weights++) {
        const size_t highest = weights == UNWEIGHTED ? test->degree + 1 : 3;
        const size_t any = cvb_test_pick(test, 1, highest < 64 ? highest : 64);
        const unsigned derivatives[] = {0, (unsigned)any, 1};
        give_points(test, &curves, points, weights);
        for (size_t i = 0; i < (weights == UNWEIGHTED ? 3U : 2U); i++) {
            const size_t steps = cvb_test_pick(test, 0, 2) == 0
                                     ? (size_t)(is_cheap ? 16 : 2)
                                     : cvb_test_pick(test, 3, is_cheap ? 40 : 5);
            call(test, &curves, matrix, (cvb_samples){.steps = steps}, derivatives[i]);
            call(test, &curves, matrix, cvb_test_points(test, is_cheap ? 7 : 2), derivatives[i]);
        }
    }
}

static void check_strided(cvb_test_case *test, cvb_basis basis, size_t stride) {
    const cvb_curves curves = {.type = test->type,
                               .degree = test->degree,
                               .count = PIECES,
                               .stride = stride,
                               .basis = basis};
    check_weights_and_derivatives(test, curves, (PIECES - 1) * stride + test->degree + 1, NULL);
}

static void check_matrix(cvb_test_case *test, const cvb_matrix *matrix, size_t stride,
                         bool with_bezier) {
    const cvb_curves curves = {.type = test->type,
                               .degree = test->degree,
                               .count = PIECES,
                               .stride = stride,
                               .basis = CVB_MATRIX,
                               .to_power = matrix->to_power,
                               .to_bezier = with_bezier ? matrix->to_bezier : NULL};
    check_weights_and_derivatives(test, curves, (PIECES - 1) * stride + test->degree + 1, matrix);
}

static void check_cubic_bases(cvb_test_case *test) {
    static const char *const names[] = {"hermite", "catmull-rom", "tcb:1/3,1/5,-1/7"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        cvb_error error;
        cvb_scheme *scheme = cvb_scheme_new(names[i], false, NULL, 0, &error);
        check_matrix(test, scheme->matrix, scheme->stride, true);
        cvb_scheme_free(scheme);
    }
}

/* PIECES spans of uneven widths, with a double knot among them; clamped, or with knots beyond. */
static void check_knots(cvb_test_case *test, bool clamped, double origin) {
    const size_t degree = test->degree;
    const size_t points = degree + PIECES + 1;
    double knots[2 * CVB_MAX_DEGREE + PIECES + 2] = {origin};
    for (size_t i = 1; i <= points + degree; i++) {
        const bool repeats = i == degree + 2 || (clamped && (i <= degree || i > points));
        const int exponent = (int)cvb_test_pick(test, 0, 6);
        const double width = degree <= MAX_FINE_DEGREE
                                 ? ldexp(1 + cvb_random_unit(&test->random), -exponent)
                                 : 1 + exponent % 3;
        knots[i] = knots[i - 1] + (repeats ? 0 : width);
    }
    const cvb_curves curves = {.type = test->type,
                               .degree = test->degree,
                               .count = PIECES,
                               .basis = CVB_BSPLINE,
                               .knots = cvb_test_array(test, knots, points + degree + 1),
                               .knot_count = points + degree + 1};
    check_weights_and_derivatives(test, curves, points, NULL);
}

void cvb_check_bases(cvb_test_case *test) {
    check_strided(test, CVB_BEZIER, test->degree > 0 ? test->degree : 1);
    check_strided(test, CVB_BEZIER, test->degree + 3);
    check_strided(test, CVB_POWER, test->degree + 1);
    cvb_matrix *bspline = cvb_matrix_bspline(test->degree);
    check_matrix(test, bspline, 1, true);
    check_matrix(test, bspline, 1, false);
    cvb_matrix_free(bspline);
    if (test->degree == 3) {
        check_cubic_bases(test);
    }
    check_knots(test, true, 0);
    check_knots(test, false, -1000);
}
