/* The error of one kernel over patches: on the surface, and on each patch's unit square. */
#ifndef CVB_PLOTS_PATCH_MAP_H
#define CVB_PLOTS_PATCH_MAP_H

#include "harness/curves/model.h"
#include "harness/curves/patches.h"
#include "plots/plot.h"

enum { CVB_MAX_PATCH_CELLS = 32 };

typedef struct cvb_patch_map {
    const cvb_patches *patches;
    const char *kernel;
    size_t steps;
    size_t cells;         /* along each side of a patch: 1 to CVB_MAX_PATCH_CELLS */
    const double *errors; /* the largest scaled one in each cell, by patch and by rows of one u */
} cvb_patch_map;

/* As many as keep the picture light, and never more than the grid has points. */
size_t cvb_patch_map_cells(size_t patches, size_t steps);

cvb_plot *cvb_patch_map_plot(const cvb_patch_map *map, cvb_medium medium);

#endif
