/* A report on curves: each sweep of its preset, filled in with what the user asked for. */
#include "accuracy/accuracy.h"
#include "bench/bench.h"
#include "bench/geometry/operations.h"
#include "harness/evaluators/plugins/loader.h"
#include "report/run.h"

#include <stdlib.h>

/* ---- Filling in a sweep ---- */

/* The user's options win over the preset's. The degrees of files are narrowed only by the user. */
static cvb_sweep filled_in(const cvb_sweep *asked, cvb_sweep sweep) {
    sweep.files = asked->files;
    sweep.scheme = asked->scheme;
    sweep.dim = asked->dim;
    sweep.seed = asked->seed;
    sweep.derivative = asked->derivative;
    sweep.threads = asked->threads;
    sweep.families = asked->families.count > 0 ? asked->families : sweep.families;
    sweep.degrees =
        asked->degrees.count > 0 || asked->files != NULL ? asked->degrees : sweep.degrees;
    sweep.curves = asked->curves > 0 ? asked->curves : sweep.curves;
    sweep.steps = asked->steps.count > 0 ? asked->steps : sweep.steps;
    return sweep;
}

static cvb_integers list_of_one(size_t value, cvb_pool *pool) {
    size_t *item = cvb_pool_allocate(pool, 1, sizeof *item);
    *item = value;
    return (cvb_integers){item, 1};
}

/* The sweep's degree that is nearest to 3. A tie goes to the higher degree, which is also the one
 * that the page then draws. */
static size_t degree_nearest_cubic(const cvb_sweep *sweep) {
    bool has[CVB_MAX_DEGREE + 1] = {false};
    cvb_sweep_degrees(sweep, has);
    int nearest = -CVB_MAX_DEGREE;
    for (int degree = 0; degree <= CVB_MAX_DEGREE; degree++) {
        nearest = has[degree] && abs(degree - 3) <= abs(nearest - 3) ? degree : nearest;
    }
    return (size_t)nearest;
}

static size_t largest(cvb_integers list) {
    size_t most = 0;
    for (size_t i = 0; i < list.count; i++) {
        most = list.items[i] > most ? list.items[i] : most;
    }
    return most;
}

/* 1, 2, 4, ... and `all`. */
static cvb_integers thread_counts(size_t all, cvb_pool *pool) {
    size_t *counts = cvb_pool_allocate(pool, all, sizeof *counts);
    size_t length = 0;
    for (size_t count = 1; count < all; count *= 2) {
        counts[length++] = count;
    }
    counts[length++] = all;
    return (cvb_integers){counts, length};
}

/* Leaves out the special methods, unless there is nothing else. */
static cvb_evaluators without_special(cvb_evaluators all, cvb_pool *pool) {
    cvb_evaluator *kept = cvb_pool_allocate(pool, all.count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].traits.role != CVB_ROLE_SPECIAL) {
            kept[count++] = all.items[i];
        }
    }
    return count > 0 ? (cvb_evaluators){kept, count} : all;
}

static cvb_sweep sweep_for(const cvb_report *report, const cvb_preset_sweep *preset,
                           cvb_pool *pool) {
    cvb_sweep sweep = filled_in(&report->asked, preset->sweep);
    sweep.evaluators = cvb_report_evaluators(report, preset->kernels, pool);
    if (preset->one_degree) {
        sweep.degrees = list_of_one(degree_nearest_cubic(&sweep), pool);
    }
    /* Only accuracy and speed are worth rows for each of the user's step counts. */
    if (preset->table != CVB_TABLE_ACCURACY && preset->table != CVB_TABLE_BENCH) {
        sweep.steps = list_of_one(largest(sweep.steps), pool);
    }
    if (preset->table == CVB_TABLE_ACCURACY && report->asked.steps.count > 0) {
        sweep.sample = 0;
    }
    if (preset->table == CVB_TABLE_THREADS) {
        sweep.bench.threads = thread_counts(sweep.threads, pool);
    }
    /* Each timing of a working set writes up to 128 MiB, which takes a slow kernel seconds. So the
     * special methods are left out, and `speedup` is not against the scalar kernels. */
    if (preset->table == CVB_TABLE_WORKING_SETS) {
        sweep.evaluators = without_special(sweep.evaluators, pool);
        sweep.bench.baseline = sweep.evaluators.items;
    }
    return sweep;
}

/* ---- Running them ---- */

static bool run_sweep(const cvb_report *report, const cvb_sweep *sweep, cvb_table_id table,
                      cvb_sink sink, cvb_error *error) {
    if (table == CVB_TABLE_ACCURACY) {
        return cvb_sweep_accuracy(sweep, NULL, sink, error);
    }
    if (table == CVB_TABLE_DRIFT) {
        return cvb_sweep_drift(sweep, sink, error);
    }
    cvb_bench bench = {.timer = cvb_timer_new(report->preset->timing), .sink = sink};
    const bool timed = cvb_sweep_bench(sweep, &bench, error);
    cvb_timer_free(bench.timer);
    return timed;
}

