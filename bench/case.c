#include "bench/case.h"

#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A batch with more output than this is timed on its first curves: far beyond any cache, more would
 * add nothing but the risk of swapping. A few copies of the output must fit in memory. */
static size_t most_output_bytes(void) {
    const size_t eighth = cvb_memory_limit() / 8;
    return eighth < (size_t)1 << 29U ? eighth : (size_t)1 << 29U;
}

const char *cvb_bench_mode(const cvb_bench_case *asked) {
    if (cvb_is_latency(asked)) {
        return "latency";
    }
    return asked->working_set != 0 ? "working-set" : "throughput";
}

const char *cvb_bench_basis(const cvb_bench_case *asked) {
    static const char *const names[] = {[CVB_BEZIER] = "bezier",
                                        [CVB_POWER] = "power",
                                        [CVB_MATRIX] = "matrix",
                                        [CVB_BSPLINE] = "bspline"};
    return asked->batch->solve != CVB_SOLVE_NONE ? "solved" : names[asked->batch->curves.basis];
}

const char *cvb_bench_layout(const cvb_bench_case *asked) {
    return asked->layout == CVB_INTERLEAVED || asked->calls.shape != CVB_SHAPE_GRID ? "interleaved"
                                                                                    : "planar";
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
    if (cvb_is_latency(asked)) {
        samples.t = type == CVB_F32 ? (const void *)&t_f32 : (const void *)&t_f64;
        samples.count = 1;
    }
    return samples;
}

static size_t clamp(size_t value, size_t least, size_t most) {
    return value < least ? least : value > most ? most : value;
}

/* The call on all the curves that are timed. */
static cvb_call whole_call(cvb_ready_case *ready, const cvb_prepared *prepared) {
    const cvb_bench_case *asked = &ready->asked;
    if (asked->calls.shape != CVB_SHAPE_GRID) {
        return cvb_random_queries(prepared, asked->pieces, asked->calls, &ready->pool);
    }
    cvb_call call = {.curves = cvb_prepared_pieces(prepared, 0, 1),
                     .samples = samples_of(asked, prepared->curves.type),
                     .up_to = asked->calls.up_to};
    if (!cvb_is_latency(asked)) {
        call.curves = cvb_prepared_pieces(
            prepared, 0, clamp(most_output_bytes() / cvb_call_bytes(&call), 1, asked->pieces));
    }
    return call;
}

/* The threads split the curves of a plain grid evenly. Where there are too few, or the call has
 * another shape, each makes the whole call. */
static void share_out(cvb_ready_case *ready, cvb_type type) {
    const cvb_bench_case *asked = &ready->asked;
    cvb_bench_work *work = &ready->work[type];
    work->whole = whole_call(ready, &ready->prepared[type]);
    const size_t count = work->whole.curves.count;
    work->shares = cvb_allocate(asked->threads, sizeof *work->shares);
    for (size_t i = 0; i < asked->threads; i++) {
        cvb_workload *share = &work->shares[i];
        *share = (cvb_workload){.call = work->whole,
                                .slots = 1,
                                .single_threaded = asked->threads == 1,
                                .chained = cvb_is_latency(asked)};
        if (count >= asked->threads && cvb_is_plain_grid(asked->calls)) {
            const size_t first = count * i / asked->threads;
            share->call.curves = cvb_prepared_pieces(&ready->prepared[type], first,
                                                     count * (i + 1) / asked->threads - first);
        }
        if (!share->chained) {
            const size_t slot = cvb_workload_bytes(share);
            share->slots =
                clamp((asked->working_set / asked->threads + slot / 2) / slot, 1, SIZE_MAX);
        }
        work->points += share->slots * cvb_call_points(&share->call);
        work->bytes += cvb_workload_bytes(share);
    }
    work->preparation =
        (cvb_workload){.call = work->whole, .slots = 1, .single_threaded = true, .preparing = true};
}

/* The name holds all that sets one row apart from another. */
static char *benchmark_name(const cvb_bench_case *asked, const cvb_evaluator *evaluator) {
    const cvb_curves *curves = &asked->batch->curves;
    char shape[48] = "";
    if (!cvb_is_plain_grid(asked->calls)) {
        (void)snprintf(shape, sizeof shape, "/%s/up_to:%u", cvb_shape_name(asked->calls),
                       asked->calls.up_to);
    }
    return cvb_format("%s/%s/degree:%u/steps:%zu/curves:%zu/dim:%u/threads:%u/%s/derivative:%u/%s/"
                      "working_set:%zu%s",
                      evaluator->info.name, asked->batch->name, curves->degree, asked->steps,
                      asked->pieces, curves->dim, asked->threads, cvb_bench_basis(asked),
                      asked->derivative, cvb_bench_layout(asked), asked->working_set, shape);
}

static void name_timed_entries(cvb_ready_case *ready) {
    const cvb_bench_case *asked = &ready->asked;
    for (size_t i = 0; i < ready->count; i++) {
        cvb_bench_entry *entry = &ready->entries[i];
        if (entry->result.stats.status == CVB_ROW_OK && !ready->evaluators[i].is_external) {
            entry->work = &ready->work[ready->evaluators[i].info.type];
            entry->name = benchmark_name(asked, &ready->evaluators[i]);
        }
        if (entry->work != NULL && asked->calls.shape == CVB_SHAPE_SPLINE &&
            i < asked->evaluators.count) {
            entry->preparer = (cvb_runner){.evaluator = &ready->evaluators[i],
                                           .shares = &entry->work->preparation,
                                           .threads = 1};
            entry->preparation_name = cvb_format("%s/prepare", entry->name);
        }
    }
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
            share_out(ready, (cvb_type)type);
        }
    }
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_evaluator *evaluator = &ready->evaluators[i];
        ready->entries[i].runner = (cvb_runner){.evaluator = evaluator,
                                                .shares = ready->work[evaluator->info.type].shares,
                                                .threads = ready->asked.threads};
    }
    cvb_ready_case_judge(ready, false);
    name_timed_entries(ready);
}

void cvb_ready_case_free(cvb_ready_case *ready) {
    for (size_t i = 0; i < ready->count; i++) {
        free(ready->entries[i].name);
        free(ready->entries[i].preparation_name);
    }
    for (size_t type = 0; type < CVB_TYPES; type++) {
        free(ready->work[type].shares);
        cvb_query_truth_free(&ready->work[type].truth);
    }
    cvb_prepared_types_free(ready->prepared);
    cvb_pool_free(&ready->pool);
    free(ready->entries);
    free(ready->evaluators);
}
