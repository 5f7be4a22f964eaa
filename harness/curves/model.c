#include "harness/curves/model.h"

#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>

const cvb_piece *cvb_batch_piece(const cvb_batch *batch, size_t index) {
    return &batch->input->pieces[batch->pieces[index]];
}

const char *cvb_batch_curve_id(const cvb_batch *batch, size_t index) {
    return batch->input->curves[cvb_batch_piece(batch, index)->curve].id;
}

double cvb_piece_parameter(const cvb_piece *piece, double local) {
    return local == 1 ? piece->end
                      : fmin(piece->start + local * (piece->end - piece->start), piece->end);
}

const cvb_piece *cvb_curve_locate(const cvb_input *input, size_t curve, double t,
                                  cvb_error *error) {
    const cvb_piece *pieces = &input->pieces[input->curves[curve].first_piece];
    size_t low = 0;
    size_t high = input->curves[curve].piece_count - 1;
    if (!(t >= pieces[low].start && t <= pieces[high].end)) {
        cvb_fail(error, "t = %s is outside the domain of curve %s: expected t in [%s, %s]",
                 cvb_number(t).text, input->curves[curve].id, cvb_number(pieces[low].start).text,
                 cvb_number(pieces[high].end).text);
        return NULL;
    }
    while (low < high) {
        const size_t middle = high - (high - low) / 2;
        if (pieces[middle].start <= t) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return &pieces[low];
}

cvb_curves cvb_batch_slice(const cvb_batch *batch, const cvb_curves *whole, size_t first,
                           size_t count) {
    const size_t size = cvb_type_size(whole->type);
    cvb_curves slice = *whole;
    slice.count = count;
    size_t point = first * cvb_curve_stride(whole);
    if (batch->spans != NULL) {
        point = batch->spans[first];
        slice.knots = (const char *)whole->knots + point * size;
        slice.knot_count =
            batch->spans[first + count - 1] - point + 2 * ((size_t)whole->degree + 1);
    }
    slice.control = (const char *)whole->control + point * cvb_point_width(whole) * size;
    return slice;
}
