/* A lane is one coordinate of one curve, so many short curves change their basis together. */
#include "stage.h"

#include "on_vectors.h"

enum { MOST_COLUMNS = 256 };

static bool stays_in_place(const stage *room, unsigned derivative) {
    const cvb_curves *curves = room->curves;
    return takes(room->bases, curves->basis) && curves->basis != CVB_BSPLINE && !curves->rational &&
           derivative == 0;
}

size_t INSTANCE(cvb_stage_capacity)(const stage *room, unsigned derivative) {
    const cvb_curves *curves = room->curves;
    if (stays_in_place(room, derivative) || curves->count == 1) {
        return curves->count;
    }
    const size_t rows = (curves->basis == CVB_BSPLINE ? 3 : 1) * (size_t)curves->degree + 1;
    return cvb_smaller(STAGE_REALS / rows / LANES * LANES, MOST_COLUMNS) / cvb_width(curves);
}

/* Where each column's first control value and first knot are. */
typedef struct columns {
    size_t count;    /* padded to whole vectors, with repeats of the last */
    size_t in_a_row; /* the first so many lie side by side, and need no gathering */
    size_t value[MOST_COLUMNS], point[MOST_COLUMNS];
} columns;

static size_t find_columns(const cvb_curves *curves, size_t point, size_t count, columns *found) {
    const size_t width = cvb_width(curves);
    const size_t stride = cvb_stride(curves);
    const size_t first = cvb_curve_start(curves, point);
    size_t column = 0;
    for (size_t curve = 0; curve < count; curve++) {
        point = cvb_curve_start(curves, point);
        for (size_t axis = 0; axis < width; axis++, column++) {
            found->value[column] = point * width + axis;
            found->point[column] = point;
        }
        point += stride;
    }
    found->in_a_row = point - first == count ? column : 0;
    for (; column % LANES > 0; column++) {
        found->value[column] = first * width;
        found->point[column] = first;
    }
    found->count = column;
    return point;
}

/* (x, y, w) into (w x, w y, w). */
static void weigh(vec *point, const cvb_curves *curves, const columns *from, size_t column) {
    const size_t width = cvb_width(curves);
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t weight = from->point[column + lane] * width + curves->dim;
        for (size_t k = 0; k <= curves->degree && from->value[column + lane] != weight; k++) {
            LANE(point[k], lane) *= ((const real *)curves->control)[weight + k * width];
        }
    }
}

INLINE shape stage_columns(stage *room, const cvb_curves *curves, const columns *from,
                           unsigned degree, unsigned derivative) {
    const size_t width = cvb_width(curves);
    const unsigned bases = room->bases;
    shape result = {curves->basis, degree};
    for (size_t column = 0; column < from->count; column += LANES) {
        vec point[CVB_MAX_POINTS];
        vec knot[2 * CVB_MAX_DEGREE];
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            const real *row = (const real *)curves->control + k * width;
            point[k] = column + LANES <= from->in_a_row ? load(row + from->value[column])
                                                        : gather(row, from->value + column);
        }
        if (curves->basis == CVB_BSPLINE) {
            UNROLLED for (size_t k = 0; k < 2 * (size_t)degree; k++) {
                knot[k] = gather((const real *)curves->knots + k + 1, from->point + column);
            }
        }
        if (curves->rational) {
            weigh(point, curves, from, column);
        }
        result = change_basis(point, knot, curves, degree, derivative, bases);
        real *row = room->rows + column;
        UNROLLED for (size_t k = 0; k <= result.degree; k++, row += from->count) {
            store(row, point[k]);
        }
        if (curves->basis == CVB_BSPLINE && result.basis == CVB_BSPLINE) {
            UNROLLED for (size_t k = 0; k < 2 * (size_t)result.degree; k++, row += from->count) {
                store(row, knot[k]);
            }
        }
    }
    return result;
}

/* Plain quadratics and cubics come by the thousand: their copies keep everything in registers. */
static shape stage_any(stage *room, const columns *from, unsigned derivative) {
    cvb_curves curves = *room->curves;
    if (!curves.rational && derivative == 0 && curves.degree == 3) {
        return stage_columns(room, &curves, from, 3, 0);
    }
    if (!curves.rational && derivative == 0 && curves.degree == 2) {
        return stage_columns(room, &curves, from, 2, 0);
    }
    return stage_columns(room, &curves, from, curves.degree, derivative);
}

size_t INSTANCE(cvb_stage)(stage *room, size_t point, unsigned derivative, cvb_job *job) {
    const cvb_curves *curves = room->curves;
    job->dim = cvb_width(curves);
    job->to_power = curves->to_power;
    if (stays_in_place(room, derivative)) {
        job->rows = (const real *)curves->control + point * job->dim;
        job->curve_stride = cvb_stride(curves) * job->dim;
        job->row_stride = job->dim;
        job->degree = curves->degree;
        job->basis = curves->basis;
        return point + job->count * cvb_stride(curves);
    }
    columns from;
    const size_t next = find_columns(curves, point, job->count, &from);
    const shape staged = stage_any(room, &from, derivative);
    job->rows = room->rows;
    job->curve_stride = job->dim;
    job->row_stride = from.count;
    job->degree = staged.degree;
    job->basis = staged.basis;
    return next;
}
