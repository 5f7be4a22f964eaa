/* A curve in any basis, prepared, with its truth at hand. */
#ifndef CVB_ACCURACY_PREPARED_TESTS_FIXTURE_H
#define CVB_ACCURACY_PREPARED_TESTS_FIXTURE_H

#include "accuracy/prepared/prepared.h"
#include "harness/curves/builder.h"
#include "harness/curves/random.h"
#include "harness/support/testing.h"

#include <math.h>
#include <stdlib.h>

typedef struct spline {
    cvb_input *input;
    cvb_prepared prepared;
    size_t pieces;
} spline;

typedef struct form {
    const char *basis;
    bool closed;
    const double *knots;
    size_t knot_count;
    cvb_spline_ends ends;
} form;

static inline cvb_input *input_of(form how, cvb_points points) {
    cvb_error error;
    cvb_scheme *scheme = cvb_scheme_new(how.basis, how.closed, how.knots, how.knot_count, &error);
    const bool valid = scheme != NULL && (how.ends == CVB_ENDS_DEFAULT ||
                                          cvb_scheme_set_ends(scheme, how.ends, &error));
    cvb_input *input = valid ? cvb_input_of_points("test", &points, scheme, &error) : NULL;
    if (input == NULL) {
        fail_msg("%s", error.message);
        abort(); /* cmocka does not declare that it never returns */
    }
    cvb_scheme_free(scheme);
    return input;
}

static inline spline spline_in(cvb_type type, form how, cvb_points points) {
    cvb_error error;
    spline made = {.input = input_of(how, points)};
    if (!cvb_prepare(made.input->batches, type, &made.prepared, &error)) {
        fail_msg("%s", error.message);
    }
    made.pieces = made.prepared.curves.count;
    return made;
}

/* In one dimension. */
static inline spline spline_of(form how, const double *values, size_t count) {
    return spline_in(CVB_F64, how, (cvb_points){values, count, 1, false, NULL, NULL});
}

static inline void spline_free(spline *curve) {
    cvb_prepared_free(&curve->prepared);
    cvb_input_free(curve->input);
}

/* The first coordinate at i / steps of a piece. */
static inline double truth_at(const spline *curve, size_t piece, size_t i, size_t steps,
                              unsigned derivative) {
    cvb_truth truth = {0};
    cvb_truth_compute(&truth, &curve->prepared.exact, piece, 1,
                      &(cvb_samples){.steps = steps, .derivative = derivative});
    const double value = truth.head[i];
    cvb_truth_free(&truth);
    return value;
}

/* Multiples of 2^-16 in [-1, 1], so that short sums and products of them are exact. */
static inline void fill(double *values, size_t count, uint64_t seed) {
    cvb_random random = {seed};
    for (size_t k = 0; k < count; k++) {
        values[k] = round(65536 * cvb_random_signed(&random)) / 65536;
    }
}

#define assert_within(a, b, tolerance)                                                             \
    do {                                                                                           \
        const double got_ = (a);                                                                   \
        const double expected_ = (b);                                                              \
        if (!(fabs(got_ - expected_) <= (tolerance))) {                                            \
            fail_msg("%a is not %a", got_, expected_);                                             \
        }                                                                                          \
    } while (0)

#endif
