/* Calls past each usual size of buffer and index. Their curves, and their given points, repeat with
 * a prime period. So a small tile holds all the truth, and an index that wraps at a power of two
 * still lands on another value. */
#include "accuracy/checks/test_case.h"

#include "harness/support/memory.h"

#include <stdlib.h>

enum { PERIOD = 61 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static const void *repeated(cvb_test_case *test, const void *period, size_t period_bytes,
                            size_t bytes) {
    char *all = cvb_array_before_guard_page(&test->guard_pages, bytes);
    for (size_t done = 0; done < bytes; done += period_bytes) {
        memcpy(all + done, period, smaller(period_bytes, bytes - done));
    }
    return all;
}

/* Copies into `block` the part of the output that starts at this curve and sample. Where the call
 * ends first, the rest of the block stays. Returns whether any value changed. */
static bool take_block(char *block, const cvb_tile *tile, const char *output, const cvb_call *call,
                       size_t curve, size_t sample) {
    const size_t size = cvb_type_size(call->curves.type);
    const size_t curves = smaller(tile->curves.count, call->curves.count - curve);
    const size_t length =
        smaller(cvb_sample_count(&tile->samples), cvb_sample_count(&call->samples) - sample);
    const unsigned planes = call->samples.layout == CVB_PLANAR ? call->curves.dim : 1;
    bool changed = false;
    for (size_t k = 0; k < curves * planes; k++) {
        const unsigned d = (unsigned)(k % planes);
        const cvb_strided_view view =
            cvb_output_view(&call->curves, &call->samples, curve + k / planes, d);
        const char *from = output + (view.start + sample * view.stride) * size;
        char *to =
            block + cvb_output_view(&tile->curves, &tile->samples, k / planes, d).start * size;
        changed = changed || memcmp(to, from, length * view.stride * size) != 0;
        memcpy(to, from, length * view.stride * size);
    }
    return changed;
}

/* A block with the bits of the one before it needs no second look. */
static cvb_error_stats measure(const cvb_evaluator *evaluator, const cvb_tile *tile,
                               const cvb_call *call, const void *output) {
    const size_t length = cvb_sample_count(&tile->samples);
    char *block = cvb_allocate(cvb_output_count(&tile->curves, &tile->samples),
                               cvb_type_size(call->curves.type));
    cvb_error_stats all = {0};
    for (size_t curve = 0; curve < call->curves.count; curve += tile->curves.count) {
        for (size_t sample = 0;
             sample < cvb_sample_count(&call->samples) && all.status != CVB_ROW_FAIL;
             sample += length) {
            if (take_block(block, tile, output, call, curve, sample) || all.values == 0) {
                cvb_error_stats stats = {0};
                cvb_tile_measure(tile, evaluator, block, &stats, 1);
                stats.tightest.piece += curve;
                stats.tightest.sample += sample;
                cvb_error_stats_merge(&all, &stats);
            }
        }
    }
    free(block);
    return all;
}

typedef struct extent {
    size_t curves;
    size_t steps, points; /* one of the two */
} extent;

static void call_of_size(cvb_test_case *test, extent size, unsigned dim, cvb_layout layout) {
    const size_t element = cvb_type_size(test->type);
    const size_t curve_bytes = (size_t)(test->degree + 1) * dim * element;
    cvb_call period = {
        .curves = cvb_test_curves(test, "uniform", dim, smaller(size.curves, PERIOD), 0),
        .samples = size.steps > 0 ? (cvb_samples){.steps = size.steps}
                                  : cvb_test_points(test, smaller(size.points, PERIOD))};
    period.samples.layout = layout;
    cvb_call call = period;
    call.curves.count = size.curves;
    call.curves.control = repeated(test, period.curves.control, period.curves.count * curve_bytes,
                                   size.curves * curve_bytes);
    if (size.steps == 0) {
        call.samples.count = size.points;
        call.samples.t =
            repeated(test, period.samples.t, period.samples.count * element, size.points * element);
    }
    cvb_tile tile = {0};
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        cvb_guarded_output guarded;
        /* An external program gets a curve at a time, and never sees the layout. */
        const bool repeats = test->plan->evaluators.items[i].is_external &&
                             (size.curves > PERIOD || layout != CVB_PLANAR);
        if (!repeats && cvb_test_run(test, i, &call, &guarded)) {
            tile = tile.scales != NULL ? tile : cvb_tile_of_call(&period.curves, &period.samples);
            const cvb_error_stats stats =
                measure(&test->plan->evaluators.items[i], &tile, &call, guarded.output);
            cvb_test_record(test, i, &call, &stats);
            cvb_guarded_output_free(&guarded);
        }
    }
    cvb_tile_free(&tile);
    cvb_guard_pages_free(&test->guard_pages);
}

/* As many curves, given points and points of a grid. */
static void call_with_count(cvb_test_case *test, size_t count, unsigned dim, cvb_layout layout) {
    call_of_size(test, (extent){count, .steps = 2}, dim, layout);
    call_of_size(test, (extent){count, .points = 2}, dim, layout);
    call_of_size(test, (extent){1, .points = count}, dim, layout);
    call_of_size(test, (extent){1, .steps = count - 1}, dim, layout);
}

/* A plug-in may serve only one dimension and layout, so it gets the largest call in each. */
void cvb_check_sizes(cvb_test_case *test) {
    const bool thorough = !test->plan->quick && test->degree >= 2 && test->degree <= 3;
    const size_t most = test->degree <= 3 ? 1 << 16 : test->degree <= 7 ? 1 << 12 : 1 << 8;
    for (unsigned form = 0; form < 2 * CVB_MAX_DIM; form++) {
        const unsigned dim = 1 + (form / 2 + 1) % CVB_MAX_DIM; /* the plane first */
        const cvb_layout layout = form % 2 == 0 ? CVB_PLANAR : CVB_INTERLEAVED;
        test->plugins_only = form >= 2 || (test->degree != 3 && test->plan->degrees.count == 0);
        if (!cvb_test_has_evaluator(test)) {
            return;
        }
        for (size_t count = 64; dim == 2 && count <= smaller(most, thorough ? 4096 : 256);
             count *= 2) {
            call_with_count(test, count, dim, layout);
            call_with_count(test, count + 1, dim, layout);
        }
        test->plugins_only = test->plugins_only || form > 0 || test->plan->quick;
        call_with_count(test, (thorough || dim == 2 ? most : most / 16) + 3, dim, layout);
        call_of_size(test, (extent){smaller(most / 8, 300), .steps = 300}, dim, layout);
        if (thorough && test->degree == 3 && dim == 2) { /* more values than a float can count */
            test->plugins_only = true;
            call_of_size(test, (extent){(1 << 15) + 3, .steps = 256}, dim, layout);
        }
    }
}
