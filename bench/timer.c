#include "bench/timer.h"

#include "bench/rounds.h"
#include "bench/shim.h"
#include "harness/curves/random.h"
#include "harness/evaluators/repeat.h"
#include "harness/support/clock.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Far shorter than a scheduler's turn, and far longer than a reading of the clock. */
static const double SLICE_SECONDS = 1e-4;
static const double THREADED_SLICE_SECONDS = 1e-3;
/* An iteration this long needs no warm-up, since filling the caches takes a few milliseconds. */
static const double LONG_ITERATION_SECONDS = 0.05;
/* An uncertainty that needs no more rounds. Half of it is the allowance for placement. */
static const double NARROW = 0.01;
enum { MAX_ROUNDS = 4096 };

struct cvb_timer {
    cvb_timing timing;
    cvb_shim *shim;
    cvb_random random;
};

cvb_timer *cvb_timer_new(cvb_timing timing) {
    cvb_timer *timer = cvb_allocate(1, sizeof *timer);
    *timer = (cvb_timer){.timing = timing, .shim = cvb_shim_new()};
    return timer;
}

void cvb_timer_free(cvb_timer *timer) {
    if (timer != NULL) {
        cvb_shim_free(timer->shim);
        free(timer);
    }
}

const char *cvb_timer_json(cvb_timer *timer) {
    return cvb_shim_json(timer->shim);
}

/* ---- One slice ---- */

typedef struct schedule {
    const cvb_benchmark *benchmark;
    cvb_rounds *rounds;
    size_t iterations; /* of a slice */
    size_t most_rounds;
    bool is_long;

    /* Of the last slice. */
    cvb_usage start;
    double preempted, elapsed;
} schedule;

static void before_slice(cvb_slice *slice) {
    schedule *own = slice->owner;
    if (own->benchmark->elapsed == NULL && !own->is_long) {
        slice->run(slice->context, cvb_warm_up(slice->iterations));
    }
    own->start = cvb_thread_usage();
}

static void after_slice(cvb_slice *slice) {
    schedule *own = slice->owner;
    own->preempted = cvb_seconds_preempted(own->start);
    own->elapsed = own->benchmark->elapsed != NULL ? own->benchmark->elapsed(slice->context) : 0;
}

static cvb_slice slice_of(schedule *own) {
    return (cvb_slice){before_slice,    own->benchmark->run, after_slice, own->benchmark->context,
                       own->iterations, .owner = own};
}

/* A preemption just outside the library's clock cannot be taken off its time. */
static double seconds_of(const cvb_slice *slice) {
    const schedule *own = slice->owner;
    const double seconds = own->benchmark->elapsed != NULL   ? own->elapsed
                           : own->preempted < slice->seconds ? slice->seconds - own->preempted
                                                             : slice->seconds;
    return fmax(seconds, 1e-12);
}

static double try_slice(cvb_timer *timer, schedule *own) {
    cvb_slice slice = slice_of(own);
    cvb_shim_run(timer->shim, &slice, 1);
    return seconds_of(&slice);
}

/* Finds the iterations of a slice, and how many slices the budget pays for. A slice that seems long
 * enough is repeated, and the shorter time counts, since the first may have been cold. */
static void calibrate(cvb_timer *timer, schedule *own) {
    const double most = 1e9;
    const cvb_timing timing = timer->timing;
    const double budget = timing.repetitions * timing.seconds;
    const double usual = own->benchmark->threaded ? THREADED_SLICE_SECONDS : SLICE_SECONDS;
    const double wanted = fmax(fmin(usual, timing.seconds), budget / MAX_ROUNDS);
    double seconds = 0;
    for (own->iterations = 1;; own->iterations *= 4) {
        seconds = try_slice(timer, own);
        seconds = seconds >= wanted / 4 ? fmin(seconds, try_slice(timer, own)) : seconds;
        if (seconds >= wanted / 4 || (double)own->iterations >= most) {
            break;
        }
    }
    const double each = seconds / (double)own->iterations;
    own->is_long = each >= LONG_ITERATION_SECONDS;
    own->iterations = (size_t)fmin(most, ceil(wanted / each));
    const double rounds = ceil(budget / (each * (double)own->iterations));
    own->most_rounds = (size_t)fmax(timing.repetitions, fmin(rounds, MAX_ROUNDS));
}

