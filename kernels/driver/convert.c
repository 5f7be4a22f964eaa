/* The change of basis. A column is one coordinate of one curve, and each lane of a vector takes a
 * column, so that many short curves are converted together. */
#include "convert.h"

#include "../simd/points.h"
#include "vector_algebra.h"

/* The curves of a tile. They start at the control points `starts` or, without those, a stride apart
 * from `first`. */
typedef struct tile {
    const converter *convert;
    const size_t *starts;
    size_t first, stride, count;
    size_t columns; /* padded to whole vectors, with repeats of the last curve */
} tile;

INLINE size_t start_of(const tile *from, size_t curve) {
    curve = cvb_smaller(curve, from->count - 1);
    return from->starts != NULL ? from->starts[curve] : from->first + curve * from->stride;
}

/* Vector k of `to` gets value k of each lane's curve: at from[lane][k * stride]. */
INLINE void gather_rows(vec *to, const real *const *from, size_t stride, size_t rows,
                        size_t group) {
    UNROLLED for (size_t k = 0; k < rows; k++) {
        to[k] = join(from, k * stride, group);
    }
}

/* In 2-D, x and y come in one load. */
INLINE void gather_xy(vec *point, const tile *from, const real *control, size_t column,
                      unsigned degree) {
    const real *curve[LANES];
    EACH_WAY (i, LANES / PAIR_GROUP) {
        curve[i] = control + 2 * start_of(from, column / 2 + i) + column % 2;
    }
    gather_rows(point, curve, 2, degree + 1, PAIR_GROUP);
}

/* Multiplies the coordinates by their weights, so that (x, y, w) becomes (w x, w y, w). */
INLINE void weigh(vec *point, const cvb_curves *curves, const size_t *start, const size_t *axis) {
    static const real zero_or_one[] = {0, 1};
    const size_t width = cvb_width(curves);
    const real *weights[LANES];
    const real *flags[LANES];
    EACH_WAY (lane, LANES) {
        weights[lane] = (const real *)curves->control + start[lane] * width + curves->dim;
        flags[lane] = &zero_or_one[axis[lane] == curves->dim];
    }
    const vec is_weight = join(flags, 0, 1);
    for (size_t k = 0; k <= curves->degree; k++) {
        point[k] *= where_less(splat(0), is_weight, splat(1), join(weights, k * width, 1));
    }
}

/* Gathers the vector of control points that starts at `column`, weighed. Unless `knot` is NULL it
 * gathers a B-spline's knots too. */
INLINE void gather_curves(vec *point, vec *knot, const tile *from, const cvb_curves *curves,
                          size_t column) {
    /* For x below 20 and a width up to 5, x / width is (x * reciprocal[width]) >> 8. */
    static const unsigned reciprocal[] = {0, 256, 128, 86, 64, 52};
    const unsigned width = cvb_width(curves);
    const bool is_xy = width == 2 && !curves->rational;
    if (is_xy) {
        gather_xy(point, from, curves->control, column, curves->degree);
    }
    if (is_xy && knot == NULL) {
        return;
    }
    const unsigned first = (unsigned)column / width;
    const real *source[LANES];
    size_t start[LANES];
    size_t axis[LANES];
    EACH_WAY (lane, LANES) {
        const size_t place = column - (size_t)first * width + lane;
        const size_t curve = LANES > 1 ? (place * reciprocal[width]) >> 8U : 0;
        start[lane] = start_of(from, first + curve);
        axis[lane] = place - curve * width;
        source[lane] = (const real *)curves->control + start[lane] * width + axis[lane];
    }
    if (!is_xy) {
        gather_rows(point, source, width, curves->degree + 1, 1);
    }
    if (curves->rational) {
        weigh(point, curves, start, axis);
    }
    if (knot != NULL) {
        EACH_WAY (lane, LANES) {
            source[lane] = (const real *)curves->knots + 1 + start[lane];
        }
        gather_rows(knot, source, 1, 2 * (size_t)curves->degree, 1);
    }
}

/* One copy serves every degree. */
__attribute__((noinline)) static void gather_any(vec *point, vec *knot, const tile *given,
                                                 size_t column) {
    const tile from = *given;
    const cvb_curves curves = *from.convert->curves;
    gather_curves(point, knot, &from, &curves, column);
}

/* `point` has room for degree + 1 vectors, and `knot` for twice as many. */
INLINE form convert_columns(const tile *from, const cvb_curves *curves, unsigned degree,
                            unsigned derivative, vec *point, vec *knot) {
    const converter convert = *from->convert;
    const size_t columns = from->columns;
    form result = {curves->basis, degree};
    for (size_t column = 0; column < columns; column += LANES) {
        gather_any(point, curves->basis == CVB_BSPLINE ? knot : NULL, from, column);
        result = change_basis(point, knot, curves, degree, derivative, convert.bases);
        real *to = convert.rows + column;
        UNROLLED for (size_t k = 0; k <= result.degree; k++, to += columns) {
            store(to, point[k]);
        }
        if (curves->basis == CVB_BSPLINE && result.basis == CVB_BSPLINE) {
            UNROLLED for (size_t k = 0; k < 2 * (size_t)result.degree; k++, to += columns) {
                store(to, knot[k]);
            }
        }
    }
    return result;
}

/* Plain Bezier points into powers are the commonest change, so up to degree 15 it is unrolled. */
enum { UNROLLED_POINTS = 16 };

/* The arithmetic of bezier_to_power, a point at a time, so that one copy serves every degree.
 * Before point j, edge[k] is the kth difference that ends at point j - 1. */
