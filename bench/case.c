#include "bench/case.h"

#include "harness/support/digest.h"
#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A batch with more output than this is timed on its first curves: far beyond any cache, more would
 * add nothing but the risk of swapping. */
static const size_t most_output_bytes = (size_t)1 << 29U;

const char *cvb_case_mode(const cvb_bench_case *asked) {
    if (asked->steps == 0) {
        return "latency";
    }
    return asked->working_set != 0 ? "working-set" : "throughput";
}

const char *cvb_case_basis(const cvb_bench_case *asked) {
    static const char *const names[] = {[CVB_BEZIER] = "bezier",
                                        [CVB_POWER] = "power",
                                        [CVB_MATRIX] = "matrix",
                                        [CVB_BSPLINE] = "bspline"};
    return asked->batch->solve != CVB_SOLVE_NONE ? "solved" : names[asked->batch->curves.basis];
}

const char *cvb_case_layout(const cvb_bench_case *asked) {
    return asked->layout == CVB_INTERLEAVED ? "interleaved" : "planar";
}

/* The entry of the evaluator with this name, which is added if it is new. */
static const cvb_bench_entry *entry_for(cvb_ready_case *ready, cvb_evaluator evaluator) {
    for (size_t i = 0; i < ready->count; i++) {
        if (strcmp(ready->evaluators[i].info.name, evaluator.info.name) == 0) {
            return &ready->entries[i];
        }
    }
    ready->evaluators[ready->count] = evaluator;
    return &ready->entries[ready->count++];
}

static const cvb_bench_entry *baseline_for(cvb_ready_case *ready, const cvb_evaluator *evaluator) {
    if (ready->asked.baseline != NULL) {
        return entry_for(ready, *ready->asked.baseline);
    }
    const cvb_kernel *scalar = cvb_kernel_for_isa(&evaluator->info, "scalar");
    return scalar != NULL ? entry_for(ready, cvb_evaluator_of(scalar)) : NULL;
}

static void add_entries(cvb_ready_case *ready) {
    const cvb_evaluators asked = ready->asked.evaluators;
    ready->evaluators = cvb_allocate(2 * asked.count, sizeof *ready->evaluators);
    ready->entries = cvb_allocate(2 * asked.count, sizeof *ready->entries);
    for (; ready->count < asked.count; ready->count++) {
        ready->evaluators[ready->count] = asked.items[ready->count];
    }
    for (size_t i = 0; i < asked.count; i++) {
        if (asked.items[i].available) {
            ready->entries[i].baseline = baseline_for(ready, &asked.items[i]);
        }
    }
}

static cvb_samples samples_of(const cvb_bench_case *asked, cvb_type type) {
    static const float t_f32 = 0.3F; /* nothing special: no end, and no short fraction */
    static const double t_f64 = 0.3;
    cvb_samples samples = {
        .steps = asked->steps, .derivative = asked->derivative, .layout = asked->layout};
    if (asked->steps == 0) {
        samples.t = type == CVB_F32 ? (const void *)&t_f32 : (const void *)&t_f64;
        samples.count = 1;
    }
    return samples;
}

static size_t clamp(size_t value, size_t least, size_t most) {
    return value < least ? least : value > most ? most : value;
}

/* The threads split the curves evenly. Where there are too few, each takes them all. */
static void share_out(cvb_case_work *work, const cvb_prepared *prepared,
                      const cvb_bench_case *asked) {
    const cvb_curves *whole = &prepared->curves;
    const cvb_samples samples = samples_of(asked, whole->type);
    const size_t curve_bytes = cvb_sample_count(&samples) * whole->dim * cvb_type_size(whole->type);
    const size_t count =
        asked->steps == 0 ? 1 : clamp(most_output_bytes / curve_bytes, 1, asked->pieces);
    const bool split = count >= asked->threads;
    work->curves = count;
    work->shares = cvb_allocate(asked->threads, sizeof *work->shares);
    for (size_t i = 0; i < asked->threads; i++) {
        const size_t first = split ? count * i / asked->threads : 0;
        const size_t end = split ? count * (i + 1) / asked->threads : count;
        cvb_workload *share = &work->shares[i];
        *share = (cvb_workload){.curves = cvb_prepared_pieces(prepared, first, end - first),
                                .samples = samples,
                                .slots = 1,
                                .single_threaded = asked->threads == 1,
                                .chained = asked->steps == 0};
        if (!share->chained) {
            const size_t slot = cvb_workload_bytes(share);
            share->slots =
                clamp((asked->working_set / asked->threads + slot / 2) / slot, 1, SIZE_MAX);
        }
        work->points += share->slots * share->curves.count * cvb_sample_count(&samples);
        work->bytes += cvb_workload_bytes(share);
    }
}

static void judge_at_one_point(cvb_ready_case *ready) {
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_type type = ready->evaluators[i].info.type;
        const cvb_workload *call = ready->work[type].shares;
        ready->entries[i].result =
            call != NULL ? cvb_judge_call(&ready->evaluators[i], &call->curves, &call->samples)
                         : cvb_unmeasured(CVB_ROW_SKIPPED, ready->prepared[type].failure);
    }
}

/* Entries of one type, whose outputs wait to be judged against the same truth. */
enum { MOST_WAITING = 256, MOST_WAITING_BYTES = 1 << 24 };
typedef struct waiting {
    cvb_bench_entry *entries[MOST_WAITING];
    cvb_guarded_output outputs[MOST_WAITING];
    size_t count;
} waiting;

static size_t output_bytes(const cvb_ready_case *ready, cvb_type type) {
    const size_t values = (ready->asked.steps + 1) * ready->asked.batch->curves.dim;
    return ready->work[type].curves * values * cvb_type_size(type);
}

