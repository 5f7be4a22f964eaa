/* The shapes with queries, and derivatives up to K: in each basis and dimension, at counts around
 * the lengths of vectors and chunks, and on knots that repeat or crowd together. */
#include "accuracy/queries.h"

#include "accuracy/checks/test_case.h"

#include <stdlib.h>

enum { FORMS = 8 }; /* each basis, rational or not */

/* Spans are even, uneven, crowded into a millionth of the domain, or empty up to the degree. */
static const void *random_knots(cvb_test_case *test, size_t spans, size_t *count) {
    const size_t degree = test->degree;
    const size_t style = cvb_test_pick(test, 0, 3);
    double *knots = cvb_allocate((spans + 2) * (degree + 2), sizeof *knots);
    size_t k = 0;
    knots[0] = style == 2 ? 0 : -3;
    for (size_t found = 0, repeats = 0, after = 0; after < degree || found < spans; k++) {
        const bool inside = k >= degree && found < spans;
        const bool empty = (style == 1 && !inside) ||
                           (style == 3 && repeats + 1 < degree && cvb_test_pick(test, 0, 1) == 0);
        const double scale = style == 2 && found < spans / 2 ? 0x1p-20 : 1;
        const double gap = style == 0 ? 1 : (0.1 + cvb_random_unit(&test->random)) * scale;
        knots[k + 1] = cvb_round_to(test->type, knots[k] + (empty ? 0 : gap));
        repeats = empty ? repeats + 1 : 0;
        after += found == spans;
        found += inside && !empty;
    }
    *count = k + 1;
    const void *array = cvb_test_array(test, knots, *count);
    free(knots);
    return array;
}

/* Entries that are multiples of 1/8 are exact in both types. */
static const double *random_matrix(cvb_test_case *test) {
    const size_t count = (size_t)(test->degree + 1) * (test->degree + 1);
    double *matrix = cvb_array_before_guard_page(&test->guard_pages, count * sizeof *matrix);
    for (size_t i = 0; i < count; i++) {
        matrix[i] = ((double)cvb_test_pick(test, 0, 8) - 4) / 8;
    }
    return matrix;
}

static cvb_curves random_curves(cvb_test_case *test, unsigned form, unsigned dim, size_t count) {
    cvb_curves curves = {.type = test->type,
                         .degree = test->degree,
                         .dim = dim,
                         .count = count,
                         .rational = form % 2 == 1,
                         .basis = (cvb_basis)(form / 2)};
    curves.stride = cvb_test_pick(test, 0, 1) == 0 ? test->degree + 1
                                                   : cvb_test_pick(test, 1, test->degree + 2);
    size_t points = (count - 1) * curves.stride + test->degree + 1;
    if (curves.basis == CVB_BSPLINE) {
        curves.knots = random_knots(test, count, &curves.knot_count);
        points = curves.knot_count - test->degree - 1;
    }
    curves.to_power = curves.basis == CVB_MATRIX ? random_matrix(test) : NULL;
    const size_t width = cvb_point_width(&curves);
    double *values = cvb_allocate(points * width, sizeof *values);
    for (size_t i = 0; i < points * width; i++) {
        values[i] = i % width == dim ? 0.5 + cvb_random_unit(&test->random)
                                     : cvb_random_signed(&test->random);
    }
    curves.control = cvb_test_array(test, values, points * width);
    free(values);
    return curves;
}

/* Among the random parameters are the joins, both ends, and the numbers just below the joins. */
static const void *spline_parameters(cvb_test_case *test, const cvb_curves *curves, size_t count) {
    const bool knots = curves->basis == CVB_BSPLINE;
    const size_t first = knots ? curves->degree : 0;
    const size_t last = knots ? curves->knot_count - curves->degree - 1 : curves->count;
    double *t = cvb_allocate(count, sizeof *t);
    for (size_t i = 0; i < count; i++) {
        const size_t k = i == 1 ? last - 1 : cvb_test_pick(test, first, last - 1);
        const double start = knots ? cvb_element(test->type, curves->knots, k) : (double)k;
        const double end = knots ? cvb_element(test->type, curves->knots, k + 1) : start + 1;
        const double below = test->type == CVB_F32 ? (double)nextafterf((float)end, (float)start)
                                                   : nextafter(end, start);
        const double special[] = {end, start, below};
        const size_t choice = i == 1 ? 0 : cvb_test_pick(test, 0, 11);
        t[i] = choice < 3 ? special[choice]
                          : fmin(start + cvb_random_unit(&test->random) * (end - start), end);
    }
    const void *array = cvb_test_array(test, t, count);
    free(t);
    return array;
}

