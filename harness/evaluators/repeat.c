#include "harness/evaluators/repeat.h"

#include "harness/support/clock.h"
#include "harness/support/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t cvb_knots_used(const cvb_curves *curves) {
    if (curves->basis != CVB_BSPLINE) {
        return 0;
    }
    size_t end = curves->degree; /* the knot that ends the last span so far */
    for (size_t spans = 0; spans < curves->count; end++) {
        spans += cvb_element(curves->type, curves->knots, end) <
                 cvb_element(curves->type, curves->knots, end + 1);
    }
    return end + curves->degree + 1;
}

size_t cvb_control_count(const cvb_curves *curves) {
    if (curves->count == 0) {
        return 0;
    }
    const size_t order = curves->degree + 1;
    const size_t stride = curves->stride != 0 ? curves->stride : order;
    const size_t points = curves->basis == CVB_BSPLINE ? cvb_knots_used(curves) - order
                                                       : (curves->count - 1) * stride + order;
    return points * (curves->dim + curves->rational);
}

static size_t whole_lines(size_t bytes) {
    return (bytes + CVB_CACHE_LINE - 1) / CVB_CACHE_LINE * CVB_CACHE_LINE;
}

static size_t slot_bytes(const cvb_workload *workload) {
    return whole_lines(cvb_output_count(&workload->curves, &workload->samples) *
                       cvb_type_size(workload->curves.type));
}

size_t cvb_workload_bytes(const cvb_workload *workload) {
    return workload->slots * slot_bytes(workload);
}

void *cvb_allocate_lines(size_t bytes) {
    void *memory = aligned_alloc(CVB_CACHE_LINE, whole_lines(bytes + 1));
    if (memory == NULL) {
        cvb_out_of_memory(bytes, 1);
    }
    return memory;
}

/* A built-in kernel is called as its users call it. */
static inline bool call(const cvb_evaluator *evaluator, const cvb_curves *curves,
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
    const size_t size = cvb_type_size(workload->curves.type);
    uint64_t first = 0;
    memcpy(&first, workload->samples.t, size);
    union {
        uint64_t bits;
        float f32;
        double f64;
    } t = {first};
    cvb_samples samples = workload->samples;
    samples.t = &t;
    for (size_t i = 0; i < iterations; i++) {
        if (!call(evaluator, &workload->curves, &samples, output, error)) {
            return false;
        }
        uint32_t result = 0;
        for (unsigned d = 0; d < workload->curves.dim; d++) {
            uint32_t bits = 0;
            memcpy(&bits, (const char *)output + d * size, sizeof bits);
            result |= bits;
        }
        t.bits = first | (result & mask);
    }
    return true;
}

bool cvb_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                size_t iterations, cvb_error *error) {
    if (workload->chained) {
        return repeat_chained(evaluator, workload, output, iterations, error);
    }
    const size_t step = slot_bytes(workload);
    const size_t end = workload->slots * step;
    for (size_t i = 0; i < iterations; i++) {
        for (size_t offset = 0; offset < end; offset += step) {
            if (!call(evaluator, &workload->curves, &workload->samples, (char *)output + offset,
                      error)) {
                return false;
            }
        }
    }
    return true;
}

bool cvb_repeat_clocked(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                        size_t iterations, cvb_time_span *span, cvb_error *error) {
    memset(output, 0xff, cvb_workload_bytes(workload));
    bool done = cvb_repeat(evaluator, workload, output, cvb_warm_up(iterations), error);
    const cvb_usage start = cvb_thread_usage();
    done = done && cvb_repeat(evaluator, workload, output, iterations, error);
    *span = (cvb_time_span){start.seconds, cvb_seconds()};
    span->end -= workload->single_threaded ? cvb_seconds_preempted(start) : 0;
    return done;
}
