/* Curves for the tests: written out, or seeded of a hard kind. */
#ifndef CVB_ACCURACY_GEOMETRY_TESTS_SAMPLES_H
#define CVB_ACCURACY_GEOMETRY_TESTS_SAMPLES_H

#include "accuracy/geometry/operations.h"
#include "harness/curves/builder.h"
#include "harness/curves/random.h"
#include "harness/support/memory.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdlib.h>

#define VALUE_COUNT(...) (sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

/* One plane Bezier curve, from x, y pairs or from x, y, w triples. */
#define CURVE_OF(width, ...)                                                                       \
    ((cvb_curves){.type = CVB_F64,                                                                 \
                  .degree = VALUE_COUNT(__VA_ARGS__) / (width)-1,                                  \
                  .dim = 2,                                                                        \
                  .count = 1,                                                                      \
                  .rational = (width) == 3,                                                        \
                  .control = (const double[]){__VA_ARGS__}})
#define BEZIER(...) CURVE_OF(2, __VA_ARGS__)
#define RATIONAL(...) CURVE_OF(3, __VA_ARGS__)

static inline void assert_near(double value, double expected, double tolerance) {
    if (!(fabs(value - expected) <= tolerance)) {
        fail_msg("%.17g is not within %g of %.17g", value, tolerance, expected);
    }
}

typedef enum hard_kind {
    CUSP,
    NEAR_CUSP,
    LOOP,
    DOUBLED,
    OVERSHOOT,
    POINT,
    FAR_AWAY,
    LATTICE, /* few places, so that curves touch, share ends and overlap */
    WEIGHTED,
    HARD_KINDS
} hard_kind;

/* x = (t - c)^2 and y = (t - c)^3 + e (t - c), under a random map. Half have their tip at the
 * origin. */
static inline void make_cusp(cvb_random *random, double e, double point[4][3]) {
    const double a = -cvb_random_unit(random);
    const double b = 1 + a;
    const double x[4] = {a * a, (a * a + 2 * a * b) / 3, (b * b + 2 * a * b) / 3, b * b};
    const double y[4] = {a * a * a, a * a * b, a * b * b, b * b * b};
    for (int axis = 0; axis < 2; axis++) {
        const double along = cvb_random_signed(random);
        const double aside = cvb_random_signed(random);
        const double shift = a < -0.5 ? cvb_random_signed(random) / 8 : 0;
        for (int k = 0; k < 4; k++) {
            point[k][axis] = shift + along * x[k] + aside * (y[k] + e * (a + k / 3.0));
        }
    }
}

static inline double hard_value(hard_kind kind, double value, int k, int axis) {
    static const double loop[4][2] = {{0, 0}, {3, 2}, {-1, 2}, {2, 0}};
    switch (kind) {
    case LOOP:
        return loop[k][axis] + value / 2;
    case FAR_AWAY:
        return value + 0x1p12;
    case LATTICE:
        return round(1.49 * value);
    default:
        return value;
    }
}

static inline void make_hard(hard_kind kind, cvb_random *random, double point[4][3]) {
    const uint64_t bits = cvb_random_bits(random);
    for (int k = 0; k < 4; k++) {
        const bool repeats = k > 0 && (kind == POINT || (kind == DOUBLED && (bits >> k & 1U)));
        point[k][2] = exp(8 * cvb_random_signed(random));
        for (int axis = 0; axis < 2; axis++) {
            const double value = hard_value(kind, cvb_random_signed(random), k, axis);
            point[k][axis] = repeats ? point[k - 1][axis] : value;
        }
        point[k][1] = kind == OVERSHOOT ? 0.3 * point[k][0] * (double)(bits % 4) : point[k][1];
    }
    if (kind == CUSP || kind == NEAR_CUSP) {
        const double e =
            copysign(pow(10, -16 * cvb_random_unit(random)), cvb_random_signed(random));
        make_cusp(random, kind == CUSP ? 0 : e, point);
    }
}

/* A batch of plane cubics. */
static inline cvb_input *hard_input(hard_kind kind, size_t count) {
    cvb_random random = cvb_random_branch((cvb_random){6}, kind);
    cvb_builder *builder = cvb_builder_new("hard");
    const size_t width = kind == WEIGHTED ? 3 : 2;
    for (size_t curve = 0; curve < count; curve++) {
        double point[4][3];
        double values[12];
        cvb_error error;
        make_hard(kind, &random, point);
        for (size_t i = 0; i < 4 * width; i++) {
            values[i] = point[i / width][i % width];
        }
        char *id = cvb_format("%zu", curve);
        cvb_builder_begin(builder, id);
        assert_true(cvb_builder_piece(
            builder, &(cvb_points){.values = values, .count = 4, .dim = 2, .rational = width == 3},
            &error));
        cvb_builder_end(builder, false);
        free(id);
    }
    return cvb_builder_finish(builder);
}

#endif
