#include "accuracy/queries.h"

#include "accuracy/judge.h"
#include "harness/curves/random.h"
#include "harness/evaluators/guards.h"
#include "harness/evaluators/repeat.h"
#include "harness/support/number.h"
#include "harness/support/parallel.h"

#include <stdlib.h>

/* ---- The queries of a sweep ---- */

/* NULL where query k is curve k. */
static const uint32_t *queried_curves(size_t pieces, size_t count, bool sorted, cvb_random *random,
                                      cvb_pool *pool) {
    if (sorted && count == pieces) {
        return NULL;
    }
    uint32_t *curve = cvb_pool_allocate(pool, count, sizeof *curve);
    for (size_t i = 0; i < count; i++) {
        const size_t other = sorted ? i : cvb_random_bits(random) % (i + 1);
        curve[i] = curve[other];
        curve[other] = (uint32_t)(i * pieces / count);
    }
    return curve;
}

/* Queries in random order are bound by the cache lines that they touch, so the points start a line,
 * and the time does not depend on where malloc put them. */
static const void *aligned_control(const cvb_curves *curves, cvb_pool *pool) {
    const size_t bytes = cvb_control_count(curves) * cvb_type_size(curves->type);
    return memcpy(cvb_pool_keep(pool, cvb_allocate_lines(bytes)), curves->control, bytes);
}

cvb_call cvb_random_queries(const cvb_prepared *prepared, size_t pieces, cvb_call_kind kind,
                            cvb_pool *pool) {
    cvb_call call = {.curves = cvb_prepared_pieces(prepared, 0, pieces),
                     .shape = kind.shape,
                     .up_to = kind.up_to};
    const cvb_curves *curves = &call.curves;
    call.curves.control = aligned_control(curves, pool);
    const bool spline = kind.shape == CVB_SHAPE_SPLINE;
    const bool once = !spline && (prepared->batch->input->generated || pieces > CVB_USUAL_QUERIES);
    const size_t count = once ? pieces : CVB_USUAL_QUERIES;
    double start = 0;
    double end = spline ? (double)pieces : 1;
    if (spline && curves->basis == CVB_BSPLINE) {
        start = cvb_element(curves->type, curves->knots, curves->degree);
        end = cvb_element(curves->type, curves->knots, curves->knot_count - curves->degree - 1);
    }
    cvb_random random = {1};
    double *exact = cvb_pool_allocate(pool, count, sizeof *exact);
    for (size_t i = 0; i < count; i++) {
        const double share = cvb_random_unit(&random);
        exact[i] = fmax(start, fmin((1 - share) * start + share * end, end));
    }
    if (spline && kind.sorted) {
        cvb_sort_numbers(exact, count);
    }
    void *t = cvb_pool_allocate(pool, count, cvb_type_size(curves->type));
    for (size_t i = 0; i < count; i++) {
        cvb_set_value(curves->type, t, i, exact[i]);
    }
    call.samples = (cvb_samples){.t = t, .count = count, .layout = CVB_INTERLEAVED};
    call.curve = spline ? NULL : queried_curves(pieces, count, kind.sorted, &random, pool);
    return call;
}

/* ---- The truth ---- */

/* The parameter at which each piece starts, and then the end of the last. */
static double *new_joins(const cvb_curves *curves, size_t pieces) {
    double *joins = cvb_allocate(pieces + 1, sizeof *joins);
    for (size_t piece = 0, knot = curves->degree; piece <= pieces; knot++) {
        joins[piece] = curves->basis == CVB_BSPLINE ? cvb_element(curves->type, curves->knots, knot)
                                                    : (double)piece;
        piece += piece == 0 || joins[piece] > joins[piece - 1];
    }
    return joins;
}

