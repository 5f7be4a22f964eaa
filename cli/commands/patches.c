#include "accuracy/patches/mesher.h"
#include "bench/bench.h"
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
    {.name = "plot",
     .value = "FILE",
     .help = "draw the error as a heat map: .svg, .png, .pdf or .gp"},
    {.name = "obj", .value = "FILE", .help = "write the mesh, with normals"},
    {0}};

static const cvb_option join_options[] = {
    {.name = "joins", .help = "print a row for each shared edge instead"}, {0}};

static const cvb_option time_options[] = {
    {.name = "time", .help = "time the kernels that pass, each against its scalar one"}, {0}};

/* The selected kernels, and their results. */
typedef struct patch_run {
    cvb_patch_grid grid;
    cvb_evaluators evaluators;
    cvb_patch_result *results;
    cvb_timer *timer;   /* with --time */
    cvb_mesher *mesher; /* where one kernel is needed */
} patch_run;

static bool choose(const cvb_arguments *arguments, const cvb_selection *kernels, patch_run *run,
                   cvb_error *error) {
    run->evaluators = kernels->selected;
    if (!cvb_option_given(arguments, "joins") && !cvb_option_given(arguments, "plot") &&
        !cvb_option_given(arguments, "obj")) {
        return true;
    }
    const bool named = cvb_option_given(arguments, "kernel");
    run->evaluators.count = 1;
    run->evaluators.items = cvb_selection_find(
        kernels, named ? cvb_option_text(arguments, "kernel") : "casteljau.f64.best", error);
    run->mesher = run->evaluators.items != NULL
                      ? cvb_patch_grid_mesher(&run->grid, run->evaluators.items, error)
                      : NULL;
    return run->mesher != NULL;
}

static bool judge_and_draw(const cvb_arguments *arguments, const patch_run *run, cvb_error *error) {
    const char *path = cvb_option_text(arguments, "plot");
    const cvb_patch_grid *grid = &run->grid;
    if (path == NULL) {
        cvb_judge_patches(grid, run->evaluators, run->results);
        return true;
    }
    const size_t cells = cvb_patch_map_cells(grid->patches->count, grid->steps);
    run->results->cells = cells;
    run->results->map = cvb_allocate(grid->patches->count * cells * cells, sizeof(double));
    cvb_judge_patches(grid, run->evaluators, run->results);
    cvb_plot *plot =
        cvb_patch_map_plot(&(cvb_patch_map){grid->patches, run->evaluators.items->info.name,
                                            grid->steps, cells, run->results->map},
                           CVB_MEDIUM_WIDE);
    const bool drawn = cvb_plot_save(plot, path, error);
    cvb_plot_free(plot);
    free(run->results->map);
    return drawn;
}

static cvb_exit print_joins(const cvb_arguments *arguments, const patch_run *run,
                            cvb_error *error) {
    cvb_writer *writer = cvb_begin_table(arguments, &cvb_schemas[CVB_TABLE_PATCH_JOINS]);
    const bool written = cvb_put_join_rows(&run->grid, run->mesher, run->evaluators.items->kernel,
                                           cvb_writer_sink(writer), error);
    return cvb_end_table(writer, written, error);
}

static cvb_exit print_kernels(const cvb_arguments *arguments, const patch_run *run,
                              cvb_error *error) {
    cvb_schema schema = cvb_schemas[CVB_TABLE_PATCHES];
    schema.versioned = false; /* only a report's copy is read again */
    if (run->timer != NULL) {
        cvb_time_patches(run->timer, &run->grid, run->evaluators, run->results);
    } else {
        cvb_schema_drop(&schema, CVB_COL_NS_PER_POINT, CVB_COL_SPEEDUP_HIGH);
    }
    cvb_writer *writer = cvb_begin_table(arguments, &schema);
    bool written = true;
    for (size_t k = 0; written && k < run->evaluators.count; k++) {
        cvb_error reason;
        if (cvb_patch_grid_mesher(&run->grid, &run->evaluators.items[k], &reason) == NULL) {
            cvb_note("skipped %s", reason.message);
        }
        written = cvb_put_patch_row(&run->grid, &run->evaluators.items[k], &run->results[k],
                                    cvb_writer_sink(writer), error);
    }
    return cvb_end_table(writer, written, error);
}

static cvb_exit measure(const cvb_arguments *arguments, patch_run *run, cvb_error *error) {
    const char *obj = cvb_option_text(arguments, "obj");
    cvb_exit status = CVB_EXIT_ERROR;
    run->results = cvb_allocate(run->evaluators.count, sizeof *run->results);
    if (judge_and_draw(arguments, run, error) &&
        (obj == NULL || cvb_write_obj(obj, run->grid.patches, run->mesher,
                                      run->evaluators.items->kernel, error))) {
        status = (cvb_option_given(arguments, "joins") ? print_joins : print_kernels)(arguments,
                                                                                      run, error);
    }
    for (size_t k = 0; status == CVB_EXIT_OK && k < run->evaluators.count; k++) {
        status = run->results[k].stats.status == CVB_ROW_FAIL ? CVB_EXIT_FAILED : status;
    }
    free(run->results);
    return status;
}

static cvb_exit measure_timed(const cvb_arguments *arguments, patch_run *run, cvb_error *error) {
    cvb_timed_run timed = {0};
    if (!cvb_read_timing(arguments, &timed, error) || !cvb_begin_timing(arguments, &timed, error)) {
        return CVB_EXIT_ERROR;
    }
    run->timer = timed.timer;
    return cvb_end_timing(&timed, measure(arguments, run, error), error);
}

static bool is_timed(const cvb_arguments *arguments) {
    return cvb_option_given(arguments, "time");
}

static cvb_exit run_patches(const cvb_arguments *arguments, cvb_error *error) {
    cvb_selection kernels;
    uint64_t steps = 0;
    cvb_exit status = CVB_EXIT_ERROR;
    const bool valid =
        cvb_select_kernels(arguments, &kernels, error) &&
        cvb_option_integer(arguments, "steps", 1, CVB_MAX_PATCH_STEPS, &steps, error);
    cvb_patches *patches =
        valid ? cvb_load_patches(cvb_operands(arguments)->items[0], error) : NULL;
    if (patches != NULL) {
        patch_run run = {.grid = cvb_patch_grid_new(patches, steps)};
        if (choose(arguments, &kernels, &run, error)) {
            status = (is_timed(arguments) ? measure_timed : measure)(arguments, &run, error);
        }
        cvb_patch_grid_free(&run.grid);
        cvb_patches_free(patches);
    }
    return cvb_selection_end(&kernels, status);
}

static const cvb_mode modes[] = {
    {.phrase = "without --time",
     .groups = CVB_GROUPS(options, join_options, cvb_format_options),
     .refusals = CVB_REFUSALS({"benchmark-json", "--benchmark-json needs --time"}),
     .run = run_patches},
    {.applies = is_timed,
     .phrase = "with --time",
     .groups = CVB_GROUPS(options, time_options, cvb_timing_options, cvb_format_options),
     .refusals =
         CVB_REFUSALS({"joins", "--joins and --time print different tables: give one of them"}),
     .run = run_patches},
    {0}};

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
    .modes = modes};
