#include "accuracy/tile.h"

#include "harness/curves/values.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static cvb_tile start_tile(const cvb_exact_curves *exact, size_t first, const cvb_curves *curves,
                           const cvb_samples *samples) {
    cvb_tile tile = {.curves = *curves, .samples = *samples, .first = first};
    cvb_truth_compute(&tile.truth, exact, first, curves->count, samples);
    tile.scales = cvb_allocate(curves->count * curves->dim, sizeof *tile.scales);
    return tile;
}

cvb_tile cvb_tile_of_pieces(const cvb_prepared *prepared, const cvb_prepared *given, size_t first,
                            size_t count, const cvb_samples *samples) {
    const cvb_curves curves = cvb_prepared_pieces(prepared, first, count);
    cvb_tile tile = start_tile(&prepared->exact, first, &curves, samples);
    if (given != NULL) {
        cvb_truth_compute(&tile.given, &given->exact, first, count, samples);
    }
    cvb_scale *scale = tile.scales;
    for (size_t piece = first; piece < first + count; piece++) {
        for (unsigned d = 0; d < curves.dim; d++, scale++) {
            scale->magnitude = cvb_prepared_magnitude(prepared, piece, d);
            scale->allowance = cvb_prepared_allowance(prepared, piece, d, samples->derivative);
        }
    }
    return tile;
}

static size_t first_point(const cvb_curves *curves, size_t curve) {
    if (curves->basis != CVB_BSPLINE) {
        return curve * cvb_curve_stride(curves);
    }
    size_t knot = curves->degree;
    for (size_t spans = 0; spans <= curve; knot++) {
        spans += cvb_element(curves->type, curves->knots, knot) <
                 cvb_element(curves->type, curves->knots, knot + 1);
    }
    return knot - 1 - curves->degree;
}

void cvb_control_values(const cvb_curves *curves, size_t curve, unsigned coordinate,
                        double *values) {
    const size_t width = cvb_point_width(curves);
    const size_t first = first_point(curves, curve);
    for (size_t k = 0; k <= curves->degree; k++) {
        values[k] = cvb_element(curves->type, curves->control, (first + k) * width + coordinate);
    }
}

cvb_tile cvb_tile_of_exact(const cvb_exact_curves *exact, const cvb_samples *samples) {
    const cvb_curves *curves = &exact->curves;
    cvb_tile tile = start_tile(exact, 0, curves, samples);
    for (size_t i = 0; i < curves->count * curves->dim; i++) {
        double values[CVB_MAX_DEGREE + 1];
        cvb_control_values(curves, i / curves->dim, (unsigned)(i % curves->dim), values);
        for (size_t k = 0; k <= curves->degree; k++) {
            cvb_raise(&tile.scales[i].magnitude, fabs(values[k]));
        }
    }
    return tile;
}

cvb_tile cvb_tile_of_call(const cvb_curves *curves, const cvb_samples *samples) {
    return cvb_tile_of_exact(&(cvb_exact_curves){.curves = *curves}, samples);
}

void cvb_tile_free(cvb_tile *tile) {
    cvb_truth_free(&tile->truth);
    cvb_truth_free(&tile->given);
    free(tile->scales);
}

/* ---- The error of each value, and whether it keeps its bound ---- */

/* No evaluator keeps a scaled error at the ends of the type's range. So a stated limit allows
 * limit + (n + 1)^2 subnormals more, and excuses an overflow once max|P|^2 would overflow. */
void cvb_raise_to_limit(const cvb_tile *tile, double limit, const void *output, double *bounds) {
    const cvb_curves *curves = &tile->curves;
    const size_t length = cvb_sample_count(&tile->samples);
    const double order = curves->degree + 1;
    const double underflow = (limit + order * order) * cvb_type_least(curves->type);
    for (size_t k = 0; k < curves->count * curves->dim; k++) {
        const double magnitude = tile->scales[k].magnitude;
        const double bound = limit * cvb_unit_roundoff(curves->type) * magnitude + underflow;
        const bool is_huge = magnitude > sqrt(cvb_type_most(curves->type));
        const cvb_strided_view view =
            cvb_output_view(curves, &tile->samples, k / curves->dim, (unsigned)(k % curves->dim));
        for (size_t i = 0; i < length; i++) {
            const size_t index = view.start + i * view.stride;
            const bool may_overflow =
                is_huge && !isfinite(cvb_element(curves->type, output, index));
            bounds[index] = may_overflow ? HUGE_VAL : fmax(bound, bounds[index]);
        }
    }
}

