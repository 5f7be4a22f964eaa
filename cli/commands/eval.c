#include "cli/eval/evaluation.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/selection.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 10000 };

static const cvb_option options[] = {
    {.name = "kernel",
     .value = "NAME",
     .help = "one kernel; or reference, the truth; or reference.f32, the truth of the input as "
             "an f32 kernel gets it",
     .fallback = "reference"},
    {.name = "steps", .value = "N", .help = "the N + 1 points t = i/N of each piece"},
    {.name = "at", .value = "T,...", .help = "parameters, as numbers or fractions such as 1/3"},
    {.name = "digits", .value = "D", .help = "round to D significant digits, not to binary64"},
    {.name = "tangent", .help = "add the unit tangent"},
    {.name = "curvature", .help = "add the curvature, which has a sign in the plane"},
    {0}};

static bool read_parameters(const char *text, cvb_evaluation *evaluation, cvb_error *error) {
    evaluation->at = cvb_allocate(strlen(text) / 2 + 1, sizeof(mpq_t));
    do {
        const char *start = text;
        mpq_ptr t = evaluation->at[evaluation->at_count++];
        mpq_init(t);
        if (!cvb_scan_rational(&text, t) || (*text != ',' && *text != '\0')) {
            return cvb_fail(error, "--at: '%.*s' is not a finite number or a fraction",
                            (int)strcspn(start, ","), start);
        }
    } while (*text++ == ',');
    return true;
}

static bool read_request(const cvb_arguments *arguments, cvb_evaluation *evaluation,
                         cvb_error *error) {
    const char *at = cvb_option_text(arguments, "at");
    uint64_t steps = 0;
    uint64_t digits = 0;
    if ((at != NULL) == cvb_option_given(arguments, "steps")) {
        return cvb_fail(error, "give either --steps N or --at T,...");
    }
    const bool valid = cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error) &&
                       cvb_option_integer(arguments, "digits", 1, MAX_DIGITS, &digits, error) &&
                       cvb_option_derivative(arguments, &evaluation->derivative, error) &&
                       (at == NULL || read_parameters(at, evaluation, error));
    evaluation->steps = steps;
    evaluation->digits = (unsigned)digits;
    evaluation->tangent = cvb_option_given(arguments, "tangent");
    evaluation->curvature = cvb_option_given(arguments, "curvature");
    return valid;
}

static bool is_kernel(const cvb_arguments *arguments) {
    const char *name = cvb_option_text(arguments, "kernel");
    return strcmp(name, "reference") != 0 && strcmp(name, "reference.f32") != 0 &&
           strcmp(name, "reference.f64") != 0;
}

static bool choose_kernel(const cvb_arguments *arguments, cvb_selection *kernels,
                          cvb_evaluation *evaluation, cvb_error *error) {
    const char *name = cvb_option_text(arguments, "kernel");
    if (!is_kernel(arguments)) {
        evaluation->type = strcmp(name, "reference.f32") == 0 ? CVB_F32 : CVB_F64;
        return true;
    }
    if (cvb_select_kernels(arguments, kernels, error)) {
        evaluation->evaluator = cvb_selection_find(kernels, name, error);
    }
    if (evaluation->evaluator == NULL) {
        return false;
    }
    evaluation->type = evaluation->evaluator->info.type;
    return true;
}

static cvb_patches *load_patches(const cvb_arguments *arguments, const char *path,
                                 cvb_error *error) {
    for (const cvb_option *option = cvb_input_options; option->name != NULL; option++) {
        if (cvb_option_given(arguments, option->name)) {
            cvb_fail(error, "--%s is for tables of points, and %s holds patches", option->name,
                     path);
            return NULL;
        }
    }
    return cvb_load_patches(path, error);
}

static cvb_exit print(const cvb_arguments *arguments, const cvb_evaluation *evaluation,
                      cvb_error *error) {
    const char *path = cvb_operands(arguments)->items[0];
    cvb_patches *patches = cvb_is_patch_file(path) ? load_patches(arguments, path, error) : NULL;
    cvb_input *input = cvb_is_patch_file(path) ? NULL : cvb_load_input(arguments, path, error);
    if (patches == NULL && input == NULL) {
        return CVB_EXIT_ERROR;
    }
    const cvb_schema schema = cvb_evaluation_schema(evaluation, input);
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    const cvb_sink sink = cvb_writer_sink(writer);
    const bool written = input != NULL ? cvb_evaluate_input(evaluation, input, sink, error)
                                       : cvb_evaluate_patches(evaluation, patches, sink, error);
    cvb_patches_free(patches);
    cvb_input_free(input);
    return cvb_end_table(writer, written, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_evaluation evaluation = {0};
    cvb_selection kernels = {0};
    const cvb_exit status = read_request(arguments, &evaluation, error) &&
                                    choose_kernel(arguments, &kernels, &evaluation, error)
                                ? print(arguments, &evaluation, error)
                                : CVB_EXIT_ERROR;
    for (size_t i = 0; i < evaluation.at_count; i++) {
        mpq_clear(evaluation.at[i]);
    }
    free(evaluation.at);
    return cvb_selection_end(&kernels, status);
}

#define GROUPS options, cvb_derivative_options, cvb_input_options, cvb_format_options

static const cvb_mode modes[] = {
    {.phrase = "unless --kernel names a kernel, in place of the reference",
     .groups = CVB_GROUPS(GROUPS),
     .run = run},
    {.applies = is_kernel,
     .phrase = "with a kernel",
     .groups = CVB_GROUPS(GROUPS, cvb_kernel_options),
     .run = run},
    {0}};

const cvb_command cvb_command_eval = {
    .name = "eval",
    .summary = "the points of curves or patches, by a kernel or exactly",
    .operands = "INPUT",
    .description =
        "Prints points of the input, as one kernel computes them or correctly rounded from the "
        "exact curve.\n"
        "Piece k of a curve covers t from k to k + 1, or its knot span. --steps prints both ends "
        "of every piece; --at takes the later piece at a join. On a patch, u and v each run over "
        "the steps or the parameters.",
    .examples = "curvebench eval curve.csv --kernel horner.f32.best --steps 4\n"
                "curvebench eval curve.csv --kernel reference --at 1/3,0.75 --digits 30\n"
                "curvebench eval points.csv --basis natural --at 1.5 --tangent --curvature\n"
                "curvebench eval patch.bpt --at 0.5",
    .modes = modes};
