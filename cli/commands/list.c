#include "cli/options.h"
#include "cli/selection.h"

static const cvb_column columns[] = {{.name = "kernel"}, {.name = "method"},    {.name = "type"},
                                     {.name = "isa"},    {.name = "available"}, {.name = "domain"},
                                     {.name = "bound"},  {.name = "summary"}};
static const cvb_schema schema = {CVB_COLUMNS(columns)};

static bool put_row(cvb_writer *writer, const cvb_evaluator *evaluator, cvb_error *error) {
    const cvb_kernel_info *info = &evaluator->info;
    const cvb_cell row[] = {cvb_text(info->name),
                            cvb_text(info->method),
                            cvb_text(info->type == CVB_F32 ? "f32" : "f64"),
                            cvb_text(info->isa),
                            cvb_text(evaluator->available ? "yes" : "no"),
                            cvb_text(info->domain),
                            cvb_text(info->bound),
                            cvb_text(info->summary)};
    return cvb_writer_put(writer, row, error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    bool written = cvb_select_kernels(arguments, &kernels, error);
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    for (size_t i = 0; written && i < kernels.count; i++) {
        written = put_row(writer, &kernels.items[i], error);
    }
    return cvb_selection_end(&kernels, cvb_end_table(writer, written, error));
}

const cvb_command cvb_command_list = {
    .name = "list",
    .summary = "kernels: domain, bound, and whether this CPU runs them",
    .operands = "",
    .description = "Lists the kernels, each named method.type.isa, with the calls that it serves, "
                   "its error bound, and whether this CPU runs it.",
    .examples = "curvebench list --kernel '*.f32.best'\n"
                "curvebench list --kernel horner,casteljau --format csv",
    .groups = CVB_GROUPS(cvb_kernel_options, cvb_format_options),
    .run = run};
