/* Kernels against the exact surface of a file of patches, on one grid. */
#ifndef CVB_ACCURACY_PATCHES_JUDGE_H
#define CVB_ACCURACY_PATCHES_JUDGE_H

#include "accuracy/error_stats.h"
#include "accuracy/patches/joins.h"
#include "harness/curves/patches.h"
#include "harness/tables/table.h"
#include "harness/tables/times.h"

/* Patches with their joins, ready to be sampled at steps x steps in either type. */
typedef struct cvb_patch_grid {
    const cvb_patches *patches;
    size_t steps;
    cvb_mesher *meshers[CVB_TYPES]; /* by type; NULL where it cannot hold the points */
    cvb_patch_join *joins;
    size_t join_count, smooth_count;
} cvb_patch_grid;

cvb_patch_grid cvb_patch_grid_new(const cvb_patches *patches, size_t steps);
void cvb_patch_grid_free(cvb_patch_grid *grid);

/* The mesher for an evaluator that can be run on these patches; else NULL, and why not. */
cvb_mesher *cvb_patch_grid_mesher(const cvb_patch_grid *grid, const cvb_evaluator *evaluator,
                                  cvb_error *error);

typedef struct cvb_patch_result {
    /* Against the composed bound. A worst sample's piece is patch * (steps + 1) + i, for
     * u = i / steps, and its t is v. */
    cvb_error_stats stats;
    const cvb_patch_join *widest; /* the join with the widest crack; NULL if none has one */
    double crack;
    /* Set by the caller, or NULL: receives the largest scaled error in each of cells x cells parts
     * of each patch, by rows of one u. */
    double *map;
    size_t cells;  /* at most steps + 1 */
    cvb_time time; /* for all the patches; set by cvb_time_patches */
} cvb_patch_result;

/* Adds to results[k] for evaluator k; one that cannot be run stays skipped. The truth is computed
 * once for each type. */
void cvb_judge_patches(const cvb_patch_grid *grid, cvb_evaluators evaluators,
                       cvb_patch_result *results);

/* A row of CVB_TABLE_PATCHES. */
bool cvb_put_patch_row(const cvb_patch_grid *grid, const cvb_evaluator *evaluator,
                       const cvb_patch_result *result, cvb_sink sink, cvb_error *error);

/* A row of CVB_TABLE_PATCH_JOINS for each join, with the crack that the kernel leaves there. */
bool cvb_put_join_rows(const cvb_patch_grid *grid, cvb_mesher *mesher, const cvb_kernel *kernel,
                       cvb_sink sink, cvb_error *error);

#endif
