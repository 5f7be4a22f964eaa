#include "accuracy/accuracy.h"
#include "accuracy/exhaustive/every_t.h"
#include "accuracy/geometry/operations.h"
#include "cli/output.h"
#include "cli/values.h"

static const cvb_option explain_options[] = {
    {.name = "explain",
     .help = "split the error into input, change of basis, parameter and evaluation"},
    {0}};

static const cvb_option exhaustive_options[] = {
    {.name = "exhaustive",
     .help = "judge the f32 kernels that --kernel names at every binary32 t, not on grids"},
    {.name = "between",
     .value = "A,B",
     .help = "with --exhaustive: only the t from A to B",
     .fallback = "0,1"},
    {0}};

/* ---- On grids ---- */

static bool open_output(cvb_output *output, const cvb_arguments *arguments, const cvb_sweep *sweep,
                        cvb_error *error) {
    const bool explain = sweep->accuracy.explain;
    const cvb_result_kind kind = explain ? CVB_RESULT_EXPLANATION : CVB_RESULT_ACCURACY;
    if (cvb_option_given(arguments, "shard")) {
        uint64_t digest = 0;
        return cvb_digest_sweep(sweep, &digest, error) &&
               cvb_output_open_results(output, arguments, kind, digest, error);
    }
    const cvb_schema *schema =
        explain ? cvb_result_schema(kind) : cvb_shaped_schema(arguments, CVB_TABLE_ACCURACY);
    return cvb_output_open(output, arguments, schema, CVB_FORMAT_TEXT, error);
}

static cvb_exit judge(const cvb_arguments *arguments, cvb_sweep sweep, cvb_error *error) {
    cvb_output output = {0};
    bool written = open_output(&output, arguments, &sweep, error);
    sweep.label = "accuracy";
    written = written &&
              (output.finished || cvb_sweep_accuracy(&sweep, output.shard, output.sink, error));
    return cvb_output_close(&output, written, error);
}

static bool has_up_to(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "up-to");
}

static cvb_exit run_on_grids(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {.sweep.accuracy.explain = cvb_option_given(arguments, "explain")};
    const cvb_exit status = cvb_read_error_sweep(arguments, &request, error)
                                ? judge(arguments, request.sweep, error)
                                : CVB_EXIT_ERROR;
    if (status != CVB_EXIT_ERROR && !cvb_option_given(arguments, "shard")) {
        cvb_note("each maximum is over the samples, so it is a lower bound of the worst case");
    }
    return cvb_request_end(&request, status);
}

static cvb_exit run_on_values(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {0};
    const bool read = cvb_read_values_sweep(arguments, &request, error);
    return cvb_request_end(&request,
                           read ? judge(arguments, request.sweep, error) : CVB_EXIT_ERROR);
}

/* ---- At every t ---- */

static bool is_exhaustive(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "exhaustive");
}

static bool read_between(const char *text, cvb_sweep *sweep, cvb_error *error) {
    cvb_words ends = cvb_words_split(text, ',');
    double least = 0;
    double most = 0;
    const bool read = ends.count == 2 && cvb_parse_number(ends.items[0], &least, error) &&
                      cvb_parse_number(ends.items[1], &most, error);
    cvb_words_free(&ends);
    if (!read || least < 0 || least > most || most > 1) {
        return cvb_fail(error, "--between %s: expected A,B with 0 <= A <= B <= 1", text);
    }
    sweep->accuracy.least_t = fabsf((float)least);
    sweep->accuracy.most_t = fabsf((float)most);
    return true;
}

/* A run takes long, so of generated curves it takes only these unless others are named. */
static const cvb_sweep usual = {.families = CVB_NAMES("uniform"), .degrees = CVB_INTEGERS(3)};

static bool read_exhaustive(const cvb_arguments *arguments, cvb_request *request,
                            cvb_error *error) {
    cvb_sweep *sweep = &request->sweep;
    if (!cvb_option_given(arguments, "kernel")) {
        return cvb_fail(error, "--exhaustive needs --kernel, such as horner.f32.best");
    }
    if (!read_between(cvb_option_text(arguments, "between"), sweep, error) ||
        !cvb_read_error_sweep(arguments, request, error)) {
        return false;
    }
    if (!cvb_option_given(arguments, "family")) {
        sweep->families = usual.families;
    }
    if (sweep->files == NULL && !cvb_option_given(arguments, "degree") &&
        !cvb_option_given(arguments, "basis")) {
        sweep->degrees = usual.degrees;
    }
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        if (cvb_can_be_exhausted(&sweep->evaluators.items[i])) {
            return true;
        }
    }
    return cvb_fail(error, "--exhaustive needs an f32 kernel that this CPU runs and that is no "
                           "stepping method, such as horner.f32.best");
}

static cvb_exit run_exhaustive(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {.sweep.accuracy.exhaustive = true};
    const bool read = read_exhaustive(arguments, &request, error);
    return cvb_request_end(&request,
                           read ? judge(arguments, request.sweep, error) : CVB_EXIT_ERROR);
}

/* ---- A geometric operation ---- */

static cvb_exit run_operation(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {0};
    cvb_output output = {0};
    const bool written = cvb_option_threads(arguments, &request.sweep.threads, error) &&
                         cvb_read_operation(arguments, &request, error) &&
                         cvb_output_open(&output, arguments, &cvb_schemas[CVB_TABLE_OPERATIONS],
                                         CVB_FORMAT_TEXT, error) &&
                         cvb_sweep_operation(&request.sweep, output.sink, error);
    return cvb_request_end(&request, cvb_output_close(&output, written, error));
}

