/* Two builds of one plug-in, timed in the same rounds. */
#include "report/compare/comparison.h"

#include "bench/bench.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

static const cvb_evaluator *named(cvb_evaluators build, const char *name) {
    for (size_t i = 0; i < build.count; i++) {
        if (strcmp(build.items[i].info.name, name) == 0) {
            return &build.items[i];
        }
    }
    return NULL;
}

/* Either may be NULL. Each case gives a row for the old one, and then one for the new. */
static bool compare_kernel(cvb_comparison *comparison, const cvb_evaluator *old_kernel,
                           const cvb_evaluator *new_kernel, cvb_sweep sweep, cvb_timer *timer,
                           cvb_error *error) {
    cvb_evaluator both[] = {*(old_kernel != NULL ? old_kernel : new_kernel),
                            *(new_kernel != NULL ? new_kernel : old_kernel)};
    const size_t count = old_kernel != NULL && new_kernel != NULL ? 2 : 1;
    char *old_name = cvb_format("old:%s", both[0].info.name);
    both[0].info.name = count == 2 ? old_name : both[0].info.name;
    sweep.evaluators = (cvb_evaluators){both, count};
    sweep.bench.baseline = &both[0];
    cvb_table *rows = cvb_table_new(&cvb_schemas[CVB_TABLE_BENCH]);
    bool done =
        cvb_sweep_bench(&sweep, &(cvb_bench){.timer = timer, .sink = cvb_table_sink(rows)}, error);
    for (size_t first = 0; done && first < rows->count; first += count) {
        const cvb_pair pair = {old_kernel != NULL ? (cvb_row){rows, first} : (cvb_row){0},
                               new_kernel != NULL ? (cvb_row){rows, first + count - 1}
                                                  : (cvb_row){0}};
        done = cvb_compare_pair(comparison, CVB_MEASURE_ERROR, pair, error) &&
               cvb_compare_pair(comparison, CVB_MEASURE_TIME, pair, error);
    }
    cvb_table_free(rows);
    free(old_name);
    return done;
}

bool cvb_compare_builds(cvb_comparison *comparison, cvb_evaluators old_build,
                        cvb_evaluators new_build, cvb_sweep sweep, cvb_timer *timer,
                        cvb_error *error) {
    comparison->one_run = true;
    bool done = true;
    for (size_t i = 0; done && i < old_build.count; i++) {
        const cvb_evaluator *kernel = &old_build.items[i];
        done = compare_kernel(comparison, kernel, named(new_build, kernel->info.name), sweep, timer,
                              error);
    }
    for (size_t i = 0; done && i < new_build.count; i++) {
        const cvb_evaluator *kernel = &new_build.items[i];
        done = named(old_build, kernel->info.name) != NULL ||
               compare_kernel(comparison, NULL, kernel, sweep, timer, error);
    }
    return done && (cvb_any_paired(comparison) ||
                    cvb_fail(error, "no kernel of the old build accepts these calls: choose others "
                                    "with --degree, --dim, --steps or --layout"));
}
