#include "report/page/schemas.h"

static const cvb_column run_columns[] = {{.name = "key"}, {.name = "value"}};
const cvb_schema cvb_run_schema = {CVB_COLUMNS(run_columns), .versioned = true};

static const cvb_column kernels_columns[] = {{.name = "kernel"},
                                             {.name = "role"},
                                             {.name = "drifts"},
                                             {.name = "folds", .type = CVB_COLUMN_INTEGER},
                                             {.name = "summary"}};
const cvb_schema cvb_kernels_schema = {CVB_COLUMNS(kernels_columns), .versioned = true};

static const cvb_column curves_columns[] = {{.name = "kernel"},
                                            {.name = "part"},
                                            {.name = "stroke", .type = CVB_COLUMN_INTEGER},
                                            {.name = "x", .type = CVB_COLUMN_REAL},
                                            {.name = "y", .type = CVB_COLUMN_REAL},
                                            {.name = "caption"}};
const cvb_schema cvb_curves_schema = {CVB_COLUMNS(curves_columns), .versioned = true};

static const cvb_column patch_points_columns[] = {{.name = "input"},
                                                  {.name = "degree_u", .type = CVB_COLUMN_INTEGER},
                                                  {.name = "degree_v", .type = CVB_COLUMN_INTEGER},
                                                  {.name = "x", .type = CVB_COLUMN_REAL},
                                                  {.name = "y", .type = CVB_COLUMN_REAL},
                                                  {.name = "z", .type = CVB_COLUMN_REAL}};
const cvb_schema cvb_patch_points_schema = {CVB_COLUMNS(patch_points_columns), .versioned = true};

static const cvb_column patch_errors_columns[] = {
    {.name = "input"},
    {.name = "kernel"},
    {.name = "steps", .type = CVB_COLUMN_INTEGER},
    {.name = "cells", .type = CVB_COLUMN_INTEGER},
    {.name = "max_scaled_error", .type = CVB_COLUMN_REAL}};
const cvb_schema cvb_patch_errors_schema = {CVB_COLUMNS(patch_errors_columns), .versioned = true};

const char *const cvb_report_role_names[] = {"classic", "contender", "special", "guest"};

static void add_kernel(cvb_table *kernels, const cvb_kernel_info *info, cvb_report_role role,
                       const cvb_traits *traits) {
    cvb_table_append(kernels,
                     (cvb_cell[]){cvb_text(info->name), cvb_text(cvb_report_role_names[role]),
                                  cvb_text(traits->growth != CVB_GROWTH_NONE ? "yes" : "no"),
                                  cvb_integer(traits->folds), cvb_text(info->summary)});
}

cvb_table *cvb_kernels_table(void) {
    cvb_table *kernels = cvb_table_new(&cvb_kernels_schema);
    for (size_t i = 0; i < cvb_kernel_count(); i++) {
        const cvb_traits *traits = cvb_kernel_traits(cvb_kernel_at(i));
        add_kernel(kernels, cvb_kernel_describe(cvb_kernel_at(i)), (cvb_report_role)traits->role,
                   traits);
    }
    return kernels;
}

void cvb_kernels_add_guest(cvb_table *kernels, const cvb_kernel_info *info) {
    add_kernel(kernels, info, CVB_REPORT_GUEST, &(cvb_traits){.folds = 1});
}
