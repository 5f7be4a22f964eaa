/* Kernels against the clock, on all patches of a file. */
#ifndef CVB_BENCH_PATCHES_H
#define CVB_BENCH_PATCHES_H

#include "accuracy/patches/judge.h"
#include "bench/timer.h"

/* Sets the time in results[k] for each evaluator k that passed, with all repetitions interleaved.
 * The speed-up is over the method's scalar kernel, which is timed too, selected or not. */
void cvb_time_patches(cvb_timer *timer, const cvb_patch_grid *grid, cvb_evaluators evaluators,
                      cvb_patch_result *results);

#endif
