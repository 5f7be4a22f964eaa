#include "accuracy/geometry/operations.h"

#include <math.h>

enum { MOST_EXERCISES = CVB_FLATTENERS };

const cvb_geometer cvb_library_geometer = {cvb_flatten, cvb_length, cvb_length_inverse,
                                           cvb_intersect};

static const cvb_column columns[CVB_TIMED_VERDICT_COLUMNS] = {
    {.name = "op", .type = CVB_COLUMN_TEXT},
    {.name = "method", .type = CVB_COLUMN_TEXT},
    {.name = "type", .type = CVB_COLUMN_TEXT},
    {.name = "input", .type = CVB_COLUMN_TEXT},
    {.name = "degree", .type = CVB_COLUMN_INTEGER},
    {.name = "curves", .type = CVB_COLUMN_INTEGER},
    {.name = "tolerance", .type = CVB_COLUMN_REAL},
    {.name = "segments", .type = CVB_COLUMN_INTEGER},
    {.name = "contacts", .type = CVB_COLUMN_INTEGER},
    {.name = "max_error", .type = CVB_COLUMN_REAL, .digits = 6},
    {.name = "failures", .type = CVB_COLUMN_INTEGER},
    {.name = "undecided", .type = CVB_COLUMN_INTEGER},
    {.name = "worst_curve", .type = CVB_COLUMN_TEXT},
    {.name = "status", .type = CVB_COLUMN_TEXT},
    {.name = "note", .type = CVB_COLUMN_TEXT},
    {.name = "ns_per_curve", .type = CVB_COLUMN_REAL, .digits = 4},
    {.name = "spread", .type = CVB_COLUMN_REAL, .digits = 2},
    {.name = "speedup", .type = CVB_COLUMN_REAL, .digits = 3}};

const cvb_schema cvb_verdict_schema = {columns, CVB_VERDICT_COLUMNS, true};
const cvb_schema cvb_timed_verdict_schema = {columns, CVB_TIMED_VERDICT_COLUMNS, true};

const char *cvb_flattener_name(cvb_flattener method) {
    static const char *const names[CVB_FLATTENERS] = {"curvature", "wang", "midpoint", "forward"};
    return names[method];
}

size_t cvb_exercise_index(const cvb_exercise *exercise, size_t i) {
    return exercise->operation == CVB_OP_FLATTEN
               ? i
               : i * exercise->prepared->curves.count / exercise->curves;
}

cvb_curves cvb_exercise_curve(const cvb_exercise *exercise, size_t index) {
    return cvb_batch_slice(exercise->prepared->batch, &exercise->prepared->curves, index, 1);
}

void cvb_verdict_add(cvb_operation_result *verdict, size_t index, double error, bool failed) {
    const double size = isnan(error) ? HUGE_VAL : error;
    failed = failed || isnan(error);
    if (verdict->failures == 0 && (failed || size > verdict->max_error)) {
        verdict->worst = index;
    }
    verdict->max_error = fmax(verdict->max_error, size);
    verdict->failures += failed;
}

cvb_operation_result cvb_judge_exercise(const cvb_exercise *exercise) {
    static cvb_operation_result (*const judges[])(const cvb_exercise *) = {
        cvb_judge_flattening, cvb_judge_lengths, cvb_judge_contacts};
    return judges[exercise->operation](exercise);
}

static cvb_cell integer_if(bool filled, size_t value) {
    return filled ? cvb_integer(value) : cvb_blank();
}

void cvb_verdict_row(const cvb_exercise *exercise, const cvb_operation_result *verdict,
                     cvb_cell *row) {
    static const char *const operations[] = {"flatten", "length", "intersect"};
    const cvb_batch *batch = exercise->prepared->batch;
    const bool judged = !verdict->skipped;
    const cvb_cell cells[CVB_VERDICT_COLUMNS] = {
        cvb_text(operations[exercise->operation]),
        cvb_text(exercise->name),
        cvb_text(exercise->prepared->curves.type == CVB_F32 ? "f32" : "f64"),
        cvb_text(batch->name),
        cvb_integer(batch->curves.degree),
        cvb_integer(exercise->curves),
        cvb_real(exercise->tolerance),
        integer_if(judged && exercise->operation == CVB_OP_FLATTEN, verdict->results),
        integer_if(judged && exercise->operation == CVB_OP_INTERSECT, verdict->results),
        judged ? cvb_real(verdict->max_error) : cvb_blank(),
        integer_if(judged, verdict->failures),
        integer_if(judged, verdict->undecided),
        cvb_text(judged ? cvb_batch_curve_id(batch, verdict->worst) : NULL),
        cvb_text(judged ? (verdict->failures > 0 ? "fail" : "ok") : "skipped"),
        cvb_text(verdict->note)};
    memcpy(row, cells, sizeof cells);
}