INLINE void store_powers(real *rows, size_t stride, const vec *point, unsigned degree) {
    const real *binomials =
        BY_TYPE(cvb_binomial_f32, cvb_binomial_f64) + cvb_pascal_index(degree, 0);
    vec edge[UNROLLED_POINTS];
    ALWAYS_UNROLLED for (size_t j = 0; j < UNROLLED_POINTS; j++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the loop ends at the degree */
        vec difference = point[j];
        ALWAYS_UNROLLED for (size_t k = 0; k < j; k++) {
            const vec higher = difference - edge[k];
            edge[k] = difference;
            difference = higher;
        }
        edge[j] = difference;
        store(rows + j * stride, j > 0 && j < degree ? difference * binomials[j] : difference);
        if (j == degree) {
            break;
        }
    }
}

INLINE void low_degree_to_powers(const tile *given, unsigned dim, unsigned degree) {
    const tile from = *given;
    const cvb_curves curves = {
        .degree = degree, .dim = dim, .control = from.convert->curves->control};
    real *rows = from.convert->rows;
    for (size_t column = 0; column < from.columns; column += LANES) {
        vec point[CVB_LOW_DEGREE + 1];
        gather_curves(point, NULL, &from, &curves, column);
        bezier_to_power(point, degree);
        UNROLLED for (size_t k = 0; k <= degree; k++) {
            store(rows + k * from.columns + column, point[k]);
        }
    }
}

static void convert_to_powers(const tile *from) {
    const unsigned degree = from->convert->curves->degree;
    const unsigned dim = from->convert->curves->dim;
    if (dim == 2 && degree == 3) {
        low_degree_to_powers(from, 2, 3);
    } else if (dim == 2 && degree == 2) {
        low_degree_to_powers(from, 2, 2);
    } else if (dim == 3 && degree == 3) {
        low_degree_to_powers(from, 3, 3);
    } else {
        for (size_t column = 0; column < from->columns; column += LANES) {
            vec point[UNROLLED_POINTS];
            gather_any(point, NULL, from, column);
            store_powers(from->convert->rows + column, from->columns, point, degree);
        }
    }
}

__attribute__((noinline)) static form convert_any(const tile *from, unsigned derivative) {
    const cvb_curves curves = *from->convert->curves;
    if (derivative == 0 && curves.degree == 3) { /* nearly every spline */
        vec point[4];
        vec knot[8];
        return convert_columns(from, &curves, 3, 0, point, knot);
    }
    vec point[3 * (curves.degree + 1)];
    return convert_columns(from, &curves, curves.degree, derivative, point,
                           point + curves.degree + 1);
}

/* Fills the converter's rows, which are `from->columns` long. */
INLINE form convert_curves(tile *from, unsigned derivative) {
    const cvb_curves *curves = from->convert->curves;
    from->columns = vectors_for(from->count * cvb_width(curves)) * LANES;
    if (!curves->rational && derivative == 0 && curves->basis == CVB_BEZIER &&
        !cvb_takes(from->convert->bases, CVB_BEZIER) && curves->degree < UNROLLED_POINTS) {
        convert_to_powers(from);
        return (form){CVB_POWER, curves->degree};
    }
    return convert_any(from, derivative);
}

/* The pieces of a uniform cubic spline start a point apart, so their columns lie side by side and
 * need no gathering. The last vector moves back to end with them. */
static void convert_uniform_cubics(const converter *convert, size_t point, size_t count,
                                   cvb_basis target) {
    const size_t dim = convert->curves->dim;
    const real *control = (const real *)convert->curves->control + point * dim;
    double matrix[16];
    memcpy(matrix, matrix_to(convert->curves, target), sizeof matrix);
    for (size_t done = 0; done < count; done += LANES) {
        const size_t column = cvb_smaller(done, count - LANES);
        vec piece[4];
        vec scratch[4];
        UNROLLED for (size_t k = 0; k < 4; k++) {
            piece[k] = load(control + k * dim + column);
        }
        apply_matrix(piece, scratch, 3, matrix);
        UNROLLED for (size_t k = 0; k < 4; k++) {
            store(convert->rows + k * count + column, piece[k]);
        }
    }
}

size_t INSTANCE(cvb_convert_tile)(const converter *convert, size_t point, unsigned derivative,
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
    size_t starts[MAX_COLUMNS];
    tile from = {
        .convert = convert, .first = point, .stride = cvb_stride(curves), .count = args->count};
    point += from.count * from.stride;
    if (curves->basis == CVB_BSPLINE) {
        point = from.first;
        for (size_t curve = 0; curve < from.count; curve++, point++) {
            starts[curve] = point = cvb_curve_start(curves, point);
        }
        from.starts = starts;
    }
    const form converted = convert_curves(&from, derivative);
    args->row_stride = from.columns;
    args->degree = converted.degree;
    args->basis = converted.basis;
    return point;
}

cvb_basis INSTANCE(cvb_convert_points)(const converter *convert, const size_t *starts, size_t count,
                                       unsigned derivative, real *to, size_t stride) {
    const size_t width = cvb_width(convert->curves);
    tile from = {.convert = convert, .starts = starts, .count = count};
    const form converted = convert_curves(&from, derivative);
    for (size_t k = 0; k <= converted.degree; k++) {
        for (size_t axis = 0; axis < width; axis++) {
            const real *row = convert->rows + k * from.columns + axis;
            for (size_t curve = 0; curve < count; curve++) {
                to[curve * stride + k * width + axis] = row[curve * width];
            }
        }
    }
    return converted.basis;
}
