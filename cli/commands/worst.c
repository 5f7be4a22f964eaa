#include "accuracy/search.h"
#include "cli/destination.h"
#include "cli/selection.h"
#include "harness/support/digest.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static const cvb_option options[] = {
    {.name = "steps",
     .value = "N",
     .help = "search on this grid; without it t is searched, and a stepping method takes 41 or 32"},
    {.name = "budget",
     .value = "N",
     .help = "evaluations of a curve, at one t or over the grid, for each row",
     .fallback = "2^16"},
    {.name = "goal",
     .value = "GOAL",
     .help = "make largest the scaled error, or the error's share of the bound",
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
                      cvb_select_threads(arguments, &search->threads, error);
    search->steps = steps;
    search->budget = budget;
    search->for_ratio = cvb_option_choice(arguments, "goal") == 1;
    return read;
}

static searches plan(const cvb_search *common, const cvb_selection *kernels,
                     const cvb_integers *degrees) {
    searches all = {.count = degrees->count * kernels->count,
                    .digest = cvb_run_digest(kernels->items, kernels->count)};
    all.items = cvb_allocate(all.count, sizeof *all.items);
    for (size_t i = 0; i < all.count; i++) {
        cvb_search *search = &all.items[i];
        *search = *common;
        search->evaluator = &kernels->items[i / degrees->count];
        search->degree = (unsigned)degrees->items[i % degrees->count];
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
    const cvb_view *view = all.items[0].for_ratio ? &cvb_tightest_view : &cvb_worst_view;
    char *loading = cvb_loading_options(arguments);
    cvb_digest_text(&all.digest, loading);
    cvb_destination to;
    bool written = cvb_destination_open(&to, arguments, view, all.digest, CVB_FORMAT_TEXT, error);
    cvb_progress *progress = cvb_progress_start("worst", all.cost * to.share);
    for (size_t i = 0; written && !to.finished && i < all.count; i++) {
        all.items[i].shard = to.shard;
        all.items[i].progress = progress;
        cvb_finding finding = cvb_search_run(&all.items[i]);
        finding.input = loading;
        to.failures += finding.judgement.tally.verdict == CVB_ROW_FAIL;
        written = to.shard != NULL ? cvb_shard_put(to.shard, &finding, error)
                                   : view->put(&finding, to.sink, error);
        cvb_search_free(&finding);
    }
    cvb_progress_finish(progress);
    free(loading);
    free(all.items);
    return cvb_destination_close(&to, written, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    cvb_integers degrees = {0};
    cvb_search common = {0};
    cvb_exit status = CVB_EXIT_ERROR;
    if (cvb_select_kernels(arguments, &kernels, error) &&
        cvb_select_degrees(arguments, &degrees, error) && read_search(arguments, &common, error)) {
        status = run_all(arguments, plan(&common, &kernels, &degrees), error);
    }
    free(degrees.items);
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
