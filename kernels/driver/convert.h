/* Converts a batch to a basis that a method's loop takes, a tile (a few curves) at a time. */
#ifndef CVB_DRIVER_CONVERT_H
#define CVB_DRIVER_CONVERT_H

#include "../kernel.h"
#include "../simd/vector.h"

enum { CONVERTED_REALS = 16384 / sizeof(real), MOST_COLUMNS = 256 };

typedef struct converter {
    const cvb_curves *curves;
    unsigned bases;
    _Alignas(64) real rows[CONVERTED_REALS];
} converter;

INLINE bool stays_in_place(const converter *convert, unsigned derivative) {
    const cvb_curves *curves = convert->curves;
    return cvb_takes(convert->bases, curves->basis) && curves->basis != CVB_BSPLINE &&
           !curves->rational && derivative == 0;
}

/* The most curves that one call of prepare_tile takes: at least one. */
INLINE size_t tile_capacity(const converter *convert, unsigned derivative) {
    const cvb_curves *curves = convert->curves;
    if (stays_in_place(convert, derivative) || curves->count == 1) {
        return curves->count;
    }
    const size_t rows = (curves->basis == CVB_BSPLINE ? 3 : 1) * (size_t)curves->degree + 1;
    return cvb_smaller(CONVERTED_REALS / rows / LANES * LANES, MOST_COLUMNS) / cvb_width(curves);
}

/* The part of prepare_tile for curves that the loop cannot read in place. */
size_t INSTANCE(cvb_convert_tile)(converter *convert, size_t point, unsigned derivative,
                                  cvb_loop_args *args);

/* Describes in `args` a derivative of its args->count curves, of which the first starts at or after
 * control point `point`. A rational curve becomes dim + 1 polynomials. Returns the `point` for the
 * curves that follow. */
INLINE size_t prepare_tile(converter *convert, size_t point, unsigned derivative,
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
