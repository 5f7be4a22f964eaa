#include "accuracy/values.h"

#include "harness/support/memory.h"

#include <stdlib.h>

enum { RUN = 1024 }; /* rows of one piece that are measured together */

typedef struct judging {
    const cvb_given_values *values;
    const cvb_grid_case *test;
    const cvb_prepared *prepared;
    size_t piece;
    double *grid_bounds; /* of that piece, interleaved; NULL without a grid */
    double blur;         /* the largest scaled error that printing alone can cause */
    cvb_error_stats stats;
} judging;

/* The row's parameter or, if not `as_judged`, the other one that its program may have used. The
 * knots or times are those of the prepared batch, in its type. */
static cvb_piece_place place_of(const cvb_given_values *values, const cvb_prepared *prepared,
                                const cvb_value_row *row, bool as_judged) {
    const cvb_piece *piece = row->piece;
    if (as_judged ? values->on_exact_grid : values->steps > 0) {
        return (cvb_piece_place){piece->index, (double)cvb_nearest_step(row, values->steps), 0,
                                 (double)values->steps};
    }
    const double t = as_judged ? row->t : cvb_round_to(values->evaluator.info.type, row->t);
    const double start = cvb_round_to(prepared->curves.type, piece->start);
    const double end = cvb_round_to(prepared->curves.type, piece->end);
    return (cvb_piece_place){piece->index, fmax(start, fmin(t, end)), start, end};
}

static cvb_truth truth_at(const judging *state, const cvb_prepared *prepared,
                          const cvb_value_row *const *rows, size_t count, bool as_judged) {
    cvb_piece_place places[RUN];
    cvb_truth truth = {0};
    for (size_t i = 0; i < count; i++) {
        places[i] = place_of(state->values, prepared, rows[i], as_judged);
    }
    cvb_truth_at_places(&truth, &prepared->exact, places, count, state->test->samples.derivative);
    return truth;
}

static cvb_samples grid_of(const judging *state) {
    return (cvb_samples){.steps = state->values->steps,
                         .derivative = state->test->samples.derivative,
                         .layout = CVB_INTERLEAVED};
}

/* Why the promised method has no bound on the file's grid, or CVB_OK. */
static cvb_status grid_status(const judging *state) {
    const cvb_kernel *promised = state->values->evaluator.bound_of;
    const cvb_samples grid = grid_of(state);
    return grid.steps > 0 && promised != NULL
               ? cvb_accepts(promised, &state->prepared->curves, &grid)
               : CVB_OK;
}

/* Some bounds are relative to the value, so they need the rows. Those of this piece come first. */
static double *new_grid_bounds(const judging *state, const cvb_value_row *const *rows,
                               size_t row_count) {
    const cvb_samples grid = grid_of(state);
    const cvb_curves curve = cvb_prepared_pieces(state->prepared, state->piece, 1);
    const size_t count = cvb_output_count(&curve, &grid);
    void *output = cvb_allocate(count, cvb_type_size(curve.type));
    double *bounds = cvb_allocate(count, sizeof *bounds);
    for (size_t i = 0; i < row_count && rows[i]->piece == rows[0]->piece; i++) {
        for (unsigned d = 0; d < curve.dim; d++) {
            cvb_set_value(curve.type, output, cvb_nearest_step(rows[i], grid.steps) * curve.dim + d,
                          rows[i]->point[d]);
        }
    }
    /* Under a limit there is no method, and the bounds stay 0. */
    (void)cvb_error_bound(state->values->evaluator.bound_of, &curve, &grid, output, bounds);
    free(output);
    return bounds;
}

/* The promise is widened by what the file leaves open: digits that it lacks, and the parameter. */
static void widen_bounds(judging *state, const cvb_tile *tile, const cvb_value_row *const *rows,
                         double *bounds) {
    const cvb_given_values *values = state->values;
    const cvb_type type = tile->curves.type;
    const size_t dim = tile->curves.dim;
    cvb_truth other = truth_at(state, state->prepared, rows, tile->samples.count, false);
    for (size_t k = 0; k < tile->samples.count * dim; k++) {
        const double value = rows[k / dim]->point[k % dim];
        const double resolution = cvb_resolution(values->file.of_points, value);
        const double unit = cvb_unit_roundoff(type) * tile->scales[k % dim].magnitude;
        if (state->grid_bounds != NULL) {
            bounds[k] = fmax(
                bounds[k],
                state->grid_bounds[cvb_nearest_step(rows[k / dim], values->steps) * dim + k % dim]);
        }
        if (2 * resolution >= cvb_last_place(type, value)) {
            bounds[k] += resolution + cvb_last_place(type, value);
            state->blur = unit > 0 ? fmax(state->blur, resolution / unit) : state->blur;
        }
        bounds[k] += fabs(cvb_truth_error(other.head[k], tile->truth.head[k],
                                          tile->truth.tail[k] - other.tail[k], 1));
    }
    cvb_truth_free(&other);
}

static void add_row_stats(judging *state, const cvb_value_row *row, cvb_error_stats *stats) {
    const cvb_grid_case *test = state->test;
    const size_t steps = state->values->steps;
    const double t = cvb_place_t(place_of(state->values, state->prepared, row, true));
    stats->worst.t = stats->tightest.t = t;
    stats->worst.sample = stats->tightest.sample =
        steps > 0 ? cvb_nearest_step(row, steps) : (size_t)(row - state->values->file.rows);
    stats->end_error = steps > 0 && stats->worst.sample == steps ? stats->max_abs_error : 0;
    cvb_error_stats_merge(&state->stats, stats);
    if (test->bucket_stats != NULL) {
        const size_t bucket = steps > 0
                                  ? ((stats->worst.sample + 1) * test->buckets - 1) / (steps + 1)
                                  : (size_t)lround(t * (double)(test->buckets - 1));
        cvb_error_stats_merge(&test->bucket_stats[bucket], stats);
    }
}

