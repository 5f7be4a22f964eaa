#include "bench/runner.h"

#include "harness/evaluators/plugins/loader.h"
#include "harness/support/memory.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* One thread's part in a run. */
typedef struct part {
    const cvb_evaluator *evaluator;
    const cvb_workload *share;
    void *output;
    size_t iterations;
    atomic_uint *not_ready; /* threads that are not yet ready to start */

    pthread_t thread;
    bool started, done;
    cvb_time_span span;
    cvb_error error;
} part;

static void *run_share(void *context) {
    part *self = context;
    atomic_fetch_sub(self->not_ready, 1);
    while (atomic_load(self->not_ready) > 0) {
        sched_yield();
    }
    self->done = cvb_is_plugin(self->evaluator)
                     ? cvb_plugin_repeat(self->evaluator, self->share, NULL, self->iterations,
                                         &self->span, &self->error)
                     : cvb_repeat_clocked(self->evaluator, self->share, self->output,
                                          self->iterations, &self->span, &self->error);
    return NULL;
}

static void run_together(part *parts, unsigned count) {
    for (unsigned i = 1; i < count; i++) {
        const int cause = pthread_create(&parts[i].thread, NULL, run_share, &parts[i]);
        parts[i].started = cause == 0;
        if (cause != 0) {
            cvb_fail(&parts[i].error, "cannot start a thread: %s", strerror(cause));
            atomic_fetch_sub(parts[i].not_ready, 1);
        }
    }
    run_share(&parts[0]);
    for (unsigned i = 1; i < count; i++) {
        if (parts[i].started) {
            pthread_join(parts[i].thread, NULL);
        }
    }
}

/* The time runs from the first thread's start to the last one's end, so threads that take turns on
 * one core gain nothing. */
static void run_clocked(void *context, size_t iterations) {
    cvb_runner *runner = context;
    if (runner->failed) {
        return;
    }
    part *parts = cvb_allocate(runner->threads, sizeof *parts);
    atomic_uint not_ready = runner->threads;
    char *output = runner->output;
    for (unsigned i = 0; i < runner->threads; i++) {
        parts[i] = (part){.evaluator = runner->evaluator,
                          .share = &runner->shares[i],
                          .output = output,
                          .iterations = iterations,
                          .not_ready = &not_ready};
        output = output != NULL ? output + cvb_workload_bytes(&runner->shares[i]) : NULL;
    }
    run_together(parts, runner->threads);
    cvb_time_span whole = parts[0].span;
    for (unsigned i = 0; i < runner->threads; i++) {
        whole.begin = fmin(whole.begin, parts[i].span.begin);
        whole.end = fmax(whole.end, parts[i].span.end);
        if (!parts[i].done) {
            runner->failed = true;
            runner->error = parts[i].error;
        }
    }
    runner->seconds = whole.end - whole.begin;
    free(parts);
}

/* After a failure this is a whole day, so that the timer asks for the fewest iterations. */
static double elapsed(void *context) {
    const cvb_runner *runner = context;
    return runner->failed ? 86400 : runner->seconds;
}

static void run_plainly(void *context, size_t iterations) {
    cvb_runner *runner = context;
    if (!cvb_repeat(runner->evaluator, runner->shares, runner->output, iterations,
                    &runner->error)) {
        runner->failed = true;
    }
}

cvb_benchmark cvb_runner_benchmark(cvb_runner *runner, const char *name) {
    /* A spline's runner keeps its own clock, to leave the preparation out. */
    if (runner->evaluator->kernel != NULL && runner->threads == 1 && runner->shares[0].slots == 1 &&
        runner->shares[0].call.shape != CVB_SHAPE_SPLINE) {
        return (cvb_benchmark){.name = name, .run = run_plainly, .context = runner};
    }
    return (cvb_benchmark){.name = name,
                           .run = run_clocked,
                           .context = runner,
                           .elapsed = elapsed,
                           .threaded = runner->threads > 1};
}

/* A plug-in's call goes through the loop that is timed, in its worker. */
static bool call_share(cvb_runner *runner, cvb_workload share, cvb_guarded_output *guarded) {
    if (!cvb_is_plugin(runner->evaluator)) {
        return cvb_guarded_call(guarded, runner->evaluator, &share.call, 0, &runner->error);
    }
    share.slots = 1;
    share.judged = true;
    guarded->block = guarded->output = cvb_allocate_lines(cvb_workload_bytes(&share));
    return cvb_plugin_repeat(runner->evaluator, &share, guarded->output, 1, &(cvb_time_span){0},
                             &runner->error);
}

bool cvb_runner_output(cvb_runner *runner, size_t curves, cvb_guarded_output *output) {
    const cvb_workload *share = runner->shares;
    if (share->call.curves.count == curves) {
        return call_share(runner, *share, output);
    }
    cvb_curves whole = share->call.curves;
    whole.count = curves;
    output->block = output->output =
        cvb_allocate(cvb_output_count(&whole, &share->call.samples), cvb_type_size(whole.type));
    bool done = true;
    for (size_t first = 0; done && first < curves; first += share++->call.curves.count) {
        cvb_guarded_output own;
        done = call_share(runner, *share, &own);
        if (done) {
            cvb_copy_output(output->output, &whole, first, own.output, &share->call.curves, 0,
                            share->call.curves.count, &share->call.samples);
        }
        cvb_guarded_output_free(&own);
    }
    return done;
}

typedef struct value_kinds {
    bool subnormal, nonzero;
} value_kinds;

static void note_kinds(value_kinds *found, cvb_type type, const void *values, size_t count) {
    const double least_normal = type == CVB_F32 ? (double)FLT_MIN : DBL_MIN;
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(cvb_element(type, values, i));
        found->nonzero |= size > 0;
        found->subnormal |= size > 0 && size < least_normal;
    }
}

/* The underflow flag shows subnormal numbers inside a built-in kernel; of a plug-in, only what goes
 * in and what comes out is seen. */
const char *cvb_runner_caveat(cvb_runner *runner) {
    value_kinds given = {0}, written = {0};
    for (unsigned i = 0; i < runner->threads; i++) {
        const cvb_curves *curves = &runner->shares[i].call.curves;
        const cvb_call *call = &runner->shares[i].call;
        feclearexcept(FE_UNDERFLOW);
        if (!cvb_make_call(runner->evaluator, call, runner->output, &runner->error)) {
            runner->failed = true;
            return NULL;
        }
        written.subnormal |= fetestexcept(FE_UNDERFLOW) != 0;
        note_kinds(&given, curves->type, curves->control, cvb_control_count(curves));
        note_kinds(&written, curves->type, runner->output, cvb_call_points(call) * curves->dim);
    }
    if (given.subnormal || written.subnormal) {
        return "timed on subnormal numbers";
    }
    return written.nonzero ? NULL : "timed on zeros";
}
