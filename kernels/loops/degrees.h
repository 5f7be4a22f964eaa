/* Turns the run-time degree into a constant. The including file defines `run_degree`, and each
 * degree from 1 to FIXED_DEGREES gets its own copy of it. A file that is not a method sets
 * FIXED_DEGREES itself, and names its own LOOP_ARGS: a struct with a `degree`. */
#ifndef CVB_LOOPS_DEGREES_H
#define CVB_LOOPS_DEGREES_H

#include "../kernel.h"
#include "../simd/vector.h"

#ifndef LOOP_ARGS
#define LOOP_ARGS cvb_loop_args
#include "tuning.h"
#endif

/* `fixed` says that `degree` is a constant. */
INLINE void run_degree(const LOOP_ARGS *args, unsigned degree, bool fixed);

#define IS_FIXED(degree) ((degree) <= FIXED_DEGREES)

/* Each copy is a function of its own, so that a low degree has a small stack frame. */
#define DEFINE_COPY(degree)                                                                        \
    static void run_##degree(const LOOP_ARGS *args) {                                              \
        if (IS_FIXED(degree)) {                                                                    \
            run_degree(args, degree, true);                                                        \
        }                                                                                          \
    }
#define NAME_COPY(degree) [degree] = IS_FIXED(degree) ? run_##degree : NULL,
#define EACH_DEGREE(X)                                                                             \
    X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

EACH_DEGREE(DEFINE_COPY)

__attribute__((noinline)) static void run_any_degree(const LOOP_ARGS *args) {
    run_degree(args, args->degree, false);
}

static void run_by_degree(const LOOP_ARGS *args) {
    static void (*const copies[])(const LOOP_ARGS *) = {EACH_DEGREE(NAME_COPY)};
    if (args->degree < sizeof copies / sizeof *copies && copies[args->degree] != NULL) {
        copies[args->degree](args);
    } else {
        run_any_degree(args);
    }
}

#endif
