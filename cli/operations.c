#include "cli/operations.h"

#include "bench/geometry/operations.h"
#include "bench/geometry/peer.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/timing.h"
#include "harness/support/number.h"
#include "harness/support/progress.h"

enum { MOST_TOLERANCES = 64 };

const cvb_option cvb_operation_options[] = {
    {.name = "op",
     .value = "NAME",
     .help = "a geometric operation, in place of evaluation",
     .choices = CVB_OPERATION_NAMES},
    {.name = "tolerance",
     .value = "LIST",
     .help = "with --op flatten: distances, such as 0.1,1 (default: two to suit the input)"},
    {.name = "method",
     .value = "LIST",
     .help = "with --op flatten: of curvature, wang, midpoint and forward (default: all)"},
    {.name = "type", .value = "TYPE", .help = "with --op (default: f64)", .choices = "f64|f32"},
    {0}};

typedef struct errand {
    const cvb_arguments *arguments;
    cvb_operation_plan plan;
    double tolerances[MOST_TOLERANCES];
    cvb_inputs *inputs;
    cvb_operation_bench bench; /* without a timer, only the sink and the failures serve */
} errand;

bool cvb_operation_given(const cvb_arguments *arguments) {
    bool given = false;
    for (const cvb_option *option = cvb_operation_options; option->name != NULL; option++) {
        given = given || cvb_option_given(arguments, option->name);
    }
    return given;
}

static bool refuse(const cvb_arguments *arguments, const char *names, const char *why,
                   cvb_error *error) {
    cvb_words words = cvb_words_split(names, ' ');
    bool clear = true;
    for (size_t i = 0; clear && i < words.count; i++) {
        clear = !cvb_option_given(arguments, words.items[i]) ||
                cvb_fail(error, "--%s %s", words.items[i], why);
    }
    cvb_words_free(&words);
    return clear;
}

static bool read_tolerances(errand *job, const char *text, cvb_error *error) {
    cvb_words words = cvb_words_split(text, ',');
    bool valid = words.count <= MOST_TOLERANCES ||
                 cvb_fail(error, "--tolerance takes at most %d values", MOST_TOLERANCES);
    for (size_t i = 0; valid && i < words.count; i++) {
        valid = (cvb_parse_number(words.items[i], &job->tolerances[i], error) &&
                 job->tolerances[i] > 0) ||
                cvb_fail(error, "--tolerance: '%s' is not a positive number", words.items[i]);
    }
    job->plan.tolerances = job->tolerances;
    job->plan.tolerance_count = words.count;
    cvb_words_free(&words);
    return valid;
}

static bool read_methods(errand *job, const char *text, cvb_error *error) {
    cvb_words words = cvb_words_split(text, ',');
    cvb_words known = cvb_words_split(CVB_FLATTENER_NAMES, '|');
    bool valid = true;
    for (size_t i = 0; valid && i < words.count; i++) {
        const size_t method = cvb_words_find(&known, words.items[i]);
        valid = method < known.count || cvb_fail_unknown(error, "method", words.items[i], &known);
        job->plan.flatteners |= 1U << method;
    }
    cvb_words_free(&known);
    cvb_words_free(&words);
    return valid;
}

static bool read_errand(errand *job, cvb_error *error) {
    const cvb_arguments *arguments = job->arguments;
    const char *tolerances = cvb_option_text(arguments, "tolerance");
    const char *methods = cvb_option_text(arguments, "method");
    job->plan.operation = (cvb_operation)cvb_option_choice(arguments, "op");
    job->plan.type = cvb_option_choice(arguments, "type") == 1 ? CVB_F32 : CVB_F64;
    job->plan.decades = 2;
    if ((!cvb_option_given(arguments, "op") &&
         !refuse(arguments, "tolerance method type", "needs --op", error)) ||
        (job->plan.operation != CVB_OP_FLATTEN &&
         !refuse(arguments, "tolerance method peers", "is for --op flatten", error)) ||
        !refuse(arguments,
                "kernel plugin steps derivative explain shard baseline latency working-set layout",
                "is for evaluation, and does not go with --op", error) ||
        (tolerances != NULL && !read_tolerances(job, tolerances, error)) ||
        (methods != NULL && !read_methods(job, methods, error))) {
        return false;
    }
    job->inputs = cvb_inputs_open(arguments, error);
    return job->inputs != NULL;
}

static bool work_on(errand *job, const cvb_batch *batch, cvb_error *error) {
    cvb_operation_bench *bench = &job->bench;
    if (batch->input->generated && cvb_option_given(job->arguments, "curves")) {
        job->plan.most_curves = batch->curves.count;
    }
    return bench->timer != NULL
               ? cvb_time_operation(bench, &job->plan, batch, error)
               : cvb_judge_operation(&job->plan, batch, bench->sink, &bench->failures, error);
}

static bool work_on_inputs(errand *job, cvb_error *error) {
    size_t batches = 0;
    (void)cvb_inputs_sizes(job->inputs, &batches);
    cvb_progress *progress =
        cvb_progress_start(cvb_option_text(job->arguments, "op"), (double)batches);
    bool done = true;
    for (size_t i = 0; done && i < cvb_inputs_count(job->inputs); i++) {
        const cvb_input *input = cvb_inputs_get(job->inputs, i, error);
        done = input != NULL;
        for (size_t k = 0; done && k < input->batch_count; k++) {
            if (cvb_inputs_selects(job->inputs, &input->batches[k])) {
                done = work_on(job, &input->batches[k], error);
                cvb_progress_advance(progress, 1);
            }
        }
    }
    cvb_progress_finish(progress);
    return done;
}

static cvb_exit finish(errand *job, cvb_exit status) {
    cvb_inputs_close(job->inputs);
    return status == CVB_EXIT_OK && job->bench.failures > 0 ? CVB_EXIT_FAILED : status;
}

cvb_exit cvb_run_operation_accuracy(const cvb_arguments *arguments, cvb_error *error) {
    errand job = {.arguments = arguments};
    if (!refuse(arguments, "peers", "goes with --op only in bench, which judges them too", error) ||
        !refuse(arguments, "out", "does not go with --op: redirect the output", error) ||
        !cvb_select_threads(arguments, &job.plan.threads, error) || !read_errand(&job, error)) {
        return finish(&job, CVB_EXIT_ERROR);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_verdict_schema);
    job.bench.sink = cvb_writer_sink(writer);
    return finish(&job, cvb_end_table(writer, work_on_inputs(&job, error), error));
}

cvb_exit cvb_run_operation_bench(const cvb_arguments *arguments, cvb_error *error) {
    errand job = {.arguments = arguments};
    const bool peers = cvb_option_given(arguments, "peers");
    cvb_geometer rival;
    cvb_timing timing;
    cvb_file *json = NULL;
    if (!refuse(arguments, "threads", "does not go with --op, which times one thread", error) ||
        !cvb_select_timing(arguments, &timing, error) || !read_errand(&job, error) ||
        (peers && !cvb_rival_load(&rival, error)) || !cvb_begin_timing(arguments, &json, error)) {
        return finish(&job, CVB_EXIT_ERROR);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_timed_verdict_schema);
    job.bench = (cvb_operation_bench){.timer = cvb_timer_new(timing),
                                      .rival = peers ? &rival : NULL,
                                      .sink = cvb_writer_sink(writer)};
    cvb_exit status = cvb_end_table(writer, work_on_inputs(&job, error), error);
    status = cvb_end_timing(json, cvb_timer_json(job.bench.timer), status, error);
    cvb_timer_free(job.bench.timer);
    return finish(&job, status);
}
