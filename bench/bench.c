#include "bench/bench.h"

#include "bench/case.h"

#include "harness/support/memory.h"
#include "harness/support/parallel.h"
#include "harness/support/progress.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void cvb_note_bench(const cvb_bench *bench) {
    for (size_t i = 0; i < bench->limits.count; i++) {
        const cvb_rates *rates = &bench->limits.rates[i];
        const double *rate = rates->per_second;
        cvb_note("one core's limit in %s.%s, values a nanosecond: %.1f products, %.1f sums, %.1f "
                 "of both, %.1f stores",
                 cvb_type_name(rates->type), rates->isa, rate[CVB_PRODUCTS] * 1e-9,
                 rate[CVB_SUMS] * 1e-9, rate[CVB_MIXED] * 1e-9, rate[CVB_STORES] * 1e-9);
    }
    if (bench->ties > 0) {
        cvb_note("in %zu of %zu rankings the two fastest kernels tie: their intervals overlap",
                 bench->ties, bench->rankings);
    }
    if (bench->atypical > 0) {
        cvb_note("warning: rows timed on zeros or subnormal numbers: %zu", bench->atypical);
    }
    if (bench->timed == 0) {
        cvb_note("warning: nothing was timed; each row's note says why");
    }
}

/* ---- Timing ---- */

/* All entries write to one buffer, so none is favoured by where its memory lies. */
static void time_entries(cvb_bench *bench, cvb_bench_entry *const *entries, size_t count) {
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        bytes = entries[i]->work->bytes > bytes ? entries[i]->work->bytes : bytes;
    }
    void *output = cvb_allocate_lines(bytes);
    cvb_benchmark *benchmarks = cvb_allocate(2 * count, sizeof *benchmarks);
    cvb_time *times = cvb_allocate(2 * count, sizeof *times);
    for (size_t i = 0; i < count; i++) {
        entries[i]->runner.output = output;
        entries[i]->caveat = cvb_runner_caveat(&entries[i]->runner);
        benchmarks[i] = cvb_runner_benchmark(&entries[i]->runner, entries[i]->name);
        for (size_t k = 0; k < count; k++) {
            benchmarks[i].baseline =
                entries[k] == entries[i]->baseline ? &benchmarks[k] : benchmarks[i].baseline;
        }
    }
    size_t all = count;
    for (size_t i = 0; i < count; i++) {
        if (entries[i]->preparation_name != NULL) {
            entries[i]->preparer.output = output;
            benchmarks[all++] =
                cvb_runner_benchmark(&entries[i]->preparer, entries[i]->preparation_name);
        }
    }
    cvb_timer_measure(bench->timer, benchmarks, all, times);
    for (size_t i = 0, next = count; i < count; i++) {
        entries[i]->time = times[i];
        if (entries[i]->preparation_name != NULL) {
            entries[i]->preparation_time = times[next++];
        }
    }
    free(times);
    free(benchmarks);
    free(output);
}

/* NULL where a row has no limit. */
static const cvb_rates *rates_for(cvb_bench *bench, const cvb_ready_case *ready, size_t index) {
    const cvb_evaluator *evaluator = &ready->evaluators[index];
    const bool limited = evaluator->kernel != NULL && ready->asked.steps > 0 &&
                         ready->asked.calls.up_to == 0 && index < ready->asked.evaluators.count;
    return limited ? cvb_limits_entry(&bench->limits, &evaluator->info) : NULL;
}

static void time_ready_cases(cvb_bench *bench, cvb_ready_case *cases, size_t case_count) {
    cvb_bench_entry **passed = NULL;
    size_t count = 0, capacity = 0;
    bool limited = false;
    for (cvb_ready_case *ready = cases; ready < cases + case_count; ready++) {
        for (size_t i = 0; i < ready->count; i++) {
            if (ready->entries[i].work != NULL) {
                passed = cvb_reserve(passed, &capacity, count + 1, sizeof(cvb_bench_entry *));
                passed[count++] = &ready->entries[i];
                limited |= rates_for(bench, ready, i) != NULL;
            }
        }
    }
    /* The machine's speed drifts, so the probes run on both sides of the kernels. */
    if (limited) {
        cvb_limits_measure(&bench->limits);
    }
    time_entries(bench, passed, count);
    if (limited) {
        cvb_limits_measure(&bench->limits);
    }
    free(passed);
}

