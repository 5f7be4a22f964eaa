#include "bench/geometry/operations.h"

#include "accuracy/geometry/polylines.h"
#include "bench/runner.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CONTACTS = 2 * CVB_MAX_DEGREE * CVB_MAX_DEGREE };

typedef struct entry {
    cvb_operation_case test;
    cvb_operation_result result;
    char *name;                  /* NULL unless it is timed */
    cvb_polyline_buffer *buffer; /* shared, so that all write to the same memory */
    cvb_contact *contacts;       /* likewise */
    double *halves;              /* for the inverse: half of each length */
    cvb_workload workload;       /* these two for a flattener that was plugged in */
    cvb_runner runner;
    cvb_time time;
} entry;

static void run_flatten(void *context, size_t iterations) {
    const entry *timed = context;
    const cvb_operation_case *test = &timed->test;
    const cvb_curves curves = cvb_case_curves(test);
    for (size_t i = 0; i < iterations; i++) {
        test->functions->flatten(&curves, test->method, test->setting, &timed->buffer->polylines);
    }
}

static void run_curve(const entry *timed, size_t i) {
    const cvb_operation_case *test = &timed->test;
    const size_t index = cvb_case_index(test, i);
    const cvb_curves curve = cvb_case_curve(test, index);
    double result = 0;
    size_t count = 0;
    if (test->operation == CVB_OP_INTERSECT) {
        const cvb_curves next = cvb_case_curve(test, (index + 1) % test->prepared->curves.count);
        cvb_intersect(&curve, test->method == CVB_WITH_NEXT_CURVE ? &next : NULL, timed->contacts,
                      CONTACTS, &count);
    } else if (test->method == CVB_LENGTH_OF_CURVE) {
        cvb_length(&curve, &result);
    } else {
        cvb_length_inverse(&curve, &timed->halves[i], 1, &result);
    }
}

static void run_curves(void *context, size_t iterations) {
    const entry *timed = context;
    for (size_t iteration = 0; iteration < iterations; iteration++) {
        for (size_t i = 0; i < timed->test.curves; i++) {
            run_curve(timed, i);
        }
    }
}

/* The plug-in's buffer is only a little larger than its judged polylines, since its worker clears
 * the whole buffer before each run. */
static cvb_benchmark plugin_benchmark(entry *timed) {
    const cvb_curves curves = cvb_case_curves(&timed->test);
    timed->workload =
        (cvb_workload){.call = cvb_flattening_call(&timed->test, &curves,
                                                   timed->result.results + curves.count + 4096),
                       .slots = 1,
                       .single_threaded = true};
    timed->runner =
        (cvb_runner){.evaluator = timed->test.flattener, .shares = &timed->workload, .threads = 1};
    return cvb_runner_benchmark(&timed->runner, timed->name);
}

static cvb_benchmark make_benchmark(entry *timed) {
    const cvb_operation_case *test = &timed->test;
    const bool flatten = test->operation == CVB_OP_FLATTEN;
    timed->name =
        cvb_format("%s/%s/degree:%u/tolerance:%s", test->name, test->prepared->batch->name,
                   test->prepared->curves.degree, cvb_number(test->tolerance).text);
    if (test->flattener != NULL) {
        return plugin_benchmark(timed);
    }
    if (flatten) {
        const cvb_curves curves = cvb_case_curves(test);
        cvb_flatten_case(timed->buffer, test, &curves, &(cvb_error){""});
    } else if (test->operation == CVB_OP_LENGTH) {
        timed->halves = cvb_allocate(test->curves, sizeof(double));
        for (size_t i = 0; i < test->curves; i++) {
            const cvb_curves curve = cvb_case_curve(test, cvb_case_index(test, i));
            cvb_length(&curve, &timed->halves[i]);
            timed->halves[i] /= 2;
        }
    }
    return (cvb_benchmark){
        .name = timed->name, .run = flatten ? run_flatten : run_curves, .context = timed};
}

static bool is_to_time(const entry *judged) {
    const cvb_evaluator *flattener = judged->test.flattener;
    return flattener == NULL
               ? cvb_operation_status(&judged->result) == CVB_ROW_OK
               : !judged->result.skipped && !judged->result.faulted && !flattener->is_external;
}

