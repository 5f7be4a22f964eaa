#include "report/recommend/ranking.h"

#include "accuracy/accuracy.h"
#include "accuracy/guarantees/search.h"
#include "bench/bench.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* All are timed briefly. Those that may still be chosen are the shortlist, and share the seconds of
 * a second timing. */
static const cvb_timing FIRST_TIMING = {.repetitions = 7, .seconds = 0.0003};
static const double SHORTLIST_SECONDS = 1.5;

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
    cvb_ranked *ranking; /* an entry for each evaluator of the sweep */
    double pieces;       /* of all batches */
    cvb_timing timing;
} ranking_run;

static double judging_cost(const cvb_sweep *sweep, const cvb_curves *sizes, void *context) {
    (void)context;
    return cvb_grids_cost(sweep, sizes);
}

static bool judge_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                        cvb_error *error) {
    (void)error;
    ranking_run *run = context;
    const cvb_samples grid = {.steps = sweep->steps.items[0], .derivative = sweep->derivative};
    cvb_accuracy_result *results = cvb_allocate(sweep->evaluators.count, sizeof *results);
    cvb_prepared prepared[CVB_TYPES];
    cvb_prepare_types(batch, sweep->evaluators, prepared);
    cvb_judge_shape(&(cvb_grid_case){.evaluators = sweep->evaluators,
                                     .prepared = prepared,
                                     .pieces = batch->curves.count,
                                     .samples = grid,
                                     .threads = sweep->threads,
                                     .progress = sweep->progress},
                    sweep->calls, results);
    cvb_prepared_types_free(prepared);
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
    ranked->uncertainty =
        (before * ranked->uncertainty + added * cvb_row_uncertainty(row)) / (before + added);
}

/* Times the evaluators that have passed so far. */
static bool time_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                       cvb_error *error) {
    const ranking_run *run = context;
    cvb_evaluator *passed = cvb_allocate(sweep->evaluators.count, sizeof *passed);
    /* With no baseline, each scalar kernel would be timed too. Naming one of these prevents
     * that. */
    cvb_bench_case timed = {.evaluators = {passed, 0},
                            .baseline = passed,
                            .batch = batch,
                            .steps = sweep->steps.items[0],
                            .derivative = sweep->derivative,
                            .calls = sweep->calls};
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        if (run->ranking[i].status == CVB_ROW_OK) {
            passed[timed.evaluators.count++] = sweep->evaluators.items[i];
        }
    }
    cvb_table *rows = cvb_table_new(&cvb_schemas[CVB_TABLE_BENCH]);
    const double share = (double)batch->curves.count / run->pieces;
    cvb_timing timing = run->timing;
    timing.seconds = fmax(share * timing.seconds, FIRST_TIMING.seconds);
    cvb_bench bench = {.timer = cvb_timer_new(timing), .sink = cvb_table_sink(rows)};
    const bool done = timed.evaluators.count == 0 || cvb_time_cases(&bench, &timed, 1, error);
    for (size_t i = 0, row = 0; done && i < sweep->evaluators.count; i++) {
        if (run->ranking[i].status == CVB_ROW_OK) {
            add_time(&run->ranking[i], (cvb_row){rows, row++}, share);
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
        order = a->evaluator->traits.trap - b->evaluator->traits.trap;
        order = order != 0 || a->meets ? order : compare_numbers(a->total_error, b->total_error);
        order = order != 0 ? order : compare_numbers(a->ns_per_point, b->ns_per_point);
    }
    return order != 0 ? order : (a->evaluator > b->evaluator) - (a->evaluator < b->evaluator);
}

cvb_merit cvb_merit_of(const cvb_ranked *ranked) {
    return (cvb_merit){ranked->evaluator->info.name, ranked->ns_per_point, ranked->uncertainty,
                       ranked->proven, ranked->total_error};
}

static void put_choice_first(cvb_ranked *ranking, size_t count) {
    cvb_merit *merits = cvb_allocate(count, sizeof *merits);
    size_t meeting = 0;
    for (; meeting < count && ranking[meeting].meets; meeting++) {
        merits[meeting] = cvb_merit_of(&ranking[meeting]);
    }
    const size_t index = meeting > 0 ? cvb_choose(merits, meeting) : 0;
    const cvb_ranked choice = ranking[index];
    memmove(ranking + 1, ranking, index * sizeof *ranking);
    ranking[0] = choice;
    free(merits);
}

