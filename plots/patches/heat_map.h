/* The error of one kernel over patches: on the surface, and on each patch's unit square. */
#ifndef CVB_PLOTS_PATCHES_HEAT_MAP_H
#define CVB_PLOTS_PATCHES_HEAT_MAP_H

#include "curves/patches.h"
#include "support/error.h"

typedef struct cvb_patch_map {
    const cvb_patches *patches;
    const char *kernel;
    size_t steps;
    size_t cells;         /* along each side of a patch */
    const double *errors; /* the largest scaled one in each cell, by patch and by rows of one u */
} cvb_patch_map;

/* As many as keep the picture light, and never more than the grid has points. */
size_t cvb_patch_map_cells(size_t patches, size_t steps);

bool cvb_plot_patch_map(const cvb_patch_map *map, const char *path, cvb_error *error);

#endif
