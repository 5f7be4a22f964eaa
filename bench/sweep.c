#include "bench/sweep.h"

#include "bench/case.h"
#include "bench/limit.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "harness/support/progress.h"

#include <math.h>
#include <stdlib.h>

struct cvb_bench {
    cvb_bench_plan plan;
    cvb_sink sink;
    cvb_timer *timer;
    cvb_limits limits;
    cvb_bench_summary summary;
};

cvb_bench *cvb_bench_new(const cvb_bench_plan *plan, cvb_sink sink) {
    cvb_bench *bench = cvb_allocate(1, sizeof *bench);
    *bench = (cvb_bench){.plan = *plan, .sink = sink, .timer = cvb_timer_new(plan->timing)};
    return bench;
}

void cvb_bench_free(cvb_bench *bench) {
    if (bench != NULL) {
        cvb_timer_free(bench->timer);
        free(bench);
    }
}

cvb_bench_summary cvb_bench_summarise(const cvb_bench *bench) {
    return bench->summary;
}

void cvb_bench_remark(const cvb_bench *bench) {
    const cvb_bench_summary *summary = &bench->summary;
    for (size_t i = 0; i < bench->limits.count; i++) {
        const cvb_rates *rates = &bench->limits.rates[i];
        const double *rate = rates->per_second;
        cvb_note("one core's limit in %s.%s, values a nanosecond: %.1f products, %.1f sums, %.1f "
                 "of both, %.1f stores",
                 rates->type == CVB_F32 ? "f32" : "f64", rates->isa, rate[CVB_PRODUCTS] * 1e-9,
                 rate[CVB_SUMS] * 1e-9, rate[CVB_MIXED] * 1e-9, rate[CVB_STORES] * 1e-9);
    }
    if (summary->unsafe > 0) {
        cvb_note("warning: in %zu of %zu rankings the spread is too wide to tell the two fastest "
                 "kernels apart",
                 summary->unsafe, summary->rankings);
    }
    if (summary->atypical > 0) {
        cvb_note("warning: rows timed on zeros or subnormal numbers: %zu", summary->atypical);
    }
    if (summary->failed > 0) {
        cvb_note("rows that failed their check, and have no time: %zu", summary->failed);
    }
    if (summary->timed == 0) {
        cvb_note("warning: nothing was timed; each row's note says why");
    }
}

const char *cvb_bench_json(cvb_bench *bench) {
    return cvb_timer_json(bench->timer);
}

/* ---- Timing ---- */

/* All trials write to one buffer, so none is favoured by where its memory lies. */
static void time_entrants(cvb_bench *bench, cvb_entrant *const *entrants, size_t count) {
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        bytes = entrants[i]->course->bytes > bytes ? entrants[i]->course->bytes : bytes;
    }
    void *output = cvb_allocate_lines(bytes);
    cvb_benchmark *jobs = cvb_allocate(count, sizeof *jobs);
    cvb_time *times = cvb_allocate(count, sizeof *times);
    for (size_t i = 0; i < count; i++) {
        entrants[i]->runner.output = output;
        entrants[i]->caveat = cvb_runner_caveat(&entrants[i]->runner);
        jobs[i] = cvb_runner_job(&entrants[i]->runner, entrants[i]->job_name);
    }
    cvb_timer_measure(bench->timer, jobs, count, times);
    for (size_t i = 0; i < count; i++) {
        entrants[i]->time = times[i];
    }
    free(times);
    free(jobs);
    free(output);
}

/* NULL where a row has no limit. */
static const cvb_rates *rates_for(cvb_bench *bench, const cvb_heat *heat, size_t index) {
    const cvb_evaluator *evaluator = &heat->evaluators[index];
    const bool limited =
        evaluator->kernel != NULL && heat->task.steps > 0 && index < heat->task.evaluator_count;
    return limited ? cvb_limits_entry(&bench->limits, &evaluator->info) : NULL;
}

