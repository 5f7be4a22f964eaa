#include "plots/patch_map.h"

#include "curvebench.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

extern const char cvb_script_patch_map[], cvb_script_palette[];

enum { CELL_BUDGET = 9000, MAX_LABELS = 100 };

size_t cvb_patch_map_cells(size_t patches, size_t steps) {
    size_t cells = steps < CVB_MAX_PATCH_CELLS ? steps + 1 : CVB_MAX_PATCH_CELLS;
    while (cells > 1 && patches * cells * cells > CELL_BUDGET) {
        cells--;
    }
    return cells;
}

/* The colour scale ends at the largest finite error; what lies past it gets the last colour. */
static double top_of_scale(const cvb_patch_map *map, bool *overflow) {
    double top = 0;
    for (size_t k = 0; k < map->patches->count * map->cells * map->cells; k++) {
        *overflow = *overflow || !isfinite(map->errors[k]);
        top = isfinite(map->errors[k]) ? fmax(top, map->errors[k]) : top;
    }
    return top;
}

static double colour(const cvb_patch_map *map, size_t patch, size_t i, size_t j, double top) {
    const size_t last = map->cells - 1;
    const size_t row = patch * map->cells + (i < last ? i : last);
    return fmin(map->errors[row * map->cells + (j < last ? j : last)], top);
}

/* The corners of a patch's cells. Each carries the colour of the cell that it starts. */
static void put_surface(cvb_plot *plot, const cvb_patch_map *map, size_t index, double top) {
    const cvb_patch *patch = &map->patches->patches[index];
    const cvb_surface surface = {.type = CVB_F64,
                                 .degree_u = patch->degree_u,
                                 .degree_v = patch->degree_v,
                                 .dim = 3,
                                 .control = patch->points};
    const cvb_samples grid = {.steps = map->cells, .layout = CVB_INTERLEAVED};
    double corners[3 * (CVB_MAX_PATCH_CELLS + 1) * (CVB_MAX_PATCH_CELLS + 1)];
    void *workspace = cvb_allocate(cvb_surface_workspace(&surface, &grid), 1);
    cvb_surface_evaluate(cvb_kernel_find("casteljau.f64.scalar"), &surface, &grid, &grid, workspace,
                         corners);
    free(workspace);
    const double *point = corners;
    for (size_t i = 0; i <= map->cells; i++) {
        if (i > 0) {
            cvb_plot_gap(plot);
        }
        for (size_t j = 0; j <= map->cells; j++, point += 3) {
            cvb_plot_row(
                plot, (double[]){point[0], point[1], point[2], colour(map, index, i, j, top)}, 4);
        }
    }
}

/* patch, u, v of each cell's centre, and its colour. */
static void put_cells(cvb_plot *plot, const cvb_patch_map *map, double top) {
    const double cells = (double)map->cells;
    cvb_plot_data(plot, "cells", "patch u v max_scaled_error");
    for (size_t patch = 0; patch < map->patches->count; patch++) {
        for (size_t i = 0; i < map->cells; i++) {
            for (size_t j = 0; j < map->cells; j++) {
                cvb_plot_row(plot,
                             (double[]){(double)patch, ((double)i + 0.5) / cells,
                                        ((double)j + 0.5) / cells, colour(map, patch, i, j, top)},
                             4);
            }
        }
    }
}

cvb_plot *cvb_patch_map_plot(const cvb_patch_map *map, cvb_medium medium) {
    bool overflow = false;
    const double largest = top_of_scale(map, &overflow);
    const double top = largest > 0 ? largest : 1;
    char *scope = cvb_format("%s, %zu x %zu steps%s", map->patches->name, map->steps, map->steps,
                             overflow       ? "; the darkest cells overflow"
                             : largest == 0 ? "; every point is exact"
                                            : "");
    const bool wide = medium == CVB_MEDIUM_WIDE;
    cvb_plot *plot = cvb_plot_new(cvb_script_patch_map, wide ? CVB_WIDE_PIXELS : CVB_NARROW_PIXELS,
                                  wide ? 440 : 660);
    char *heading = cvb_format("Error of %s over the surface", map->kernel);
    cvb_plot_command(plot, "%s", cvb_script_palette);
    cvb_plot_heading(plot, heading, (const char *[]){scope, NULL});
    cvb_plot_command(plot, "\n# ---- The data ----");
    cvb_plot_number(plot, "patches", (double)map->patches->count);
    cvb_plot_number(plot, "cells", (double)map->cells);
    cvb_plot_number(plot, "labelled", map->patches->count <= MAX_LABELS);
    cvb_plot_number(plot, "largest", top);
    cvb_plot_data(plot, "surface", "x y z max_scaled_error");
    for (size_t patch = 0; patch < map->patches->count; patch++) {
        if (patch > 0) {
            cvb_plot_next_index(plot);
        }
        put_surface(plot, map, patch, top);
    }
    put_cells(plot, map, top);
    free(heading);
    free(scope);
    return plot;
}
