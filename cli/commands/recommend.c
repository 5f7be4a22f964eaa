#include "cli/sweep_options.h"
#include "harness/evaluators/guarantees.h"
#include "report/recommend/ranking.h"

#include <stdlib.h>

enum { ROWS_AS_TEXT = 10 };

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "the largest error allowed in any coordinate, in the input's units",
     .required = true},
    {.name = "steps", .value = "N", .help = "steps along each piece; needed for a grid"},
    {.name = "require",
     .value = "LIST",
     .help = "only kernels that guarantee all these of ends, constants, range, monotone, reversal, "
             "same-bits"},
    {.name = "degree", .value = "LIST", .help = "only the pieces of these degrees"},
    {0}};

static cvb_exit print_answer(const cvb_arguments *arguments, const cvb_question *question,
                             const cvb_ranked *ranking, cvb_error *error) {
    const size_t count = question->sweep->evaluators.count;
    const bool text = cvb_option_format(arguments) == CVB_FORMAT_TEXT;
    const size_t shown = text && count > ROWS_AS_TEXT ? ROWS_AS_TEXT : count;
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_schemas[CVB_TABLE_RECOMMEND]);
    if (cvb_end_table(writer, cvb_put_ranking(ranking, shown, cvb_writer_sink(writer), error),
                      error) != CVB_EXIT_OK) {
        return CVB_EXIT_ERROR;
    }
    if (text) {
        printf("%s\n", shown < count ? "(--format csv lists them all)\n" : "");
    }
    if (!cvb_print_advice(text ? stdout : stderr, question, ranking, error) ||
        (text && !cvb_print_call(stdout, question, ranking, error))) {
        return CVB_EXIT_ERROR;
    }
    return ranking[0].meets && ranking[count - 1].status != CVB_ROW_FAIL ? CVB_EXIT_OK
                                                                         : CVB_EXIT_FAILED;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_request request = {0};
    cvb_question question = {.sweep = &request.sweep};
    uint64_t steps = 0; /* read on its own first, so that a list is refused */
    if (cvb_has_queries(arguments) == cvb_option_given(arguments, "steps")) {
        cvb_fail(error, "%s",
                 cvb_has_queries(arguments)
                     ? "with this --shape each query has a t of its own, so it takes no --steps"
                     : "--steps N is missing\nTry 'curvebench recommend --help'.");
        return CVB_EXIT_ERROR;
    }
    const char *required = cvb_option_text(arguments, "require");
    const bool read =
        cvb_option_positive(arguments, "tolerance", &question.tolerance, error) &&
        cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error) &&
        (required == NULL || cvb_parse_guarantees(required, &question.required, error)) &&
        cvb_read_sweep(arguments, &request, error);
    cvb_ranked *ranking = read ? cvb_rank(&question, error) : NULL;
    const cvb_exit status =
        ranking != NULL ? print_answer(arguments, &question, ranking, error) : CVB_EXIT_ERROR;
    free(ranking);
    return cvb_request_end(&request, status);
}

const cvb_command cvb_command_recommend = {
    .name = "recommend",
    .summary = "the fastest kernel that keeps a tolerance on your curves",
    .operands = "INPUT",
    .description =
        "Judges and times the kernels on all the curves of INPUT, and names the fastest whose "
        "total error, the rounding of the input included, stays within the tolerance. Says whether "
        "the kernel's bound proves that or it is only measured, lists the runners-up, and prints "
        "the C that calls the winner. The choice is the table's first row.\n"
        "Kernels within 10% of the fastest, or not told apart from it, tie. Then proof decides, "
        "then the smaller error, then the name.\n"
        "Exits with 1 when no kernel meets the tolerance, or when one fails its check.",
    .examples = "curvebench recommend icon.svg --tolerance 0.001 --steps 16 --kernel '*.f32.best'\n"
                "curvebench recommend icon.svg --tolerance 0.001 --steps 10 --kernel best "
                "--require ends,constants\n"
                "curvebench recommend points.csv --basis bspline --tolerance 1e-9 --shape spline "
                "--up-to 2 --kernel best\n"
                "curvebench recommend curve.csv --tolerance 1e-12 --steps 1000 --kernel best "
                "--format csv",
    .groups = CVB_GROUPS(options, cvb_kernel_options, cvb_input_options, cvb_derivative_options,
                         cvb_shape_options, cvb_format_options),
    .run = run};