/* Where the call's queries lie on `curves`: its own, or the same before they were rounded. */
static cvb_piece_place *new_places(const cvb_call *call, const cvb_curves *curves) {
    const size_t pieces = call->curves.count;
    cvb_piece_place *places = cvb_allocate(call->samples.count, sizeof *places);
    double *joins = call->shape == CVB_SHAPE_SPLINE ? new_joins(curves, pieces) : NULL;
    for (size_t i = 0; i < call->samples.count; i++) {
        const double u = cvb_element(call->curves.type, call->samples.t, i);
        if (joins == NULL) {
            places[i] = (cvb_piece_place){call->curve != NULL ? call->curve[i] : i, u, 0, 1};
            continue;
        }
        size_t piece = 0;
        for (size_t step = CVB_MAX_STEPS; step > 0; step /= 2) {
            piece += piece + step < pieces && joins[piece + step] <= u ? step : 0;
        }
        places[i] = (cvb_piece_place){piece, fmax(joins[0], fmin(u, joins[pieces])), joins[piece],
                                      joins[piece + 1]};
    }
    free(joins);
    return places;
}

/* `pieces` is a tile of the call's curves at no samples, for its scales. It is freed. */
static cvb_tile tile_of_queries(const cvb_query_truth *truth, const cvb_exact_curves *exact,
                                cvb_tile pieces) {
    const size_t count = truth->call.samples.count;
    const size_t dim = pieces.curves.dim;
    cvb_tile tile = {.curves = pieces.curves,
                     .samples = truth->call.samples,
                     .scales = cvb_allocate(count * dim, sizeof *tile.scales)};
    tile.curves.count = count;
    tile.samples.count = 1;
    for (size_t i = 0; i < count; i++) {
        memcpy(tile.scales + i * dim, pieces.scales + truth->places[i].piece * dim,
               dim * sizeof *tile.scales);
    }
    cvb_truth_at_places(&tile.truth, exact, truth->places, count, pieces.samples.derivative);
    cvb_tile_free(&pieces);
    return tile;
}

static cvb_query_truth start_truth(const cvb_call *call) {
    return (cvb_query_truth){*call, new_places(call, &call->curves),
                             cvb_allocate(call->up_to + 1, sizeof(cvb_tile))};
}

cvb_query_truth cvb_truth_of_prepared_queries(const cvb_prepared *prepared, const cvb_call *call) {
    const cvb_prepared *own = &prepared[call->curves.type];
    const cvb_prepared *given = cvb_unrounded(prepared, call->curves.type);
    const cvb_query_truth truth = start_truth(call);
    for (cvb_samples none = {0}; none.derivative <= call->up_to; none.derivative++) {
        truth.tiles[none.derivative] = tile_of_queries(
            &truth, &own->exact, cvb_tile_of_pieces(own, NULL, 0, call->curves.count, &none));
    }
    if (given != NULL) {
        cvb_piece_place *places = new_places(call, &given->curves);
        cvb_truth_at_places(&truth.tiles[0].given, &given->exact, places, call->samples.count, 0);
        free(places);
    }
    return truth;
}

cvb_query_truth cvb_truth_of_queries(const cvb_call *call) {
    const cvb_exact_curves exact = {.curves = call->curves};
    const cvb_query_truth truth = start_truth(call);
    for (cvb_samples none = {0}; none.derivative <= call->up_to; none.derivative++) {
        truth.tiles[none.derivative] =
            tile_of_queries(&truth, &exact, cvb_tile_of_exact(&exact, &none));
    }
    return truth;
}

void cvb_query_truth_free(cvb_query_truth *truth) {
    for (size_t order = 0; truth->tiles != NULL && order <= truth->call.up_to; order++) {
        cvb_tile_free(&truth->tiles[order]);
    }
    free(truth->tiles);
    free(truth->places);
    *truth = (cvb_query_truth){0};
}

/* ---- The errors ---- */

static double *new_bounds(const cvb_call *call, const cvb_evaluator *evaluator,
                          const void *output) {
    const size_t count = cvb_call_bytes(call) / cvb_type_size(call->curves.type);
    const cvb_queries queries = cvb_call_queries(call);
    double *bounds = cvb_allocate(count, sizeof *bounds);
    if (evaluator->bound_of != NULL &&
        (call->shape == CVB_SHAPE_SPLINE ? cvb_spline_error_bound : cvb_each_error_bound)(
            evaluator->bound_of, &call->curves, &queries, output, bounds) != CVB_OK) {
        for (size_t k = 0; k < count; k++) {
            bounds[k] = (double)NAN;
        }
    }
    return bounds;
}

