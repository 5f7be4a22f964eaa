#include "harness/evaluators/repeat.h"

#include "harness/evaluators/guards.h"
#include "harness/support/clock.h"
#include "harness/support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static size_t slot_bytes(const cvb_workload *workload) {
    return cvb_whole_lines(cvb_call_bytes(&workload->call));
}

size_t cvb_workload_bytes(const cvb_workload *workload) {
    return workload->slots * slot_bytes(workload);
}

/* A built-in kernel is called as its users call it. */
static inline bool call_plainly(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                const cvb_samples *samples, void *output, cvb_error *error) {
    if (evaluator->kernel == NULL) {
        return evaluator->evaluate(evaluator, curves, samples, output, error);
    }
    const cvb_status status = cvb_evaluate(evaluator->kernel, curves, samples, output);
    return status == CVB_OK || cvb_fail(error, "%s", cvb_status_message(status));
}

/* Each t is the first one, joined with the last result's bits under a mask of zeros that the
 * compiler cannot see: the value stays, and the processor has to wait for it. */
static bool repeat_chained(const cvb_evaluator *evaluator, const cvb_workload *workload,
                           void *output, size_t iterations, cvb_error *error) {
    static const volatile uint32_t opaque_zero = 0;
    const uint32_t mask = opaque_zero;
    const size_t size = cvb_type_size(workload->call.curves.type);
    uint64_t first = 0;
    memcpy(&first, workload->call.samples.t, size);
    union {
        uint64_t bits;
        float f32;
        double f64;
    } t = {first};
    cvb_samples samples = workload->call.samples;
    samples.t = &t;
    for (size_t i = 0; i < iterations; i++) {
        if (!call_plainly(evaluator, &workload->call.curves, &samples, output, error)) {
            return false;
        }
        uint32_t result = 0;
        for (unsigned d = 0; d < workload->call.curves.dim; d++) {
            uint32_t bits = 0;
            memcpy(&bits, (const char *)output + d * size, sizeof bits);
            result |= bits;
        }
        t.bits = first | (result & mask);
    }
    return true;
}

static bool repeat_preparing(const cvb_evaluator *evaluator, const cvb_call *call,
                             size_t iterations, cvb_error *error) {
    bool done = true;
    for (size_t i = 0; done && i < iterations; i++) {
        void *spline = NULL;
        done = cvb_prepare_call(evaluator, call, &spline, error);
        cvb_release_call(evaluator, spline);
    }
    return done;
}

static bool repeat_prepared(const cvb_evaluator *evaluator, const cvb_workload *workload,
                            void *spline, void *output, size_t iterations, cvb_error *error) {
    const cvb_call *call = &workload->call;
    if (workload->chained) {
        return repeat_chained(evaluator, workload, output, iterations, error);
    }
    if (workload->preparing) {
        return repeat_preparing(evaluator, call, iterations, error);
    }
    const bool plain = call->shape == CVB_SHAPE_GRID && call->up_to == 0;
    const size_t step = slot_bytes(workload);
    const size_t end = workload->slots * step;
    for (size_t i = 0; i < iterations; i++) {
        for (char *slot = output; slot < (char *)output + end; slot += step) {
            if (!(plain ? call_plainly(evaluator, &call->curves, &call->samples, slot, error)
                        : cvb_make_prepared_call(evaluator, call, spline, slot, error))) {
                return false;
            }
        }
    }
    return true;
}

bool cvb_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                size_t iterations, cvb_error *error) {
    void *spline = NULL;
    const bool done = cvb_prepare_call(evaluator, &workload->call, &spline, error) &&
                      repeat_prepared(evaluator, workload, spline, output, iterations, error);
    cvb_release_call(evaluator, spline);
    return done;
}

bool cvb_repeat_clocked(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                        size_t iterations, cvb_time_span *span, cvb_error *error) {
    memset(output, CVB_NAN_BYTE, cvb_workload_bytes(workload));
    void *spline = NULL;
    const size_t warm_up = workload->judged ? 0 : cvb_warm_up(iterations);
    bool done =
        (workload->preparing || cvb_prepare_call(evaluator, &workload->call, &spline, error)) &&
        repeat_prepared(evaluator, workload, spline, output, warm_up, error);
    const cvb_usage start = cvb_thread_usage();
    done = done && repeat_prepared(evaluator, workload, spline, output, iterations, error);
    *span = (cvb_time_span){start.seconds, cvb_seconds()};
    span->end -= workload->single_threaded ? cvb_seconds_preempted(start) : 0;
    cvb_release_call(evaluator, spline);
    return done;
}
