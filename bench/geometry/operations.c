#include "bench/geometry/operations.h"

#include "accuracy/geometry/polylines.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_ENTRIES = CVB_FLATTENERS + CVB_MOST_PEER_CASES,
    CONTACTS = 2 * CVB_MAX_DEGREE * CVB_MAX_DEGREE
};

typedef struct entry {
    cvb_operation_case test;
    cvb_operation_result result;
    char *name;                  /* NULL unless it is timed */
    cvb_polyline_buffer *buffer; /* shared, so that all write to the same memory */
    cvb_contact *contacts;       /* likewise */
    double *halves;              /* for the inverse: half of each length */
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
    for (size_t round = 0; round < iterations; round++) {
        for (size_t i = 0; i < timed->test.curves; i++) {
            run_curve(timed, i);
        }
    }
}

static cvb_benchmark make_benchmark(entry *timed) {
    const cvb_operation_case *test = &timed->test;
    const bool flatten = test->operation == CVB_OP_FLATTEN;
    timed->name =
        cvb_format("%s/%s/degree:%u/tolerance:%s", test->name, test->prepared->batch->name,
                   test->prepared->curves.degree, cvb_number(test->tolerance).text);
    if (flatten) {
        const cvb_curves curves = cvb_case_curves(test);
        cvb_flatten_into(timed->buffer, test->functions, &curves, test->method, test->setting);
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

static void time_entries(cvb_timer *timer, entry *entries, size_t count,
                         const char *baseline_name) {
    const cvb_benchmark *baseline = NULL;
    cvb_polyline_buffer buffer = {0};
    cvb_contact *contacts = cvb_allocate(CONTACTS, sizeof *contacts);
    cvb_benchmark benchmarks[MOST_ENTRIES];
    cvb_time times[MOST_ENTRIES];
    size_t timed = 0;
    for (size_t i = 0; i < count; i++) {
        if (cvb_operation_status(&entries[i].result) == CVB_ROW_OK) {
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
    for (size_t i = 0; i < timed; i++) {
        ((entry *)benchmarks[i].context)->time = times[i];
    }
    free(contacts);
    cvb_polyline_buffer_free(&buffer);
}

/* The peer may deviate as much as the loosest of our flatteners does. If no setting holds it to
 * that, it is skipped and not failed, since it promises no tolerance. */
static size_t add_peer_entries(const cvb_geometry_functions *peer, entry *entries, size_t count) {
    double deviation = 0;
    for (size_t i = 0; i < count; i++) {
        deviation = fmax(deviation, entries[i].result.max_error);
    }
    const double tolerance = entries[0].test.tolerance;
    cvb_operation_case tests[CVB_MOST_PEER_CASES];
    const size_t added =
        cvb_peer_cases(peer, &entries[0].test,
                       deviation > 0 ? fmin(deviation, tolerance * (1 - 2e-6)) : tolerance, tests);
    for (size_t i = 0; i < added; i++) {
        entry *next = &entries[count + i];
        *next = (entry){.test = tests[i], .result = cvb_judge_operation_case(&tests[i])};
        if (next->result.failures > 0) {
            next->result =
                (cvb_operation_result){.skipped = true, .note = "no setting keeps the tolerance"};
        }
    }
    return count + added;
}

static bool send_row(const cvb_operation_bench *bench, const entry *timed, cvb_error *error) {
    cvb_cell cells[CVB_COLUMN_IDS];
    cvb_operation_cells(&timed->test, &timed->result, cells);
    cvb_time_cells(&timed->time, CVB_COL_NS_PER_CURVE, (double)timed->test.curves, cells);
    return cvb_sink_put(bench->sink, cells, error);
}

static bool time_cases(void *context, const cvb_operation_case *tests, size_t count,
                       cvb_error *error) {
    cvb_operation_bench *bench = context;
    entry entries[MOST_ENTRIES] = {0};
    for (size_t i = 0; i < count; i++) {
        entries[i].test = tests[i];
        entries[i].result = cvb_judge_operation_case(&tests[i]);
    }
    const bool with_peer = bench->peer != NULL && tests[0].operation == CVB_OP_FLATTEN;
    if (with_peer && !entries[0].result.skipped) {
        count = add_peer_entries(bench->peer, entries, count);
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
    return sent;
}

bool cvb_time_operation(const cvb_sweep *sweep, const cvb_batch *batch, void *bench,
                        cvb_error *error) {
    return cvb_visit_operation_cases(sweep, batch, time_cases, bench, error);
}
