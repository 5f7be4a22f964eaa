/* Brings a batch, a tile of curves at a time, into a basis that a method's loop takes. */
#ifndef CVB_DRIVER_STAGE_H
#define CVB_DRIVER_STAGE_H

#include "../kernel.h"
#include "../simd/vector.h"

enum { STAGE_REALS = 16384 / sizeof(real) };

typedef struct stage {
    const cvb_curves *curves;
    unsigned bases;
    _Alignas(64) real rows[STAGE_REALS];
} stage;

/* The most curves that one call of cvb_stage takes: at least one. */
size_t INSTANCE(cvb_stage_capacity)(const stage *room, unsigned derivative);

/* Describes in `job` a derivative of its job->count curves, of which the first starts at or after
 * control point `point`. A rational curve becomes dim + 1 polynomials. Where the curves need no
 * change they stay in place. Returns the `point` for the curves that follow. */
size_t INSTANCE(cvb_stage)(stage *room, size_t point, unsigned derivative, cvb_job *job);

#endif