/* ---- Rows ---- */

static double ns_per_point(const cvb_bench_entry *entry) {
    return 1e9 * entry->time.median / (double)entry->work->points;
}

static cvb_cell limit_fraction(cvb_bench *bench, const cvb_ready_case *ready, size_t index) {
    const cvb_rates *rates = rates_for(bench, ready, index);
    if (rates == NULL) {
        return cvb_blank();
    }
    const cvb_bench_case *asked = &ready->asked;
    const cvb_evaluator *evaluator = &ready->evaluators[index];
    const cvb_curves *curves = &asked->batch->curves;
    const unsigned degree =
        curves->degree > asked->derivative ? curves->degree - asked->derivative : 0;
    const cvb_cost cost = cvb_kernel_cost(evaluator->kernel, degree, asked->steps);
    const double polynomials = curves->dim + curves->rational;
    const cvb_cost point = {cost.products * polynomials, cost.sums * polynomials};
    const double least = cvb_least_seconds(rates, evaluator->info.fused, point, curves->dim) /
                         fmin(asked->threads, cvb_core_count());
    return cvb_real(1e9 * least / ns_per_point(&ready->entries[index]));
}

static void fill_times(cvb_bench *bench, const cvb_ready_case *ready, size_t index, cvb_cell *row) {
    const cvb_bench_entry *entry = &ready->entries[index];
    row[CVB_COL_CURVES] = cvb_integer(entry->work->whole.curves.count);
    row[CVB_COL_PREPARE_NS] = cvb_if(entry->preparation_name != NULL && !entry->preparer.failed,
                                     cvb_real(1e9 * entry->preparation_time.median));
    cvb_time_cells(&entry->time, CVB_COL_NS_PER_POINT, (double)entry->work->points, row);
    if (!cvb_entry_has_time(entry->baseline)) {
        row[CVB_COL_SPEEDUP] = row[CVB_COL_SPEEDUP_LOW] = row[CVB_COL_SPEEDUP_HIGH] = cvb_blank();
    } else if (entry->baseline->work->points != entry->work->points) { /* in another type */
        for (cvb_column_id id = CVB_COL_SPEEDUP; id <= CVB_COL_SPEEDUP_HIGH; id++) {
            row[id].real *= (double)entry->work->points / (double)entry->baseline->work->points;
        }
    }
    row[CVB_COL_LIMIT_FRACTION] = limit_fraction(bench, ready, index);
    row[CVB_COL_WORKING_SET] = cvb_integer(entry->work->bytes);
}

static const char *note_on(const cvb_ready_case *ready, const cvb_bench_entry *entry) {
    const cvb_accuracy_result *result = &entry->result;
    if (entry->runner.failed) {
        return entry->runner.error.message;
    }
    if (result->note[0] != '\0') {
        return result->note;
    }
    if (entry->work != NULL && result->stats.status != CVB_ROW_OK) {
        return "its output was right before it was timed, and wrong afterwards";
    }
    if (entry->work == NULL && result->stats.status == CVB_ROW_OK) {
        return CVB_EXTERNAL_IS_UNTIMED;
    }
    if (entry->work == NULL) {
        return result->stats.status == CVB_ROW_FAIL ? "not timed: it broke its bound"
                                                    : "not timed: it has no finite bound";
    }
    const bool cut =
        ready->asked.steps > 0 && entry->work->whole.curves.count < ready->asked.pieces;
    return entry->caveat == NULL && cut ? "timed on the first curves" : entry->caveat;
}

static cvb_row_status status_of(const cvb_bench_entry *entry) {
    return entry->runner.failed ? CVB_ROW_FAIL : entry->result.stats.status;
}

