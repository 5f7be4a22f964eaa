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
        return curve * (curves->stride > 0 ? curves->stride : curves->degree + 1);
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