static void judge_waiting(const cvb_ready_case *ready, cvb_type type, waiting *group) {
    cvb_evaluator *evaluators = cvb_allocate(group->count, sizeof *evaluators);
    cvb_accuracy_result *results = cvb_allocate(group->count, sizeof *results);
    const void *outputs[MOST_WAITING];
    for (size_t i = 0; i < group->count; i++) {
        evaluators[i] = *group->entries[i]->runner.evaluator;
        outputs[i] = group->outputs[i].output;
    }
    cvb_judge_grid(&(cvb_grid_case){.evaluators = {evaluators, group->count},
                                    .prepared = ready->prepared,
                                    .pieces = ready->work[type].curves,
                                    .samples = samples_of(&ready->asked, type),
                                    .threads = ready->asked.judging_threads,
                                    .outputs = outputs},
                   results);
    for (size_t i = 0; i < group->count; i++) {
        group->entries[i]->result = results[i];
        cvb_guarded_output_free(&group->outputs[i]);
    }
    group->count = 0;
    free(results);
    free(evaluators);
}

/* Makes the entry's timed calls. Its output joins the group, unless it was judged already. */
static void take_output(const cvb_ready_case *ready, cvb_bench_entry *entry, waiting *group) {
    const cvb_type type = entry->runner.evaluator->info.type;
    cvb_guarded_output *output = &group->outputs[group->count];
    if (!cvb_runner_output(&entry->runner, ready->work[type].curves, output)) {
        entry->result = cvb_unmeasured(CVB_ROW_FAIL, entry->runner.error.message);
        cvb_guarded_output_free(output);
        return;
    }
    uint64_t digest = CVB_DIGEST_START;
    if (entry->runner.evaluator->kernel == NULL) {
        cvb_digest(&digest, output->output, output_bytes(ready, type));
    }
    if (entry->work != NULL && digest == entry->digest) {
        cvb_guarded_output_free(output);
        return;
    }
    entry->digest = digest;
    group->entries[group->count++] = entry;
}

/* Before the timing every evaluator is judged, and `again` after it only those that can hold state.
 */
static void judge_on_grid(cvb_ready_case *ready, cvb_type type, bool again) {
    const cvb_samples samples = samples_of(&ready->asked, type);
    waiting group = {.count = 0};
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_evaluator *evaluator = &ready->evaluators[i];
        cvb_bench_entry *entry = &ready->entries[i];
        if (evaluator->info.type == type &&
            (again ? evaluator->kernel == NULL && cvb_entry_has_time(entry)
                   : cvb_serves_pieces(evaluator, &ready->prepared[type], ready->asked.pieces,
                                       &samples, &entry->result))) {
            take_output(ready, entry, &group);
        }
        const bool full = group.count == MOST_WAITING ||
                          group.count * output_bytes(ready, type) >= MOST_WAITING_BYTES;
        if (group.count > 0 && (full || i + 1 == ready->count)) {
            judge_waiting(ready, type, &group);
        }
    }
}

void cvb_ready_case_recheck(cvb_ready_case *ready) {
    for (cvb_type type = CVB_F32; ready->asked.steps > 0 && type <= CVB_F64; type++) {
        judge_on_grid(ready, type, true);
    }
}

/* The name holds all that sets one row apart from another. */
static char *benchmark_name(const cvb_bench_case *asked, const cvb_evaluator *evaluator) {
    const cvb_curves *curves = &asked->batch->curves;
    return cvb_format("%s/%s/degree:%u/steps:%zu/curves:%zu/dim:%u/threads:%u/%s/derivative:%u/%s/"
                      "working_set:%zu",
                      evaluator->info.name, asked->batch->name, curves->degree, asked->steps,
                      asked->pieces, curves->dim, asked->threads, cvb_case_basis(asked),
                      asked->derivative, cvb_case_layout(asked), asked->working_set);
}

void cvb_ready_case_init(cvb_ready_case *ready, const cvb_bench_case *asked) {
    *ready = (cvb_ready_case){.asked = *asked};
    ready->asked.threads = asked->threads > 0 ? asked->threads : 1;
    ready->asked.pieces = asked->pieces > 0 ? asked->pieces : asked->batch->curves.count;
    add_entries(ready);
    cvb_prepare_types(asked->batch, (cvb_evaluators){ready->evaluators, ready->count},
                      ready->prepared);
    for (size_t type = 0; type < CVB_TYPES; type++) {
        if (ready->prepared[type].curves.count > 0) {
            share_out(&ready->work[type], &ready->prepared[type], &ready->asked);
        }
    }
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_evaluator *evaluator = &ready->evaluators[i];
        ready->entries[i].runner = (cvb_runner){.evaluator = evaluator,
                                                .shares = ready->work[evaluator->info.type].shares,
                                                .threads = ready->asked.threads};
    }
    if (asked->steps == 0) {
        judge_at_one_point(ready);
    } else {
        judge_on_grid(ready, CVB_F32, false);
        judge_on_grid(ready, CVB_F64, false);
    }
    for (size_t i = 0; i < ready->count; i++) {
        cvb_bench_entry *entry = &ready->entries[i];
        if (entry->result.stats.status == CVB_ROW_OK) {
            entry->work = &ready->work[ready->evaluators[i].info.type];
            entry->name = benchmark_name(&ready->asked, &ready->evaluators[i]);
        }
    }
}

void cvb_ready_case_free(cvb_ready_case *ready) {
    for (size_t i = 0; i < ready->count; i++) {
        free(ready->entries[i].name);
    }
    for (size_t type = 0; type < CVB_TYPES; type++) {
        free(ready->work[type].shares);
    }
    cvb_prepared_types_free(ready->prepared);
    free(ready->entries);
    free(ready->evaluators);
}
