/* Brings a batch, a tile of curves at a time, into a basis that a method's loop takes. */
#ifndef CVB_DRIVER_STAGE_H
#define CVB_DRIVER_STAGE_H

#include "../kernel.h"
#include "../simd/vector.h"

enum { STAGE_REALS = 16384 / sizeof(real), MOST_COLUMNS = 256 };

typedef struct stage {
    const cvb_curves *curves;
    unsigned bases;
    _Alignas(64) real rows[STAGE_REALS];
} stage;

INLINE bool stays_in_place(const stage *room, unsigned derivative) {
    const cvb_curves *curves = room->curves;
    return cvb_takes(room->bases, curves->basis) && curves->basis != CVB_BSPLINE &&
           !curves->rational && derivative == 0;
}

/* The most curves that one call of stage_tile takes: at least one. */
INLINE size_t stage_capacity(const stage *room, unsigned derivative) {
    const cvb_curves *curves = room->curves;
    if (stays_in_place(room, derivative) || curves->count == 1) {
        return curves->count;
    }
    const size_t rows = (curves->basis == CVB_BSPLINE ? 3 : 1) * (size_t)curves->degree + 1;
    return cvb_smaller(STAGE_REALS / rows / LANES * LANES, MOST_COLUMNS) / cvb_width(curves);
}

/* stage_tile, for curves that must change. */
size_t INSTANCE(cvb_restage)(stage *room, size_t point, unsigned derivative, cvb_job *job);

/* Describes in `job` a derivative of its job->count curves, of which the first starts at or after
 * control point `point`. A rational curve becomes dim + 1 polynomials. Returns the `point` for the
 * curves that follow. */
INLINE size_t stage_tile(stage *room, size_t point, unsigned derivative, cvb_job *job) {
    const cvb_curves *curves = room->curves;
    job->dim = cvb_width(curves);
    job->to_power = curves->to_power;
    if (!stays_in_place(room, derivative)) {
        return INSTANCE(cvb_restage)(room, point, derivative, job);
    }
    job->rows = (const real *)curves->control + point * job->dim;
    job->curve_stride = cvb_stride(curves) * job->dim;
    job->row_stride = job->dim;
    job->degree = curves->degree;
    job->basis = curves->basis;
    return point + job->count * cvb_stride(curves);
}

#endif
