#include "accuracy/prepared/prepared.h"

#include "accuracy/prepared/solved.h"
#include "reference/dyadic.h"

#include <math.h>

bool cvb_prepare_precisely(const cvb_batch *batch, cvb_type type, unsigned extra_bits,
                           cvb_prepared *prepared, cvb_error *error) {
    *prepared = (cvb_prepared){.batch = batch};
    if (!cvb_batch_round(batch, type, &prepared->rounded, error)) {
        return false;
    }
    if (batch->solve == CVB_SOLVE_NONE) {
        prepared->curves = prepared->rounded.curves;
        prepared->exact =
            (cvb_exact_curves){.curves = prepared->curves,
                               .to_power = batch->matrix != NULL ? batch->matrix->exact[0] : NULL,
                               .spans = batch->spans};
        return true;
    }
    prepared->solved = cvb_solved_new(prepared, extra_bits, error);
    if (prepared->solved == NULL) {
        cvb_rounded_free(&prepared->rounded);
        return false;
    }
    prepared->curves = prepared->solved->curves;
    prepared->exact =
        (cvb_exact_curves){.curves = prepared->curves, .enclosure = prepared->solved->enclosure};
    return true;
}

bool cvb_prepare(const cvb_batch *batch, cvb_type type, cvb_prepared *prepared, cvb_error *error) {
    return cvb_prepare_precisely(batch, type, 0, prepared, error);
}

void cvb_prepared_free(cvb_prepared *prepared) {
    cvb_solved_free(prepared->solved);
    cvb_rounded_free(&prepared->rounded);
    *prepared = (cvb_prepared){0};
}

double cvb_prepared_magnitude(const cvb_prepared *prepared, size_t piece, unsigned coordinate) {
    if (prepared->solved != NULL) {
        return prepared->solved->magnitude[piece * prepared->curves.dim + coordinate];
    }
    const cvb_curves curve = cvb_batch_slice(prepared->batch, &prepared->curves, piece, 1);
    const size_t width = cvb_point_width(&curve);
    double largest = 0;
    for (size_t k = 0; k <= curve.degree; k++) {
        const double size = fabs(cvb_element(curve.type, curve.control, k * width + coordinate));
        largest = size > largest ? size : largest;
    }
    return largest;
}
