#include "bench/geometry/operations.h"

#include "accuracy/geometry/polylines.h"
#include "bench/geometry/peer.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_ENTRIES = CVB_FLATTENERS + CVB_MOST_RIVALS,
    CONTACTS = 2 * CVB_MAX_DEGREE * CVB_MAX_DEGREE
};

typedef struct entry {
    cvb_exercise exercise;
    cvb_operation_result verdict;
    char *name;            /* NULL unless it is timed */
    cvb_canvas *canvas;    /* shared, so that all write to the same memory */
    cvb_contact *contacts; /* likewise */
    double *halves;        /* for the inverse: half of each length */
    cvb_time time;
} entry;

static void run_flatten(void *context, size_t iterations) {
    const entry *timed = context;
    const cvb_exercise *exercise = &timed->exercise;
    const cvb_curves curves = cvb_exercise_batch(exercise);
    for (size_t i = 0; i < iterations; i++) {
        exercise->geometer->flatten(&curves, exercise->method, exercise->setting,
                                    &timed->canvas->polylines);
    }
}

static void run_curve(const entry *timed, size_t i) {
    const cvb_exercise *exercise = &timed->exercise;
    const size_t index = cvb_exercise_index(exercise, i);
    const cvb_curves curve = cvb_exercise_curve(exercise, index);
    double result = 0;
    size_t count = 0;
    if (exercise->operation == CVB_OP_INTERSECT) {
        const cvb_curves next =
            cvb_exercise_curve(exercise, (index + 1) % exercise->prepared->curves.count);
        cvb_intersect(&curve, exercise->method == 0 ? &next : NULL, timed->contacts, CONTACTS,
                      &count);
    } else if (exercise->method == 0) {
        cvb_length(&curve, &result);
    } else {
        cvb_length_inverse(&curve, &timed->halves[i], 1, &result);
    }
}

static void run_curves(void *context, size_t iterations) {
    const entry *timed = context;
    for (size_t round = 0; round < iterations; round++) {
        for (size_t i = 0; i < timed->exercise.curves; i++) {
            run_curve(timed, i);
        }
    }
}

static cvb_benchmark make_job(entry *timed) {
    const cvb_exercise *exercise = &timed->exercise;
    const bool flatten = exercise->operation == CVB_OP_FLATTEN;
    timed->name =
        cvb_format("%s/%s/degree:%u/tolerance:%s", exercise->name, exercise->prepared->batch->name,
                   exercise->prepared->curves.degree, cvb_number(exercise->tolerance).text);
    if (flatten) {
        const cvb_curves curves = cvb_exercise_batch(exercise);
        cvb_canvas_flatten(timed->canvas, exercise->geometer, &curves, exercise->method,
                           exercise->setting);
    } else if (exercise->operation == CVB_OP_LENGTH) {
        timed->halves = cvb_allocate(exercise->curves, sizeof(double));
        for (size_t i = 0; i < exercise->curves; i++) {
            const cvb_curves curve = cvb_exercise_curve(exercise, cvb_exercise_index(exercise, i));
            cvb_length(&curve, &timed->halves[i]);
            timed->halves[i] /= 2;
        }
    }
    return (cvb_benchmark){
        .name = timed->name, .run = flatten ? run_flatten : run_curves, .context = timed};
}

static void time_entries(cvb_timer *timer, entry *entries, size_t count) {
    cvb_canvas canvas = {0};
    cvb_contact *contacts = cvb_allocate(CONTACTS, sizeof *contacts);
    cvb_benchmark jobs[MOST_ENTRIES];
    cvb_time times[MOST_ENTRIES];
    size_t timed = 0;
    for (size_t i = 0; i < count; i++) {
        if (!entries[i].verdict.skipped && entries[i].verdict.failures == 0) {
            entries[i].canvas = &canvas;
            entries[i].contacts = contacts;
            jobs[timed++] = make_job(&entries[i]);
        }
    }
    if (timed > 0) {
        cvb_timer_measure(timer, jobs, timed, times);
    }
    for (size_t i = 0; i < timed; i++) {
        ((entry *)jobs[i].context)->time = times[i];
    }
    free(contacts);
    cvb_canvas_free(&canvas);
}

/* The rival may deviate as much as the loosest of ours does. One that no setting holds to that is
 * skipped: it promises no tolerance. */
static size_t add_rivals(const cvb_geometer *rival, entry *entries, size_t count) {
    double deviation = 0;
    for (size_t i = 0; i < count; i++) {
        deviation = fmax(deviation, entries[i].verdict.max_error);
    }
    const double tolerance = entries[0].exercise.tolerance;
    cvb_exercise exercises[CVB_MOST_RIVALS];
    const size_t added = cvb_rival_exercises(
        rival, &entries[0].exercise,
        deviation > 0 ? fmin(deviation, tolerance * (1 - 2e-6)) : tolerance, exercises);
    for (size_t i = 0; i < added; i++) {
        entry *next = &entries[count + i];
        *next = (entry){.exercise = exercises[i], .verdict = cvb_judge_exercise(&exercises[i])};
        if (next->verdict.failures > 0) {
            next->verdict =
                (cvb_operation_result){.skipped = true, .note = "no setting keeps the tolerance"};
        }
    }
    return count + added;
}

static const entry *find_timed(const entry *entries, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (entries[i].name != NULL && strcmp(entries[i].exercise.name, name) == 0) {
            return &entries[i];
        }
    }
    return NULL;
}

static bool send_row(cvb_operation_bench *bench, const entry *timed, const entry *baseline,
                     cvb_error *error) {
    cvb_cell row[CVB_TIMED_VERDICT_COLUMNS] = {0};
    cvb_cell *times = row + CVB_VERDICT_COLUMNS;
    cvb_verdict_row(&timed->exercise, &timed->verdict, row);
    if (timed->name != NULL) {
        times[0] = cvb_real(1e9 * timed->time.median / (double)timed->exercise.curves);
        times[1] = isnan(timed->time.spread) ? cvb_blank() : cvb_real(timed->time.spread);
        times[2] =
            baseline != NULL ? cvb_real(baseline->time.median / timed->time.median) : cvb_blank();
    }
    bench->failures += timed->verdict.failures > 0;
    return cvb_sink_put(bench->sink, row, error);
}

static bool time_exercises(void *context, const cvb_exercise *exercises, size_t count,
                           cvb_error *error) {
    cvb_operation_bench *bench = context;
    entry entries[MOST_ENTRIES] = {0};
    for (size_t i = 0; i < count; i++) {
        entries[i].exercise = exercises[i];
        entries[i].verdict = cvb_judge_exercise(&exercises[i]);
    }
    const bool rivalled = bench->rival != NULL && exercises[0].operation == CVB_OP_FLATTEN;
    if (rivalled && !entries[0].verdict.skipped) {
        count = add_rivals(bench->rival, entries, count);
    }
    time_entries(bench->timer, entries, count);
    const entry *baseline = find_timed(entries, count, rivalled ? "agg-curve4" : "midpoint");
    bool sent = true;
    for (size_t i = 0; i < count; i++) {
        sent = sent && send_row(bench, &entries[i], baseline, error);
    }
    for (size_t i = 0; i < count; i++) {
        free(entries[i].name);
        free(entries[i].halves);
    }
    return sent;
}

bool cvb_time_operation(cvb_operation_bench *bench, const cvb_operation_plan *plan,
                        const cvb_batch *batch, cvb_error *error) {
    return cvb_visit_exercises(plan, batch, time_exercises, bench, error);
}
