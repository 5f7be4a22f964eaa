#include "cli/input.h"
#include "cli/options.h"
#include "cli/selection.h"
#include "harness/support/memory.h"
#include "report/recommend/advice.h"

#include <stdlib.h>

enum { ROWS_AS_TEXT = 10 };

static const cvb_option options[] = {
    {.name = "tolerance",
     .value = "T",
     .help = "the largest error allowed in any coordinate, in the input's units",
     .required = true},
    {.name = "steps", .value = "N", .help = "steps along each piece", .required = true},
    {.name = "degree", .value = "LIST", .help = "only the pieces of these degrees"},
    {0}};

static cvb_exit print_answer(const cvb_arguments *arguments, const cvb_question *question,
                             const cvb_standing *standings, cvb_error *error) {
    const size_t count = question->evaluator_count;
    const bool text = cvb_select_format(arguments) == CVB_FORMAT_TEXT;
    cvb_table *table =
        cvb_ranking_table(standings, text && count > ROWS_AS_TEXT ? ROWS_AS_TEXT : count);
    const cvb_exit status = cvb_print_table(arguments, table, error);
    cvb_table_free(table);
    if (text) {
        printf("%s\n", count > ROWS_AS_TEXT ? "(--format csv lists them all)\n" : "");
        cvb_print_advice(stdout, question, standings);
        cvb_print_call(stdout, question, standings);
    } else {
        cvb_print_advice(stderr, question, standings);
    }
    const bool failed = !standings[0].meets || standings[count - 1].verdict == CVB_ROW_FAIL;
    return status == CVB_EXIT_OK && failed ? CVB_EXIT_FAILED : status;
}

static cvb_exit answer(const cvb_arguments *arguments, cvb_inputs *inputs, cvb_question question,
                       cvb_error *error) {
    const cvb_input *input = cvb_inputs_get(inputs, 0, error);
    if (input == NULL) {
        return CVB_EXIT_ERROR;
    }
    const cvb_batch **batches = cvb_allocate(input->batch_count, sizeof(const cvb_batch *));
    question.batches = batches;
    for (size_t i = 0; i < input->batch_count; i++) {
        if (cvb_inputs_selects(inputs, &input->batches[i])) {
            batches[question.batch_count++] = &input->batches[i];
        }
    }
    cvb_standing *standings = cvb_rank(&question, error);
    const cvb_exit status =
        standings != NULL ? print_answer(arguments, &question, standings, error) : CVB_EXIT_ERROR;
    free(standings);
    free(batches);
    return status;
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_question question = {0};
    cvb_selection kernels = {0};
    uint64_t steps = 0;
    const bool understood =
        cvb_option_positive(arguments, "tolerance", &question.tolerance, error) &&
        cvb_option_integer(arguments, "steps", 1, CVB_MAX_STEPS, &steps, error) &&
        cvb_option_derivative(arguments, &question.samples.derivative, error) &&
        cvb_select_kernels(arguments, &kernels, error);
    question.samples.steps = steps;
    question.evaluators = kernels.items;
    question.evaluator_count = kernels.count;
    cvb_inputs *inputs = understood ? cvb_inputs_open(arguments, error) : NULL;
    const cvb_exit status =
        inputs != NULL ? answer(arguments, inputs, question, error) : CVB_EXIT_ERROR;
    cvb_inputs_close(inputs);
    return cvb_selection_end(&kernels, status);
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
        "Exits with 1 when no kernel meets the tolerance, or when one fails its check.",
    .examples = "curvebench recommend icon.svg --tolerance 0.001 --steps 16 --kernel '*.f32.best'\n"
                "curvebench recommend curve.csv --tolerance 1e-12 --steps 1000 --kernel best "
                "--format csv",
    .groups = CVB_GROUPS(options, cvb_kernel_options, cvb_input_options, cvb_derivative_options,
                         cvb_format_options),
    .run = run};