static void time_heats(cvb_bench *bench, cvb_heat *heats, size_t heat_count) {
    cvb_entrant **passed = NULL;
    size_t count = 0, capacity = 0;
    bool limited = false;
    for (cvb_heat *heat = heats; heat < heats + heat_count; heat++) {
        for (size_t i = 0; i < heat->count; i++) {
            if (heat->entrants[i].course != NULL) {
                passed = cvb_reserve(passed, &capacity, count + 1, sizeof(cvb_entrant *));
                passed[count++] = &heat->entrants[i];
                limited |= rates_for(bench, heat, i) != NULL;
            }
        }
    }
    /* The machine's speed drifts, so the probes run on both sides of the kernels. */
    if (limited) {
        cvb_limits_measure(&bench->limits);
    }
    time_entrants(bench, passed, count);
    if (limited) {
        cvb_limits_measure(&bench->limits);
    }
    free(passed);
}

/* ---- Rows ---- */

static double ns_per_point(const cvb_entrant *entrant) {
    return 1e9 * entrant->time.median / (double)entrant->course->points;
}

static cvb_cell limit_fraction(cvb_bench *bench, const cvb_heat *heat, size_t index) {
    const cvb_rates *rates = rates_for(bench, heat, index);
    if (rates == NULL) {
        return cvb_blank();
    }
    const cvb_bench_case *task = &heat->task;
    const cvb_evaluator *evaluator = &heat->evaluators[index];
    const cvb_curves *curves = &task->batch->curves;
    const unsigned degree =
        curves->degree > task->derivative ? curves->degree - task->derivative : 0;
    const cvb_cost cost = cvb_kernel_cost(evaluator->kernel, degree, task->steps);
    const double polynomials = curves->dim + curves->rational;
    const cvb_cost point = {cost.products * polynomials, cost.sums * polynomials};
    const double least = cvb_least_seconds(rates, evaluator->info.fused, point, curves->dim) /
                         fmin(task->threads, cvb_core_count());
    return cvb_real(1e9 * least / ns_per_point(&heat->entrants[index]));
}

static void fill_times(cvb_bench *bench, const cvb_heat *heat, size_t index, cvb_cell *row) {
    const cvb_entrant *entrant = &heat->entrants[index];
    row[CVB_BENCH_CURVES] = cvb_integer(entrant->course->curves);
    row[CVB_BENCH_NS_PER_POINT] = cvb_real(ns_per_point(entrant));
    if (!isnan(entrant->time.spread)) {
        row[CVB_BENCH_SPREAD] = cvb_real(entrant->time.spread);
    }
    if (cvb_entrant_has_time(entrant->baseline)) {
        row[CVB_BENCH_SPEEDUP] = cvb_real(ns_per_point(entrant->baseline) / ns_per_point(entrant));
    }
    row[CVB_BENCH_LIMIT_FRACTION] = limit_fraction(bench, heat, index);
    row[CVB_BENCH_WORKING_SET] = cvb_integer(entrant->course->bytes);
}

static const char *note_on(const cvb_heat *heat, const cvb_entrant *entrant) {
    const cvb_judgement *judgement = &entrant->judgement;
    if (entrant->runner.broke) {
        return entrant->runner.error.message;
    }
    if (judgement->note[0] != '\0') {
        return judgement->note;
    }
    if (entrant->course == NULL) {
        return judgement->tally.verdict == CVB_ROW_FAIL ? "not timed: it broke its bound"
                                                        : "not timed: it has no finite bound";
    }
    const bool cut =
        heat->task.steps > 0 && entrant->course->curves < heat->task.batch->curves.count;
    return entrant->caveat == NULL && cut ? "timed on the first curves" : entrant->caveat;
}

static cvb_row_status verdict_on(const cvb_entrant *entrant) {
    return entrant->runner.broke ? CVB_ROW_FAIL : entrant->judgement.tally.verdict;
}

