/* How far a time may move between two runs of the same code.
 *
 * A row's spread understates that: a busy neighbour on the core slows all repetitions of a case
 * alike, by up to 2.5 times on a shared virtual machine. But it slows each kernel by a different
 * factor, while a change of code moves like kernels alike and the others not at all. So the noise
 * shows in the jitter: how much the ratios of neighbouring rows disagree. */
#ifndef CVB_REPORT_COMPARE_NOISE_H
#define CVB_REPORT_COMPARE_NOISE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct cvb_timed_pair {
    double ratio; /* new time over old; NaN where one is missing */
    double old_spread, new_spread;
    bool starts_case; /* the rows of a case were timed together, and are sorted by kernel */

    double noise; /* the result: the largest ratio that noise explains */
} cvb_timed_pair;

/* Sets each pair's noise. It is infinite if either run was so disturbed that no time counts. */
void cvb_estimate_noise(cvb_timed_pair *pairs, size_t count);

#endif