/* ---- Rounds ---- */

/* Runs the benchmarks that have budget left. Returns whether there were any. */
static bool run_round(cvb_timer *timer, schedule *schedules, size_t count) {
    cvb_slice *slices = cvb_allocate(count, sizeof *slices);
    size_t taking_part = 0;
    for (schedule *own = schedules; own < schedules + count; own++) {
        if (own->rounds->count < own->most_rounds) {
            const size_t place = (size_t)(cvb_random_bits(&timer->random) % (taking_part + 1));
            slices[taking_part++] = slices[place];
            slices[place] = slice_of(own);
        }
    }
    if (taking_part > 0) {
        cvb_shim_run(timer->shim, slices, taking_part);
    }
    for (const cvb_slice *slice = slices; slice < slices + taking_part; slice++) {
        cvb_rounds *rounds = ((schedule *)slice->owner)->rounds;
        rounds->seconds =
            cvb_reserve(rounds->seconds, &rounds->capacity, rounds->count + 1, sizeof(double));
        rounds->seconds[rounds->count++] = seconds_of(slice) / (double)slice->iterations;
    }
    free(slices);
    return taking_part > 0;
}

static bool all_are_narrow(const schedule *schedules, size_t count, cvb_time *times) {
    cvb_estimate_times(schedules[0].rounds, count, times);
    bool narrow = true;
    for (size_t i = 0; i < count; i++) {
        narrow = narrow && (times[i].uncertainty <= NARROW ||
                            schedules[i].rounds->count == schedules[i].most_rounds);
    }
    return narrow;
}

/* The intervals are looked at after a quarter of the budget, and after half of it. */
static void run_rounds(cvb_timer *timer, schedule *schedules, size_t count, cvb_time *times) {
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        most = schedules[i].most_rounds > most ? schedules[i].most_rounds : most;
    }
    for (size_t done = 1; run_round(timer, schedules, count); done++) {
        if (!timer->timing.whole_budget && done >= timer->timing.repetitions &&
            (done == most / 4 || done == most / 2) && all_are_narrow(schedules, count, times)) {
            return;
        }
    }
}

/* Adds the repetitions to the JSON, and returns their spread. */
static double record(cvb_timer *timer, const schedule *own) {
    const size_t repetitions = timer->timing.repetitions;
    double *medians = cvb_allocate(repetitions, sizeof *medians);
    size_t *iterations = cvb_allocate(repetitions, sizeof *iterations);
    const double spread = cvb_group_rounds(own->rounds, repetitions, medians, iterations);
    for (size_t i = 0; i < repetitions; i++) {
        iterations[i] *= own->iterations;
    }
    cvb_shim_record(timer->shim, own->benchmark->name, medians, iterations, repetitions);
    free(iterations);
    free(medians);
    return spread;
}

void cvb_timer_measure(cvb_timer *timer, const cvb_benchmark *benchmarks, size_t count,
                       cvb_time *times) {
    if (count == 0) {
        return;
    }
    cvb_rounds *rounds = cvb_allocate(count, sizeof *rounds);
    schedule *schedules = cvb_allocate(count, sizeof *schedules);
    for (size_t i = 0; i < count; i++) {
        schedules[i] = (schedule){.benchmark = &benchmarks[i], .rounds = &rounds[i]};
        calibrate(timer, &schedules[i]);
    }
    run_rounds(timer, schedules, count, times);
    if (timer->timing.quietest_rounds) {
        cvb_keep_quietest_rounds(rounds, count, timer->timing.repetitions);
    }
    cvb_estimate_times(rounds, count, times);
    for (size_t i = 0; i < count; i++) {
        const cvb_benchmark *baseline = benchmarks[i].baseline;
        times[i].spread = record(timer, &schedules[i]);
        times[i].speedup = baseline != NULL
                               ? cvb_estimate_speedup(&rounds[baseline - benchmarks], &rounds[i])
                               : (cvb_interval){(double)NAN, (double)NAN, (double)NAN};
    }
    for (size_t i = 0; i < count; i++) {
        free(rounds[i].seconds);
    }
    free(schedules);
    free(rounds);
}
