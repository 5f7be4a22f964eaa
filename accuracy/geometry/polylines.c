#include "accuracy/geometry/polylines.h"

#include "harness/support/memory.h"
#include "reference/geometry/distance.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_VERTICES = 1 << 25 };

static void make_room(cvb_polyline_buffer *buffer, const cvb_curves *curves, size_t vertices) {
    cvb_polylines *polylines = &buffer->polylines;
    const size_t size = cvb_type_size(curves->type);
    free(polylines->points);
    free(polylines->t);
    polylines->capacity = vertices;
    polylines->points = cvb_allocate(vertices * curves->dim, size);
    polylines->t = buffer->with_parameters ? cvb_allocate(vertices, sizeof(double)) : NULL;
    buffer->dim = curves->dim;
}

cvb_call cvb_flattening_call(const cvb_operation_case *test, const cvb_curves *curves,
                             size_t capacity) {
    return (cvb_call){.curves = *curves,
                      .samples.count = capacity,
                      .shape = CVB_SHAPE_FLATTEN,
                      .tolerance = test->setting};
}

/* Nothing that a plug-in wrote is trusted. */
static cvb_status take_polylines(cvb_polylines *to, const cvb_operation_case *test,
                                 const cvb_call *call, void *output, cvb_error *error) {
    const char *name = test->flattener->info.name;
    const cvb_polylines from = cvb_call_polylines(call, output);
    const cvb_status status = (cvb_status) * (const size_t *)output;
    if (status != CVB_OK) {
        cvb_fail(error, "%s refused the call: %s", name, cvb_status_message(status));
        return status;
    }
    for (size_t i = 0; i < call->curves.count; i++) {
        if (from.ends[i] > from.capacity || from.ends[i] < (i > 0 ? from.ends[i - 1] : 0) + 2) {
            cvb_fail(error,
                     "%s gives polyline %zu fewer than two vertices, or an end past the capacity",
                     name, i);
            return CVB_BAD_ARGUMENT;
        }
        to->ends[i] = from.ends[i];
    }
    memcpy(to->points, from.points,
           from.ends[call->curves.count - 1] * call->curves.dim * cvb_type_size(call->curves.type));
    return CVB_OK;
}

static cvb_status flatten_once(cvb_polylines *polylines, const cvb_operation_case *test,
                               const cvb_curves *curves, cvb_error *error) {
    if (test->flattener == NULL) {
        return test->functions->flatten(curves, test->method, test->setting, polylines);
    }
    const cvb_call call = cvb_flattening_call(test, curves, polylines->capacity);
    void *output = cvb_allocate(cvb_call_bytes(&call), 1);
    const cvb_status status = cvb_make_call(test->flattener, &call, output, error)
                                  ? take_polylines(polylines, test, &call, output, error)
                                  : CVB_BAD_ARGUMENT;
    free(output);
    return status;
}

cvb_status cvb_flatten_case(cvb_polyline_buffer *buffer, const cvb_operation_case *test,
                            const cvb_curves *curves, cvb_error *error) {
    cvb_polylines *polylines = &buffer->polylines;
    polylines->ends =
        cvb_reserve(polylines->ends, &buffer->most_curves, curves->count, sizeof(size_t));
    if (buffer->dim != curves->dim) {
        make_room(buffer, curves, 2 * curves->count + 4096);
    }
    cvb_status status = flatten_once(polylines, test, curves, error);
    while (status == CVB_NO_ROOM && polylines->capacity < MAX_VERTICES) {
        make_room(buffer, curves,
                  polylines->capacity < MAX_VERTICES / 8 ? 8 * polylines->capacity : MAX_VERTICES);
        status = flatten_once(polylines, test, curves, error);
    }
    return status;
}

cvb_status cvb_flatten_into(cvb_polyline_buffer *buffer, const cvb_curves *curves,
                            cvb_flattener method, double tolerance) {
    const cvb_operation_case test = {
        .functions = &cvb_library_geometry, .method = method, .setting = tolerance};
    return cvb_flatten_case(buffer, &test, curves, &(cvb_error){""});
}

void cvb_polyline_buffer_free(cvb_polyline_buffer *buffer) {
    free(buffer->polylines.points);
    free(buffer->polylines.t);
    free(buffer->polylines.ends);
}

cvb_curves cvb_case_curves(const cvb_operation_case *test) {
    return cvb_prepared_pieces(test->prepared, 0, test->curves);
}

double cvb_polyline_deviation(const cvb_polyline_buffer *buffer, cvb_type type, size_t index,
                              const cvb_exact_piece *piece, double ignored) {
    const cvb_polylines *polylines = &buffer->polylines;
    const size_t first = index > 0 ? polylines->ends[index - 1] : 0;
    const size_t count = polylines->ends[index] - first;
    if (polylines->ends[index] < first + 2) {
        return HUGE_VAL;
    }
    double *vertices = cvb_allocate(count * piece->dim, sizeof *vertices);
    bool finite = true;
    for (size_t i = 0; i < count * piece->dim; i++) {
        vertices[i] = cvb_element(type, polylines->points, first * piece->dim + i);
        finite = finite && isfinite(vertices[i]);
    }
    const double deviation =
        finite ? cvb_polyline_distance(piece, vertices, count, ignored) : HUGE_VAL;
    free(vertices);
    return deviation;
}
