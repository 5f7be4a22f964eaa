#include "accuracy/search.h"
#include "cli/output.h"
#include "cli/selection.h"
#include "harness/support/digest.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static const cvb_option options[] = {
    {.name = "steps",
     .value = "N",
     .help = "search on this grid; without it t is searched, and a stepping method gets 41 steps, "
             "or 32 if it refuses 41"},
    {.name = "budget",
     .value = "N",
     .help = "evaluations of a curve, at one t or over the grid, for each row",
     .fallback = "2^16"},
    {.name = "goal",
     .value = "GOAL",
     .help = "what to maximise: the scaled error, or the error over its bound",
     .fallback = "error",
     .choices = "error|share"},
    {.name = "seed", .value = "N", .help = "of the search", .fallback = "1"},
    {0}};

typedef struct searches {
    cvb_search *items;
    size_t count;
    uint64_t digest;
    double cost;
} searches;

static bool read_search(const cvb_arguments *arguments, cvb_search *search, cvb_error *error) {
    uint64_t steps = 0;
    uint64_t budget = 0;
    const bool read = cvb_option_integer(arguments, "steps", 1, 1 << 16, &steps, error) &&
                      cvb_option_integer(arguments, "budget", 1, 1ULL << 32U, &budget, error) &&
                      cvb_option_integer(arguments, "seed", 0, UINT64_MAX, &search->seed, error) &&
                      cvb_option_threads(arguments, &search->threads, error);
    search->steps = steps;
    search->budget = budget;
    search->for_ratio = cvb_option_choice(arguments, "goal") == 1;
    return read;
}

static searches plan(const cvb_search *common, cvb_evaluators kernels, cvb_integers degrees) {
    searches all = {.count = degrees.count * kernels.count,
                    .digest = cvb_start_run_digest(kernels)};
    all.items = cvb_allocate(all.count, sizeof *all.items);
    for (size_t i = 0; i < all.count; i++) {
        cvb_search *search = &all.items[i];
        *search = *common;
        search->evaluator = &kernels.items[i / degrees.count];
        search->degree = (unsigned)degrees.items[i % degrees.count];
        if (search->steps == 0) {
            search->steps = cvb_usual_search_steps(search->evaluator, search->degree);
        }
        cvb_digest_integer(&all.digest, search->degree);
        cvb_digest_integer(&all.digest, search->steps);
        cvb_digest_integer(&all.digest, search->budget);
        cvb_digest_integer(&all.digest, search->seed);
        all.cost += cvb_search_cost(search);
    }
    return all;
}

static cvb_exit run_all(const cvb_arguments *arguments, searches all, cvb_error *error) {
    const cvb_result_kind kind = all.items[0].for_ratio ? CVB_RESULT_TIGHTEST : CVB_RESULT_WORST;
    const char *loading = cvb_loading_options(arguments);
    cvb_digest_text(&all.digest, loading);
    cvb_output output;
    bool written = cvb_output_open_results(&output, arguments, kind, all.digest, error);
    cvb_progress *progress = cvb_progress_start("worst", all.cost * cvb_shard_share(output.shard));
    for (size_t i = 0; written && !output.finished && i < all.count; i++) {
        all.items[i].shard = output.shard;
        all.items[i].progress = progress;
        cvb_pool texts = {0};
        cvb_accuracy_result result = cvb_search_run(&all.items[i], &texts);
        /* A search has no input, so this carries the --plugin options for the printed command. */
        result.input = loading;
        written = output.shard != NULL ? cvb_shard_put(output.shard, &result, error)
                                       : cvb_put_result(kind, &result, output.sink, error);
        cvb_pool_free(&texts);
    }
    cvb_progress_finish(progress);
    free(all.items);
    return cvb_output_close(&output, written, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    cvb_integers degrees = {0};
    cvb_search common = {0};
    cvb_exit status = CVB_EXIT_ERROR;
    if (cvb_select_kernels(arguments, &kernels, error) &&
        cvb_option_degrees(arguments, &degrees, error) && read_search(arguments, &common, error)) {
        status = run_all(arguments, plan(&common, kernels.selected, degrees), error);
    }
    return cvb_selection_end(&kernels, status);
}

const cvb_command cvb_command_worst = {
    .name = "worst",
    .summary = "search for the input on which a kernel errs most",
    .operands = "",
    .description = "Searches control values and parameters for the largest scaled error, "
                   "repeatably from the seed. Prints the input in hex floats, its share of the "
                   "bound and the eval command that shows it, beside the best that as many curves "
                   "of the uniform family reach. Exits with 1 if an input breaks the bound.",
    .examples = "curvebench worst --kernel casteljau.f32.best --degree 3 --budget 20000",
    .groups = CVB_GROUPS(cvb_kernel_options, cvb_degree_options, options, cvb_threads_options,
                         cvb_format_options, cvb_out_options, cvb_shard_options),
    .fallbacks = CVB_FALLBACKS({"kernel", "*.f32.best"}, {"degree", "3"}),
    .run = run};