static void conclude(cvb_ranked *ranking, const cvb_question *question) {
    for (cvb_ranked *ranked = ranking; ranked < ranking + question->sweep->evaluators.count;
         ranked++) {
        const bool passed = ranked->status == CVB_ROW_OK;
        const bool trap = ranked->evaluator->traits.trap;
        ranked->meets = passed && !trap && ranked->total_error <= question->tolerance;
        /* What a plug-in promises is its author's word, not a proof. */
        ranked->proven = ranked->meets && ranked->evaluator->kernel != NULL &&
                         ranked->total_bound <= question->tolerance;
        if (passed && trap) {
            (void)snprintf(ranked->note, sizeof ranked->note, "a trap, which is never offered");
        }
    }
}

/* A built-in kernel has what its method claims. Any other has what the search cannot refute at the
 * degrees of the input. */
static unsigned guarantees_of(const cvb_sweep *sweep, const cvb_evaluator *evaluator) {
    if (evaluator->kernel != NULL) {
        return evaluator->traits.guarantees;
    }
    bool has[CVB_MAX_DEGREE + 1] = {false};
    size_t degrees[CVB_MAX_DEGREE + 1];
    size_t count = 0;
    cvb_sweep_degrees(sweep, has);
    for (size_t degree = 0; degree <= CVB_MAX_DEGREE; degree++) {
        degrees[count] = degree;
        count += has[degree];
    }
    const cvb_guarantee_result found =
        cvb_find_guarantees(evaluator, (cvb_integers){degrees, count}, 1);
    return found.fault.message[0] == '\0' ? found.tested & ~found.broken : 0;
}

static void apply_requirement(const cvb_question *question, cvb_ranked *ranked) {
    const unsigned lacking =
        question->required != 0
            ? question->required & ~guarantees_of(question->sweep, ranked->evaluator)
            : 0;
    ranked->lacks_guarantee = lacking != 0;
    if (ranked->lacks_guarantee) {
        ranked->status = CVB_ROW_SKIPPED;
        (void)snprintf(ranked->note, sizeof ranked->note, "it does not guarantee: %s",
                       cvb_guarantee_names(lacking, " ").text);
    }
}

/* Leaves an entry for each evaluator in the run, in their order. */
static bool judge(const cvb_question *question, ranking_run *run, cvb_error *error) {
    const cvb_sweep *sweep = question->sweep;
    *run = (ranking_run){.ranking = cvb_allocate(sweep->evaluators.count, sizeof *run->ranking)};
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        run->ranking[i].evaluator = &sweep->evaluators.items[i];
        run->ranking[i].status = CVB_ROW_OK;
        apply_requirement(question, &run->ranking[i]);
    }
    cvb_sweep labelled = *sweep;
    labelled.label = "accuracy";
    const bool on_grids = sweep->calls.shape == CVB_SHAPE_GRID;
    return cvb_sweep_run(
        &labelled, (cvb_measurement){judge_batch, on_grids ? judging_cost : NULL, run}, error);
}

static bool time_all(const cvb_sweep *sweep, ranking_run run, cvb_timing timing, cvb_error *error) {
    run.timing = timing;
    return cvb_sweep_run(sweep, (cvb_measurement){.measure = time_batch, .context = &run}, error);
}

/* The machine's speed changes between the two timings. So the first times of the others are scaled
 * by the median of the shortlist's changes. */
static void merge_times(cvb_ranked *all, const cvb_ranked *shortlist, size_t count) {
    double *changes = cvb_allocate(count, sizeof *changes);
    size_t timed = 0;
    for (size_t i = 0; i < count; i++) {
        if (shortlist[i].status == CVB_ROW_OK) {
            changes[timed++] = shortlist[i].ns_per_point / all[i].ns_per_point;
        }
    }
    cvb_sort_numbers(changes, timed);
    const double change = timed > 0 ? sqrt(changes[(timed - 1) / 2] * changes[timed / 2]) : 1;
    free(changes);
    for (size_t i = 0; i < count; i++) {
        all[i].ns_per_point *= change;
        all[i] = shortlist[i].meets ? shortlist[i] : all[i];
    }
}

