/* Polylines against the exact curves, by their true distance. */
#include "accuracy/geometry/polylines.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "reference/geometry/distance.h"

#include <math.h>
#include <stdlib.h>

enum { CHUNK = 2048 };

typedef struct judging {
    const cvb_operation_case *test;
    cvb_polyline_buffer buffer;
    cvb_operation_result result;
} judging;

/* Only a deviation that breaks the tolerance or raises the maximum needs to be known. */
static void *judge_chunk(void *context, size_t chunk) {
    const judging *state = context;
    const cvb_operation_case *test = state->test;
    const cvb_curves *curves = &test->prepared->curves;
    const double tolerance = test->tolerance;
    cvb_operation_result *result = cvb_allocate(1, sizeof *result);
    cvb_expander *expander = cvb_expander_new(&test->prepared->exact);
    cvb_exact_piece piece = {0};
    for (size_t i = chunk * CHUNK; i < test->curves && i < (chunk + 1) * CHUNK; i++) {
        const double ignored =
            fmin(fmax(result->max_error, tolerance / 1024), cvb_surely_within(tolerance));
        cvb_exact_piece_load(&piece, expander, curves->dim, i);
        const double deviation =
            cvb_polyline_deviation(&state->buffer, curves->type, i, &piece, ignored);
        cvb_operation_result_add(result, i, deviation, deviation > tolerance);
    }
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
    return result;
}

static bool take_chunk(void *context, size_t chunk, void *finished) {
    (void)chunk;
    cvb_operation_result *whole = &((judging *)context)->result;
    const cvb_operation_result *part = finished;
    const size_t failures = whole->failures + part->failures;
    cvb_operation_result_add(whole, part->worst, part->max_error, part->failures > 0);
    whole->failures = failures;
    free(finished);
    return true;
}

cvb_operation_result cvb_judge_flattening(const cvb_operation_case *test) {
    judging state = {.test = test};
    const cvb_curves curves = cvb_case_curves(test);
    const cvb_call call = cvb_flattening_call(test, &curves, 0);
    cvb_error error = {""};
    cvb_status status = test->flattener != NULL ? cvb_accepts_call(test->flattener, &call) : CVB_OK;
    status = status == CVB_OK ? cvb_flatten_case(&state.buffer, test, &curves, &error) : status;
    if (status == CVB_OK) {
        state.result.results = state.buffer.polylines.ends[curves.count - 1] - curves.count;
        cvb_parallel_for(&(cvb_parallel_loop){.count = (curves.count + CHUNK - 1) / CHUNK,
                                              .threads = test->threads,
                                              .context = &state,
                                              .work = judge_chunk,
                                              .take = take_chunk,
                                              .on_thread_exit = cvb_reference_free_thread_caches});
    } else if (status == CVB_BAD_ARGUMENT && test->flattener != NULL) {
        state.result = cvb_unjudged(false, error.message);
    } else {
        state.result =
            cvb_unjudged(true, status == CVB_NO_ROOM      ? "more than 2^25 vertices"
                               : status == CVB_WRONG_TYPE ? "it has the other type: see --type"
                                                          : cvb_status_message(status));
    }
    cvb_polyline_buffer_free(&state.buffer);
    return state.result;
}