static bool run_sweeps(const cvb_report *report, const cvb_preset_sweep *preset, cvb_table **tables,
                       cvb_pool *pool, cvb_error *error) {
    for (; preset != NULL && preset->sweep.label != NULL; preset++) {
        if ((preset->condition == CVB_UNLESS_STEPS && report->asked.steps.count > 0) ||
            (preset->condition == CVB_UNLESS_FAMILY && report->asked.families.count > 0)) {
            continue;
        }
        cvb_table **table = &tables[preset->table];
        *table = *table != NULL ? *table : cvb_table_new(&cvb_schemas[preset->table]);
        const cvb_sweep sweep = sweep_for(report, preset, pool);
        if (!run_sweep(report, &sweep, preset->table, cvb_table_sink(*table), error)) {
            return false;
        }
    }
    return true;
}

/* ---- Flattening ---- */

enum { MAX_FILE_BATCHES = 8, GENERATED_CURVES = 64 };

typedef struct flattening {
    const cvb_report *report;
    cvb_operation_bench bench;
    size_t batches;
} flattening;

/* A spline whose solve overflows binary64 has no curve to flatten. */
static bool can_be_prepared(const cvb_batch *batch) {
    cvb_prepared prepared;
    cvb_error cause;
    if (!cvb_prepare(batch, CVB_F64, &prepared, &cause)) {
        cvb_note("warning: not flattened: %s", cause.message);
        return false;
    }
    cvb_prepared_free(&prepared);
    return true;
}

/* A line is its own polyline, so it is left out. Unless the user names a number of curves, a higher
 * degree takes fewer, since each costs more. */
static bool flatten_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                          cvb_error *error) {
    flattening *state = context;
    const size_t degree = batch->curves.degree;
    if (degree < 2 || (sweep->files != NULL && state->batches++ >= MAX_FILE_BATCHES) ||
        !can_be_prepared(batch)) {
        return true;
    }
    const size_t cubics = state->report->preset->flatten_curves;
    cvb_sweep fitted = *sweep;
    fitted.geometry.curves = degree > 3 ? 1 + cubics * 9 / (degree * degree) : cubics;
    if (state->report->asked.curves > 0) {
        fitted.geometry.curves = batch->curves.count;
    }
    return cvb_time_operation(&fitted, batch, &state->bench, error);
}

static bool measure_flattening(const cvb_report *report, cvb_table **tables, cvb_error *error) {
    const cvb_sweep preset = {.label = "flattening",
                              .families = CVB_NAMES("uniform"),
                              .degrees = CVB_INTEGERS(2, 3),
                              .curves = GENERATED_CURVES,
                              .geometry = {.operation = CVB_OP_FLATTEN,
                                           .type = CVB_F64,
                                           .decades = report->preset->flatten_decades}};
    const cvb_sweep sweep = filled_in(&report->asked, preset);
    cvb_plugins *peers = cvb_plugins_new(CVB_PLUGIN_TIMEOUT);
    cvb_pool pool = {0};
    if (report->with_peers) {
        cvb_plugins_load_peers(peers, CVB_FLATTENS, &(cvb_error){""}); /* each is optional */
    }
    cvb_table *table = cvb_table_new(&cvb_schemas[CVB_TABLE_TIMED_OPERATIONS]);
    flattening state = {.report = report,
                        .bench = {cvb_timer_new(report->preset->timing), cvb_table_sink(table),
                                  cvb_plugins_with_role(peers, CVB_FLATTENS, &pool)}};
    const bool measured = cvb_sweep_run(
        &sweep, (cvb_measurement){.measure = flatten_batch, .context = &state}, error);
    cvb_timer_free(state.bench.timer);
    cvb_plugins_free(peers);
    cvb_pool_free(&pool);
    if (state.batches > MAX_FILE_BATCHES) {
        cvb_note("flattening took the first %d of %zu batches; `bench --op flatten` takes them all",
                 MAX_FILE_BATCHES, state.batches);
    }
    if (table->count > 0) {
        tables[CVB_TABLE_TIMED_OPERATIONS] = table;
    } else {
        cvb_table_free(table);
    }
    return measured;
}

bool cvb_measure_curves(const cvb_report *report, cvb_table **tables, cvb_error *error) {
    const cvb_preset *preset = report->preset;
    const bool on_files = report->asked.files != NULL;
    cvb_pool pool = {0};
    const bool measured = run_sweeps(report, on_files ? preset->on_files : preset->on_families,
                                     tables, &pool, error) &&
                          run_sweeps(report, preset->variations, tables, &pool, error) &&
                          measure_flattening(report, tables, error) &&
                          (!report->with_peers || cvb_measure_shapes(report, tables, error)) &&
                          (!on_files || cvb_sample_worst_curves(report, tables, error));
    if (measured) {
        tables[CVB_TABLE_GROWTH] =
            cvb_growth_table(tables[CVB_TABLE_ACCURACY], report->asked.evaluators);
    }
    /* The published experiments say nothing of a user's own curves. */
    if (measured && !on_files) {
        tables[CVB_TABLE_LITERATURE] =
            cvb_literature_table(cvb_report_evaluators(report, CVB_KERNELS_WIDEST, &pool));
    }
    cvb_pool_free(&pool);
    return measured;
}
