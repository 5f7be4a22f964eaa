#include "harness/curves/batches.h"

#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* A spline's pieces overlap, but one stride cannot step from the last piece of a spline to the
 * first of the next. So in a batch of several splines each piece gets its own copy of its
 * points. */
static void separate_pieces(cvb_batch *batch) {
    cvb_curves *curves = &batch->curves;
    const size_t order = curves->degree + 1;
    if (batch->solve != CVB_SOLVE_NONE || curves->stride == order ||
        cvb_batch_piece(batch, 0)->curve == cvb_batch_piece(batch, curves->count - 1)->curve) {
        return;
    }
    const size_t width = cvb_point_width(curves);
    double *separate = cvb_allocate(curves->count * order * width, sizeof *separate);
    const double *from = curves->control;
    for (size_t i = 0; i < curves->count; i++) {
        if (i > 0) {
            const bool joined =
                cvb_batch_piece(batch, i)->curve == cvb_batch_piece(batch, i - 1)->curve;
            from += (joined ? curves->stride : order) * width;
        }
        memcpy(separate + i * order * width, from, order * width * sizeof *separate);
    }
    free((void *)curves->control);
    curves->control = separate;
    curves->stride = order;
    batch->point_count = curves->count * order;
}

static int compare_batches(const void *left, const void *right) {
    const cvb_batch *a = left;
    const cvb_batch *b = right;
    if (a->curves.degree != b->curves.degree) {
        return a->curves.degree < b->curves.degree ? -1 : 1;
    }
    return (a->pieces[0] > b->pieces[0]) - (a->pieces[0] < b->pieces[0]);
}

/* The input's name. If another batch has the same degree, a suffix says how this batch differs from
 * plane polynomial Bezier curves: "a.svg (rational)". */
static char *batch_name(const cvb_input *input, size_t index) {
    const cvb_batch *batch = &input->batches[index];
    const cvb_curves *curves = &batch->curves;
    if ((index == 0 || batch[-1].curves.degree != curves->degree) &&
        (index + 1 == input->batch_count || batch[1].curves.degree != curves->degree)) {
        return cvb_format("%s", input->name);
    }
    if (batch->spans != NULL) {
        return cvb_format("%s (curve %s)", input->name, cvb_batch_curve_id(batch, 0));
    }
    static const char *const dims[] = {"", " (1-D)", "", " (3-D)", " (4-D)"};
    const bool plain = curves->basis == CVB_BEZIER && batch->solve == CVB_SOLVE_NONE &&
                       curves->stride == curves->degree + 1;
    return cvb_format("%s%s%s%s%s%s", input->name, dims[curves->dim],
                      curves->rational ? " (rational)" : "", plain ? "" : " (",
                      plain ? "" : input->storage->basis_name, plain ? "" : ")");
}

void cvb_arrange_batches(cvb_input *input) {
    if (input->batch_count > 1) {
        qsort(input->batches, input->batch_count, sizeof *input->batches, compare_batches);
    }
    for (size_t b = 0; b < input->batch_count; b++) {
        cvb_batch *batch = &input->batches[b];
        batch->name = batch_name(input, b);
        for (size_t i = 0; i < batch->curves.count; i++) {
            input->pieces[batch->pieces[i]].batch = (uint32_t)b;
        }
        separate_pieces(batch);
    }
}

void cvb_input_free(cvb_input *input) {
    if (input == NULL) {
        return;
    }
    for (size_t b = 0; b < input->batch_count; b++) {
        cvb_batch *batch = &input->batches[b];
        free(batch->name);
        free((void *)batch->curves.control);
        free(batch->pieces);
        free(batch->spans);
        free(batch->solved_curves);
        free(batch->times);
        free(batch->beyond_f32);
    }
    free(input->storage->ids);
    cvb_matrix_free(input->storage->matrix);
    if (input->storage->parameters != NULL) {
        cvb_rationals_free(input->storage->parameters, CVB_SPLINE_PARAMETERS);
    }
    free(input->storage->knots);
    free(input->storage->basis_name);
    free(input->storage);
    free(input->batches);
    free(input->pieces);
    free(input->curves);
    free(input->name);
    free(input);
}
