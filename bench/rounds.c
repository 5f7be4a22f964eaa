/* A slice's time is its benchmark's time, times the slowness of the machine in that round, times
 * noise that has no known distribution. So every estimate is a median, and its interval comes from
 * order statistics. */
#include "bench/rounds.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double *sorted_copy(const double *values, size_t count) {
    double *sorted = memcpy(cvb_allocate(count, sizeof *sorted), values, count * sizeof *sorted);
    cvb_sort_numbers(sorted, count);
    return sorted;
}

/* Interpolates linearly between the order statistics. */
static double quantile(const double *sorted, size_t count, double fraction) {
    const double place = fraction * (double)(count - 1);
    const double below = sorted[(size_t)floor(place)];
    return below + (place - floor(place)) * (sorted[(size_t)ceil(place)] - below);
}

/* The number of values below the true median is binomial with p = 1/2. This is the largest k for
 * which it is less than k with a probability of at most 2.5%, and 0 for fewer than six values. */
static size_t rank_of_interval(size_t count) {
    const double n = (double)count;
    double below = 0;
    for (size_t k = 0;; k++) {
        below += exp(lgamma(n + 1) - lgamma((double)k + 1) - lgamma(n - (double)k + 1) - n * M_LN2);
        if (below > 0.025) {
            return k;
        }
    }
}

static cvb_interval median_of(const double *values, size_t count) {
    double *sorted = sorted_copy(values, count);
    const size_t rank = rank_of_interval(count);
    const cvb_interval median = {quantile(sorted, count, 0.5),
                                 rank > 0 ? sorted[rank - 1] : (double)NAN,
                                 rank > 0 ? sorted[count - rank] : (double)NAN};
    free(sorted);
    return median;
}

cvb_interval cvb_estimate_speedup(const cvb_rounds *baseline, const cvb_rounds *own) {
    if (baseline == own) {
        return (cvb_interval){1, 1, 1};
    }
    const size_t count = baseline->count < own->count ? baseline->count : own->count;
    double *ratios = cvb_allocate(count, sizeof *ratios);
    for (size_t round = 0; round < count; round++) {
        ratios[round] = baseline->seconds[round] / own->seconds[round];
    }
    const cvb_interval ratio = median_of(ratios, count);
    free(ratios);
    return (cvb_interval){ratio.value, ratio.low / (1 + cvb_placement_allowance),
                          ratio.high * (1 + cvb_placement_allowance)};
}

static size_t shared_rounds(const cvb_rounds *all, size_t count) {
    size_t shared = all[0].count;
    for (size_t i = 1; i < count; i++) {
        shared = all[i].count < shared ? all[i].count : shared;
    }
    return shared;
}

void cvb_keep_quietest_rounds(cvb_rounds *all, size_t count, size_t fewest) {
    const size_t shared = shared_rounds(all, count);
    double *slowness = cvb_allocate(shared, sizeof *slowness);
    for (size_t i = 0; i < count; i++) {
        for (size_t round = 0; round < shared; round++) {
            slowness[round] += log(all[i].seconds[round]);
        }
    }
    double *sorted = sorted_copy(slowness, shared);
    const double most = sorted[(shared / 50 > fewest ? shared / 50 : fewest) - 1];
    for (cvb_rounds *own = all; own < all + count; own++) {
        own->count = 0;
        for (size_t round = 0; round < shared; round++) {
            if (slowness[round] <= most) {
                own->seconds[own->count++] = own->seconds[round];
            }
        }
    }
    free(sorted);
    free(slowness);
}

/* The median of sorted values without one that equals `own`; 1 if that leaves none. */
static double median_without(const double *sorted, size_t count, double own) {
    if (count == 1) {
        return 1;
    }
    const size_t low = (count - 2) / 2;
    const size_t high = (count - 1) / 2;
    return sqrt(sorted[low + (sorted[low] >= own)] * sorted[high + (sorted[high] >= own)]);
}

/* Divides each time of a round by the slowness that the other benchmarks showed in it. A
 * benchmark's own slowness is left out, since it would pull its time towards its median and narrow
 * its interval. */
static void level_round(const cvb_rounds *all, size_t count, size_t round, const cvb_time *times,
                        cvb_rounds *level) {
    double *slowness = cvb_allocate(count, sizeof *slowness);
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        if (round < all[i].count) {
            slowness[present++] = all[i].seconds[round] / times[i].median;
        }
    }
    cvb_sort_numbers(slowness, present);
    for (size_t i = 0; i < count; i++) {
        if (round < all[i].count) {
            const double seconds = all[i].seconds[round];
            level[i].seconds[round] =
                seconds / median_without(slowness, present, seconds / times[i].median);
        }
    }
    free(slowness);
}

/* The first estimate takes only the rounds that all share, so that it has one slowness for all.
 * Each pass then goes half way to the median of the levelled times: with two benchmarks both move,
 * and whole steps would overshoot. */
void cvb_estimate_times(const cvb_rounds *all, size_t count, cvb_time *times) {
    enum { PASSES = 12 };
    cvb_rounds *level = cvb_allocate(count, sizeof *level);
    const size_t shared = shared_rounds(all, count);
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        level[i].seconds = cvb_allocate(all[i].count, sizeof(double));
        most = all[i].count > most ? all[i].count : most;
    }
    for (size_t i = 0; i < count; i++) {
        times[i].median = median_of(all[i].seconds, shared).value;
        times[i].least = HUGE_VAL;
        for (size_t round = 0; round < all[i].count; round++) {
            times[i].least = fmin(times[i].least, all[i].seconds[round]);
        }
    }
    for (int pass = 0; pass < PASSES; pass++) {
        for (size_t round = 0; round < most; round++) {
            level_round(all, count, round, times, level);
        }
        for (size_t i = 0; i < count; i++) {
            const cvb_interval time = median_of(level[i].seconds, all[i].count);
            const double factor = fmax(time.high / time.value, time.value / time.low);
            times[i].median = sqrt(times[i].median * time.value);
            times[i].uncertainty = factor * sqrt(1 + cvb_placement_allowance) - 1;
        }
    }
    for (size_t i = 0; i < count; i++) {
        free(level[i].seconds);
    }
    free(level);
}

double cvb_group_rounds(const cvb_rounds *own, size_t repetitions, double *medians,
                        size_t *lengths) {
    for (size_t i = 0; i < repetitions; i++) {
        const size_t first = own->count * i / repetitions;
        lengths[i] = own->count * (i + 1) / repetitions - first;
        medians[i] = median_of(own->seconds + first, lengths[i]).value;
    }
    double *sorted = sorted_copy(medians, repetitions);
    const double range = quantile(sorted, repetitions, 0.75) - quantile(sorted, repetitions, 0.25);
    const double spread =
        repetitions > 1 ? range / quantile(sorted, repetitions, 0.5) : (double)NAN;
    free(sorted);
    return spread;
}
