#include "bench/case.h"

#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A batch with more output than this is timed on its first curves: far beyond any cache, more would
 * add nothing but the risk of swapping. */
static const size_t most_output_bytes = (size_t)1 << 29U;

const char *cvb_heat_mode(const cvb_heat *heat) {
    if (heat->task.steps == 0) {
        return "latency";
    }
    return heat->task.working_set != 0 ? "working-set" : "throughput";
}

const char *cvb_heat_basis(const cvb_heat *heat) {
    static const char *const names[] = {[CVB_BEZIER] = "bezier",
                                        [CVB_POWER] = "power",
                                        [CVB_MATRIX] = "matrix",
                                        [CVB_BSPLINE] = "bspline"};
    const cvb_batch *batch = heat->task.batch;
    return batch->solve != CVB_SOLVE_NONE ? "solved" : names[batch->curves.basis];
}

const char *cvb_heat_layout(const cvb_heat *heat) {
    return heat->task.layout == CVB_INTERLEAVED ? "interleaved" : "planar";
}

/* The entrant of that name, which is added if new. */
static const cvb_entrant *enter(cvb_heat *heat, const cvb_evaluator *evaluator) {
    for (size_t i = 0; i < heat->count; i++) {
        if (strcmp(heat->evaluators[i].info.name, evaluator->info.name) == 0) {
            return &heat->entrants[i];
        }
    }
    heat->evaluators[heat->count] = *evaluator;
    return &heat->entrants[heat->count++];
}

static const cvb_entrant *enter_scalar(cvb_heat *heat, const cvb_kernel_info *info) {
    char *name = cvb_format("%s.%s.scalar", info->method, info->type == CVB_F32 ? "f32" : "f64");
    const cvb_kernel *kernel = cvb_kernel_find(name);
    free(name);
    if (kernel == NULL) {
        return NULL;
    }
    const cvb_evaluator scalar = cvb_evaluator_of(kernel);
    return enter(heat, &scalar);
}

static void gather(cvb_heat *heat, const cvb_evaluator *baseline) {
    const size_t given = heat->task.evaluator_count;
    heat->evaluators = cvb_allocate(2 * given, sizeof *heat->evaluators);
    heat->entrants = cvb_allocate(2 * given, sizeof *heat->entrants);
    for (; heat->count < given; heat->count++) {
        heat->evaluators[heat->count] = heat->task.evaluators[heat->count];
    }
    for (size_t i = 0; i < given; i++) {
        if (heat->evaluators[i].available) {
            heat->entrants[i].baseline = baseline != NULL
                                             ? enter(heat, baseline)
                                             : enter_scalar(heat, &heat->evaluators[i].info);
        }
    }
}

static cvb_samples samples_of(const cvb_bench_case *task, cvb_type type) {
    static const float t_f32 = 0.3F; /* nothing special: no end, and no short fraction */
    static const double t_f64 = 0.3;
    cvb_samples samples = {
        .steps = task->steps, .derivative = task->derivative, .layout = task->layout};
    if (task->steps == 0) {
        samples.t = type == CVB_F32 ? (const void *)&t_f32 : (const void *)&t_f64;
        samples.count = 1;
    }
    return samples;
}

static size_t clamp(size_t value, size_t least, size_t most) {
    return value < least ? least : value > most ? most : value;
}

/* The threads split the curves evenly. Where there are too few, each takes them all. */
static void share_out(cvb_course *course, const cvb_bench_case *task) {
    const cvb_curves *whole = &course->prepared.curves;
    const cvb_samples samples = samples_of(task, whole->type);
    const size_t curve_bytes = cvb_sample_count(&samples) * whole->dim * cvb_type_size(whole->type);
    const size_t count =
        task->steps == 0 ? 1 : clamp(most_output_bytes / curve_bytes, 1, whole->count);
    const bool split = count >= task->threads;
    course->curves = count;
    course->shares = cvb_allocate(task->threads, sizeof *course->shares);
    for (size_t i = 0; i < task->threads; i++) {
        const size_t first = split ? count * i / task->threads : 0;
        const size_t end = split ? count * (i + 1) / task->threads : count;
        cvb_workload *share = &course->shares[i];
        *share = (cvb_workload){.curves = cvb_batch_slice(task->batch, whole, first, end - first),
                                .samples = samples,
                                .slots = 1,
                                .alone = task->threads == 1,
                                .chained = task->steps == 0};
        if (!share->chained) {
            const size_t slot = cvb_workload_bytes(share);
            share->slots =
                clamp((task->working_set / task->threads + slot / 2) / slot, 1, SIZE_MAX);
        }
        course->points += share->slots * share->curves.count * cvb_sample_count(&samples);
        course->bytes += cvb_workload_bytes(share);
    }
}

