/* Converts a batch to a basis that a method's loop takes, a tile (a few curves) at a time. */
#ifndef CVB_DRIVER_CONVERT_H
#define CVB_DRIVER_CONVERT_H

#include "../kernel.h"
#include "../simd/vector.h"

enum { MAX_COLUMNS = 256 };

typedef struct converter {
    const cvb_curves *curves;
    unsigned bases;
    real *rows; /* tile_vectors of them */
} converter;

INLINE bool stays_in_place(const converter *convert, unsigned derivative) {
    const cvb_curves *curves = convert->curves;
    return cvb_takes(convert->bases, curves->basis) && curves->basis != CVB_BSPLINE &&
           !curves->rational && derivative == 0;
}

INLINE size_t vectors_for(size_t values) {
    return (values + LANES - 1) / LANES;
}

INLINE size_t tile_rows(const converter *convert) {
    const cvb_curves *curves = convert->curves;
    const bool knots = curves->basis == CVB_BSPLINE && cvb_takes(convert->bases, CVB_BSPLINE);
    return (knots ? 3 : 1) * (size_t)curves->degree + 1;
}

/* The curves in a tile: at least one, and at most `wanted`. */
INLINE size_t tile_capacity(const converter *convert, size_t wanted) {
    if (wanted <= 1) {
        return 1;
    }
    const size_t bytes = convert->curves->degree <= CVB_LOW_DEGREE ? 4096 : 16384;
    const size_t columns =
        cvb_smaller(bytes / sizeof(vec) / tile_rows(convert) * LANES, MAX_COLUMNS);
    return cvb_smaller(columns / cvb_width(convert->curves), wanted);
}

/* The room that the rows of so many curves take. */
INLINE size_t tile_vectors(const converter *convert, size_t count) {
    return tile_rows(convert) * vectors_for(count * cvb_width(convert->curves));
}

/* The part of prepare_tile for curves that the loop cannot read in place. */
size_t INSTANCE(cvb_convert_tile)(const converter *convert, size_t point, unsigned derivative,
                                  cvb_loop_args *args);

/* Converts a derivative of a tile whose curves start at the control points `starts`. Writes the
 * homogeneous points of curve c from to[c * stride] on, and returns their basis. */
cvb_basis INSTANCE(cvb_convert_points)(const converter *convert, const size_t *starts, size_t count,
                                       unsigned derivative, real *to, size_t stride);

/* Describes in `args` a derivative of its args->count curves, of which the first starts at or after
 * control point `point`. A rational curve becomes dim + 1 polynomials. Returns the `point` for the
 * curves that follow. */
INLINE size_t prepare_tile(const converter *convert, size_t point, unsigned derivative,
                           cvb_loop_args *args) {
    const cvb_curves *curves = convert->curves;
    args->dim = cvb_width(curves);
    args->to_power = curves->to_power;
    if (!stays_in_place(convert, derivative)) {
        return INSTANCE(cvb_convert_tile)(convert, point, derivative, args);
    }
    args->rows = (const real *)curves->control + point * args->dim;
    args->curve_stride = cvb_stride(curves) * args->dim;
    args->row_stride = args->dim;
    args->degree = curves->degree;
    args->basis = curves->basis;
    return point + args->count * cvb_stride(curves);
}

#endif
