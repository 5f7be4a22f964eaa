/* The bounds of calls with queries: each is that of one curve at one t. */
#include "../curve_finder.h"
#include "../spline_table.h"
#include "error_bound.h"

/* Bounds query `index`, whose curve `from` names, at the t that the kernel's loop gets. */
static void bound_query(cvb_bound_source from, const cvb_queries *queries, size_t index, double t,
                        cvb_bound_placement to) {
    const float narrow = (float)t;
    cvb_samples one = {.t = from.curves->type == CVB_F32 ? (const void *)&narrow : &t, .count = 1};
    from.samples = &one;
    for (; one.derivative <= queries->up_to; one.derivative++) {
        for (from.axis = 0; from.axis < from.curves->dim; from.axis++) {
            to.first = (one.derivative * queries->count + index) * from.curves->dim + from.axis;
            cvb_bound_coordinate(&from, &to);
        }
    }
}

static cvb_status check_call(const cvb_kernel *kernel, const cvb_curves *curves,
                             const cvb_queries *queries, cvb_bound_placement to) {
    const cvb_status status = cvb_validate_queries(kernel, curves, queries);
    if (status != CVB_OK) {
        return status;
    }
    if (!kernel->info.at_points) {
        return CVB_OUTSIDE_DOMAIN;
    }
    return queries->count > 0 && (to.output == NULL || to.bound == NULL) ? CVB_BAD_ARGUMENT
                                                                         : CVB_OK;
}

static size_t curve_of(const cvb_queries *queries, size_t index) {
    return queries->curve != NULL ? queries->curve[index] : index;
}

cvb_status cvb_each_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                                const cvb_queries *queries, const void *output, double *bound) {
    cvb_bound_placement to = {.output = output};
    to.bound = bound;
    cvb_status status = check_call(kernel, curves, queries, to);
    for (size_t i = 0; status == CVB_OK && i < queries->count; i++) {
        status = curve_of(queries, i) < curves->count ? CVB_OK : CVB_BAD_QUERY;
    }
    if (status != CVB_OK) {
        return status;
    }
    cvb_curve_finder finder = cvb_finder_of(curves);
    for (size_t i = 0; i < queries->count; i++) {
        const cvb_bound_source from = {.kernel = kernel,
                                       .curves = curves,
                                       .point = cvb_find_curve(&finder, curve_of(queries, i))};
        bound_query(from, queries, i, cvb_element(curves->type, queries->t, i), to);
    }
    return CVB_OK;
}

/* The first control point of the piece that holds `parameter`, and in `t` its place there as the
 * kernel computes it. `last` is the first point of the last piece. */
static size_t locate(const cvb_curves *curves, size_t last, double parameter, double *t) {
    if (curves->basis != CVB_BSPLINE) {
        const size_t piece = cvb_smaller((size_t)parameter, curves->count - 1);
        *t = parameter - (double)piece;
        return piece * cvb_stride(curves);
    }
    size_t low = 0;
    for (size_t high = last; low < high;) {
        const size_t middle = high - (high - low) / 2;
        const bool started = cvb_knot_span(curves, middle).start <= parameter;
        low = started ? middle : low;
        high = started ? high : middle - 1;
    }
    const cvb_piece_range range = cvb_knot_span(curves, low);
    const float narrow =
        ((float)parameter - (float)range.start) / ((float)range.end - (float)range.start);
    *t = curves->type == CVB_F32 ? (double)narrow
                                 : (parameter - range.start) / (range.end - range.start);
    return low;
}

cvb_status cvb_spline_error_bound(const cvb_kernel *kernel, const cvb_curves *curves,
                                  const cvb_queries *queries, const void *output, double *bound) {
    cvb_bound_placement to = {.output = output};
    to.bound = bound;
    cvb_piece_range domain = {0};
    cvb_status status = check_call(kernel, curves, queries, to);
    status = status == CVB_OK && queries->curve != NULL ? CVB_BAD_ARGUMENT : status;
    status = status == CVB_OK ? cvb_spline_domain(curves, &domain) : status;
    for (size_t i = 0; status == CVB_OK && i < queries->count; i++) {
        const double parameter = cvb_element(curves->type, queries->t, i);
        status = parameter >= domain.start && parameter <= domain.end ? CVB_OK : CVB_BAD_QUERY;
    }
    if (status != CVB_OK) {
        return status;
    }
    cvb_curve_finder finder = cvb_finder_of(curves);
    const size_t last = cvb_find_curve(&finder, curves->count - 1);
    for (size_t i = 0; i < queries->count; i++) {
        double t = 0;
        const size_t point = locate(curves, last, cvb_element(curves->type, queries->t, i), &t);
        const cvb_bound_source from = {
            .kernel = kernel, .curves = curves, .point = point, .in_table = true};
        bound_query(from, queries, i, t, to);
    }
    return CVB_OK;
}
