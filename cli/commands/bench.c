#include "bench/bench.h"
#include "bench/geometry/operations.h"
#include "cli/output.h"
#include "cli/sweep_options.h"
#include "cli/timing.h"

static const cvb_option baseline_options[] = {
    {.name = "baseline",
     .value = "KERNEL",
     .help = "what speedup is against, in place of each method's scalar kernel"},
    {0}};

static const cvb_option latency_options[] = {
    {.name = "latency", .help = "time one point at a time, each waiting for the one before"}, {0}};

/* Of cvb_kernel_options, flattening takes only this one. */
static const cvb_option peer_options[] = {{.name = "peers"}, {0}};

static const cvb_option grid_options[] = {
    {.name = "steps",
     .value = "LIST",
     .help = "step counts, such as 8,16 or 2^4-2^10 (default: 1024 for a family, 16 for a file)"},
    {0}};

static const cvb_option output_options[] = {
    {.name = "working-set",
     .value = "LIST",
     .help = "spread the output over so many bytes, such as 2^14-2^28"},
    {.name = "layout",
     .value = "LAYOUT",
     .help = "planar keeps each coordinate together, interleaved each point",
     .fallback = "planar",
     .choices = "planar|interleaved|both"},
    {.name = "threads",
     .value = "LIST",
     .help = "how many threads share the curves, such as 1,2",
     .fallback = "1"},
    {0}};

/* ---- Evaluation ---- */

/* In the order of the choices of --layout. */
static const cvb_integers layouts[] = {CVB_INTEGERS(CVB_PLANAR), CVB_INTEGERS(CVB_INTERLEAVED),
                                       CVB_INTEGERS(CVB_PLANAR, CVB_INTERLEAVED)};
static const cvb_integers steps_on_families = CVB_INTEGERS(1024);
static const cvb_integers steps_on_files = CVB_INTEGERS(16);

static bool is_latency(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "latency");
}

static bool read_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error) {
    cvb_sweep *sweep = &request->sweep;
    sweep->label = "bench";
    sweep->steps = cvb_operands(arguments)->count > 0 ? steps_on_files : steps_on_families;
    sweep->bench.latency = is_latency(arguments);
    sweep->bench.layouts = layouts[cvb_option_choice(arguments, "layout")];
    if (cvb_has_queries(arguments) && cvb_option_given(arguments, "layout") &&
        strcmp(cvb_option_text(arguments, "layout"), "interleaved") != 0) {
        return cvb_fail(error, "queries give one point after another, so with this --shape the "
                               "only --layout is interleaved");
    }
    if (!cvb_option_integers(arguments, "threads", 1, CVB_MAX_THREADS, &sweep->bench.threads,
                             error) ||
        !cvb_option_integers(arguments, "working-set", 1, (size_t)1 << 32U,
                             &sweep->bench.working_sets, error) ||
        !cvb_read_sweep(arguments, request, error)) {
        return false;
    }
    /* The first piece of a spline that needs a solve depends on how many follow it. */
    if (sweep->bench.latency && sweep->files == NULL && sweep->scheme->solve == CVB_SOLVE_NONE &&
        cvb_option_given(arguments, "curves")) {
        cvb_note(
            "warning: --curves has no effect with --latency, which times the first curve alone");
    }
    const char *baseline = cvb_option_text(arguments, "baseline");
    sweep->bench.baseline =
        baseline != NULL ? cvb_selection_find(&request->kernels, baseline, error) : NULL;
    return baseline == NULL || sweep->bench.baseline != NULL;
}

/* A plot that fails must not cost the JSON of times that were measured. */
static cvb_exit finish(cvb_output *output, cvb_timed_run *timed, bool measured, cvb_error *error) {
    cvb_error cause;
    const bool saved =
        cvb_end_timing(timed, measured ? CVB_EXIT_OK : CVB_EXIT_ERROR, &cause) == CVB_EXIT_OK;
    const cvb_exit status = cvb_output_close(output, measured, error);
    if (status != CVB_EXIT_ERROR && !saved) {
        *error = cause;
        return CVB_EXIT_ERROR;
    }
    return status;
}

static cvb_exit run_evaluation(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {0};
    cvb_timed_run timed = {0};
    cvb_output output = {0};
    const bool ready =
        cvb_read_timing(arguments, &timed, error) && read_sweep(arguments, &request, error) &&
        cvb_output_open(&output, arguments, cvb_shaped_schema(arguments, CVB_TABLE_BENCH),
                        CVB_FORMAT_TEXT, error) &&
        cvb_begin_timing(arguments, &timed, error);
    cvb_bench bench = {.timer = timed.timer, .sink = output.sink};
    cvb_exit status =
        finish(&output, &timed, ready && cvb_sweep_bench(&request.sweep, &bench, error), error);
    if (status != CVB_EXIT_ERROR) {
        cvb_note_bench(&bench);
        status = bench.failed > 0 ? CVB_EXIT_FAILED : CVB_EXIT_OK;
    }
    return cvb_request_end(&request, status);
}

