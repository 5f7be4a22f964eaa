/* The tables of a survey of patches. */
#ifndef CVB_ACCURACY_PATCHES_ROWS_H
#define CVB_ACCURACY_PATCHES_ROWS_H

#include "accuracy/patches/survey.h"
#include "harness/tables/row.h"

/* Zero where a kernel was not timed, or has no baseline. */
typedef struct cvb_patch_speed {
    double ns_per_point, spread, speedup;
} cvb_patch_speed;

/* A row for each kernel, with the columns of its speed if `timed`. */
cvb_schema cvb_patch_schema(bool timed);
bool cvb_put_patch_row(cvb_sink sink, const cvb_survey *survey, const cvb_evaluator *evaluator,
                       const cvb_patch_finding *finding, cvb_patch_speed speed, cvb_error *error);

/* A row for each join, with the crack that the kernel leaves there. */
extern const cvb_schema cvb_join_schema;
bool cvb_put_join_rows(cvb_sink sink, const cvb_survey *survey, cvb_mesher *mesher,
                       const cvb_kernel *kernel, cvb_error *error);

#endif
