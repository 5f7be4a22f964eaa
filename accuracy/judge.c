#include "accuracy/judge.h"

#include "accuracy/explain.h"
#include "accuracy/queries.h"
#include "harness/evaluators/guards.h"
#include "harness/support/parallel.h"

#include <pthread.h>
#include <stdlib.h>

/* ---- One call ---- */

bool cvb_serves_call(const cvb_evaluator *evaluator, const cvb_call *call,
                     cvb_accuracy_result *result) {
    const cvb_status status = cvb_accepts_call(evaluator, call);
    const bool no_queries = status == CVB_OUTSIDE_DOMAIN && call->shape != CVB_SHAPE_GRID &&
                            evaluator->kernel != NULL && !evaluator->info.queries;
    const char *reason = no_queries
                             ? "this method serves no queries, only samples that all curves share"
                             : cvb_status_message(status);
    *result = cvb_unmeasured(CVB_ROW_SKIPPED, status == CVB_OK ? "" : reason);
    return status == CVB_OK;
}

bool cvb_is_prepared(const cvb_prepared *prepared, cvb_accuracy_result *result) {
    if (prepared->failure != NULL) {
        *result = cvb_unmeasured(prepared->overflowed ? CVB_ROW_OVERFLOW : CVB_ROW_SKIPPED,
                                 prepared->failure);
    }
    return prepared->failure == NULL;
}

/* The call that gives the tile's values, alone or among the derivatives `up_to`. */
static cvb_call call_of(const cvb_tile *tile, unsigned up_to) {
    cvb_call call = {.curves = tile->curves, .samples = tile->samples, .up_to = up_to};
    call.samples.derivative = up_to > 0 ? 0 : call.samples.derivative;
    return call;
}

/* Where derivative `order` starts in the output of a call that gives all those `up_to`. */
static const void *part_of(const void *output, const cvb_call *call, unsigned order) {
    return (const char *)output + (call->up_to > 0 ? order * cvb_order_bytes(call) : 0);
}

/* Calls the evaluator and measures its output, in all and in each of the buckets of `along`. The
 * error is split into its parts if the tile's batch is given as `explained`. */
static cvb_accuracy_result run_and_measure(const cvb_evaluator *evaluator, const cvb_tile *tile,
                                           unsigned up_to, size_t shift,
                                           const cvb_prepared *explained,
                                           cvb_error_stats *bucket_stats, size_t buckets) {
    cvb_accuracy_result result = {0};
    cvb_guarded_output guarded;
    cvb_error error;
    const cvb_call call = call_of(tile, up_to);
    if (cvb_guarded_call(&guarded, evaluator, &call, shift, &error)) {
        cvb_tile_measure(tile, evaluator, part_of(guarded.output, &call, tile->samples.derivative),
                         bucket_stats, buckets);
        for (size_t bucket = 0; bucket < buckets; bucket++) {
            cvb_error_stats_merge(&result.stats, &bucket_stats[bucket]);
        }
        if (explained != NULL) {
            cvb_explain(tile, explained, evaluator, guarded.output, &result.stats);
        }
    } else {
        result = cvb_unmeasured(CVB_ROW_FAIL, error.message);
    }
    cvb_guarded_output_free(&guarded);
    return result;
}

cvb_accuracy_result cvb_judge_tile(const cvb_evaluator *evaluator, const cvb_tile *tile,
                                   size_t shift) {
    cvb_accuracy_result refusal;
    const cvb_call call = call_of(tile, 0);
    return cvb_serves_call(evaluator, &call, &refusal)
               ? run_and_measure(evaluator, tile, 0, shift, NULL, &(cvb_error_stats){0}, 1)
               : refusal;
}

cvb_accuracy_result cvb_judge_call(const cvb_evaluator *evaluator, const cvb_curves *curves,
                                   const cvb_samples *samples) {
    cvb_accuracy_result result;
    if (cvb_serves_call(evaluator, &(cvb_call){.curves = *curves, .samples = *samples}, &result)) {
        cvb_tile tile = cvb_tile_of_call(curves, samples);
        result = cvb_judge_tile(evaluator, &tile, 0);
        cvb_tile_free(&tile);
    }
    return result;
}

/* ---- A grid, tile by tile ---- */

enum {
    TILE_VALUES = 2048, /* so that a tile stays in cache; one long piece may have more */
    LONG_VALUES = 8192, /* a piece with more is worth sharing its evaluators among threads */
    TRUTH_BYTES = 32,   /* for each value: head and tail, of the rounded and of the given points */
    JUDGING_BYTES = 16, /* for each value: one evaluator's output and bound */
    MEMORY = 320 << 20  /* for all tiles at once; long pieces get fewer threads to keep within it */
};

typedef struct planned_tile {
    cvb_type type;
    size_t first, count; /* pieces */
    double cost;
} planned_tile;

