/* The statistics of benchmarks that were timed in the same rounds. */
#ifndef CVB_BENCH_ROUNDS_H
#define CVB_BENCH_ROUNDS_H

#include "harness/tables/times.h"

/* One benchmark's seconds for an iteration, in each of the first `count` rounds. */
typedef struct cvb_rounds {
    double *seconds;
    size_t count, capacity;
} cvb_rounds;

/* Repeating does not average out where the code and its data happen to lie in memory. So a
 * ratio's interval is widened by this fraction on both sides, and a time's by half of it. */
static const double cvb_placement_allowance = 0.01;

/* Sets the median, the least and the uncertainty of each time. */
void cvb_estimate_times(const cvb_rounds *all, size_t count, cvb_time *times);

/* Of the rounds that all share, keeps the fiftieth in which the product of the times is least, but
 * no fewer than `fewest`, which all must have. Their order stays. */
void cvb_keep_quietest_rounds(cvb_rounds *all, size_t count, size_t fewest);

/* The median of the ratios in the rounds that both took part in. */
cvb_interval cvb_estimate_speedup(const cvb_rounds *baseline, const cvb_rounds *own);

/* Cuts the rounds into `repetitions` runs, of which none may be empty, and gives each one's median
 * and length. Returns the medians' interquartile range over their own median. */
double cvb_group_rounds(const cvb_rounds *own, size_t repetitions, double *medians,
                        size_t *lengths);

#endif