static bool put_row(cvb_bench *bench, const cvb_ready_case *ready, size_t index, cvb_error *error) {
    const cvb_bench_case *asked = &ready->asked;
    const cvb_bench_entry *entry = &ready->entries[index];
    const cvb_error_stats *stats = &entry->result.stats;
    const cvb_row_status status = status_of(entry);
    cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(ready->evaluators[index].info.name),
        [CVB_COL_INPUT] = cvb_text(asked->batch->name),
        [CVB_COL_DEGREE] = cvb_integer(asked->batch->curves.degree),
        [CVB_COL_STEPS] = cvb_if(asked->calls.shape == CVB_SHAPE_GRID, cvb_integer(asked->steps)),
        [CVB_COL_SHAPE] = cvb_text(cvb_shape_name(asked->calls)),
        [CVB_COL_UP_TO] = cvb_integer(asked->calls.up_to),
        [CVB_COL_CURVES] = cvb_integer(cvb_is_latency(asked) ? 1 : asked->pieces),
        [CVB_COL_DIM] = cvb_integer(asked->batch->curves.dim),
        [CVB_COL_THREADS] = cvb_integer(asked->threads),
        [CVB_COL_SCALED_ERROR] = cvb_error_cell(stats, stats->max_scaled_error),
        [CVB_COL_STATUS] = cvb_status_cell(status),
        [CVB_COL_MODE] = cvb_text(cvb_bench_mode(asked)),
        [CVB_COL_BASIS] = cvb_text(cvb_bench_basis(asked)),
        [CVB_COL_DERIVATIVE] = cvb_integer(asked->derivative),
        [CVB_COL_LAYOUT] = cvb_text(cvb_bench_layout(asked)),
        [CVB_COL_NOTE] = cvb_text(note_on(ready, entry))};
    if (cvb_entry_has_time(entry)) {
        fill_times(bench, ready, index, row);
        bench->timed++;
        bench->atypical += entry->caveat != NULL;
    }
    bench->failed += status == CVB_ROW_FAIL;
    return cvb_sink_put(bench->sink, row, error);
}

/* A baseline outside the selection has no row, so standard error says if it failed, or why the
 * speed-ups are blank. */
static void account_for_baselines(cvb_bench *bench, const cvb_ready_case *ready) {
    for (size_t i = ready->asked.evaluators.count; i < ready->count; i++) {
        const cvb_bench_entry *entry = &ready->entries[i];
        const bool failed = status_of(entry) == CVB_ROW_FAIL;
        if (failed || (ready->asked.baseline != NULL && !cvb_entry_has_time(entry))) {
            char steps[40] = "";
            if (ready->asked.steps > 0) {
                (void)snprintf(steps, sizeof steps, " and %zu steps", ready->asked.steps);
            }
            cvb_note("no speedup on %s at degree %u%s: the baseline %s: %s",
                     ready->asked.batch->name, ready->asked.batch->curves.degree, steps,
                     ready->evaluators[i].info.name, note_on(ready, entry));
        }
        bench->failed += failed;
    }
}

/* The fastest entry of this type that has a row, other than `except`; or NULL. */
static const cvb_bench_entry *fastest(const cvb_ready_case *ready, cvb_type type,
                                      const cvb_bench_entry *except) {
    const cvb_bench_entry *best = NULL;
    for (size_t i = 0; i < ready->asked.evaluators.count; i++) {
        const cvb_bench_entry *entry = &ready->entries[i];
        if (entry != except && ready->evaluators[i].info.type == type &&
            cvb_entry_has_time(entry) && (best == NULL || entry->time.median < best->time.median)) {
            best = entry;
        }
    }
    return best;
}

static void rank(cvb_bench *bench, const cvb_ready_case *ready, cvb_type type) {
    const cvb_bench_entry *first = fastest(ready, type, NULL);
    const cvb_bench_entry *second = fastest(ready, type, first);
    if (first != NULL && second != NULL) {
        bench->rankings++;
        bench->ties += cvb_times_overlap(first->time.median, first->time.uncertainty,
                                         second->time.median, second->time.uncertainty);
    }
}

bool cvb_time_cases(cvb_bench *bench, const cvb_bench_case *cases, size_t count, cvb_error *error) {
    cvb_ready_case *all = cvb_allocate(count, sizeof *all);
    for (size_t i = 0; i < count; i++) {
        cvb_ready_case_init(&all[i], &cases[i]);
    }
    time_ready_cases(bench, all, count);
    bool written = true;
    for (cvb_ready_case *ready = all; ready < all + count; ready++) {
        cvb_ready_case_judge(ready, true);
        for (size_t i = 0; written && i < ready->asked.evaluators.count; i++) {
            written = put_row(bench, ready, i, error);
        }
        account_for_baselines(bench, ready);
        rank(bench, ready, CVB_F32);
        rank(bench, ready, CVB_F64);
        cvb_ready_case_free(ready);
    }
    free(all);
    return written;
}
