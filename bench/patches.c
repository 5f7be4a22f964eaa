#include "bench/patches.h"

#include "harness/support/memory.h"

#include <stdlib.h>

typedef struct work {
    cvb_mesher *mesher;
    const cvb_kernel *kernel;
} work;

/* Each kernel once. */
typedef struct roster {
    work *works;
    cvb_benchmark *jobs;
    size_t count;
} roster;

static void mesh_all(void *context, size_t iterations) {
    const work *job = context;
    for (size_t k = 0; k < iterations; k++) {
        for (size_t patch = 0; patch < job->mesher->count; patch++) {
            cvb_mesher_run(job->mesher, job->kernel, patch);
        }
    }
}

/* The kernel's place in the roster, which it joins if it is new. */
static size_t enrol(roster *list, const cvb_survey *survey, const cvb_kernel *kernel) {
    for (size_t k = 0; k < list->count; k++) {
        if (list->works[k].kernel == kernel) {
            return k;
        }
    }
    const cvb_kernel_info *info = cvb_kernel_describe(kernel);
    list->works[list->count] = (work){survey->meshers[info->type], kernel};
    list->jobs[list->count] =
        (cvb_benchmark){.name = info->name, .run = mesh_all, .context = &list->works[list->count]};
    return list->count++;
}

/* NULL if the scalar kernel does not serve these patches within its bound. */
static const cvb_kernel *baseline_of(const cvb_survey *survey, const cvb_kernel_info *info) {
    char *name = cvb_format("%s.%s.scalar", info->method, info->type == CVB_F32 ? "f32" : "f64");
    const cvb_kernel *kernel = cvb_kernel_find(name);
    free(name);
    const cvb_evaluator scalar = cvb_evaluator_of(kernel);
    cvb_patch_finding finding = {0};
    cvb_survey_judge(survey, &scalar, 1, &finding);
    return finding.tally.verdict == CVB_ROW_OK ? kernel : NULL;
}

void cvb_time_patches(cvb_timer *timer, const cvb_survey *survey, const cvb_evaluator *evaluators,
                      const cvb_patch_finding *findings, size_t count, cvb_patch_speed *speeds) {
    roster list = {cvb_allocate(2 * count, sizeof(work)),
                   cvb_allocate(2 * count, sizeof(cvb_benchmark)), 0};
    const cvb_kernel **baselines = cvb_allocate(count, sizeof(const cvb_kernel *));
    for (size_t k = 0; k < count; k++) {
        if (findings[k].tally.verdict == CVB_ROW_OK) {
            enrol(&list, survey, evaluators[k].kernel);
            baselines[k] = baseline_of(survey, &evaluators[k].info);
        }
        if (baselines[k] != NULL) {
            enrol(&list, survey, baselines[k]);
        }
    }
    cvb_time *times = cvb_allocate(list.count, sizeof *times);
    if (list.count > 0) {
        cvb_timer_measure(timer, list.jobs, list.count, times);
    }
    const double side = (double)survey->steps + 1;
    const double points = (double)survey->patches->count * side * side;
    for (size_t k = 0; k < count; k++) {
        if (findings[k].tally.verdict == CVB_ROW_OK) {
            const cvb_time own = times[enrol(&list, survey, evaluators[k].kernel)];
            const double baseline =
                baselines[k] != NULL ? times[enrol(&list, survey, baselines[k])].median : 0;
            speeds[k] =
                (cvb_patch_speed){own.median * 1e9 / points, own.spread, baseline / own.median};
        }
    }
    free(times);
    free(baselines);
    free(list.jobs);
    free(list.works);
}
