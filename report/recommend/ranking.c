#include "report/recommend/ranking.h"

#include "bench/sweep.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A repetition is shorter than a time slice, so that the median sheds those that lose the core. */
static const cvb_timing TIMING = {.repetitions = 15, .min_seconds = 0.0005};

/* A batch that is skipped spoils the passes before it, as an overflow does. */
static int gravity(cvb_row_status verdict) {
    static const int order[] = {
        [CVB_ROW_OK] = 0, [CVB_ROW_OVERFLOW] = 1, [CVB_ROW_SKIPPED] = 2, [CVB_ROW_FAIL] = 3};
    return order[verdict];
}

static void demote(cvb_standing *standing, cvb_row_status verdict, const char *note) {
    if (gravity(verdict) > gravity(standing->verdict)) {
        standing->verdict = verdict;
        (void)snprintf(standing->note, sizeof standing->note, "%s", note != NULL ? note : "");
    }
}

static void judge(const cvb_question *question, const cvb_batch *batch, cvb_standing *standings) {
    const size_t count = question->evaluator_count;
    cvb_judgement *judgements = cvb_allocate(count, sizeof *judgements);
    cvb_judge_batch(question->evaluators, count, batch, &question->samples, 0, judgements);
    for (size_t i = 0; i < count; i++) {
        const cvb_error_stats *tally = &judgements[i].tally;
        cvb_standing *standing = &standings[i];
        demote(standing, tally->verdict, judgements[i].note);
        standing->input_error = fmax(standing->input_error, tally->input_error);
        standing->total_error = fmax(standing->total_error, tally->total_error);
        standing->total_bound = fmax(standing->total_bound, tally->total_bound);
    }
    free(judgements);
}

/* A batch weighs as its share of all pieces, since each piece has as many points. */
static void add_time(cvb_standing *standing, const cvb_cell *row, double share) {
    if (!row[CVB_BENCH_NS_PER_POINT].filled) {
        const bool failed = strcmp(row[CVB_BENCH_STATUS].text, "fail") == 0;
        demote(standing, failed ? CVB_ROW_FAIL : CVB_ROW_SKIPPED, row[CVB_BENCH_NOTE].text);
        return;
    }
    const double before = standing->ns_per_point;
    const double added = share * row[CVB_BENCH_NS_PER_POINT].real;
    standing->ns_per_point = before + added;
    standing->spread =
        (before * standing->spread + added * row[CVB_BENCH_SPREAD].real) / (before + added);
}

/* Times, on one batch, the evaluators that have passed so far. */
static bool time_batch(const cvb_question *question, const cvb_batch *batch, double share,
                       cvb_standing *standings, cvb_error *error) {
    cvb_evaluator *passed = cvb_allocate(question->evaluator_count, sizeof *passed);
    cvb_bench_case call = {.evaluators = passed,
                           .batch = batch,
                           .steps = question->samples.steps,
                           .derivative = question->samples.derivative};
    for (size_t i = 0; i < question->evaluator_count; i++) {
        if (standings[i].verdict == CVB_ROW_OK) {
            passed[call.evaluator_count++] = question->evaluators[i];
        }
    }
    cvb_table *rows = cvb_table_new(&cvb_bench_schema);
    /* No speed-up is wanted; a baseline among the evaluators keeps others from being timed. */
    const cvb_bench_plan plan = {.timing = TIMING, .baseline = passed};
    cvb_bench *bench = cvb_bench_new(&plan, cvb_table_sink(rows));
    const bool timed = call.evaluator_count == 0 || cvb_bench_run(bench, &call, 1, error);
    for (size_t i = 0, row = 0; timed && i < question->evaluator_count; i++) {
        if (standings[i].verdict == CVB_ROW_OK) {
            add_time(&standings[i], cvb_table_row(rows, row++), share);
        }
    }
    cvb_bench_free(bench);
    cvb_table_free(rows);
    free(passed);
    return timed;
}

static int compare_numbers(double a, double b) {
    return (a > b) - (a < b);
}

static int by_merit(const void *left, const void *right) {
    const cvb_standing *a = left;
    const cvb_standing *b = right;
    int order =
        a->meets != b->meets ? b->meets - a->meets : gravity(a->verdict) - gravity(b->verdict);
    if (order == 0 && a->verdict == CVB_ROW_OK) {
        order = a->meets ? 0 : compare_numbers(a->total_error, b->total_error);
        order = order != 0 ? order : compare_numbers(a->ns_per_point, b->ns_per_point);
    }
    return order != 0 ? order : (a->evaluator > b->evaluator) - (a->evaluator < b->evaluator);
}

cvb_standing *cvb_rank(const cvb_question *question, cvb_error *error) {
    cvb_standing *standings = cvb_allocate(question->evaluator_count, sizeof *standings);
    for (size_t i = 0; i < question->evaluator_count; i++) {
        standings[i].evaluator = &question->evaluators[i];
        standings[i].verdict = CVB_ROW_OK;
    }
    double pieces = 0;
    for (size_t i = 0; i < question->batch_count; i++) {
        judge(question, question->batches[i], standings);
        pieces += (double)question->batches[i]->curves.count;
    }
    for (size_t i = 0; i < question->batch_count; i++) {
        const cvb_batch *batch = question->batches[i];
        if (!time_batch(question, batch, (double)batch->curves.count / pieces, standings, error)) {
            free(standings);
            return NULL;
        }
    }
    for (size_t i = 0; i < question->evaluator_count; i++) {
        cvb_standing *standing = &standings[i];
        standing->meets =
            standing->verdict == CVB_ROW_OK && standing->total_error <= question->tolerance;
        /* What a plug-in promises is its author's word, not a proof. */
        standing->proven = standing->meets && standing->evaluator->kernel != NULL &&
                           standing->total_bound <= question->tolerance;
    }
    qsort(standings, question->evaluator_count, sizeof *standings, by_merit);
    return standings;
}

static const cvb_column columns[] = {{.name = "kernel"},
                                     {.name = "ns_per_point", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "total_error", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "meets"},
                                     {.name = "evidence"},
                                     {.name = "total_bound", .type = CVB_COLUMN_REAL, .digits = 3},
                                     {.name = "spread", .type = CVB_COLUMN_REAL, .digits = 2},
                                     {.name = "status"},
                                     {.name = "note"}};
static const cvb_schema schema = {CVB_COLUMNS(columns)};

static cvb_cell real_if(bool known, double value) {
    return known ? cvb_real(value) : cvb_blank();
}

cvb_table *cvb_ranking_table(const cvb_standing *standings, size_t count) {
    cvb_table *table = cvb_table_new(&schema);
    for (const cvb_standing *standing = standings; standing < standings + count; standing++) {
        const bool passed = standing->verdict == CVB_ROW_OK;
        const char *evidence = standing->proven ? "proven" : "measured";
        const cvb_cell row[] = {
            cvb_text(standing->evaluator->info.name),
            real_if(passed, standing->ns_per_point),
            real_if(passed, standing->total_error),
            cvb_text(standing->meets ? "yes" : "no"),
            cvb_text(standing->meets ? evidence : NULL),
            real_if(passed && standing->evaluator->kernel != NULL, standing->total_bound),
            real_if(passed, standing->spread),
            cvb_text(cvb_row_status_name(standing->verdict)),
            cvb_text(standing->note[0] != '\0' ? standing->note : NULL)};
        cvb_table_append(table, row);
    }
    return table;
}