/* NULL, with the entrant skipped, where the type cannot hold the batch. */
static const cvb_course *course_for(cvb_heat *heat, size_t index) {
    const cvb_type type = heat->evaluators[index].info.type;
    cvb_course *course = &heat->courses[type];
    cvb_error error;
    if (course->shares != NULL) {
        return course;
    }
    if (cvb_prepare(heat->task.batch, type, &course->prepared, &error)) {
        share_out(course, &heat->task);
        return course;
    }
    cvb_judgement *judgement = &heat->entrants[index].judgement;
    *judgement = (cvb_judgement){0};
    (void)snprintf(judgement->note, sizeof judgement->note, "%.255s", error.message);
    return NULL;
}

static void judge_at_one_point(cvb_heat *heat) {
    for (size_t i = 0; i < heat->count; i++) {
        const cvb_course *course = course_for(heat, i);
        if (course != NULL) {
            heat->entrants[i].judgement = cvb_judge_call(
                &heat->evaluators[i], &course->shares[0].curves, &course->shares[0].samples);
        }
    }
}

static void judge_on_grid(cvb_heat *heat) {
    const cvb_samples grid = samples_of(&heat->task, CVB_F64);
    cvb_judgement *judgements = cvb_allocate(heat->count, sizeof *judgements);
    cvb_judge_batch(heat->evaluators, heat->count, heat->task.batch, &grid, 0, judgements);
    for (size_t i = 0; i < heat->count; i++) {
        heat->entrants[i].judgement = judgements[i];
    }
    free(judgements);
}

/* Holds all that sets one row apart from another. */
static char *job_name(const cvb_heat *heat, const cvb_evaluator *evaluator) {
    const cvb_bench_case *task = &heat->task;
    const cvb_curves *curves = &task->batch->curves;
    return cvb_format("%s/%s/degree:%u/steps:%zu/curves:%zu/dim:%u/threads:%u/%s/derivative:%u/%s/"
                      "working_set:%zu",
                      evaluator->info.name, task->batch->name, curves->degree, task->steps,
                      curves->count, curves->dim, task->threads, cvb_heat_basis(heat),
                      task->derivative, cvb_heat_layout(heat), task->working_set);
}

void cvb_heat_prepare(cvb_heat *heat, const cvb_bench_case *task, const cvb_evaluator *baseline) {
    *heat = (cvb_heat){.task = *task};
    heat->task.threads = task->threads > 0 ? task->threads : 1;
    if (task->as_powers) {
        heat->powers = *task->batch;
        heat->powers.curves.basis = CVB_POWER;
        heat->task.batch = &heat->powers;
    }
    gather(heat, baseline);
    if (task->steps == 0) {
        judge_at_one_point(heat);
    } else {
        judge_on_grid(heat);
    }
    for (size_t i = 0; i < heat->count; i++) {
        cvb_entrant *entrant = &heat->entrants[i];
        if (entrant->judgement.tally.verdict == CVB_ROW_OK) {
            entrant->course = course_for(heat, i);
        }
        if (entrant->course != NULL) {
            entrant->runner = (cvb_runner){.evaluator = &heat->evaluators[i],
                                           .shares = entrant->course->shares,
                                           .threads = heat->task.threads};
            entrant->job_name = job_name(heat, &heat->evaluators[i]);
        }
    }
}

void cvb_heat_free(cvb_heat *heat) {
    for (size_t i = 0; i < heat->count; i++) {
        free(heat->entrants[i].job_name);
    }
    for (size_t type = 0; type < 2; type++) {
        if (heat->courses[type].shares != NULL) {
            cvb_prepared_free(&heat->courses[type].prepared);
            free(heat->courses[type].shares);
        }
    }
    free(heat->entrants);
    free(heat->evaluators);
}