double *cvb_tile_bounds(const cvb_tile *tile, const cvb_evaluator *evaluator, const void *output) {
    const size_t count = cvb_output_count(&tile->curves, &tile->samples);
    double *bounds = cvb_allocate(count, sizeof *bounds);
    if (evaluator->bound_of != NULL && cvb_error_bound(evaluator->bound_of, &tile->curves,
                                                       &tile->samples, output, bounds) != CVB_OK) {
        for (size_t k = 0; k < count; k++) {
            bounds[k] = (double)NAN;
        }
    }
    if (evaluator->bound_of == NULL || evaluator->limit > 0) {
        cvb_raise_to_limit(tile, evaluator->limit, output, bounds);
    }
    return bounds;
}

/* One coordinate of one piece in an evaluator's output. */
typedef struct coordinate_values {
    const cvb_tile *tile;
    const void *output;
    const double *bounds;
    size_t piece;
    unsigned coordinate;
    cvb_strided_view view;
    double allowance;
    double lift; /* a power of two that lifts the errors of a tiny curve clear of underflow */
    double unit; /* u max|P| times `lift` */
} coordinate_values;

/* 0 / 0 is 0: an exact result scores 0, even in units of nothing. */
static inline double ratio_of(double error, double unit) {
    return error == 0 ? 0 : error / unit;
}

static inline double error_at(const coordinate_values *along, size_t index) {
    const cvb_tile *tile = along->tile;
    const double error =
        cvb_truth_error(cvb_element(tile->curves.type, along->output, index),
                        tile->truth.head[index], tile->truth.tail[index], along->lift);
    return isnan(error) ? HUGE_VAL : fabs(error);
}

/* No error can break an infinite bound, and every error breaks one that is not a number. */
static inline double ratio_to_bound(double error, double bound) {
    if (bound == HUGE_VAL) {
        return 0;
    }
    return bound >= 0 ? ratio_of(error, bound) : HUGE_VAL;
}

static cvb_worst_sample sample_at(const coordinate_values *along, size_t sample) {
    const cvb_tile *tile = along->tile;
    const size_t index = along->view.start + sample * along->view.stride;
    const double error = error_at(along, index);
    const double bound = along->bounds[index] + along->allowance;
    return (cvb_worst_sample){.piece = tile->first + along->piece,
                              .sample = sample,
                              .coordinate = along->coordinate,
                              .t = cvb_sample_parameter(tile->curves.type, &tile->samples, sample),
                              .value = cvb_element(tile->curves.type, along->output, index),
                              .truth = tile->truth.head[index],
                              .bound = bound,
                              .scaled_error = ratio_of(error, along->unit),
                              .bound_ratio = ratio_to_bound(error, bound * along->lift)};
}

/* Measures against the curve before its points were rounded. That happens only in binary32, so the
 * binary64 heads of both truths are precise enough. The 2^-50 in `total_bound` covers their
 * tails. */
static void measure_input(const coordinate_values *along, size_t from, size_t to,
                          cvb_error_stats *stats) {
    const cvb_tile *tile = along->tile;
    for (size_t i = from; i < to; i++) {
        const size_t index = along->view.start + i * along->view.stride;
        const double given = tile->given.head[index];
        const double moved = fabs(tile->truth.head[index] - given);
        const double bound = along->bounds[index] + along->allowance + moved;
        cvb_raise(&stats->input_error, moved);
        cvb_raise(&stats->total_error,
                  fabs(cvb_element(tile->curves.type, along->output, index) - given));
        cvb_raise(&stats->total_bound, bound + (bound + fabs(given)) * 0x1p-50);
    }
}

/* The figures of a run of samples, with errors and bounds still times `lift`. */
typedef struct extremes {
    double error, ulp, bound, ratio;
    size_t worst, tightest;
    double norm; /* of the scaled errors */
} extremes;