/* ---- A geometric operation ---- */

static cvb_exit run_operation(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {0};
    cvb_timed_run timed = {0};
    cvb_output output = {0};
    bool written = cvb_read_timing(arguments, &timed, error) &&
                   cvb_read_operation(arguments, &request, error) &&
                   cvb_output_open(&output, arguments, &cvb_schemas[CVB_TABLE_TIMED_OPERATIONS],
                                   CVB_FORMAT_TEXT, error) &&
                   cvb_begin_timing(arguments, &timed, error);
    cvb_operation_bench bench = {timed.timer, output.sink, request.kernels.peers};
    written =
        written &&
        cvb_sweep_run(&request.sweep,
                      (cvb_measurement){.measure = cvb_time_operation, .context = &bench}, error);
    return cvb_request_end(&request, finish(&output, &timed, written, error));
}

#define EVALUATION_GROUPS cvb_kernel_options, CVB_CURVE_GROUPS, cvb_derivative_options
#define RESULT_GROUPS cvb_timing_options, cvb_view_options, cvb_plot_options, cvb_out_options
#define ONE_THREAD                                                                                 \
    { "threads", "--threads does not go with --op, which times one thread" }

static const cvb_mode modes[] = {
    {.phrase = "on grids",
     .groups = CVB_GROUPS(EVALUATION_GROUPS, cvb_shape_options, grid_options, output_options,
                          baseline_options, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(CVB_NEEDS_OPERATION),
     .run = run_evaluation},
    {.applies = cvb_has_queries,
     .phrase = "with this --shape",
     .groups = CVB_GROUPS(EVALUATION_GROUPS, cvb_shape_options, output_options, baseline_options,
                          RESULT_GROUPS),
     .refusals = CVB_REFUSALS(CVB_NEEDS_OPERATION, CVB_NOT_WITH_QUERIES),
     .run = run_evaluation},
    {.applies = is_latency,
     .phrase = "with --latency",
     .groups = CVB_GROUPS(latency_options, EVALUATION_GROUPS, baseline_options, RESULT_GROUPS),
     .refusals =
         CVB_REFUSALS(CVB_NEEDS_OPERATION, {"steps working-set threads layout shape up-to",
                                            "--latency times a single point, so it takes no --%s"}),
     .run = run_evaluation},
    {.applies = cvb_has_operation,
     .phrase = "with this --op",
     .groups = CVB_GROUPS(cvb_operation_options, CVB_CURVE_GROUPS, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(ONE_THREAD, CVB_ONLY_WITH_FLATTEN, CVB_NOT_WITH_OPERATION),
     .run = run_operation},
    {.applies = cvb_has_flatten,
     .phrase = "with --op flatten",
     .groups = CVB_GROUPS(cvb_operation_options, cvb_flatten_options, peer_options,
                          CVB_CURVE_GROUPS, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(ONE_THREAD, CVB_NOT_WITH_OPERATION),
     .run = run_operation},
    {0}};

const cvb_command cvb_command_bench = {
    .name = "bench",
    .summary = "throughput and latency of the kernels",
    .operands = "[INPUT...]",
    .description =
        "Times each kernel on the INPUT's curves, or else on a generated family. A kernel is "
        "checked against its error bound first, and is timed only if it passes. Set-up is part of "
        "the time. Without --degree, every degree of an INPUT is taken.\n"
        "The kernels take turns in rounds of short slices. speedup is the median of the rounds' "
        "ratios, with its 95% interval in speedup_low and speedup_high. limit_fraction is the "
        "least time that this machine allows the method's operations and stores, over the time "
        "measured.",
    .examples =
        "curvebench bench --kernel horner.f32 --degree 3,7 --plot speed.gp\n"
        "curvebench bench curve.csv --kernel '*.f32.best' --steps 8 --baseline horner.f32\n"
        "curvebench bench --kernel horner.f64.best,estrin.f64.best --degree 15 --latency\n"
        "curvebench bench --kernel blend.f64.best --shape spline --degree 3 --dim 3 --up-to 2\n"
        "curvebench bench curve.csv --op flatten --tolerance 0.01",
    .fallbacks = CVB_FALLBACKS({"family", "uniform"}, {"degree", "3,7,15"}, {"curves", "1"}),
    .modes = modes};