static void measure_rows(judging *state, const cvb_value_row *const *rows, size_t count) {
    const cvb_prepared *given = cvb_unrounded(state->test->prepared, state->prepared->curves.type);
    const cvb_samples none = {.derivative = state->test->samples.derivative,
                              .layout = CVB_INTERLEAVED};
    cvb_tile tile = cvb_tile_of_pieces(state->prepared, NULL, state->piece, 1, &none);
    const unsigned dim = tile.curves.dim;
    double *t = cvb_allocate(count * (1 + dim), sizeof *t);
    double *output = t + count;
    for (size_t i = 0; i < count; i++) {
        const cvb_piece_place place = place_of(state->values, state->prepared, rows[i], true);
        cvb_set_value(tile.curves.type, t, i, cvb_place_t(place));
        for (unsigned d = 0; d < dim; d++) {
            cvb_set_value(tile.curves.type, output, i * dim + d, rows[i]->point[d]);
        }
    }
    tile.samples.t = t;
    tile.samples.count = count;
    cvb_truth_free(&tile.truth);
    tile.truth = truth_at(state, state->prepared, rows, count, true);
    if (given != NULL) {
        tile.given = truth_at(state, given, rows, count, true);
    }
    double *bounds = cvb_tile_bounds(&tile, &state->values->evaluator, output);
    cvb_error_stats *stats = cvb_allocate(count, sizeof *stats);
    widen_bounds(state, &tile, rows, bounds);
    cvb_tile_measure_within(&tile, output, bounds, stats, count);
    for (size_t i = 0; i < count; i++) {
        add_row_stats(state, rows[i], &stats[i]);
    }
    free(stats);
    free(bounds);
    free(t);
    cvb_tile_free(&tile);
}

static int by_piece(const void *left, const void *right) {
    const cvb_value_row *a = *(const cvb_value_row *const *)left;
    const cvb_value_row *b = *(const cvb_value_row *const *)right;
    return a->piece != b->piece ? (a->piece > b->piece) - (a->piece < b->piece) : (a > b) - (a < b);
}

static void warn_of_few_digits(const judging *state) {
    const cvb_value_file *file = &state->values->file;
    const cvb_type type = state->values->evaluator.info.type;
    const int needed = type == CVB_F32 ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG;
    /* The shortest text that keeps every bit often has one digit fewer. */
    if (state->blur > (file->of_points.digits < needed - 1 ? 0.25 : 1) &&
        state->stats.max_abs_error > 0) {
        cvb_note("warning: %s has too few digits to judge %s: printing alone can cause a scaled "
                 "error of %s. Write %d significant digits, or hex floats",
                 file->path, cvb_type_name(type), cvb_rounded_number(state->blur, 2).text, needed);
    }
    if (state->stats.status == CVB_ROW_FAIL && state->values->steps == 0 && file->of_t.digits > 2 &&
        file->of_t.digits < needed - 1) {
        cvb_note("warning: %s gives t to only %d digits, which may be all that is wrong",
                 file->path, file->of_t.digits);
    }
}

size_t cvb_judge_values(const cvb_given_values *values, const cvb_grid_case *test,
                        cvb_accuracy_result *result) {
    judging state = {values, test, &test->prepared[values->evaluator.info.type], .piece = SIZE_MAX};
    const cvb_batch *batch = state.prepared->batch;
    if (!cvb_is_prepared(state.prepared, result)) {
        return 0;
    }
    const cvb_status bounded = grid_status(&state);
    if (bounded != CVB_OK && bounded != CVB_ISA_UNAVAILABLE) {
        *result = cvb_unmeasured(CVB_ROW_SKIPPED, cvb_status_message(bounded));
        return 0;
    }
    const cvb_value_row **rows = cvb_allocate(values->file.count, sizeof(cvb_value_row *));
    size_t count = 0;
    size_t pieces = 0;
    for (const cvb_value_row *row = values->file.rows; row < values->file.rows + values->file.count;
         row++) {
        rows[count] = row;
        count += &batch->input->batches[row->piece->batch] == batch;
    }
    qsort((void *)rows, count, sizeof(cvb_value_row *), by_piece);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && end - first < RUN && rows[end]->piece == rows[first]->piece) {
            end++;
        }
        if (state.piece != rows[first]->piece->index) {
            state.piece = rows[first]->piece->index;
            pieces++;
            free(state.grid_bounds);
            state.grid_bounds =
                values->steps > 0 ? new_grid_bounds(&state, rows + first, count - first) : NULL;
        }
        measure_rows(&state, rows + first, end - first);
    }
    free(state.grid_bounds);
    free((void *)rows);
    warn_of_few_digits(&state);
    if (pieces > 0 && pieces < batch->curves.count) {
        cvb_note("warning: %s has values on only %zu of the %zu pieces of degree %u",
                 values->file.path, pieces, batch->curves.count, batch->curves.degree);
    }
    *result =
        cvb_unmeasured(CVB_ROW_SKIPPED, count > 0 ? "" : "the file has no values on these pieces");
    result->stats = state.stats;
    return pieces;
}
