#include "report/recommend/ranking.h"

#include "bench/bench.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A repetition is shorter than a time slice, so that the median ignores those that lose the core.
 */
static const cvb_timing TIMING = {.repetitions = 15, .min_seconds = 0.0005};

/* Orders the statuses from best to worst for a choice. One skipped batch rules an evaluator out. */
static int disadvantage(cvb_row_status status) {
    static const int order[] = {
        [CVB_ROW_OK] = 0, [CVB_ROW_OVERFLOW] = 1, [CVB_ROW_SKIPPED] = 2, [CVB_ROW_FAIL] = 3};
    return order[status];
}

static void demote(cvb_ranked *ranked, cvb_row_status status, const char *note) {
    if (disadvantage(status) > disadvantage(ranked->status)) {
        ranked->status = status;
        (void)snprintf(ranked->note, sizeof ranked->note, "%s", note);
    }
}

typedef struct ranking_run {
    cvb_ranked *ranking;
    double pieces; /* of all batches */
} ranking_run;

static bool judge_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                        cvb_error *error) {
    (void)error;
    ranking_run *run = context;
    const cvb_samples grid = {.steps = sweep->steps.items[0], .derivative = sweep->derivative};
    cvb_accuracy_result *results = cvb_allocate(sweep->evaluators.count, sizeof *results);
    cvb_judge_batch(sweep->evaluators, batch, &grid, sweep->threads, results);
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        const cvb_error_stats *stats = &results[i].stats;
        cvb_ranked *ranked = &run->ranking[i];
        demote(ranked, stats->status, results[i].note);
        ranked->input_error = fmax(ranked->input_error, stats->input_error);
        ranked->total_error = fmax(ranked->total_error, stats->total_error);
        ranked->total_bound = fmax(ranked->total_bound, stats->total_bound);
    }
    run->pieces += (double)batch->curves.count;
    free(results);
    return true;
}

/* A batch weighs as its share of all pieces, since each piece has as many points. */
static void add_time(cvb_ranked *ranked, cvb_row row, double share) {
    if (cvb_is_blank(cvb_get(row, CVB_COL_NS_PER_POINT))) {
        const bool failed = cvb_get(row, CVB_COL_STATUS).status == CVB_ROW_FAIL;
        demote(ranked, failed ? CVB_ROW_FAIL : CVB_ROW_SKIPPED, cvb_get_text(row, CVB_COL_NOTE));
        return;
    }
    const double before = ranked->ns_per_point;
    const double added = share * cvb_get(row, CVB_COL_NS_PER_POINT).real;
    ranked->ns_per_point = before + added;
    ranked->spread =
        (before * ranked->spread + added * cvb_get(row, CVB_COL_SPREAD).real) / (before + added);
}

/* Times the evaluators that have passed so far. */
static bool time_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                       cvb_error *error) {
    const ranking_run *run = context;
    cvb_evaluator *passed = cvb_allocate(sweep->evaluators.count, sizeof *passed);
    /* No speed-up is wanted. A baseline among the evaluators keeps others from being timed. */
    cvb_bench_case timed = {.evaluators = {passed, 0},
                            .baseline = passed,
                            .batch = batch,
                            .steps = sweep->steps.items[0],
                            .derivative = sweep->derivative};
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        if (run->ranking[i].status == CVB_ROW_OK) {
            passed[timed.evaluators.count++] = sweep->evaluators.items[i];
        }
    }
    cvb_table *rows = cvb_table_new(&cvb_schemas[CVB_TABLE_BENCH]);
    cvb_bench bench = {.timer = cvb_timer_new(TIMING), .sink = cvb_table_sink(rows)};
    const bool done = timed.evaluators.count == 0 || cvb_time_cases(&bench, &timed, 1, error);
    for (size_t i = 0, row = 0; done && i < sweep->evaluators.count; i++) {
        if (run->ranking[i].status == CVB_ROW_OK) {
            add_time(&run->ranking[i], (cvb_row){rows, row++},
                     (double)batch->curves.count / run->pieces);
        }
    }
    cvb_timer_free(bench.timer);
    cvb_table_free(rows);
    free(passed);
    return done;
}

static int compare_numbers(double a, double b) {
    return (a > b) - (a < b);
}

static int by_merit(const void *left, const void *right) {
    const cvb_ranked *a = left;
    const cvb_ranked *b = right;
    int order = a->meets != b->meets ? b->meets - a->meets
                                     : disadvantage(a->status) - disadvantage(b->status);
    if (order == 0 && a->status == CVB_ROW_OK) {
        order = a->meets ? 0 : compare_numbers(a->total_error, b->total_error);
        order = order != 0 ? order : compare_numbers(a->ns_per_point, b->ns_per_point);
    }
    return order != 0 ? order : (a->evaluator > b->evaluator) - (a->evaluator < b->evaluator);
}

cvb_ranked *cvb_rank(const cvb_question *question, cvb_error *error) {
    cvb_ranked *ranking = cvb_allocate(question->sweep->evaluators.count, sizeof *ranking);
    for (size_t i = 0; i < question->sweep->evaluators.count; i++) {
        ranking[i].evaluator = &question->sweep->evaluators.items[i];
        ranking[i].status = CVB_ROW_OK;
    }
    ranking_run run = {.ranking = ranking};
    if (!cvb_sweep_run(question->sweep, (cvb_measurement){.measure = judge_batch, .context = &run},
                       error) ||
        !cvb_sweep_run(question->sweep, (cvb_measurement){.measure = time_batch, .context = &run},
                       error)) {
        free(ranking);
        return NULL;
    }
    for (size_t i = 0; i < question->sweep->evaluators.count; i++) {
        cvb_ranked *ranked = &ranking[i];
        ranked->meets = ranked->status == CVB_ROW_OK && ranked->total_error <= question->tolerance;
        /* What a plug-in promises is its author's word, not a proof. */
        ranked->proven = ranked->meets && ranked->evaluator->kernel != NULL &&
                         ranked->total_bound <= question->tolerance;
    }
    qsort(ranking, question->sweep->evaluators.count, sizeof *ranking, by_merit);
    return ranking;
}

bool cvb_put_ranking(const cvb_ranked *ranking, size_t count, cvb_sink sink, cvb_error *error) {
    bool written = true;
    for (const cvb_ranked *ranked = ranking; written && ranked < ranking + count; ranked++) {
        const bool passed = ranked->status == CVB_ROW_OK;
        const cvb_cell cells[CVB_COLUMN_IDS] = {
            [CVB_COL_KERNEL] = cvb_text(ranked->evaluator->info.name),
            [CVB_COL_NS_PER_POINT] = cvb_if(passed, cvb_real(ranked->ns_per_point)),
            [CVB_COL_TOTAL_ERROR] = cvb_if(passed, cvb_real(ranked->total_error)),
            [CVB_COL_MEETS] = cvb_yes_no(ranked->meets),
            [CVB_COL_EVIDENCE] =
                cvb_if(ranked->meets, cvb_text(ranked->proven ? "proven" : "measured")),
            [CVB_COL_TOTAL_BOUND] =
                cvb_if(passed && ranked->evaluator->kernel != NULL, cvb_real(ranked->total_bound)),
            [CVB_COL_SPREAD] = cvb_if(passed, cvb_real(ranked->spread)),
            [CVB_COL_STATUS] = cvb_status_cell(ranked->status),
            [CVB_COL_NOTE] = cvb_if(ranked->note[0] != '\0', cvb_text(ranked->note))};
        written = cvb_sink_put(sink, cells, error);
    }
    return written;
}