/* The widest range of a coordinate, over the given points of the whole input. */
static double input_size(const cvb_input *input) {
    double size = 0;
    for (unsigned axis = 0; axis < CVB_MAX_DIM; axis++) {
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
        for (size_t b = 0; b < input->batch_count; b++) {
            const cvb_curves *curves = &input->batches[b].curves;
            for (size_t k = 0; axis < curves->dim && k < input->batches[b].point_count; k++) {
                const double value =
                    ((const double *)curves->control)[k * cvb_point_width(curves) + axis];
                least = fmin(least, value);
                most = fmax(most, value);
            }
        }
        size = fmax(size, most / 2 - least / 2);
    }
    return size > 0 ? 2 * size : 1;
}

static bool visit_flatteners(const cvb_operation_plan *plan, cvb_exercise base,
                             cvb_exercise_visitor *visit, void *context, cvb_error *error) {
    const bool given = plan->tolerance_count > 0;
    const double top = given ? 0 : floor(log10(input_size(base.prepared->batch->input))) - 2;
    bool visited = true;
    for (size_t i = 0; visited && i < (given ? plan->tolerance_count : plan->decades); i++) {
        cvb_exercise exercises[MOST_EXERCISES];
        size_t count = 0;
        base.tolerance = base.setting = given ? plan->tolerances[i] : pow(10, top - (double)i);
        for (base.method = 0; base.method < CVB_FLATTENERS; base.method++) {
            if (plan->flatteners == 0 || (plan->flatteners >> base.method & 1U) != 0) {
                base.name = cvb_flattener_name(base.method);
                exercises[count++] = base;
            }
        }
        visited = visit(context, exercises, count, error);
    }
    return visited;
}

static size_t curves_to_take(const cvb_operation_plan *plan, const cvb_curves *curves) {
    const size_t order = curves->degree + 1;
    size_t most = plan->most_curves;
    if (most == 0) {
        most =
            plan->operation == CVB_OP_FLATTEN ? curves->count : 1 + (1U << 13U) / (order * order);
    }
    return most < curves->count ? most : curves->count;
}

bool cvb_visit_exercises(const cvb_operation_plan *plan, const cvb_batch *batch,
                         cvb_exercise_visitor *visit, void *context, cvb_error *error) {
    cvb_prepared prepared;
    if (!cvb_prepare(batch, plan->type, &prepared, error)) {
        return false;
    }
    /* The operations get the solved points of a spline, and so those are the curve. */
    prepared.exact.enclosure = NULL;
    const bool length = plan->operation == CVB_OP_LENGTH;
    cvb_exercise pair[2] = {{.geometer = &cvb_library_geometer,
                             .prepared = &prepared,
                             .curves = curves_to_take(plan, &prepared.curves),
                             .operation = plan->operation,
                             .name = length ? "length" : "pair",
                             .tolerance = length ? 1e-12 : 1e-10,
                             .threads = plan->threads}};
    pair[1] = pair[0];
    pair[1].method = 1;
    pair[1].name = length ? "inverse" : "self";
    const bool visited = plan->operation == CVB_OP_FLATTEN
                             ? visit_flatteners(plan, pair[0], visit, context, error)
                             : visit(context, pair, 2, error);
    cvb_prepared_free(&prepared);
    return visited;
}

typedef struct judging {
    cvb_sink sink;
    size_t failures;
} judging;

static bool judge_each(void *context, const cvb_exercise *exercises, size_t count,
                       cvb_error *error) {
    judging *state = context;
    bool sent = true;
    for (size_t i = 0; sent && i < count; i++) {
        const cvb_operation_result verdict = cvb_judge_exercise(&exercises[i]);
        cvb_cell row[CVB_VERDICT_COLUMNS];
        cvb_verdict_row(&exercises[i], &verdict, row);
        state->failures += verdict.failures > 0;
        sent = cvb_sink_put(state->sink, row, error);
    }
    return sent;
}

bool cvb_judge_operation(const cvb_operation_plan *plan, const cvb_batch *batch, cvb_sink sink,
                         size_t *failures, cvb_error *error) {
    judging state = {sink, 0};
    const bool sent = cvb_visit_exercises(plan, batch, judge_each, &state, error);
    *failures += state.failures;
    return sent;
}
