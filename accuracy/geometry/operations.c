#include "accuracy/geometry/operations.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const cvb_geometry_functions cvb_library_geometry = {cvb_flatten, cvb_length, cvb_length_inverse,
                                                     cvb_intersect};

static const char *flattener_name(cvb_flattener method) {
    static const char *const names[CVB_FLATTENERS] = {"curvature", "wang", "midpoint", "forward"};
    return names[method];
}

cvb_operation_result cvb_unjudged(bool skipped, const char *note) {
    cvb_operation_result result = {.skipped = skipped, .faulted = !skipped};
    (void)snprintf(result.note, sizeof result.note, "%.*s", CVB_NOTE_SIZE - 1, note);
    return result;
}

size_t cvb_case_index(const cvb_operation_case *test, size_t i) {
    return test->operation == CVB_OP_FLATTEN ? i : i * test->prepared->curves.count / test->curves;
}

cvb_curves cvb_case_curve(const cvb_operation_case *test, size_t index) {
    return cvb_prepared_pieces(test->prepared, index, 1);
}

void cvb_operation_result_add(cvb_operation_result *result, size_t index, double error,
                              bool failed) {
    const double size = isnan(error) ? HUGE_VAL : error;
    failed = failed || isnan(error);
    if (result->failures == 0 && (failed || size > result->max_error)) {
        result->worst = index;
    }
    result->max_error = fmax(result->max_error, size);
    result->failures += failed;
}

cvb_operation_result cvb_judge_operation_case(const cvb_operation_case *test) {
    static cvb_operation_result (*const judges[])(const cvb_operation_case *) = {
        cvb_judge_flattening, cvb_judge_lengths, cvb_judge_contacts};
    return judges[test->operation](test);
}

