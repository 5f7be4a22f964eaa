#include "bench/bench.h"

#include "harness/support/memory.h"

#include <stdlib.h>

typedef struct meshing {
    cvb_mesher *mesher;
    const cvb_kernel *kernel;
} meshing;

/* The benchmarks, one for each distinct kernel. */
typedef struct benchmark_list {
    meshing *meshings;
    cvb_benchmark *benchmarks;
    size_t count;
} benchmark_list;

static void mesh_all(void *context, size_t iterations) {
    const meshing *timed = context;
    for (size_t k = 0; k < iterations; k++) {
        for (size_t patch = 0; patch < timed->mesher->count; patch++) {
            cvb_mesher_run(timed->mesher, timed->kernel, patch);
        }
    }
}

/* The kernel's index in the list, to which it is added if it is new. */
static size_t index_of(benchmark_list *list, const cvb_patch_grid *grid, const cvb_kernel *kernel) {
    for (size_t k = 0; k < list->count; k++) {
        if (list->meshings[k].kernel == kernel) {
            return k;
        }
    }
    const cvb_kernel_info *info = cvb_kernel_describe(kernel);
    list->meshings[list->count] = (meshing){grid->meshers[info->type], kernel};
    list->benchmarks[list->count] = (cvb_benchmark){
        .name = info->name, .run = mesh_all, .context = &list->meshings[list->count]};
    return list->count++;
}

/* NULL if the scalar kernel does not serve these patches within its bound. */
static const cvb_kernel *baseline_of(const cvb_patch_grid *grid, const cvb_kernel_info *info) {
    const cvb_kernel *kernel = cvb_kernel_for_isa(info, "scalar");
    const cvb_evaluator scalar = cvb_evaluator_of(kernel);
    cvb_patch_result result = {0};
    cvb_judge_patches(grid, (cvb_evaluators){&scalar, 1}, &result);
    return result.stats.status == CVB_ROW_OK ? kernel : NULL;
}

void cvb_time_patches(cvb_timer *timer, const cvb_patch_grid *grid, cvb_evaluators evaluators,
                      cvb_patch_result *results) {
    const size_t count = evaluators.count;
    benchmark_list list = {cvb_allocate(2 * count, sizeof(meshing)),
                           cvb_allocate(2 * count, sizeof(cvb_benchmark)), 0};
    for (size_t k = 0; k < count; k++) {
        if (results[k].stats.status == CVB_ROW_OK) {
            cvb_benchmark *own =
                &list.benchmarks[index_of(&list, grid, evaluators.items[k].kernel)];
            const cvb_kernel *baseline = baseline_of(grid, &evaluators.items[k].info);
            own->baseline =
                baseline != NULL ? &list.benchmarks[index_of(&list, grid, baseline)] : NULL;
        }
    }
    cvb_time *times = cvb_allocate(list.count, sizeof *times);
    cvb_timer_measure(timer, list.benchmarks, list.count, times);
    for (size_t k = 0; k < count; k++) {
        if (results[k].stats.status == CVB_ROW_OK) {
            results[k].time = times[index_of(&list, grid, evaluators.items[k].kernel)];
        }
    }
    free(times);
    free(list.benchmarks);
    free(list.meshings);
}
