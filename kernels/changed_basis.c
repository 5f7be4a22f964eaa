/* Finds the coefficients that a kernel's loop gets, by driving a loop that copies them. */
#include "kernel.h"

typedef struct copy {
    cvb_type type;
    cvb_basis basis;
    unsigned degree;
    double *points;
} copy;

static void copy_rows(const cvb_loop_args *args) {
    copy *to = args->output;
    to->basis = args->basis;
    to->degree = args->degree;
    for (size_t k = 0; k <= args->degree; k++) {
        for (size_t axis = 0; axis < args->dim; axis++) {
            to->points[k * args->dim + axis] =
                cvb_element(to->type, args->rows, k * args->row_stride + axis);
        }
    }
}

cvb_status cvb_kernel_changed_basis(const cvb_kernel *kernel, const cvb_curves *curves,
                                    unsigned derivative, cvb_basis *basis, unsigned *degree,
                                    double *points) {
    const cvb_samples samples = {.steps = 1, .derivative = derivative};
    const cvb_status status = cvb_accepts(kernel, curves, &samples);
    if (status != CVB_OK) {
        return status;
    }
    if (curves->rational || curves->count == 0) {
        return CVB_BAD_ARGUMENT;
    }
    cvb_kernel copier = *kernel;
    copier.loop = copy_rows;
    cvb_curves first = *curves;
    first.count = 1;
    copy to = {.type = curves->type};
    to.points = points;
    kernel->drive_samples(&copier, &first, &samples, &to);
    *basis = to.basis;
    *degree = to.degree;
    const bool changed = to.basis != curves->basis || derivative > 0;
    return changed && to.basis != CVB_BSPLINE ? CVB_OK : CVB_OUTSIDE_DOMAIN;
}