/* A tile of queries has one piece for each query. Turns that index into the query's number, its
 * real piece and its t there. */
static void name_query(cvb_worst_sample *sample, const cvb_piece_place *places) {
    const cvb_piece_place place = places[sample->piece];
    sample->sample = sample->piece;
    sample->piece = place.piece;
    sample->t = cvb_place_t(place);
}

cvb_error_stats cvb_measure_queries(const cvb_query_truth *truth, const cvb_evaluator *evaluator,
                                    const void *output) {
    const cvb_call *call = &truth->call;
    double *bounds = new_bounds(call, evaluator, output);
    cvb_error_stats stats = {0};
    for (unsigned order = 0; order <= call->up_to; order++) {
        const cvb_tile *tile = &truth->tiles[order];
        const char *values = (const char *)output + order * cvb_order_bytes(call);
        double *own = bounds + order * tile->truth.count;
        if (evaluator->bound_of == NULL || evaluator->limit > 0) {
            cvb_raise_to_limit(tile, evaluator->limit, values, own);
        }
        cvb_error_stats derivative = {0};
        cvb_tile_measure_within(tile, values, own, order == 0 ? &stats : &derivative, 1);
        if (order > 0) {
            cvb_error_stats_add_derivative(&stats, &derivative, order);
        }
    }
    free(bounds);
    name_query(&stats.worst, truth->places);
    name_query(&stats.tightest, truth->places);
    return stats;
}

typedef struct query_run {
    cvb_evaluators evaluators;
    cvb_query_truth truth[CVB_TYPES];
    cvb_accuracy_result *results;
} query_run;

static void *judge_evaluator(void *context, size_t index) {
    const query_run *run = context;
    const cvb_evaluator *evaluator = &run->evaluators.items[index];
    const cvb_query_truth *truth = &run->truth[evaluator->info.type];
    cvb_accuracy_result *result = &run->results[index];
    cvb_guarded_output guarded = {0};
    cvb_error error;
    if (result->note[0] == '\0') {
        *result = cvb_guarded_call(&guarded, evaluator, &truth->call, 0, &error)
                      ? (cvb_accuracy_result){.stats = cvb_measure_queries(truth, evaluator,
                                                                           guarded.output)}
                      : cvb_unmeasured(CVB_ROW_FAIL, error.message);
    }
    cvb_guarded_output_free(&guarded);
    return NULL;
}

void cvb_judge_queries(cvb_evaluators evaluators, const cvb_prepared *prepared, cvb_call_kind kind,
                       unsigned threads, cvb_accuracy_result *results) {
    query_run run = {.evaluators = evaluators, .results = results};
    cvb_pool pool = {0};
    cvb_call calls[CVB_TYPES] = {0};
    for (cvb_type type = CVB_F32; type <= CVB_F64; type++) {
        if (prepared[type].curves.count > 0) {
            calls[type] =
                cvb_random_queries(&prepared[type], prepared[type].curves.count, kind, &pool);
        }
    }
    for (size_t i = 0; i < evaluators.count; i++) {
        const cvb_type type = evaluators.items[i].info.type;
        if (cvb_is_prepared(&prepared[type], &results[i]) &&
            cvb_serves_call(&evaluators.items[i], &calls[type], &results[i]) &&
            run.truth[type].tiles == NULL) {
            run.truth[type] = cvb_truth_of_prepared_queries(prepared, &calls[type]);
        }
    }
    cvb_parallel_for(&(cvb_parallel_loop){
        .count = evaluators.count, .threads = threads, .context = &run, .work = judge_evaluator});
    cvb_query_truth_free(&run.truth[CVB_F32]);
    cvb_query_truth_free(&run.truth[CVB_F64]);
    cvb_pool_free(&pool);
}
