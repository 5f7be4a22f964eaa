#include "bench/variants.h"
#include "cli/input.h"
#include "cli/operations.h"
#include "cli/options.h"
#include "cli/selection.h"
#include "cli/timing.h"
#include "harness/support/progress.h"

#include <stdlib.h>

static const cvb_option options[] = {
    {.name = "steps",
     .value = "LIST",
     .help = "step counts, such as 8,16 or 2^4-2^10 (default: 1024 for a family, 16 for a file)"},
    {.name = "baseline",
     .value = "KERNEL",
     .help = "what speedup is against, in place of each method's scalar kernel"},
    {.name = "latency", .help = "time one point at a time, each waiting for the one before"},
    {.name = "working-set",
     .value = "LIST",
     .help = "spread the output over so many bytes, such as 2^14-2^28"},
    {.name = "layout",
     .value = "LAYOUT",
     .help = "of the output",
     .fallback = "planar",
     .choices = "planar|interleaved|both"},
    {.name = "threads",
     .value = "LIST",
     .help = "how many threads share the curves, such as 1,2",
     .fallback = "1"},
    {0}};

/* What the options ask for. */
typedef struct request {
    cvb_selection kernels;
    cvb_bench_plan plan;
    cvb_integers steps, threads, working_sets;
    unsigned derivative;
    cvb_inputs *inputs;
} request;

static bool check_latency(const cvb_arguments *arguments, cvb_error *error) {
    static const char *const of_grids[] = {"steps", "working-set", "threads", "layout"};
    for (size_t i = 0; i < sizeof of_grids / sizeof of_grids[0]; i++) {
        if (cvb_option_given(arguments, "latency") && cvb_option_given(arguments, of_grids[i])) {
            return cvb_fail(error, "--latency times a single point, so it takes no --%s",
                            of_grids[i]);
        }
    }
    return true;
}

static bool read_request(const cvb_arguments *arguments, request *asked, cvb_error *error) {
    if (!check_latency(arguments, error) ||
        !cvb_select_timing(arguments, &asked->plan.timing, error) ||
        !cvb_select_steps(arguments, &asked->steps, error) ||
        !cvb_option_integers(arguments, "threads", 1, 1024, &asked->threads, error) ||
        !cvb_option_integers(arguments, "working-set", 1, (size_t)1 << 32U, &asked->working_sets,
                             error) ||
        !cvb_option_derivative(arguments, &asked->derivative, error) ||
        !cvb_select_kernels(arguments, &asked->kernels, error)) {
        return false;
    }
    const char *baseline = cvb_option_text(arguments, "baseline");
    if (baseline != NULL) {
        asked->plan.baseline = cvb_selection_find(&asked->kernels, baseline, error);
        if (asked->plan.baseline == NULL) {
            return false;
        }
    }
    asked->inputs = cvb_inputs_open(arguments, error);
    return asked->inputs != NULL;
}

static bool time_batch(const cvb_arguments *arguments, const request *asked, cvb_bench *bench,
                       const cvb_batch *batch, cvb_error *error) {
    const cvb_bench_case base = {.evaluators = asked->kernels.items,
                                 .evaluator_count = asked->kernels.count,
                                 .batch = batch,
                                 .steps = batch->input->generated ? 1024 : 16,
                                 .derivative = asked->derivative};
    if (cvb_option_given(arguments, "latency")) {
        return cvb_bench_run_latency(bench, base, error);
    }
    const size_t layout = cvb_option_choice(arguments, "layout");
    const cvb_bench_variants variants = {
        .steps = {asked->steps.items, asked->steps.count},
        .threads = {asked->threads.items, asked->threads.count},
        .working_sets = {asked->working_sets.items, asked->working_sets.count},
        .planar = layout != 1,
        .interleaved = layout != 0};
    return cvb_bench_run_variants(bench, base, &variants, error);
}

static bool time_inputs(const cvb_arguments *arguments, const request *asked, cvb_bench *bench,
                        cvb_error *error) {
    size_t batches = 0;
    (void)cvb_inputs_sizes(asked->inputs, &batches);
    cvb_progress *progress = cvb_progress_start("bench", (double)batches);
    bool done = true;
    for (size_t i = 0; done && i < cvb_inputs_count(asked->inputs); i++) {
        const cvb_input *input = cvb_inputs_get(asked->inputs, i, error);
        done = input != NULL;
        for (size_t k = 0; done && k < input->batch_count; k++) {
            if (cvb_inputs_selects(asked->inputs, &input->batches[k])) {
                done = time_batch(arguments, asked, bench, &input->batches[k], error);
                cvb_progress_advance(progress, 1);
            }
        }
    }
    cvb_progress_finish(progress);
    return done;
}

static cvb_exit measure(const cvb_arguments *arguments, const request *asked, cvb_error *error) {
    cvb_file *json = NULL;
    if (!cvb_begin_timing(arguments, &json, error)) {
        return CVB_EXIT_ERROR;
    }
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_bench_schema);
    cvb_bench *bench = cvb_bench_new(&asked->plan, cvb_writer_sink(writer));
    cvb_exit status = cvb_end_table(writer, time_inputs(arguments, asked, bench, error), error);
    status = cvb_end_timing(json, cvb_bench_json(bench), status, error);
    if (status == CVB_EXIT_OK) {
        cvb_bench_remark(bench);
        status = cvb_bench_summarise(bench).failed > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
    }
    cvb_bench_free(bench);
    return status;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    if (cvb_operation_given(arguments)) {
        return cvb_run_operation_bench(arguments, error);
    }
    request asked = {0};
    const cvb_exit status =
        read_request(arguments, &asked, error) ? measure(arguments, &asked, error) : CVB_EXIT_ERROR;
    cvb_inputs_close(asked.inputs);
    free(asked.steps.items);
    free(asked.threads.items);
    free(asked.working_sets.items);
    return cvb_selection_end(&asked.kernels, status);
}

const cvb_command cvb_command_bench = {
    .name = "bench",
    .summary = "throughput and latency of the kernels",
    .operands = "[INPUT...]",
    .description =
        "Times each kernel on the INPUT's curves, or else on a generated family. A kernel is "
        "checked against its error bound first, and is timed only if it passes. Set-up is part of "
        "the time.\n"
        "ns_per_point is the median over interleaved repetitions, and spread is their "
        "interquartile range over the median. limit_fraction is the least time that this "
        "machine allows the method's operations and stores, over the time measured.",
    .examples = "curvebench bench --kernel horner.f32 --degree 3,7\n"
                "curvebench bench curve.csv --kernel '*.f32.best' --steps 8 --baseline horner.f32\n"
                "curvebench bench --kernel horner.f64.best,estrin.f64.best --degree 15 --latency\n"
                "curvebench bench curve.csv --op flatten --tolerance 0.01",
    .groups = CVB_GROUPS(cvb_kernel_options, cvb_degree_options, cvb_family_options,
                         cvb_input_options, cvb_derivative_options, options, cvb_operation_options,
                         cvb_timing_options, cvb_format_options),
    .fallbacks = CVB_FALLBACKS({"family", "uniform"}, {"degree", "3,7,15"}, {"curves", "1"}),
    .run = run};
