/* The change of basis. A column is one coordinate of one curve, and each lane of a vector takes a
 * column, so that many short curves are converted together. */
#include "convert.h"

#include "vector_algebra.h"

typedef struct power_args {
    converter *convert;
    const struct columns *from;
    unsigned degree;
} power_args;

#define LOOP_ARGS power_args
#define FIXED_DEGREES 15
#include "../loops/degrees.h"

/* Where each column's first control value and first knot are. */
typedef struct columns {
    size_t count; /* padded to whole vectors, with repeats of the last */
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
    for (; column % LANES > 0; column++) {
        found->value[column] = first * width;
        found->point[column] = first;
    }
    found->count = column;
    return point;
}

/* Multiplies the coordinates by their weight: (x, y, w) becomes (w x, w y, w). */
static void weigh(vec *point, const cvb_curves *curves, const columns *from, size_t column) {
    const size_t width = cvb_width(curves);
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t weight = from->point[column + lane] * width + curves->dim;
        for (size_t k = 0; k <= curves->degree && from->value[column + lane] != weight; k++) {
            LANE(point[k], lane) *= ((const real *)curves->control)[weight + k * width];
        }
    }
}

INLINE form convert_columns(converter *convert, const cvb_curves *curves, const columns *from,
                            unsigned degree, unsigned derivative, unsigned bases) {
    const size_t width = cvb_width(curves);
    form result = {curves->basis, degree};
    for (size_t column = 0; column < from->count; column += LANES) {
        vec point[CVB_MAX_POINTS];
        vec knot[2 * CVB_MAX_DEGREE];
        const real *row = curves->control;
        UNROLLED for (size_t k = 0; k <= degree; k++, row += width) {
            point[k] = gather(row, from->value + column);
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
        real *to = convert->rows + column;
        UNROLLED for (size_t k = 0; k <= result.degree; k++, to += from->count) {
            store(to, point[k]);
        }
        if (curves->basis == CVB_BSPLINE && result.basis == CVB_BSPLINE) {
            UNROLLED for (size_t k = 0; k < 2 * (size_t)result.degree; k++, to += from->count) {
                store(to, knot[k]);
            }
        }
    }
    return result;
}

/* Plain Bezier points into powers: the commonest change, in registers up to degree 15. */
INLINE void run_degree(const power_args *args, unsigned degree, bool fixed) {
    (void)fixed;
    const cvb_curves *given = args->convert->curves;
    const cvb_curves curves = {.dim = given->dim, .control = given->control};
    convert_columns(args->convert, &curves, args->from, degree, 0, CVB_TAKES_POWER);
}

static form convert_any(converter *convert, const columns *from, unsigned derivative) {
    const cvb_curves *curves = convert->curves;
    const bool plain = !curves->rational && derivative == 0;
    if (plain && curves->basis == CVB_BEZIER) {
        run_by_degree(&(power_args){convert, from, curves->degree});
        return (form){CVB_POWER, curves->degree};
    }
    if (plain && curves->degree == 3) { /* nearly every spline */
        const cvb_curves cubics = *curves;
        return convert_columns(convert, &cubics, from, 3, 0, convert->bases);
    }
    return convert_columns(convert, curves, from, curves->degree, derivative, convert->bases);
}

/* The pieces of a uniform cubic spline start a point apart, so their columns lie side by side and
 * need no gathering. The last vector moves back to end with them. */
static void convert_uniform_cubics(converter *convert, size_t point, size_t count,
                                   cvb_basis target) {
    const size_t dim = convert->curves->dim;
    const real *control = (const real *)convert->curves->control + point * dim;
    double matrix[16];
    memcpy(matrix, matrix_to(convert->curves, target), sizeof matrix);
    for (size_t done = 0; done < count; done += LANES) {
        const size_t column = cvb_smaller(done, count - LANES);
        vec piece[4];
        UNROLLED for (size_t k = 0; k < 4; k++) {
            piece[k] = load(control + k * dim + column);
        }
        apply_matrix(piece, 3, matrix);
        UNROLLED for (size_t k = 0; k < 4; k++) {
            store(convert->rows + k * count + column, piece[k]);
        }
    }
}

size_t INSTANCE(cvb_convert_tile)(converter *convert, size_t point, unsigned derivative,
                                  cvb_loop_args *args) {
    const cvb_curves *curves = convert->curves;
    args->rows = convert->rows;
    args->curve_stride = args->dim;
    if (curves->basis == CVB_MATRIX && curves->degree == 3 && curves->stride == 1 &&
        !curves->rational && derivative == 0 && args->count * args->dim >= LANES &&
        cvb_takes(convert->bases, matrix_target(curves, convert->bases))) {
        args->row_stride = args->count * args->dim;
        args->degree = 3;
        args->basis = matrix_target(curves, convert->bases);
        convert_uniform_cubics(convert, point, args->row_stride, args->basis);
        return point + args->count;
    }
    columns from;
    const size_t next = find_columns(curves, point, args->count, &from);
    const form converted = convert_any(convert, &from, derivative);
    args->row_stride = from.count;
    args->degree = converted.degree;
    args->basis = converted.basis;
    return next;
}
