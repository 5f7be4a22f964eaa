#include "bench/patches.h"
#include "accuracy/patches/obj.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/selection.h"
#include "cli/timing.h"
#include "harness/support/memory.h"
#include "harness/support/progress.h"
#include "plots/patch_map.h"

#include <stdlib.h>

static const cvb_option options[] = {
    {.name = "kernel",
     .value = "PATTERNS",
     .help = "kernels by method.type.isa; --joins, --plot and --obj take one, and "
             "casteljau.f64.best without this option",
     .fallback = "*.*.best"},
    {.name = "steps", .value = "N", .help = "steps along u and along v", .fallback = "64"},
    {.name = "time", .help = "time the kernels that pass, each against its scalar one"},
    {.name = "joins", .help = "print a row for each shared edge instead"},
    {.name = "plot", .value = "FILE", .help = "draw the error as a heat map, in .svg or .png"},
    {.name = "obj", .value = "FILE", .help = "write the mesh, with normals"},
    {0}};

/* The kernels at hand, and what was found of them. */
typedef struct study {
    cvb_survey survey;
    const cvb_evaluator *evaluators;
    size_t count;
    cvb_patch_finding *findings;
    cvb_timer *timer;   /* with --time */
    cvb_mesher *mesher; /* where one kernel is needed */
} study;

static bool choose(const cvb_arguments *arguments, const cvb_selection *kernels, study *s,
                   cvb_error *error) {
    s->evaluators = kernels->items;
    s->count = kernels->count;
    if (!cvb_option_given(arguments, "joins") && !cvb_option_given(arguments, "plot") &&
        !cvb_option_given(arguments, "obj")) {
        return true;
    }
    const bool named = cvb_option_given(arguments, "kernel");
    s->count = 1;
    s->evaluators = cvb_selection_find(
        kernels, named ? cvb_option_text(arguments, "kernel") : "casteljau.f64.best", error);
    s->mesher = s->evaluators != NULL ? cvb_survey_mesher(&s->survey, s->evaluators, error) : NULL;
    return s->mesher != NULL;
}

static bool judge_and_draw(const cvb_arguments *arguments, const study *s, cvb_error *error) {
    const char *path = cvb_option_text(arguments, "plot");
    const cvb_survey *survey = &s->survey;
    if (path == NULL) {
        cvb_survey_judge(survey, s->evaluators, s->count, s->findings);
        return true;
    }
    const size_t cells = cvb_patch_map_cells(survey->patches->count, survey->steps);
    s->findings->cells = cells;
    s->findings->map = cvb_allocate(survey->patches->count * cells * cells, sizeof(double));
    cvb_survey_judge(survey, s->evaluators, 1, s->findings);
    cvb_plot *plot = cvb_patch_map_plot(&(cvb_patch_map){survey->patches, s->evaluators->info.name,
                                                         survey->steps, cells, s->findings->map});
    const bool drawn = cvb_plot_save(plot, path, error);
    cvb_plot_free(plot);
    free(s->findings->map);
    return drawn;
}

static cvb_exit print_joins(const cvb_arguments *arguments, const study *s, cvb_error *error) {
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_join_schema);
    const bool written = cvb_put_join_rows(cvb_writer_sink(writer), &s->survey, s->mesher,
                                           s->evaluators->kernel, error);
    return cvb_end_table(writer, written, error);
}

static cvb_exit print_kernels(const cvb_arguments *arguments, const study *s, cvb_error *error) {
    cvb_patch_speed *speeds = cvb_allocate(s->count, sizeof *speeds);
    if (s->timer != NULL) {
        cvb_time_patches(s->timer, &s->survey, s->evaluators, s->findings, s->count, speeds);
    }
    const cvb_schema schema = cvb_patch_schema(s->timer != NULL);
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    bool written = true;
    for (size_t k = 0; written && k < s->count; k++) {
        cvb_error reason;
        if (cvb_survey_mesher(&s->survey, &s->evaluators[k], &reason) == NULL) {
            cvb_note("skipped %s", reason.message);
        }
        written = cvb_put_patch_row(cvb_writer_sink(writer), &s->survey, &s->evaluators[k],
                                    &s->findings[k], speeds[k], error);
    }
    free(speeds);
    return cvb_end_table(writer, written, error);
}