static bool put_row(cvb_bench *bench, const cvb_heat *heat, size_t index, cvb_error *error) {
    const cvb_bench_case *task = &heat->task;
    const cvb_entrant *entrant = &heat->entrants[index];
    const cvb_error_stats *tally = &entrant->judgement.tally;
    const cvb_row_status verdict = verdict_on(entrant);
    cvb_cell row[CVB_BENCH_COLUMN_COUNT] = {
        [CVB_BENCH_KERNEL] = cvb_text(heat->evaluators[index].info.name),
        [CVB_BENCH_INPUT] = cvb_text(task->batch->name),
        [CVB_BENCH_DEGREE] = cvb_integer(task->batch->curves.degree),
        [CVB_BENCH_STEPS] = cvb_integer(task->steps),
        [CVB_BENCH_CURVES] = cvb_integer(task->steps > 0 ? task->batch->curves.count : 1),
        [CVB_BENCH_DIM] = cvb_integer(task->batch->curves.dim),
        [CVB_BENCH_THREADS] = cvb_integer(task->threads),
        [CVB_BENCH_MAX_SCALED_ERROR] =
            tally->values > 0 ? cvb_real(tally->max_scaled_error) : cvb_blank(),
        [CVB_BENCH_STATUS] = cvb_text(cvb_row_status_name(verdict)),
        [CVB_BENCH_MODE] = cvb_text(cvb_heat_mode(heat)),
        [CVB_BENCH_BASIS] = cvb_text(cvb_heat_basis(heat)),
        [CVB_BENCH_DERIVATIVE] = cvb_integer(task->derivative),
        [CVB_BENCH_LAYOUT] = cvb_text(cvb_heat_layout(heat)),
        [CVB_BENCH_NOTE] = cvb_text(note_on(heat, entrant))};
    if (cvb_entrant_has_time(entrant)) {
        fill_times(bench, heat, index, row);
        bench->summary.timed++;
        bench->summary.atypical += entrant->caveat != NULL;
    }
    bench->summary.failed += verdict == CVB_ROW_FAIL;
    return cvb_sink_put(bench->sink, row, error);
}

/* A baseline outside the selection has no row to say that it failed, or why speedups are blank. */
static void account_for_baselines(cvb_bench *bench, const cvb_heat *heat) {
    for (size_t i = heat->task.evaluator_count; i < heat->count; i++) {
        const cvb_entrant *entrant = &heat->entrants[i];
        const bool failed = verdict_on(entrant) == CVB_ROW_FAIL;
        if (failed || (bench->plan.baseline != NULL && !cvb_entrant_has_time(entrant))) {
            cvb_note("no speedup on %s at degree %u and %zu steps: the baseline %s: %s",
                     heat->task.batch->name, heat->task.batch->curves.degree, heat->task.steps,
                     heat->evaluators[i].info.name, note_on(heat, entrant));
        }
        bench->summary.failed += failed;
    }
}

/* The fastest entrant of that type that has a row, but for `except`; or NULL. */
static const cvb_entrant *fastest(const cvb_heat *heat, cvb_type type, const cvb_entrant *except) {
    const cvb_entrant *best = NULL;
    for (size_t i = 0; i < heat->task.evaluator_count; i++) {
        const cvb_entrant *entrant = &heat->entrants[i];
        if (entrant != except && heat->evaluators[i].info.type == type &&
            cvb_entrant_has_time(entrant) &&
            (best == NULL || entrant->time.median < best->time.median)) {
            best = entrant;
        }
    }
    return best;
}

static void rank(cvb_bench_summary *summary, const cvb_heat *heat, cvb_type type) {
    const cvb_entrant *first = fastest(heat, type, NULL);
    const cvb_entrant *second = fastest(heat, type, first);
    if (first != NULL && second != NULL) {
        summary->rankings++;
        summary->unsafe += cvb_ranking_is_unsafe(first->time.median, first->time.spread,
                                                 second->time.median, second->time.spread);
    }
}

bool cvb_bench_run(cvb_bench *bench, const cvb_bench_case *cases, size_t count, cvb_error *error) {
    cvb_heat *heats = cvb_allocate(count, sizeof *heats);
    for (size_t i = 0; i < count; i++) {
        cvb_heat_prepare(&heats[i], &cases[i], bench->plan.baseline);
    }
    time_heats(bench, heats, count);
    bool written = true;
    for (cvb_heat *heat = heats; heat < heats + count; heat++) {
        for (size_t i = 0; written && i < heat->task.evaluator_count; i++) {
            written = put_row(bench, heat, i, error);
        }
        account_for_baselines(bench, heat);
        rank(&bench->summary, heat, CVB_F32);
        rank(&bench->summary, heat, CVB_F64);
        cvb_heat_free(heat);
    }
    free(heats);
    return written;
}