static bool time_shortlist(const cvb_sweep *sweep, ranking_run run, cvb_error *error) {
    const size_t count = sweep->evaluators.count;
    cvb_ranked *all = run.ranking;
    cvb_merit fastest = {.time = HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        if (all[i].meets && all[i].ns_per_point < fastest.time) {
            fastest = cvb_merit_of(&all[i]);
        }
    }
    run.ranking = cvb_allocate(count, sizeof *run.ranking);
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        run.ranking[i].status = CVB_ROW_SKIPPED;
        if (all[i].meets && cvb_may_be_chosen(fastest, cvb_merit_of(&all[i]))) {
            run.ranking[i] = all[i];
            run.ranking[i].ns_per_point = 0;
            listed++;
        }
    }
    const cvb_timing timing = {.repetitions = 15,
                               .seconds = SHORTLIST_SECONDS / 15 / fmax(1, (double)listed),
                               .whole_budget = true,
                               .quietest_rounds = true};
    const bool done = listed < 2 || time_all(sweep, run, timing, error);
    if (done && listed >= 2) {
        merge_times(all, run.ranking, count);
    }
    free(run.ranking);
    return done;
}

cvb_ranked *cvb_rank(const cvb_question *question, cvb_error *error) {
    const size_t count = question->sweep->evaluators.count;
    cvb_sweep labelled = *question->sweep;
    labelled.label = "speed";
    ranking_run run;
    bool done = judge(question, &run, error) && time_all(&labelled, run, FIRST_TIMING, error);
    conclude(run.ranking, question);
    done = done && time_shortlist(question->sweep, run, error);
    if (!done) {
        free(run.ranking);
        return NULL;
    }
    conclude(run.ranking, question);
    qsort(run.ranking, count, sizeof *run.ranking, by_merit);
    put_choice_first(run.ranking, count);
    return run.ranking;
}

/* ---- Other ISAs ---- */

static void add_isas(cvb_buffer *text, const char *before, cvb_words *isas, const char *after) {
    char *list = cvb_words_join(isas, ", ");
    if (isas->count > 0) {
        cvb_buffer_print(text, "%s%s%s%s", text->size > 0 ? "\n" : "", before, list, after);
    }
    free(list);
    cvb_words_free(isas);
}

static char *describe_isas(const cvb_ranked *others, size_t count) {
    cvb_words proven = {0}, measured = {0}, beyond = {0};
    for (const cvb_ranked *other = others; other < others + count; other++) {
        cvb_words_add(other->proven  ? &proven
                      : other->meets ? &measured
                                     : &beyond,
                      other->evaluator->info.isa);
    }
    cvb_buffer text = {0};
    add_isas(&text, "On ", &beyond, " the same method does NOT keep the tolerance.");
    add_isas(&text, "On ", &proven, " the same method is proven to keep it.");
    add_isas(&text, "On ", &measured, " the same method kept it, as measured.");
    cvb_buffer_print(&text, "%sThe evidence holds for no ISA that this CPU lacks.",
                     text.size > 0 ? "\n" : "");
    return text.text;
}

char *cvb_other_isas(const cvb_question *question, const cvb_evaluator *kernel, cvb_error *error) {
    cvb_evaluator *others = cvb_allocate(cvb_kernel_count(), sizeof *others);
    cvb_sweep sweep = *question->sweep;
    sweep.evaluators = (cvb_evaluators){others, 0};
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        const cvb_evaluator other = cvb_evaluator_of(cvb_kernel_at(i));
        if (other.available && other.kernel != kernel->kernel &&
            other.info.type == kernel->info.type &&
            strcmp(other.info.method, kernel->info.method) == 0) {
            others[sweep.evaluators.count++] = other;
        }
    }
    const cvb_question about_others = {&sweep, question->tolerance, 0};
    ranking_run run;
    const bool judged = judge(&about_others, &run, error);
    conclude(run.ranking, &about_others);
    char *text = judged ? describe_isas(run.ranking, sweep.evaluators.count) : NULL;
    free(run.ranking);
    free(others);
    return text;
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
            [CVB_COL_UNCERTAINTY] = cvb_if(passed, cvb_real(ranked->uncertainty)),
            [CVB_COL_STATUS] = cvb_status_cell(ranked->status),
            [CVB_COL_NOTE] = cvb_if(ranked->note[0] != '\0', cvb_text(ranked->note))};
        written = cvb_sink_put(sink, cells, error);
    }
    return written;
}
