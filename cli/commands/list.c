#include "cli/output.h"
#include "cli/selection.h"
#include "harness/evaluators/guarantees.h"

static bool put_row(cvb_sink sink, const cvb_evaluator *evaluator, cvb_error *error) {
    const cvb_kernel_info *info = &evaluator->info;
    const cvb_guarantee_text guarantees = cvb_guarantee_names(evaluator->traits.guarantees, " ");
    const cvb_cell cells[CVB_COLUMN_IDS] = {
        [CVB_COL_KERNEL] = cvb_text(info->name),
        [CVB_COL_METHOD] = cvb_text(info->method),
        [CVB_COL_TYPE] = cvb_text(cvb_type_name(info->type)),
        [CVB_COL_ISA] = cvb_text(info->isa),
        [CVB_COL_AVAILABLE] = cvb_yes_no(evaluator->available),
        [CVB_COL_DOMAIN] = cvb_text(info->domain),
        [CVB_COL_BOUND_FORMULA] = cvb_text(info->bound),
        [CVB_COL_SUMMARY] = cvb_text(info->summary),
        [CVB_COL_GUARANTEE] = cvb_if(evaluator->traits.guarantees != 0, cvb_text(guarantees.text))};
    return cvb_sink_put(sink, cells, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    cvb_output output = {0};
    bool written =
        cvb_select_kernels(arguments, &kernels, error) &&
        cvb_output_open(&output, arguments, &cvb_schemas[CVB_TABLE_LIST], CVB_FORMAT_TEXT, error);
    for (size_t i = 0; written && i < kernels.selected.count; i++) {
        written = put_row(output.sink, &kernels.selected.items[i], error);
    }
    return cvb_selection_end(&kernels, cvb_output_close(&output, written, error));
}

const cvb_command cvb_command_list = {
    .name = "list",
    .summary = "kernels: domain, bound, guarantees, and whether they run",
    .operands = "",
    .description = "Lists the kernels, each named method.type.isa, with the calls that it serves, "
                   "its error bound, what it guarantees, and whether this CPU runs it.",
    .examples = "curvebench list --kernel '*.f32.best'\n"
                "curvebench list --kernel horner,casteljau --format csv",
    .groups = CVB_GROUPS(cvb_kernel_options, cvb_view_options),
    .run = run};