typedef struct grid_run {
    const cvb_grid_case *test;
    planned_tile *tiles;
    size_t tile_count, capacity;
    unsigned threads_per_tile;
    pthread_mutex_t lock;
    cvb_accuracy_result *results; /* under the lock, as is test->along */
} grid_run;

typedef struct tile_run {
    grid_run *grid;
    const cvb_tile *tile;
} tile_run;

/* Work is divided among shards by this estimate. If it changes, shards made before and after will
 * overlap or leave gaps. */
double cvb_judging_cost(cvb_evaluators evaluators, cvb_type type, unsigned degree, size_t steps) {
    double cost = 0;
    for (size_t i = 0; i < evaluators.count; i++) {
        const cvb_evaluator *evaluator = &evaluators.items[i];
        if (evaluator->available && evaluator->info.type == type) {
            cost += 15 + 2.0 * degree;
            if (evaluator->kernel != NULL) {
                const cvb_cost own = cvb_kernel_cost(evaluator->kernel, degree, steps);
                cost += 0.2 * (own.products + own.sums) / evaluator->info.lanes;
            }
        }
    }
    const double truths = type == CVB_F32 ? 2 : 1;
    return cost > 0 ? cost + truths * (20 + 5.0 * degree) : 0;
}

/* Whether the evaluator has this type, and has been neither skipped nor stopped by a crash. */
static bool is_active(grid_run *run, size_t evaluator, cvb_type type) {
    pthread_mutex_lock(&run->lock);
    const bool stopped = run->results[evaluator].note[0] != '\0';
    pthread_mutex_unlock(&run->lock);
    return !stopped && run->test->evaluators.items[evaluator].info.type == type;
}

static cvb_accuracy_result measure_part_of_output(const cvb_grid_case *test, size_t evaluator,
                                                  const cvb_tile *tile) {
    cvb_call whole = call_of(tile, test->up_to);
    whole.curves.count = test->pieces;
    void *part = cvb_allocate(cvb_output_count(&tile->curves, &tile->samples),
                              cvb_type_size(tile->curves.type));
    cvb_copy_output(part, &tile->curves, 0,
                    part_of(test->outputs[evaluator], &whole, tile->samples.derivative),
                    &whole.curves, tile->first, tile->curves.count, &tile->samples);
    cvb_accuracy_result result = {0};
    cvb_tile_measure(tile, &test->evaluators.items[evaluator], part, &result.stats, 1);
    free(part);
    return result;
}

static void *judge_evaluator(void *context, size_t index) {
    const tile_run *here = context;
    const cvb_grid_case *test = here->grid->test;
    const cvb_type type = here->tile->curves.type;
    if (!is_active(here->grid, index, type)) {
        return NULL;
    }
    const size_t buckets = test->bucket_stats != NULL ? test->buckets : 1;
    cvb_error_stats *bucket_stats = cvb_allocate(buckets, sizeof *bucket_stats);
    const cvb_accuracy_result result =
        test->outputs != NULL
            ? measure_part_of_output(test, index, here->tile)
            : run_and_measure(&test->evaluators.items[index], here->tile, test->up_to, 0,
                              test->explain ? &test->prepared[type] : NULL, bucket_stats, buckets);
    pthread_mutex_lock(&here->grid->lock);
    cvb_accuracy_result_merge(&here->grid->results[index], &result);
    for (size_t bucket = 0; test->bucket_stats != NULL && bucket < buckets; bucket++) {
        cvb_error_stats_merge(&test->bucket_stats[index * buckets + bucket], &bucket_stats[bucket]);
    }
    pthread_mutex_unlock(&here->grid->lock);
    free(bucket_stats);
    return NULL;
}

static void *judge_planned_tile(void *context, size_t index) {
    grid_run *run = context;
    const cvb_grid_case *test = run->test;
    const planned_tile *planned = &run->tiles[index];
    bool needed = false;
    for (size_t i = 0; !needed && i < test->evaluators.count; i++) {
        needed = is_active(run, i, planned->type);
    }
    if (needed) {
        const cvb_prepared *prepared = &test->prepared[planned->type];
        cvb_tile tile = cvb_tile_of_pieces(prepared, cvb_unrounded(test->prepared, planned->type),
                                           planned->first, planned->count, &test->samples);
        cvb_parallel_for(&(cvb_parallel_loop){.count = test->evaluators.count,
                                              .threads = run->threads_per_tile,
                                              .context = &(tile_run){run, &tile},
                                              .work = judge_evaluator,
                                              .on_thread_exit = cvb_reference_free_thread_caches});
        cvb_tile_free(&tile);
    }
    cvb_progress_advance(test->progress, planned->cost);
    return NULL;
}

/* The value, but no more than `most` and no less than 1. */
static size_t clamp(size_t value, size_t most) {
    value = value < most ? value : most;
    return value > 0 ? value : 1;
}