#define RESULT_GROUPS                                                                              \
    cvb_threads_options, cvb_view_options, cvb_plot_options, cvb_out_options, cvb_shard_options
#define NEEDS_EXHAUSTIVE                                                                           \
    { "between", "--between needs --exhaustive" }
#define NOT_WITH_SHAPES                                                                            \
    {                                                                                              \
        "explain shard",                                                                           \
            "--%s is for one derivative on a grid, and goes with neither --shape nor --up-to"      \
    }
#define OPERATION_REFUSALS                                                                         \
    {"peers", "--peers goes with --op only in bench, which judges them too"}, {                    \
        "out", "--out does not go with --op: redirect the output"                                  \
    }

static const cvb_mode modes[] = {
    {.phrase = "on grids",
     .groups =
         CVB_GROUPS(cvb_kernel_options, cvb_steps_options, CVB_CURVE_GROUPS, cvb_derivative_options,
                    cvb_shape_options, explain_options, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(CVB_NEEDS_OPERATION, NEEDS_EXHAUSTIVE),
     .run = run_on_grids},
    {.applies = has_up_to,
     .phrase = "with --up-to",
     .groups = CVB_GROUPS(cvb_kernel_options, cvb_steps_options, CVB_CURVE_GROUPS,
                          cvb_derivative_options, cvb_shape_options, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(CVB_NEEDS_OPERATION, NEEDS_EXHAUSTIVE, NOT_WITH_SHAPES),
     .run = run_on_grids},
    {.applies = cvb_has_queries,
     .phrase = "with this --shape",
     .groups = CVB_GROUPS(cvb_kernel_options, CVB_CURVE_GROUPS, cvb_derivative_options,
                          cvb_shape_options, RESULT_GROUPS),
     .refusals =
         CVB_REFUSALS(CVB_NEEDS_OPERATION, NEEDS_EXHAUSTIVE, NOT_WITH_SHAPES, CVB_NOT_WITH_QUERIES),
     .run = run_on_grids},
    {.applies = is_exhaustive,
     .phrase = "with --exhaustive",
     .groups = CVB_GROUPS(exhaustive_options, cvb_kernel_options, CVB_CURVE_GROUPS,
                          cvb_derivative_options, RESULT_GROUPS),
     .refusals = CVB_REFUSALS(
         CVB_NEEDS_OPERATION, CVB_ONLY_ON_GRIDS("--exhaustive"),
         {"steps explain", "--exhaustive has no grid, so it takes neither --steps nor --explain"}),
     .run = run_exhaustive},
    {.applies = cvb_has_operation,
     .phrase = "with this --op",
     .groups =
         CVB_GROUPS(cvb_operation_options, CVB_CURVE_GROUPS, cvb_view_options, cvb_plot_options),
     .refusals = CVB_REFUSALS(OPERATION_REFUSALS, CVB_ONLY_WITH_FLATTEN, CVB_NOT_WITH_OPERATION),
     .run = run_operation},
    {.applies = cvb_has_flatten,
     .phrase = "with --op flatten",
     .groups = CVB_GROUPS(cvb_operation_options, cvb_flatten_options, CVB_CURVE_GROUPS,
                          cvb_threads_options, cvb_view_options, cvb_plot_options),
     .refusals = CVB_REFUSALS(OPERATION_REFUSALS, CVB_NOT_WITH_OPERATION),
     .run = run_operation},
    {.applies = cvb_has_values,
     .phrase = "with --values",
     .groups =
         CVB_GROUPS(cvb_values_options, cvb_degree_options, cvb_input_options,
                    cvb_derivative_options, cvb_view_options, cvb_plot_options, cvb_out_options),
     .refusals = CVB_REFUSALS(
         {"op exhaustive explain shape up-to shard", "--%s does not go with --values"}),
     .run = run_on_values},
    {0}};

const cvb_command cvb_command_accuracy = {
    .name = "accuracy",
    .summary = "error by kernel, degree and step count",
    .operands = "[INPUT...]",
    .description =
        "Measures each kernel against the exact curve, and holds it to its derived bound. The "
        "scaled error is the error over u max|P|, with u = 2^-24 or 2^-53. A maximum over samples "
        "is a lower bound of the worst case. Exits with 1 if any row has the status fail.\n"
        "With --steps, every step count takes the same curves. Without it, a long grid takes fewer "
        "curves of a family, and a large file leaves out the longer grids. Without --degree, every "
        "degree of an INPUT is taken.",
    .examples =
        "curvebench accuracy --kernel '*.f32.best' --family uniform --degree 3,7 --steps 1000\n"
        "curvebench accuracy --kernel forward.f32.scalar --degree 2,3,5,7 --steps 2^2-2^10 "
        "--family uniform --plot drift.gp\n"
        "curvebench accuracy curve.csv --kernel horner.f32.best --steps 100 --explain\n"
        "curvebench accuracy curve.csv --kernel horner.f32.best --exhaustive --between 0.9,1\n"
        "curvebench accuracy --kernel forward.best --degree 3 --steps 4-9 --shard 1/2 --out "
        "1.shard\n"
        "curvebench accuracy points.csv --basis catmull-rom --shape spline --up-to 1\n"
        "curvebench eval curve.csv --kernel forward.f32 --steps 100 --format csv >log.csv\n"
        "curvebench accuracy curve.csv --values log.csv --type f32\n"
        "curvebench accuracy curve.csv --op flatten --tolerance 0.01,0.001",
    .fallbacks = CVB_FALLBACKS({"kernel", "*.best"}, {"degree", "2,3,7,15"}, {"curves", "32"},
                               {"steps", "4,10,41,256,1000,10000,2^20"}),
    .modes = modes};
