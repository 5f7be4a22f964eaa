/* The tables that exist only for the report's sake. docs/report.md describes their columns. */
#ifndef CVB_REPORT_PAGE_SCHEMAS_H
#define CVB_REPORT_PAGE_SCHEMAS_H

#include "harness/tables/table.h"
#include "kernels/traits.h"

/* run.csv: when, where and by what command the report was made. */
enum { CVB_RUN_KEY, CVB_RUN_VALUE };
extern const cvb_schema cvb_run_schema;

/* kernels.csv: every kernel that the program knew, selected or not, in the registry's order. It
 * fixes each method's colour and place, so the report needs no list of methods. */
enum {
    CVB_KERNELS_NAME,
    CVB_KERNELS_ROLE,
    CVB_KERNELS_DRIFTS,
    CVB_KERNELS_FOLDS,
    CVB_KERNELS_SUMMARY
};
extern const cvb_schema cvb_kernels_schema;

typedef enum cvb_report_role {
    CVB_REPORT_CLASSIC = CVB_ROLE_CLASSIC,
    CVB_REPORT_CONTENDER = CVB_ROLE_CONTENDER,
    CVB_REPORT_SPECIAL = CVB_ROLE_SPECIAL,
    CVB_REPORT_GUEST, /* a plug-in or a peer */
    CVB_REPORT_ROLES
} cvb_report_role;

extern const char *const cvb_report_role_names[CVB_REPORT_ROLES];

/* The table with the built-in kernels. */
cvb_table *cvb_kernels_table(void);
void cvb_kernels_add_guest(cvb_table *kernels, const cvb_kernel_info *info);

/* curves.csv: for each of some kernels, the user's curve on which it did worst. A row is a point of
 * a part: "outline", "piece" or "control" (polylines, told apart by `stroke`), or "worst". */
enum {
    CVB_CURVES_KERNEL,
    CVB_CURVES_PART,
    CVB_CURVES_STROKE,
    CVB_CURVES_X,
    CVB_CURVES_Y,
    CVB_CURVES_CAPTION
};
extern const cvb_schema cvb_curves_schema;

/* patch-points.csv and patch-errors.csv: for each input, what a cvb_patch_map holds, in its order.
 */
enum { CVB_PATCH_POINTS_DEGREE_U = 1, CVB_PATCH_POINTS_DEGREE_V, CVB_PATCH_POINTS_X };
extern const cvb_schema cvb_patch_points_schema;
enum {
    CVB_PATCH_ERRORS_KERNEL = 1,
    CVB_PATCH_ERRORS_STEPS,
    CVB_PATCH_ERRORS_CELLS,
    CVB_PATCH_ERRORS_ERROR
};
extern const cvb_schema cvb_patch_errors_schema;

#endif
