/* Pairs of calls that must give the same bits. Any evaluator repeats itself and scales by a power
 * of two exactly. The other pairs hold the library's promises, which a plug-in need not make. */
#include "accuracy/checks/test_case.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

/* Curve k of `part` gives `factor` times the values of curve first + k of `whole`. */
typedef struct pair {
    const char *failure;
    bool (*applies)(const cvb_evaluator *evaluator); /* NULL: to all */
    cvb_call whole, part;
    size_t first;
    double factor;
} pair;

static bool is_built_in(const cvb_evaluator *evaluator) {
    return evaluator->kernel != NULL;
}

static bool rounds_grid(const cvb_evaluator *evaluator) {
    return evaluator->traits.rounds_grid;
}

static bool are_same(double one, double other) {
    return (one == other && !signbit(one) == !signbit(other)) || (isnan(one) && isnan(other));
}

/* Compares the two outputs bit for bit. A value that is not finite counts as an overflow if the
 * curves were scaled, or if both outputs have it. */
static cvb_row_status compare(cvb_test_case *test, size_t evaluator, const pair *calls,
                              const void *whole, const void *part) {
    const cvb_curves *curves = &calls->part.curves;
    cvb_row_status status = CVB_ROW_OK;
    for (size_t k = 0; k < curves->count * curves->dim; k++) {
        const size_t curve = k / curves->dim;
        const unsigned d = (unsigned)(k % curves->dim);
        const cvb_strided_view one =
            cvb_output_view(&calls->whole.curves, &calls->whole.samples, calls->first + curve, d);
        const cvb_strided_view other = cvb_output_view(curves, &calls->part.samples, curve, d);
        for (size_t i = 0; i < cvb_sample_count(&calls->part.samples); i++) {
            const double wanted =
                calls->factor * cvb_element(test->type, whole, one.start + i * one.stride);
            const double value = cvb_element(test->type, part, other.start + i * other.stride);
            if (!isfinite(value) && (calls->factor != 1 || are_same(value, wanted))) {
                status = CVB_ROW_OVERFLOW;
            } else if (!are_same(value, wanted)) {
                const cvb_worst_sample wrong = {
                    .piece = curve,
                    .sample = i,
                    .coordinate = d,
                    .t = cvb_sample_parameter(test->type, &calls->part.samples, i),
                    .value = value,
                    .truth = wanted};
                cvb_test_fail(test, evaluator, &calls->part, calls->failure, &wrong);
                return CVB_ROW_FAIL;
            }
        }
    }
    return status;
}

static void hold_same(cvb_test_case *test, const pair *calls) {
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        cvb_guarded_output whole;
        cvb_guarded_output part;
        if ((calls->applies != NULL && !calls->applies(&test->plan->evaluators.items[i])) ||
            !cvb_test_run(test, i, &calls->whole, &whole)) {
            continue;
        }
        if (cvb_test_run(test, i, &calls->part, &part)) {
            cvb_test_count(test, i, compare(test, i, calls, whole.output, part.output));
            cvb_guarded_output_free(&part);
        }
        cvb_guarded_output_free(&whole);
    }
}

static void check_repetition(cvb_test_case *test, cvb_call call) {
    hold_same(test, &(pair){"the same call gives another result", NULL, call, call, 0, 1});
}

static void check_layout(cvb_test_case *test, cvb_call call) {
    pair calls = {"the layout changes a value", is_built_in, call, call, 0, 1};
    calls.part.samples.layout = CVB_INTERLEAVED;
    hold_same(test, &calls);
}

static void check_batch(cvb_test_case *test, cvb_call call) {
    pair calls = {"the rest of the batch changes a value", is_built_in, call, call, 0, 1};
    calls.first = cvb_test_pick(test, 0, call.curves.count - 1);
    calls.part.curves = cvb_curve_alone(call.curves, calls.first);
    hold_same(test, &calls);
}

/* Scaling is exact only while nothing underflows: hence large curves, low degrees, short grids. */
static void check_scaling(cvb_test_case *test, size_t steps) {
    pair calls = {.failure = "scaling by a power of two is not exact", .factor = 0x1p13};
    const cvb_random before = test->random;
    calls.whole = (cvb_call){.curves = cvb_test_curves(test, "uniform", 2, 3, 4),
                             .samples = {.steps = steps}};
    test->random = before;
    calls.part = (cvb_call){.curves = cvb_test_curves(test, "uniform", 2, 3, 17),
                            .samples = {.steps = steps}};
    if (test->degree <= 7 && steps <= 64) {
        hold_same(test, &calls);
    }
}

static void check_grid(cvb_test_case *test, cvb_call call) {
    const size_t count = call.samples.steps + 1;
    double *t = cvb_allocate(count, sizeof *t);
    for (size_t i = 0; i < count; i++) {
        t[i] = cvb_sample_parameter(test->type, &call.samples, i);
    }
    pair calls = {"the grid is not the points nearest to i/N", rounds_grid, call, call, 0, 1};
    calls.part.samples = (cvb_samples){.t = cvb_test_array(test, t, count), .count = count};
    hold_same(test, &calls);
    free(t);
}

void cvb_check_consistency(cvb_test_case *test) {
    const struct {
        size_t steps, curves;
    } shapes[] = {{4, 37}, {10, 3}, {16, 19}, {41, 3}, {256, 2}, {cvb_test_pick(test, 65, 300), 2}};
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        const unsigned dim = 1 + (unsigned)((i + test->degree) % CVB_MAX_DIM);
        const cvb_curves curves =
            cvb_test_curves(test, i % 2 == 0 ? "uniform" : "wide", dim, shapes[i].curves, 0);
        const cvb_call calls[] = {
            {.curves = curves, .samples = {.steps = shapes[i].steps}},
            {.curves = curves, .samples = cvb_test_points(test, 1 + shapes[i].steps % 23)}};
        for (size_t form = 0; form < 2; form++) {
            check_repetition(test, calls[form]);
            check_layout(test, calls[form]);
            check_batch(test, calls[form]);
        }
        check_grid(test, calls[0]);
        check_scaling(test, shapes[i].steps);
    }
}
