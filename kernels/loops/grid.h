/* The parameters of a grid. */
#ifndef CVB_LOOPS_GRID_H
#define CVB_LOOPS_GRID_H

#include "method.h"

typedef enum grid_kind { GRID_DYADIC, GRID_TWO_WORDS, GRID_DIVIDED } grid_kind;

typedef struct grid {
    grid_kind kind;
    vec steps;
    vec step, step_low; /* 1/N, and what rounding it left out */
    vec stride;         /* LANES/N */
} grid;

INLINE grid grid_of(size_t steps) {
    grid result = {.kind = GRID_DIVIDED, .steps = splat((real)(int)steps)};
    if (steps > 0) {
        result.step = 1 / result.steps;
    }
    if (cvb_is_power_of_two(steps)) {
        result.kind = GRID_DYADIC;
        result.stride = result.step * (real)LANES;
    } else if (FUSED && steps > 0 && steps < BY_TYPE(1 << 22, CVB_MAX_STEPS)) {
        result.kind = GRID_TWO_WORDS;
        result.step_low = mad(-result.step, result.steps, splat(1)) / result.steps;
    }
    return result;
}

/* index / N, correctly rounded. A division is slow, and two words of 1/N do as well: their product
 * is within a relative 2 u^2 of i/N, which is at least u / 2N from any rounding boundary. */
INLINE vec grid_parameter(const grid *on, vec index) {
    if (on->kind == GRID_DYADIC) {
        return index * on->step;
    }
    if (FUSED && on->kind == GRID_TWO_WORDS) {
        return mad(index, on->step, index * on->step_low);
    }
    return index / on->steps;
}

INLINE bool window_ends_grid(const cvb_loop_args *args) {
    return args->steps > 0 && args->first + args->length > args->steps;
}

#endif