static void time_entries(cvb_timer *timer, entry *entries, size_t count,
                         const char *baseline_name) {
    const cvb_benchmark *baseline = NULL;
    cvb_polyline_buffer buffer = {0};
    cvb_contact *contacts = cvb_allocate(CONTACTS, sizeof *contacts);
    cvb_benchmark *benchmarks = cvb_allocate(count, sizeof *benchmarks);
    cvb_time *times = cvb_allocate(count, sizeof *times);
    size_t timed = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_to_time(&entries[i])) {
            entries[i].buffer = &buffer;
            entries[i].contacts = contacts;
            baseline =
                strcmp(entries[i].test.name, baseline_name) == 0 ? &benchmarks[timed] : baseline;
            benchmarks[timed++] = make_benchmark(&entries[i]);
        }
    }
    for (size_t i = 0; i < timed; i++) {
        benchmarks[i].baseline = baseline;
    }
    cvb_timer_measure(timer, benchmarks, timed, times);
    for (size_t i = 0, next = 0; i < count; i++) {
        if (entries[i].runner.failed) {
            entries[i].result = cvb_unjudged(false, entries[i].runner.error.message);
            next++;
        } else if (entries[i].name != NULL) {
            entries[i].time = times[next++];
        }
    }
    free(times);
    free(benchmarks);
    free(contacts);
    cvb_polyline_buffer_free(&buffer);
}

/* A peer may deviate as much as the loosest of our flatteners does. If no setting holds it to that,
 * it is skipped and not failed, since it promises no tolerance. One that cannot take the curves
 * gets no entry. */
static size_t add_peer_entries(cvb_evaluators peers, entry *entries, size_t count) {
    const cvb_curves curves = cvb_case_curves(&entries[0].test);
    const cvb_call call = cvb_flattening_call(&entries[0].test, &curves, 0);
    const double tolerance = entries[0].test.tolerance;
    double deviation = 0;
    for (size_t i = 0; i < count && entries[i].test.flattener == NULL; i++) {
        deviation = fmax(deviation, entries[i].result.max_error);
    }
    for (const cvb_evaluator *peer = peers.items; peer < peers.items + peers.count; peer++) {
        if (cvb_accepts_call(peer, &call) != CVB_OK) {
            continue;
        }
        entry *next = &entries[count++];
        next->test = entries[0].test;
        next->test.flattener = peer;
        next->test.name = peer->info.method;
        cvb_calibrate_peer(
            &next->test, deviation > 0 ? fmin(deviation, cvb_surely_within(tolerance)) : tolerance);
        next->result = cvb_judge_operation_case(&next->test);
        if (next->result.failures > 0) {
            next->result = cvb_unjudged(true, "no setting keeps the tolerance");
        }
    }
    return count;
}

static bool send_row(const cvb_operation_bench *bench, const entry *timed, cvb_error *error) {
    cvb_cell cells[CVB_COLUMN_IDS];
    cvb_operation_cells(&timed->test, &timed->result, cells);
    cvb_time_cells(&timed->time, CVB_COL_NS_PER_CURVE, (double)timed->test.curves, cells);
    if (timed->test.flattener != NULL && timed->test.flattener->is_external &&
        cvb_is_blank(cells[CVB_COL_NOTE])) {
        cells[CVB_COL_NOTE] = cvb_text(CVB_EXTERNAL_IS_UNTIMED);
    }
    return cvb_sink_put(bench->sink, cells, error);
}

static bool time_cases(void *context, const cvb_operation_case *tests, size_t count,
                       cvb_error *error) {
    cvb_operation_bench *bench = context;
    entry *entries = cvb_allocate(count + bench->peers.count, sizeof *entries);
    for (size_t i = 0; i < count; i++) {
        entries[i].test = tests[i];
        entries[i].result = cvb_judge_operation_case(&tests[i]);
    }
    const bool with_peer = bench->peers.count > 0 && tests[0].operation == CVB_OP_FLATTEN;
    if (with_peer && !entries[0].result.skipped) {
        count = add_peer_entries(bench->peers, entries, count);
    }
    time_entries(bench->timer, entries, count, with_peer ? "agg-curve4" : "midpoint");
    bool sent = true;
    for (size_t i = 0; i < count; i++) {
        sent = sent && send_row(bench, &entries[i], error);
    }
    for (size_t i = 0; i < count; i++) {
        free(entries[i].name);
        free(entries[i].halves);
    }
    free(entries);
    return sent;
}

bool cvb_time_operation(const cvb_sweep *sweep, const cvb_batch *batch, void *bench,
                        cvb_error *error) {
    return cvb_visit_operation_cases(sweep, batch, time_cases, bench, error);
}
