#include "harness/curves/validate.h"

#include "harness/curves/denominator.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>

bool cvb_fail_in(cvb_location where, cvb_error *error) {
    return where.line > 0 ? cvb_fail(error, "%s:%zu: %s", where.file, where.line, error->message)
                          : cvb_fail(error, "%s: %s", where.file, error->message);
}

static cvb_location location_of(cvb_location where, const cvb_points *points, size_t point) {
    return (cvb_location){where.file, points->lines != NULL ? points->lines[point] : where.line};
}

/* Keeps the first reason why binary32 cannot hold the batch. */
static void note_beyond_f32(cvb_location where, cvb_batch *batch, cvb_error *reason) {
    if (batch->beyond_f32 == NULL) {
        cvb_fail_in(where, reason);
        batch->beyond_f32 = cvb_format("%s", reason->message);
    }
}

void cvb_validate_knots(cvb_location where, cvb_batch *batch, const cvb_points *points) {
    const bool timed = batch->times != NULL;
    const double *knots = timed ? batch->times : batch->curves.knots;
    const size_t count = timed ? batch->time_count : batch->curves.knot_count;
    const char *what = timed ? "time" : "knot";
    cvb_error reason;
    for (size_t i = 0; i < count && batch->beyond_f32 == NULL; i++) {
        const cvb_location at =
            timed ? location_of(where, points, i * (points->count / count)) : where;
        if (!cvb_fits_f32(knots[i])) {
            cvb_fail(&reason, "binary32 (f32) cannot hold the %s %g", what, knots[i]);
            note_beyond_f32(at, batch, &reason);
        } else if (i > 0 && knots[i - 1] < knots[i] && (float)knots[i - 1] == (float)knots[i]) {
            cvb_fail(&reason, "the distinct %ss %s and %s are equal in binary32 (f32)", what,
                     cvb_number(knots[i - 1]).text, cvb_number(knots[i]).text);
            note_beyond_f32(at, batch, &reason);
        }
    }
}

bool cvb_validate_values(cvb_location where, cvb_batch *batch, const cvb_points *points,
                         cvb_error *error) {
    const size_t width = cvb_point_width(&batch->curves);
    for (size_t i = 0; i < points->count * width; i++) {
        const double value = points->values[i];
        if (!isfinite(value)) {
            return cvb_fail(error, "a value is %g: expected finite numbers", value);
        }
        const bool is_weight = points->rational && i % width == points->dim;
        if (!cvb_fits_f32(value) || (is_weight && value != 0 && (float)value == 0)) {
            cvb_error reason;
            cvb_fail(&reason, "binary32 (f32) cannot hold %g", value);
            note_beyond_f32(location_of(where, points, i / width), batch, &reason);
        }
    }
    return true;
}

bool cvb_validate_denominator(cvb_location where, const char *id, cvb_batch *batch,
                              const cvb_curves *from_piece, const cvb_piece *piece,
                              cvb_error *error) {
    if (cvb_denominator_reaches_zero(from_piece, batch->matrix)) {
        return cvb_fail(error, "its weights let the denominator reach zero for t in [%g, %g]",
                        piece->start, piece->end);
    }
    if (batch->beyond_f32 == NULL &&
        cvb_denominator_reaches_zero_in_f32(from_piece, batch->matrix)) {
        cvb_error reason;
        cvb_fail(&reason,
                 "curve %s: rounded to binary32 (f32), it lets the denominator reach zero for t in "
                 "[%g, %g]",
                 id, piece->start, piece->end);
        note_beyond_f32(where, batch, &reason);
    }
    return true;
}