static const uint32_t *random_indices(cvb_test_case *test, size_t curves, size_t count) {
    uint32_t *curve = cvb_array_before_guard_page(&test->guard_pages, count * sizeof *curve);
    for (size_t i = 0; i < count; i++) {
        curve[i] = (uint32_t)(i % 5 == 0 ? curves - 1 : cvb_test_pick(test, 0, curves - 1));
    }
    return curve;
}

/* A limit on the scaled error says nothing of derivatives or quotients. */
static cvb_evaluator as_judged(const cvb_test_case *test, size_t index, const cvb_call *call) {
    cvb_evaluator evaluator = test->plan->evaluators.items[index];
    if (evaluator.bound_of == NULL && (call->up_to > 0 || call->curves.rational)) {
        evaluator.bound_of = cvb_class_kernel(CVB_CLASS_AUTO, test->type);
    }
    return evaluator;
}

static void judge_queries(cvb_test_case *test, const cvb_call *call) {
    cvb_query_truth truth = {0};
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        cvb_guarded_output guarded;
        if (cvb_test_run(test, i, call, &guarded)) {
            truth = truth.tiles != NULL ? truth : cvb_truth_of_queries(call);
            const cvb_evaluator evaluator = as_judged(test, i, call);
            const cvb_error_stats stats = cvb_measure_queries(&truth, &evaluator, guarded.output);
            cvb_test_record(test, i, call, &stats);
            cvb_guarded_output_free(&guarded);
        }
    }
    cvb_query_truth_free(&truth);
}

static void judge_up_to(cvb_test_case *test, const cvb_call *call) {
    cvb_tile tiles[3];
    cvb_samples samples = call->samples;
    for (; samples.derivative <= call->up_to; samples.derivative++) {
        tiles[samples.derivative] = cvb_tile_of_call(&call->curves, &samples);
    }
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        cvb_guarded_output guarded;
        if (cvb_test_run(test, i, call, &guarded)) {
            const cvb_evaluator evaluator = as_judged(test, i, call);
            cvb_error_stats all = {0};
            for (unsigned order = 0; order <= call->up_to; order++) {
                cvb_error_stats own = {0};
                cvb_tile_measure(&tiles[order], &evaluator,
                                 (char *)guarded.output + order * cvb_order_bytes(call), &own, 1);
                cvb_error_stats_add_derivative(&all, &own, order);
            }
            cvb_test_record(test, i, call, &all);
            cvb_guarded_output_free(&guarded);
        }
    }
    for (unsigned order = 0; order <= call->up_to; order++) {
        cvb_tile_free(&tiles[order]);
    }
}

static void check_form(cvb_test_case *test, unsigned form, unsigned dim, size_t count,
                       unsigned up_to) {
    const size_t pieces = cvb_test_pick(test, 1, 12);
    cvb_call call = {.curves = random_curves(test, form, dim, count),
                     .samples = cvb_test_points(test, count),
                     .shape = CVB_SHAPE_EACH,
                     .up_to = up_to};
    call.samples.layout = CVB_INTERLEAVED;
    judge_queries(test, &call);
    call.curves = random_curves(test, form, dim, pieces);
    call.curve = random_indices(test, pieces, count);
    judge_queries(test, &call);
    call.shape = CVB_SHAPE_SPLINE;
    call.curve = NULL;
    call.samples.t = spline_parameters(test, &call.curves, count);
    judge_queries(test, &call);
    cvb_guard_pages_free(&test->guard_pages);
}

void cvb_check_queries(cvb_test_case *test) {
    static const size_t counts[] = {1, 2, 3, 5, 8, 15, 17, 34};
    enum { COUNTS = sizeof counts / sizeof *counts };
    for (unsigned dim = 1; dim <= CVB_MAX_DIM && cvb_test_has_evaluator(test); dim++) {
        for (unsigned form = 0; form < FORMS; form++) {
            check_form(test, form, dim, counts[cvb_test_pick(test, 0, COUNTS - 1)], 0);
            check_form(test, form, dim, counts[cvb_test_pick(test, 0, COUNTS - 2)],
                       1 + (dim + form / 2) % 4);
        }
        check_form(test, 0, dim, 19, 2);
    }
    if (test->degree == 3) { /* past a chunk of queries */
        check_form(test, 0, 2, 259, 0);
        check_form(test, 7, 3, 131, 1);
    }
    for (unsigned form = 0; form < FORMS; form++) {
        const cvb_samples grid = {.steps = 8, .layout = (cvb_layout)((form + 1) / 2 % 2)};
        judge_up_to(test, &(cvb_call){.curves = random_curves(test, form, 2, 2),
                                      .samples = grid,
                                      .up_to = 2 - form % 2});
    }
}