/* Every judged value passes through here, so it divides only where a maximum may rise. */
static extremes find_extremes(const coordinate_values *along, size_t from, size_t to) {
    const cvb_tile *tile = along->tile;
    const double per_unit = 1 / along->unit;
    extremes most = {.worst = from, .tightest = from};
    double squares = 0;
    double huge_squares = 0; /* in units of 2^1200 */
    for (size_t i = from; i < to; i++) {
        const size_t index = along->view.start + i * along->view.stride;
        const double error = error_at(along, index);
        const double bound = (along->bounds[index] + along->allowance) * along->lift;
        const double place =
            cvb_last_place(tile->curves.type, tile->truth.head[index]) * along->lift;
        if (error > most.error) {
            most.error = error;
            most.worst = i;
        }
        if (!(error < most.ratio * bound) && ratio_to_bound(error, bound) > most.ratio) {
            most.ratio = ratio_to_bound(error, bound);
            most.tightest = i;
        }
        if (!(error < most.ulp * place)) {
            cvb_raise(&most.ulp, error / place);
        }
        most.bound = bound > most.bound ? bound : most.bound;
        const double scaled = error * per_unit;
        if (scaled < 0x1p400) {
            squares += scaled * scaled;
        } else if (error > 0) {
            huge_squares += (scaled * 0x1p-600) * (scaled * 0x1p-600);
        }
    }
    most.norm = huge_squares > 0 ? sqrt(huge_squares) * 0x1p600 : sqrt(squares);
    return most;
}

static cvb_row_status status_of(const extremes *most) {
    if (most->ratio > 1) {
        return CVB_ROW_FAIL;
    }
    return isfinite(most->bound) ? CVB_ROW_OK : CVB_ROW_OVERFLOW;
}

static cvb_error_stats measure_run(const coordinate_values *along, size_t from, size_t to) {
    const cvb_tile *tile = along->tile;
    const extremes most = find_extremes(along, from, to);
    cvb_error_stats stats = {
        .status = status_of(&most),
        .values = to - from,
        .max_abs_error = most.error / along->lift,
        .max_scaled_error = ratio_of(most.error, along->unit),
        .max_ulp = most.ulp,
        /* Where every control value is 0 there is no unit to give a bound in. */
        .max_scaled_bound = along->unit > 0 ? most.bound / along->unit : 0,
        .bound_ratio = most.ratio,
        .squares = cvb_square(most.norm),
        .worst = sample_at(along, most.worst),
        .tightest = sample_at(along, most.tightest)};
    if (tile->samples.steps > 0 && to > tile->samples.steps) {
        const size_t last = along->view.start + tile->samples.steps * along->view.stride;
        stats.end_error = error_at(along, last) / along->lift;
    }
    if (tile->given.count > 0) {
        measure_input(along, from, to, &stats);
    } else {
        stats.total_error = stats.max_abs_error;
        stats.total_bound = most.bound / along->lift;
    }
    return stats;
}

void cvb_tile_measure_within(const cvb_tile *tile, const void *output, const double *bounds,
                             cvb_error_stats *stats, size_t buckets) {
    const cvb_curves *curves = &tile->curves;
    const size_t length = cvb_sample_count(&tile->samples);
    for (size_t k = 0; k < curves->count * curves->dim && length > 0; k++) {
        const cvb_scale *own = &tile->scales[k];
        coordinate_values along = {.tile = tile,
                                   .output = output,
                                   .bounds = bounds,
                                   .piece = k / curves->dim,
                                   .coordinate = (unsigned)(k % curves->dim),
                                   .allowance = own->allowance,
                                   .lift = own->magnitude < 0x1p-900 ? 0x1p128 : 1};
        along.view = cvb_output_view(curves, &tile->samples, along.piece, along.coordinate);
        along.unit = own->magnitude * along.lift * cvb_unit_roundoff(curves->type);
        for (size_t bucket = 0; bucket < buckets; bucket++) {
            const cvb_error_stats run =
                measure_run(&along, bucket * length / buckets, (bucket + 1) * length / buckets);
            cvb_error_stats_merge(&stats[bucket], &run);
        }
    }
}

void cvb_tile_measure(const cvb_tile *tile, const cvb_evaluator *evaluator, const void *output,
                      cvb_error_stats *stats, size_t buckets) {
    double *bounds = cvb_tile_bounds(tile, evaluator, output);
    cvb_tile_measure_within(tile, output, bounds, stats, buckets);
    free(bounds);
}
