#include "accuracy/geometry/polylines.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "reference/dyadic.h"
#include "reference/geometry/distance.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_VERTICES = 1 << 25, CHUNK = 2048 };

static void make_room(cvb_canvas *canvas, const cvb_curves *curves, size_t vertices) {
    cvb_polylines *polylines = &canvas->polylines;
    const size_t size = curves->type == CVB_F32 ? sizeof(float) : sizeof(double);
    free(polylines->points);
    free(polylines->t);
    polylines->capacity = vertices;
    polylines->points = cvb_allocate(vertices * curves->dim, size);
    polylines->t = canvas->with_parameters ? cvb_allocate(vertices, sizeof(double)) : NULL;
    canvas->dim = curves->dim;
}

cvb_status cvb_canvas_flatten(cvb_canvas *canvas, const cvb_geometer *geometer,
                              const cvb_curves *curves, cvb_flattener method, double tolerance) {
    cvb_polylines *polylines = &canvas->polylines;
    polylines->ends =
        cvb_reserve(polylines->ends, &canvas->most_curves, curves->count, sizeof(size_t));
    if (canvas->dim != curves->dim) {
        make_room(canvas, curves, 2 * curves->count + 4096);
    }
    cvb_status status = geometer->flatten(curves, method, tolerance, polylines);
    while (status == CVB_NO_ROOM && polylines->capacity < MOST_VERTICES) {
        make_room(canvas, curves,
                  polylines->capacity < MOST_VERTICES / 8 ? 8 * polylines->capacity
                                                          : MOST_VERTICES);
        status = geometer->flatten(curves, method, tolerance, polylines);
    }
    return status;
}

void cvb_canvas_free(cvb_canvas *canvas) {
    free(canvas->polylines.points);
    free(canvas->polylines.t);
    free(canvas->polylines.ends);
}

cvb_curves cvb_exercise_batch(const cvb_exercise *exercise) {
    return cvb_batch_slice(exercise->prepared->batch, &exercise->prepared->curves, 0,
                           exercise->curves);
}

double cvb_canvas_deviation(const cvb_canvas *canvas, cvb_type type, size_t index,
                            const cvb_exact_piece *piece, double ignored) {
    const cvb_polylines *polylines = &canvas->polylines;
    const size_t first = index > 0 ? polylines->ends[index - 1] : 0;
    const size_t count = polylines->ends[index] - first;
    if (polylines->ends[index] < first + 2) {
        return HUGE_VAL;
    }
    double *vertices = cvb_allocate(count * piece->dim, sizeof *vertices);
    for (size_t i = 0; i < count * piece->dim; i++) {
        vertices[i] = cvb_element(type, polylines->points, first * piece->dim + i);
    }
    const double deviation = cvb_polyline_distance(piece, vertices, count, ignored);
    free(vertices);
    return deviation;
}

typedef struct judging {
    const cvb_exercise *exercise;
    cvb_canvas canvas;
    cvb_operation_result verdict;
} judging;

/* Only a deviation that breaks the tolerance or sets a record needs to be known. */
static void *judge_chunk(void *context, size_t chunk) {
    const judging *state = context;
    const cvb_exercise *exercise = state->exercise;
    const cvb_curves *curves = &exercise->prepared->curves;
    const double tolerance = exercise->tolerance;
    cvb_operation_result *verdict = cvb_allocate(1, sizeof *verdict);
    cvb_expander *expander = cvb_expander_new(&exercise->prepared->exact);
    cvb_exact_piece piece = {0};
    for (size_t i = chunk * CHUNK; i < exercise->curves && i < (chunk + 1) * CHUNK; i++) {
        const double ignored =
            fmin(fmax(verdict->max_error, tolerance / 1024), tolerance * (1 - 2e-6));
        cvb_exact_piece_load(&piece, expander, curves->dim, i);
        const double deviation =
            cvb_canvas_deviation(&state->canvas, curves->type, i, &piece, ignored);
        cvb_verdict_add(verdict, i, deviation, deviation > tolerance);
    }
    cvb_exact_piece_free(&piece);
    cvb_expander_free(expander);
    return verdict;
}

static bool take_chunk(void *context, size_t chunk, void *result) {
    (void)chunk;
    cvb_operation_result *whole = &((judging *)context)->verdict;
    const cvb_operation_result *part = result;
    const size_t failures = whole->failures + part->failures;
    cvb_verdict_add(whole, part->worst, part->max_error, part->failures > 0);
    whole->failures = failures;
    free(result);
    return true;
}

cvb_operation_result cvb_judge_flattening(const cvb_exercise *exercise) {
    judging state = {.exercise = exercise};
    const cvb_curves curves = cvb_exercise_batch(exercise);
    const cvb_status status = cvb_canvas_flatten(&state.canvas, exercise->geometer, &curves,
                                                 exercise->method, exercise->setting);
    if (status == CVB_OK) {
        state.verdict.results = state.canvas.polylines.ends[curves.count - 1] - curves.count;
        cvb_parallel_for(&(cvb_parallel_loop){.count = (curves.count + CHUNK - 1) / CHUNK,
                                              .threads = exercise->threads,
                                              .context = &state,
                                              .work = judge_chunk,
                                              .take = take_chunk,
                                              .leave = cvb_reference_leave_thread});
    } else {
        state.verdict.skipped = true;
        state.verdict.note =
            status == CVB_NO_ROOM ? "more than 2^25 vertices" : cvb_status_message(status);
    }
    cvb_canvas_free(&state.canvas);
    return state.verdict;
}