static void plan_tiles(grid_run *run, cvb_type type, size_t piece_values) {
    const cvb_grid_case *test = run->test;
    const double cost = cvb_judging_cost(test->evaluators, type,
                                         test->prepared->batch->curves.degree, test->samples.steps);
    const size_t among = test->spread ? test->prepared->batch->curves.count : test->pieces;
    /* A tile's pieces are neighbours, so each piece of a spread sample is a tile of its own. */
    const size_t most = among > test->pieces ? 1 : clamp(TILE_VALUES / piece_values, test->pieces);
    for (size_t done = 0; done < test->pieces && cost > 0; done += most) {
        const size_t first = (2 * done + 1) * among / (2 * test->pieces);
        const size_t count = clamp(test->pieces - done, most);
        const planned_tile tile = {type, first, count, cost * (double)(count * piece_values)};
        if (cvb_shard_takes(test->shard, tile.cost)) {
            run->tiles = cvb_reserve(run->tiles, &run->capacity, run->tile_count + 1, sizeof tile);
            run->tiles[run->tile_count++] = tile;
        }
    }
}

/* Returns how many tiles are judged at once, each on a thread. Where tiles are few or large, the
 * threads that are left over share the evaluators of a tile. */
static unsigned plan_threads(grid_run *run, size_t piece_values) {
    const cvb_grid_case *test = run->test;
    const size_t threads = test->threads > 0 ? test->threads : cvb_core_count();
    const size_t truth = TRUTH_BYTES * piece_values;
    const size_t judging = JUDGING_BYTES * piece_values + test->buckets * sizeof(cvb_error_stats);
    const size_t tiles = clamp(MEMORY / (truth + judging), clamp(run->tile_count, threads));
    const size_t spare = MEMORY / tiles > truth ? MEMORY / tiles - truth : 0;
    const bool is_long = piece_values > LONG_VALUES;
    run->threads_per_tile = is_long ? (unsigned)clamp(spare / judging, threads / tiles) : 1;
    return (unsigned)tiles;
}

/* Judges the derivative test->samples.derivative. */
static void judge_order(const cvb_grid_case *test, cvb_accuracy_result *results) {
    grid_run run = {.test = test, .results = results, .lock = PTHREAD_MUTEX_INITIALIZER};
    for (size_t i = 0; i < test->evaluators.count; i++) {
        const cvb_evaluator *evaluator = &test->evaluators.items[i];
        const cvb_prepared *prepared = &test->prepared[evaluator->info.type];
        if (cvb_is_prepared(prepared, &results[i])) {
            const cvb_call call =
                call_of(&(cvb_tile){.curves = cvb_prepared_pieces(prepared, 0, test->pieces),
                                    .samples = test->samples},
                        test->up_to);
            cvb_serves_call(evaluator, &call, &results[i]);
        }
    }
    const size_t piece_values = (test->samples.steps + 1) * test->prepared->batch->curves.dim;
    plan_tiles(&run, CVB_F32, piece_values);
    plan_tiles(&run, CVB_F64, piece_values);
    const unsigned threads = plan_threads(&run, piece_values);
    cvb_parallel_for(&(cvb_parallel_loop){.count = run.tile_count,
                                          .threads = threads,
                                          .context = &run,
                                          .work = judge_planned_tile,
                                          .on_thread_exit = cvb_reference_free_thread_caches});
    pthread_mutex_destroy(&run.lock);
    free(run.tiles);
}

void cvb_judge_grid(const cvb_grid_case *test, cvb_accuracy_result *results) {
    judge_order(test, results);
    cvb_grid_case higher = *test;
    higher.progress = NULL;
    cvb_accuracy_result *own = cvb_allocate(test->evaluators.count, sizeof *own);
    for (unsigned order = 1; order <= test->up_to; order++) {
        higher.samples.derivative = order;
        judge_order(&higher, own);
        for (size_t i = 0; i < test->evaluators.count; i++) {
            if (own[i].note[0] != '\0') {
                results[i] = own[i];
            } else if (results[i].note[0] == '\0') {
                cvb_error_stats_add_derivative(&results[i].stats, &own[i].stats, order);
            }
        }
    }
    free(own);
}

void cvb_judge_shape(const cvb_grid_case *test, cvb_call_kind kind, cvb_accuracy_result *results) {
    cvb_grid_case grid = *test;
    grid.up_to = kind.up_to;
    if (kind.shape == CVB_SHAPE_GRID) {
        cvb_judge_grid(&grid, results);
    } else {
        cvb_judge_queries(test->evaluators, test->prepared, kind, test->threads, results);
    }
}

void cvb_judge_batch(cvb_evaluators evaluators, const cvb_batch *batch, const cvb_samples *samples,
                     unsigned threads, cvb_accuracy_result *results) {
    cvb_prepared prepared[CVB_TYPES];
    cvb_prepare_types(batch, evaluators, prepared);
    cvb_judge_grid(&(cvb_grid_case){.evaluators = evaluators,
                                    .prepared = prepared,
                                    .pieces = batch->curves.count,
                                    .samples = *samples,
                                    .threads = threads},
                   results);
    cvb_prepared_types_free(prepared);
}