static cvb_exit conduct(const cvb_arguments *arguments, study *s, cvb_error *error) {
    const char *obj = cvb_option_text(arguments, "obj");
    cvb_exit status = CVB_EXIT_ERROR;
    s->findings = cvb_allocate(s->count, sizeof *s->findings);
    if (judge_and_draw(arguments, s, error) &&
        (obj == NULL ||
         cvb_write_obj(obj, s->survey.patches, s->mesher, s->evaluators->kernel, error))) {
        status = (cvb_option_given(arguments, "joins") ? print_joins : print_kernels)(arguments, s,
                                                                                      error);
    }
    for (size_t k = 0; status == CVB_EXIT_OK && k < s->count; k++) {
        status = s->findings[k].tally.verdict == CVB_ROW_FAIL ? CVB_EXIT_FAILED : status;
    }
    free(s->findings);
    return status;
}

static cvb_exit conduct_timed(const cvb_arguments *arguments, study *s, cvb_error *error) {
    cvb_timing timing;
    cvb_file *json = NULL;
    if (!cvb_select_timing(arguments, &timing, error) ||
        !cvb_begin_timing(arguments, &json, error)) {
        return CVB_EXIT_ERROR;
    }
    s->timer = cvb_timer_new(timing);
    cvb_exit status = conduct(arguments, s, error);
    status = cvb_end_timing(json, cvb_timer_json(s->timer), status, error);
    cvb_timer_free(s->timer);
    return status;
}

static cvb_patches *load(const cvb_arguments *arguments, cvb_error *error) {
    if (cvb_option_given(arguments, "joins") && cvb_option_given(arguments, "time")) {
        cvb_fail(error, "--joins and --time print different tables: give one of them");
        return NULL;
    }
    if (cvb_option_given(arguments, "benchmark-json") && !cvb_option_given(arguments, "time")) {
        cvb_fail(error, "--benchmark-json needs --time");
        return NULL;
    }
    return cvb_load_patches(cvb_operands(arguments)->items[0], error);
}

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    uint64_t steps = 0;
    cvb_exit status = CVB_EXIT_ERROR;
    const bool valid =
        cvb_select_kernels(arguments, &kernels, error) &&
        cvb_option_integer(arguments, "steps", 1, CVB_MAX_PATCH_STEPS, &steps, error);
    cvb_patches *patches = valid ? load(arguments, error) : NULL;
    if (patches != NULL) {
        study s = {.survey = cvb_survey_begin(patches, steps)};
        if (choose(arguments, &kernels, &s, error)) {
            status = (cvb_option_given(arguments, "time") ? conduct_timed : conduct)(arguments, &s,
                                                                                     error);
        }
        cvb_survey_end(&s.survey);
        cvb_patches_free(patches);
    }
    return cvb_selection_end(&kernels, status);
}

const cvb_command cvb_command_patches = {
    .name = "patches",
    .summary = "error, cracks, speed and the mesh of Bezier patches",
    .operands = "INPUT",
    .description =
        "Runs each kernel along u and then along v on the patches of a .bpt or .newell file, and "
        "judges it against the exact surface.\n"
        "Two patches join where an edge has the same control points in both. A crack is the "
        "distance between their two values for one point of that edge. A join is smooth if the "
        "surface turns by at most 0.01 degrees across it.",
    .examples = "curvebench patches patch.bpt --kernel '*.f32.best' --steps 50\n"
                "curvebench patches patch.bpt --kernel horner.f32.best --time\n"
                "curvebench patches patch.bpt --kernel forward.f32 --plot error.svg --obj mesh.obj",
    .groups = CVB_GROUPS(options, cvb_timing_options, cvb_format_options),
    .run = run};
