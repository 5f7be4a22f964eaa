/* One stage of a report: its kernels, its inputs, and a sweep over them. */
#include "accuracy/sweep.h"
#include "bench/variants.h"
#include "cli/options.h"
#include "cli/parse.h"
#include "harness/evaluators/patterns.h"
#include "harness/support/memory.h"
#include "report/run.h"

#include <stdlib.h>
#include <string.h>

enum { DRIFT_BUCKETS = 120, CUBIC = 3, MOST_THREAD_COUNTS = 16 };

/* A stage at work. */
typedef struct work {
    cvb_campaign *campaign;
    const cvb_stage *stage;
    cvb_inputs *inputs;
    cvb_integers steps;
    unsigned only_degree; /* where the stage takes one */
    cvb_sweep sweep;
    cvb_bench *bench; /* NULL unless the stage is timed */
} work;

static bool is_cast(const cvb_campaign *campaign, cvb_cast cast, const cvb_evaluator *evaluator) {
    if (evaluator->kernel == NULL || cvb_option_given(campaign->arguments, "kernel")) {
        return true;
    }
    const bool special = evaluator->traits.role == CVB_ROLE_SPECIAL;
    if (special && !campaign->effort->special_methods) {
        return false;
    }
    const bool every_isa = cast == CVB_CAST_ALL || (cast == CVB_CAST_LEADERS && !special);
    return every_isa ? evaluator->available : cvb_pattern_matches("best", evaluator);
}

cvb_evaluator *cvb_campaign_cast(const cvb_campaign *campaign, cvb_cast cast, size_t *count) {
    cvb_evaluator *evaluators = cvb_allocate(campaign->kernels->count, sizeof *evaluators);
    *count = 0;
    for (size_t i = 0; i < campaign->kernels->count; i++) {
        if (is_cast(campaign, cast, &campaign->kernels->items[i])) {
            evaluators[(*count)++] = campaign->kernels->items[i];
        }
    }
    return evaluators;
}

/* The new count. Special methods stay where there is nothing else. */
static size_t drop_special(cvb_evaluator *evaluators, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (evaluators[i].kernel == NULL || evaluators[i].traits.role != CVB_ROLE_SPECIAL) {
            evaluators[kept++] = evaluators[i];
        }
    }
    return kept > 0 ? kept : count;
}

static bool time_case(const work *at, cvb_bench_case base, cvb_error *error) {
    static const size_t working_sets[] = {1 << 15, 1 << 17, 1 << 19, 1 << 21,
                                          1 << 23, 1 << 25, 1 << 27};
    const cvb_source table = at->stage->table;
    if (table == CVB_SOURCE_LATENCY) {
        return cvb_bench_run_latency(at->bench, base, error);
    }
    cvb_bench_variants variants = {.planar = true, .interleaved = table == CVB_SOURCE_LAYOUTS};
    if (table == CVB_SOURCE_WORKING_SETS) {
        variants.working_sets =
            (cvb_bench_values){working_sets, sizeof working_sets / sizeof *working_sets};
    }
    size_t threads[MOST_THREAD_COUNTS] = {1}; /* 1, 2, 4, ... and all */
    size_t count = 1;
    const size_t all = table == CVB_SOURCE_THREADS ? at->campaign->threads : 1;
    for (; threads[count - 1] < all && count < MOST_THREAD_COUNTS; count++) {
        threads[count] = 2 * threads[count - 1] < all ? 2 * threads[count - 1] : all;
    }
    variants.threads = (cvb_bench_values){threads, count};
    return cvb_bench_run_variants(at->bench, base, &variants, error);
}

/* A solved spline cannot be cut short. */
static cvb_batch first_curves(const cvb_batch *batch, size_t steps, size_t most_points) {
    cvb_batch head = *batch;
    const size_t fitting = most_points / (steps + 1);
    if (most_points > 0 && batch->solve == CVB_SOLVE_NONE && fitting < head.curves.count) {
        head.curves.count = fitting > 0 ? fitting : 1;
    }
    return head;
}

static bool time_batch(work *at, const cvb_batch *batch, cvb_error *error) {
    for (size_t i = 0; i < at->sweep.step_count; i++) {
        const cvb_batch head = first_curves(batch, at->sweep.steps[i], at->sweep.most_points);
        const cvb_bench_case base = {.evaluators = at->sweep.evaluators,
                                     .evaluator_count = at->sweep.evaluator_count,
                                     .batch = &head,
                                     .steps = at->sweep.steps[i],
                                     .derivative = at->campaign->derivative};
        if (!time_case(at, base, error)) {
            return false;
        }
    }
    cvb_progress_advance(at->sweep.progress, 1);
    return true;
}

static bool measure_batch(work *at, const cvb_batch *batch, cvb_error *error) {
    if (at->bench != NULL) {
        return time_batch(at, batch, error);
    }
    return at->stage->table == CVB_SOURCE_DRIFT ? cvb_sweep_drift(&at->sweep, batch, error)
                                                : cvb_sweep_accuracy(&at->sweep, batch, error);
}

static bool takes_degree(const work *at, unsigned degree) {
    return !at->stage->one_degree || degree == at->only_degree;
}