void cvb_operation_cells(const cvb_operation_case *test, const cvb_operation_result *result,
                         cvb_cell cells[CVB_COLUMN_IDS]) {
    static const char *const operations[] = {"flatten", "length", "intersect"};
    const cvb_batch *batch = test->prepared->batch;
    const bool judged = !result->skipped && !result->faulted;
    const cvb_cell row[CVB_COLUMN_IDS] = {
        [CVB_COL_OPERATION] = cvb_text(operations[test->operation]),
        [CVB_COL_METHOD] = cvb_text(test->name),
        [CVB_COL_TYPE] = cvb_text(cvb_type_name(test->prepared->curves.type)),
        [CVB_COL_INPUT] = cvb_text(batch->name),
        [CVB_COL_DEGREE] = cvb_integer(batch->curves.degree),
        [CVB_COL_CURVES] = cvb_integer(test->curves),
        [CVB_COL_TOLERANCE] = cvb_real(test->tolerance),
        [CVB_COL_SEGMENTS] =
            cvb_if(judged && test->operation == CVB_OP_FLATTEN, cvb_integer(result->results)),
        [CVB_COL_CONTACTS] =
            cvb_if(judged && test->operation == CVB_OP_INTERSECT, cvb_integer(result->results)),
        [CVB_COL_OPERATION_ERROR] = cvb_if(judged, cvb_real(result->max_error)),
        [CVB_COL_FAILURES] = cvb_if(judged, cvb_integer(result->failures)),
        [CVB_COL_UNDECIDED] = cvb_if(judged, cvb_integer(result->undecided)),
        [CVB_COL_CURVE] = cvb_if(judged, cvb_text(cvb_batch_curve_id(batch, result->worst))),
        [CVB_COL_STATUS] = cvb_status_cell(cvb_operation_status(result)),
        [CVB_COL_NOTE] = cvb_if(result->note[0] != '\0', cvb_text(result->note))};
    memcpy(cells, row, sizeof row);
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

static bool visit_flatteners(const cvb_sweep *sweep, cvb_operation_case base,
                             cvb_operation_visitor *visit, void *context, cvb_error *error) {
    const bool given = sweep->geometry.tolerance_count > 0;
    const double top = given ? 0 : floor(log10(input_size(base.prepared->batch->input))) - 2;
    cvb_operation_case *tests =
        cvb_allocate(CVB_FLATTENERS + sweep->evaluators.count, sizeof *tests);
    bool visited = true;
    for (size_t i = 0;
         visited && i < (given ? sweep->geometry.tolerance_count : sweep->geometry.decades); i++) {
        size_t count = 0;
        base.tolerance = base.setting =
            given ? sweep->geometry.tolerances[i] : pow(10, top - (double)i);
        for (base.method = 0; base.method < CVB_FLATTENERS; base.method++) {
            if (sweep->geometry.flatteners == 0 ||
                (sweep->geometry.flatteners >> base.method & 1U) != 0) {
                base.name = flattener_name(base.method);
                tests[count++] = base;
            }
        }
        for (size_t k = 0; k < sweep->evaluators.count; k++, count++) {
            tests[count] = base;
            tests[count].flattener = &sweep->evaluators.items[k];
            tests[count].name = sweep->evaluators.items[k].info.method;
        }
        visited = visit(context, tests, count, error);
    }
    free(tests);
    return visited;
}

static size_t curves_to_take(const cvb_sweep *sweep, const cvb_curves *curves) {
    const size_t order = curves->degree + 1;
    size_t most = sweep->geometry.curves;
    if (most == 0) {
        most = sweep->geometry.operation == CVB_OP_FLATTEN ? curves->count
                                                           : 1 + (1U << 13U) / (order * order);
    }
    return most < curves->count ? most : curves->count;
}

bool cvb_visit_operation_cases(const cvb_sweep *sweep, const cvb_batch *batch,
                               cvb_operation_visitor *visit, void *context, cvb_error *error) {
    cvb_prepared prepared;
    if (!cvb_prepare(batch, sweep->geometry.type, &prepared, error)) {
        return false;
    }
    /* The operations get the solved points of a spline, so those are the true curve. */
    prepared.exact.enclosure = NULL;
    const bool length = sweep->geometry.operation == CVB_OP_LENGTH;
    cvb_operation_case pair[2] = {{.functions = &cvb_library_geometry,
                                   .prepared = &prepared,
                                   .curves = curves_to_take(sweep, &prepared.curves),
                                   .operation = sweep->geometry.operation,
                                   .name = length ? "length" : "pair",
                                   .tolerance = length ? 1e-12 : 1e-10,
                                   .threads = sweep->threads}};
    pair[1] = pair[0];
    pair[1].method = length ? (unsigned)CVB_INVERSE_OF_LENGTH : (unsigned)CVB_WITH_ITSELF;
    pair[1].name = length ? "inverse" : "self";
    const bool visited = sweep->geometry.operation == CVB_OP_FLATTEN
                             ? visit_flatteners(sweep, pair[0], visit, context, error)
                             : visit(context, pair, 2, error);
    cvb_prepared_free(&prepared);
    return visited;
}

static bool judge_cases(void *sink, const cvb_operation_case *tests, size_t count,
                        cvb_error *error) {
    bool sent = true;
    for (size_t i = 0; sent && i < count; i++) {
        const cvb_operation_result result = cvb_judge_operation_case(&tests[i]);
        cvb_cell cells[CVB_COLUMN_IDS];
        cvb_operation_cells(&tests[i], &result, cells);
        sent = cvb_sink_put(*(const cvb_sink *)sink, cells, error);
    }
    return sent;
}

static bool judge_batch(const cvb_sweep *sweep, const cvb_batch *batch, void *sink,
                        cvb_error *error) {
    return cvb_visit_operation_cases(sweep, batch, judge_cases, sink, error);
}

bool cvb_sweep_operation(const cvb_sweep *sweep, cvb_sink sink, cvb_error *error) {
    return cvb_sweep_run(sweep, (cvb_measurement){.measure = judge_batch, .context = &sink}, error);
}
