#include "accuracy/prepared/prepared.h"

#include "harness/support/memory.h"
#include "reference/enclosure.h"

#include <math.h>
#include <stdlib.h>

/* Returns whether any value changed. */
static bool narrow(float *to, const double *from, size_t count) {
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        to[i] = (float)from[i];
        changed |= (double)to[i] != from[i];
    }
    return changed;
}

static void round_to_binary32(cvb_prepared *prepared) {
    cvb_curves *curves = &prepared->curves;
    const size_t values = prepared->batch->point_count * cvb_point_width(curves);
    float *points = cvb_allocate(values + curves->knot_count, sizeof *points);
    prepared->narrow_points = points;
    prepared->rounded = narrow(points, curves->control, values);
    prepared->rounded |= narrow(points + values, curves->knots, curves->knot_count);
    for (size_t key = 0; key < prepared->batch->time_count; key++) {
        prepared->rounded |= narrow(&(float){0}, &prepared->batch->times[key], 1);
    }
    curves->type = CVB_F32;
    curves->control = points;
    curves->knots = curves->knots != NULL ? points + values : NULL;
}

bool cvb_prepare_precisely(const cvb_batch *batch, cvb_type type, unsigned extra_bits,
                           cvb_prepared *prepared, cvb_error *error) {
    *prepared = (cvb_prepared){.batch = batch};
    if (type == CVB_F32 && batch->beyond_f32 != NULL) {
        return cvb_fail(error, "%s", batch->beyond_f32);
    }
    prepared->curves = batch->curves;
    if (type == CVB_F32) {
        round_to_binary32(prepared);
    }
    if (batch->solve == CVB_SOLVE_NONE) {
        prepared->exact =
            (cvb_exact_curves){.curves = prepared->curves,
                               .to_power = batch->matrix != NULL ? batch->matrix->exact[0] : NULL,
                               .spans = batch->spans};
        return true;
    }
    if (!cvb_solve_prepared(prepared, extra_bits, error)) {
        const bool overflowed = prepared->overflowed;
        cvb_prepared_free(prepared);
        *prepared = (cvb_prepared){.batch = batch, .overflowed = overflowed};
        return false;
    }
    prepared->exact = (cvb_exact_curves){
        .curves = prepared->curves, .spans = batch->spans, .enclosure = prepared->enclosure};
    return true;
}

bool cvb_prepare(const cvb_batch *batch, cvb_type type, cvb_prepared *prepared, cvb_error *error) {
    return cvb_prepare_precisely(batch, type, 0, prepared, error);
}

void cvb_prepared_free(cvb_prepared *prepared) {
    if (prepared->enclosure != NULL) {
        cvb_enclosure_free(prepared->enclosure);
    }
    free(prepared->failure);
    free(prepared->narrow_points);
    free(prepared->solved_points);
    free(prepared->magnitude);
    free(prepared->distance);
    *prepared = (cvb_prepared){0};
}

void cvb_prepare_types(const cvb_batch *batch, cvb_evaluators evaluators,
                       cvb_prepared prepared[CVB_TYPES]) {
    bool wanted[CVB_TYPES] = {false};
    for (size_t i = 0; i < evaluators.count; i++) {
        wanted[evaluators.items[i].info.type] = true;
    }
    for (cvb_type type = CVB_F32; type <= CVB_F64; type++) {
        cvb_error error;
        prepared[type] = (cvb_prepared){.batch = batch};
        if ((wanted[type] || prepared[CVB_F32].rounded) &&
            !cvb_prepare(batch, type, &prepared[type], &error)) {
            prepared[type].failure = cvb_format("%s", error.message);
        }
    }
}

void cvb_prepared_types_free(cvb_prepared prepared[CVB_TYPES]) {
    cvb_prepared_free(&prepared[CVB_F32]);
    cvb_prepared_free(&prepared[CVB_F64]);
}

double cvb_prepared_magnitude(const cvb_prepared *prepared, size_t piece, unsigned coordinate) {
    if (prepared->magnitude != NULL) {
        return prepared->magnitude[piece * prepared->curves.dim + coordinate];
    }
    const cvb_curves curve = cvb_prepared_pieces(prepared, piece, 1);
    const size_t width = cvb_point_width(&curve);
    double largest = 0;
    for (size_t k = 0; k <= curve.degree; k++) {
        const double size = fabs(cvb_element(curve.type, curve.control, k * width + coordinate));
        largest = size > largest ? size : largest;
    }
    return largest;
}
