/* The report on patch files: each kernel's error, cracks and speed, and one map of the error. */
#include "bench/patches.h"
#include "harness/support/memory.h"
#include "plots/patch_map.h"
#include "report/run.h"

#include <stdlib.h>

enum { USUAL_STEPS = 64 };

typedef struct patch_tables {
    cvb_table *kernels, *points, *errors;
} patch_tables;

static void put_map(const patch_tables *tables, const cvb_survey *survey, const char *kernel,
                    const cvb_patch_finding *finding) {
    const cvb_patches *patches = survey->patches;
    const cvb_cell input = cvb_text(patches->name);
    for (size_t p = 0; p < patches->count; p++) {
        const cvb_patch *patch = &patches->patches[p];
        for (size_t i = 0; i < cvb_patch_value_count(patch); i += 3) {
            const double *point = &patch->points[i];
            cvb_table_append(tables->points,
                             (cvb_cell[]){input, cvb_integer(patch->degree_u),
                                          cvb_integer(patch->degree_v), cvb_real(point[0]),
                                          cvb_real(point[1]), cvb_real(point[2])});
        }
    }
    for (size_t i = 0; i < patches->count * finding->cells * finding->cells; i++) {
        cvb_table_append(tables->errors,
                         (cvb_cell[]){input, cvb_text(kernel), cvb_integer(survey->steps),
                                      cvb_integer(finding->cells), cvb_real(finding->map[i])});
    }
}

/* The map is of the least accurate kernel, special methods aside: it has the most to show. */
static size_t choose_map(const cvb_evaluator *evaluators, const cvb_patch_finding *findings,
                         size_t count) {
    size_t chosen = count;
    double largest = -1;
    for (size_t k = 0; k < count; k++) {
        const bool special = evaluators[k].traits.role == CVB_ROLE_SPECIAL;
        const double error = special ? 0 : findings[k].tally.max_scaled_error;
        if (findings[k].tally.values > 0 && error > largest) {
            chosen = k;
            largest = error;
        }
    }
    return chosen;
}

static bool survey_file(const cvb_campaign *campaign, const cvb_survey *survey,
                        const patch_tables *tables, cvb_error *error) {
    size_t count = 0;
    cvb_evaluator *evaluators = cvb_campaign_cast(campaign, CVB_CAST_WIDEST, &count);
    cvb_patch_finding *findings = cvb_allocate(count, sizeof *findings);
    cvb_patch_speed *speeds = cvb_allocate(count, sizeof *speeds);
    const size_t cells = cvb_patch_map_cells(survey->patches->count, survey->steps);
    for (size_t k = 0; k < count; k++) {
        findings[k].cells = cells;
        findings[k].map = cvb_allocate(survey->patches->count * cells * cells, sizeof(double));
    }
    cvb_survey_judge(survey, evaluators, count, findings);
    cvb_timer *timer = cvb_timer_new(campaign->effort->timing);
    cvb_time_patches(timer, survey, evaluators, findings, count, speeds);
    cvb_timer_free(timer);
    const size_t mapped = choose_map(evaluators, findings, count);
    if (mapped < count) {
        put_map(tables, survey, evaluators[mapped].info.name, &findings[mapped]);
    }
    bool put = true;
    for (size_t k = 0; k < count; k++) {
        put = put && cvb_put_patch_row(cvb_table_sink(tables->kernels), survey, &evaluators[k],
                                       &findings[k], speeds[k], error);
        free(findings[k].map);
    }
    free(speeds);
    free(findings);
    free(evaluators);
    return put;
}

static bool check_request(const cvb_arguments *arguments, cvb_error *error) {
    static const char *const of_curves[] = {"degree", "derivative", "basis", "knots", "closed"};
    const cvb_words *paths = cvb_operands(arguments);
    for (size_t i = 0; i < paths->count; i++) {
        if (!cvb_is_patch_file(paths->items[i])) {
            return cvb_fail(error, "%s is no patch file: curves and patches need a report each",
                            paths->items[i]);
        }
    }
    for (size_t i = 0; i < sizeof of_curves / sizeof *of_curves; i++) {
        if (cvb_option_given(arguments, of_curves[i])) {
            return cvb_fail(error, "--%s is for curves, not for patches", of_curves[i]);
        }
    }
    return true;
}

bool cvb_campaign_patches(cvb_campaign *campaign, cvb_folder *folder, cvb_error *error) {
    const cvb_words *paths = cvb_operands(campaign->arguments);
    cvb_schema schema = cvb_patch_schema(true);
    schema.versioned = true;
    const patch_tables tables = {cvb_table_new(&schema), cvb_table_new(&cvb_patch_points_schema),
                                 cvb_table_new(&cvb_patch_errors_schema)};
    uint64_t steps = USUAL_STEPS;
    bool done =
        check_request(campaign->arguments, error) &&
        cvb_option_integer(campaign->arguments, "steps", 1, CVB_MAX_PATCH_STEPS, &steps, error);
    for (size_t i = 0; done && i < paths->count; i++) {
        if (cvb_words_find(paths, paths->items[i]) < i) {
            continue;
        }
        cvb_patches *patches = cvb_load_patches(paths->items[i], error);
        done = patches != NULL;
        if (done) {
            cvb_survey survey = cvb_survey_begin(patches, steps);
            done = survey_file(campaign, &survey, &tables, error);
            cvb_survey_end(&survey);
            cvb_patches_free(patches);
        }
    }
    done = done &&
           cvb_campaign_save(campaign, folder, cvb_source_file(CVB_SOURCE_PATCHES), tables.kernels,
                             error) &&
           cvb_campaign_save(campaign, folder, "patch-points.csv", tables.points, error) &&
           cvb_campaign_save(campaign, folder, "patch-errors.csv", tables.errors, error);
    cvb_table_free(tables.kernels);
    cvb_table_free(tables.points);
    cvb_table_free(tables.errors);
    return done;
}
