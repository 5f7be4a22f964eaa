#include "report/compare/noise.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Found by trial, not derived: with these, repeated reports on a shared virtual machine pass. */
static const double NOISE_PER_JITTER = 40;
static const double MOST_NOISE_FROM_JITTER = 3;
static const double SPREAD_OF_A_PREEMPTED_ROW = 2;
enum { FEWEST_DIFFERENCES = 3, ROWS_PER_PREEMPTED_ROW = 20 };

static int by_value(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The lower quartile, so that it stays small when up to three in four neighbours really differ. */
static double jitter_of(const cvb_timed_pair *pairs, size_t count) {
    double *differences = cvb_allocate(count, sizeof *differences);
    size_t found = 0;
    double previous = (double)NAN;
    for (size_t i = 0; i < count; i++) {
        const double logarithm = log(pairs[i].ratio);
        if (isfinite(logarithm)) {
            differences[found] = fabs(logarithm - previous);
            found += isnan(previous) ? 0U : 1U;
            previous = logarithm;
        }
    }
    qsort(differences, found, sizeof *differences, by_value);
    const double jitter = found >= FEWEST_DIFFERENCES ? differences[found / 4] : 0;
    free(differences);
    return jitter;
}

/* Where many rows lost the core for some repetitions, a few lost it for all, and look steady. */
static bool was_preempted(const cvb_timed_pair *pairs, size_t count) {
    size_t old_rows = 0;
    size_t new_rows = 0;
    for (size_t i = 0; i < count; i++) {
        old_rows += pairs[i].old_spread > SPREAD_OF_A_PREEMPTED_ROW;
        new_rows += pairs[i].new_spread > SPREAD_OF_A_PREEMPTED_ROW;
    }
    return (old_rows > new_rows ? old_rows : new_rows) * ROWS_PER_PREEMPTED_ROW > count;
}

void cvb_estimate_noise(cvb_timed_pair *pairs, size_t count) {
    const bool preempted = was_preempted(pairs, count);
    const double overall = jitter_of(pairs, count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && !pairs[end].starts_case) {
            end++;
        }
        const double jitter = fmax(overall, jitter_of(pairs + first, end - first));
        const double between_runs =
            preempted ? HUGE_VAL : fmin(1 + NOISE_PER_JITTER * jitter, MOST_NOISE_FROM_JITTER);
        for (size_t i = first; i < end; i++) {
            pairs[i].noise = between_runs * (1 + pairs[i].old_spread + pairs[i].new_spread);
        }
    }
}
