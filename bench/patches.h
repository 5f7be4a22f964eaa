/* Kernels against the clock, on all patches of a survey. */
#ifndef CVB_BENCH_PATCHES_H
#define CVB_BENCH_PATCHES_H

#include "accuracy/patches/rows.h"
#include "bench/timer.h"

/* Sets speeds[k] for each evaluator whose finding is a pass, with all repetitions interleaved. The
 * speed-up is over the method's scalar kernel, which is timed too, selected or not. */
void cvb_time_patches(cvb_timer *timer, const cvb_survey *survey, const cvb_evaluator *evaluators,
                      const cvb_patch_finding *findings, size_t count, cvb_patch_speed *speeds);

#endif
