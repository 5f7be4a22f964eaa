/* Turns the run-time degree into a constant. The including file defines `run_degree`, and each
 * degree from 0 to FIXED_DEGREES gets its own copy of it.  */
#ifndef CVB_LOOPS_DEGREES_H
#define CVB_LOOPS_DEGREES_H

#include "../kernel.h"
#include "../simd/vector.h"
#include "tuning.h"

/* `fixed` says that `degree` is a constant. */
INLINE void run_degree(const cvb_loop_args *args, unsigned degree, bool fixed);

#define IS_FIXED(degree) ((int)(degree) <= FIXED_DEGREES)

/* A compiler does not always turn an array into registers, and then its full size counts against
 * the stack. So the largest arrays are declared twice, with room for LOW_POINTS and for any degree,
 * and this chooses. The compiler drops the other. */
enum { LOW_POINTS = CVB_LOW_DEGREE + 1 };

INLINE bool is_low(unsigned degree, bool fixed) {
    return fixed && degree <= CVB_LOW_DEGREE;
}

/* Each copy is a function of its own, so that a low degree has a small stack frame. */
#define DEFINE_COPY(degree)                                                                        \
    static void run_##degree(const cvb_loop_args *args) {                                          \
        if (IS_FIXED(degree)) {                                                                    \
            run_degree(args, degree, true);                                                        \
        }                                                                                          \
    }
#define NAME_COPY(degree) [degree] = IS_FIXED(degree) ? run_##degree : NULL,
#define EACH_DEGREE(X)                                                                             \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

EACH_DEGREE(DEFINE_COPY)

__attribute__((noinline)) static void run_any_degree(const cvb_loop_args *args) {
    run_degree(args, args->degree, false);
}

static void run_by_degree(const cvb_loop_args *args) {
    static void (*const copies[])(const cvb_loop_args *) = {EACH_DEGREE(NAME_COPY)};
    if (args->degree < sizeof copies / sizeof *copies && copies[args->degree] != NULL) {
        copies[args->degree](args);
    } else {
        run_any_degree(args);
    }
}

#endif