static bool measure_inputs(work *at, cvb_error *error) {
    for (size_t i = 0; i < cvb_inputs_count(at->inputs); i++) {
        const cvb_input *input = cvb_inputs_get(at->inputs, i, error);
        if (input == NULL) {
            return false;
        }
        if (at->stage->except_family != NULL &&
            strcmp(input->name, at->stage->except_family) == 0) {
            continue;
        }
        for (size_t b = 0; b < input->batch_count; b++) {
            const cvb_batch *batch = &input->batches[b];
            if (cvb_inputs_selects(at->inputs, batch) && takes_degree(at, batch->curves.degree) &&
                !measure_batch(at, batch, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Of two that are as near, the higher, as the page chooses. */
static unsigned degree_nearest_cubic(const cvb_inputs *inputs) {
    size_t count = 0;
    const cvb_batch_size *sizes = cvb_inputs_sizes(inputs, &count);
    unsigned nearest = sizes[0].degree;
    for (size_t i = 1; i < count; i++) {
        const int gain = abs((int)nearest - CUBIC) - abs((int)sizes[i].degree - CUBIC);
        if (gain > 0 || (gain == 0 && sizes[i].degree > nearest)) {
            nearest = sizes[i].degree;
        }
    }
    return nearest;
}

static double total_cost(const work *at) {
    size_t count = 0;
    const cvb_batch_size *sizes = cvb_inputs_sizes(at->inputs, &count);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        if (takes_degree(at, sizes[i].degree)) {
            total += at->bench != NULL ? 1
                                       : cvb_sweep_cost(&at->sweep, sizes[i].degree, sizes[i].dim,
                                                        sizes[i].pieces);
        }
    }
    return total;
}

static const cvb_schema *schema_of(cvb_source table) {
    if (table == CVB_SOURCE_ACCURACY) {
        return &cvb_accuracy_schema;
    }
    return table == CVB_SOURCE_DRIFT ? &cvb_drift_schema : &cvb_bench_schema;
}

static void keep_largest(cvb_integers *steps) {
    for (; steps->count > 1; steps->count--) {
        const size_t last = steps->items[steps->count - 1];
        steps->items[0] = last > steps->items[0] ? last : steps->items[0];
    }
}

static bool measure(work *at, cvb_error *error) {
    cvb_campaign *campaign = at->campaign;
    const cvb_stage *stage = at->stage;
    cvb_table **table = &campaign->tables[stage->table];
    *table = *table != NULL ? *table : cvb_table_new(schema_of(stage->table));
    /* Only accuracy and speed are worth rows for each of the user's step counts. */
    if (stage->table != CVB_SOURCE_ACCURACY && stage->table != CVB_SOURCE_BENCH) {
        keep_largest(&at->steps);
    }
    const bool all_curves =
        stage->table == CVB_SOURCE_ACCURACY && cvb_option_given(campaign->arguments, "steps");
    size_t count = 0;
    cvb_evaluator *evaluators = cvb_campaign_cast(campaign, stage->cast, &count);
    count = stage->heavy ? drop_special(evaluators, count) : count;
    at->only_degree = degree_nearest_cubic(at->inputs);
    at->sweep = (cvb_sweep){.evaluators = evaluators,
                            .evaluator_count = count,
                            .steps = at->steps.items,
                            .step_count = at->steps.count,
                            .derivative = campaign->derivative,
                            .threads = campaign->threads,
                            .most_points = all_curves ? 0 : stage->most_points,
                            .buckets = DRIFT_BUCKETS,
                            .sink = cvb_table_sink(*table)};
    if (cvb_table_schema(*table) == &cvb_bench_schema) {
        const cvb_bench_plan plan = {.timing = campaign->effort->timing,
                                     .baseline = stage->heavy ? evaluators : NULL};
        at->bench = cvb_bench_new(&plan, at->sweep.sink);
    }
    at->sweep.progress = cvb_progress_start(stage->label, total_cost(at));
    const bool measured = measure_inputs(at, error);
    cvb_progress_finish(at->sweep.progress);
    if (at->bench != NULL) {
        cvb_bench_free(at->bench);
    }
    free(evaluators);
    return measured;
}

/* The user's command line, read again with the stage's fallbacks. */
static cvb_arguments *stage_arguments(const cvb_campaign *campaign, const cvb_stage *stage,
                                      cvb_error *error) {
    cvb_command command = *campaign->command;
    command.fallbacks = CVB_FALLBACKS({"family", stage->family}, {"degree", stage->degree},
                                      {"steps", stage->steps}, {"curves", stage->curves});
    const cvb_words *line = cvb_command_line(campaign->arguments);
    char **words = cvb_allocate(line->count + 1, sizeof *words);
    memcpy(words, line->items, line->count * sizeof *words);
    cvb_arguments *arguments = cvb_parse_arguments(&command, words + 2, error);
    free(words);
    return arguments;
}

bool cvb_campaign_stage(cvb_campaign *campaign, const cvb_stage *stage, cvb_error *error) {
    if (stage->unless != NULL && cvb_option_given(campaign->arguments, stage->unless)) {
        return true;
    }
    cvb_arguments *arguments = stage_arguments(campaign, stage, error);
    if (arguments == NULL) {
        return false;
    }
    work at = {.campaign = campaign, .stage = stage};
    at.inputs =
        campaign->files != NULL ? campaign->files : cvb_inputs_open_families(arguments, error);
    const bool measured =
        at.inputs != NULL && cvb_select_steps(arguments, &at.steps, error) && measure(&at, error);
    if (campaign->files == NULL) {
        cvb_inputs_close(at.inputs);
    }
    free(at.steps.items);
    cvb_arguments_free(arguments);
    return measured;
}
