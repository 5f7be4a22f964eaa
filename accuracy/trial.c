#include "accuracy/trial.h"

#include "accuracy/explain.h"
#include "harness/evaluators/guarded_call.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    TILE_VALUES = 2048, /* so that a tile stays in cache; one long piece may have more */
    LONG_VALUES = 8192, /* from which a piece is worth starting threads for */
    TRUTH_BYTES = 32,   /* a value: head and tail, of the rounded and of the given points */
    JUDGING_BYTES = 16, /* a value: one evaluator's output and bound */
    MEMORY = 320 << 20  /* for the tiles in hand; long pieces get fewer threads to keep within it */
};

typedef struct job {
    cvb_type type;
    size_t first, count;
    double cost;
} job;

typedef struct docket {
    const cvb_trial *trial;
    job *jobs;
    size_t job_count, capacity;
    unsigned helpers; /* threads that share one tile's evaluators */
    pthread_mutex_t lock;
    cvb_judgement *judgements; /* under the lock, as are the trial's buckets */
} docket;

typedef struct sitting {
    docket *all;
    const cvb_tile *tile;
} sitting;

double cvb_trial_cost(const cvb_evaluator *evaluators, size_t count, cvb_type type, unsigned degree,
                      size_t steps) {
    double cost = 0;
    for (size_t i = 0; i < count; i++) {
        const cvb_evaluator *evaluator = &evaluators[i];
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

static bool is_in_play(docket *all, size_t evaluator, cvb_type type) {
    pthread_mutex_lock(&all->lock);
    const bool stopped = all->judgements[evaluator].note[0] != '\0';
    pthread_mutex_unlock(&all->lock);
    return !stopped && all->trial->evaluators[evaluator].info.type == type;
}

static void record(docket *all, size_t evaluator, const cvb_judgement *judgement,
                   const cvb_error_stats *along) {
    const cvb_trial *trial = all->trial;
    pthread_mutex_lock(&all->lock);
    cvb_judgement_merge(&all->judgements[evaluator], judgement);
    for (size_t bucket = 0; trial->along != NULL && bucket < trial->buckets; bucket++) {
        cvb_error_stats_merge(&trial->along[evaluator * trial->buckets + bucket], &along[bucket]);
    }
    pthread_mutex_unlock(&all->lock);
}

static void *judge_evaluator(void *context, size_t index) {
    const sitting *here = context;
    const cvb_trial *trial = here->all->trial;
    const cvb_tile *tile = here->tile;
    const cvb_evaluator *evaluator = &trial->evaluators[index];
    if (!is_in_play(here->all, index, tile->curves.type)) {
        return NULL;
    }
    const size_t buckets = trial->along != NULL ? trial->buckets : 1;
    cvb_error_stats *along = cvb_allocate(buckets, sizeof *along);
    cvb_judgement judgement = {0};
    cvb_guarded_output guarded;
    cvb_error error;
    if (cvb_guarded_call(&guarded, evaluator, &tile->curves, &tile->samples, 0, &error)) {
        cvb_tile_measure(tile, evaluator, guarded.output, along, buckets);
        for (size_t bucket = 0; bucket < buckets; bucket++) {
            cvb_error_stats_merge(&judgement.tally, &along[bucket]);
        }
        if (trial->explain) {
            cvb_explain(tile, &trial->subject->prepared[tile->curves.type], evaluator,
                        guarded.output, &judgement.tally);
        }
    } else {
        judgement = cvb_judgement_noting(CVB_ROW_FAIL, error.message);
    }
    record(here->all, index, &judgement, along);
    cvb_guarded_output_free(&guarded);
    free(along);
    return NULL;
}

static bool any_in_play(docket *all, cvb_type type) {
    for (size_t i = 0; i < all->trial->count; i++) {
        if (is_in_play(all, i, type)) {
            return true;
        }
    }
    return false;
}

static void *judge_tile(void *context, size_t index) {
    docket *all = context;
    const cvb_subject *subject = all->trial->subject;
    const job *task = &all->jobs[index];
    if (any_in_play(all, task->type)) {
        const bool twice = task->type == CVB_F32 && subject->rounded && subject->ready[CVB_F64];
        cvb_tile tile = cvb_tile_of_pieces(&subject->prepared[task->type],
                                           twice ? &subject->prepared[CVB_F64] : NULL, task->first,
                                           task->count, &all->trial->samples);
        cvb_parallel_for(&(cvb_parallel_loop){.count = all->trial->count,
                                              .threads = all->helpers,
                                              .context = &(sitting){all, &tile},
                                              .work = judge_evaluator,
                                              .leave = cvb_reference_leave_thread});
        cvb_tile_free(&tile);
    }
    cvb_progress_advance(all->trial->progress, task->cost);
    return NULL;
}

static size_t clamp(size_t value, size_t most) {
    value = value < most ? value : most;
    return value > 0 ? value : 1;
}

static void plan_jobs(docket *all, cvb_type type, size_t piece_values) {
    const cvb_trial *trial = all->trial;
    const double cost = cvb_trial_cost(trial->evaluators, trial->count, type,
                                       trial->subject->batch->curves.degree, trial->samples.steps);
    const size_t most = clamp(TILE_VALUES / piece_values, trial->pieces);
    for (size_t first = 0; first < trial->pieces && cost > 0; first += most) {
        const size_t count = clamp(trial->pieces - first, most);
        const job task = {type, first, count, cost * (double)(count * piece_values)};
        if (cvb_shard_takes(trial->shard, task.cost)) {
            all->jobs = cvb_reserve(all->jobs, &all->capacity, all->job_count + 1, sizeof task);
            all->jobs[all->job_count++] = task;
        }
    }
}

/* Threads take a tile each. Those left over, where tiles are few or large, share the evaluators. */
static unsigned plan_threads(docket *all, size_t piece_values) {
    const cvb_trial *trial = all->trial;
    const size_t threads = trial->threads > 0 ? trial->threads : cvb_core_count();
    const size_t truth = TRUTH_BYTES * piece_values;
    const size_t judging = JUDGING_BYTES * piece_values + trial->buckets * sizeof(cvb_error_stats);
    const size_t tiles = clamp(MEMORY / (truth + judging), clamp(all->job_count, threads));
    const size_t spare = MEMORY / tiles > truth ? MEMORY / tiles - truth : 0;
    const bool is_long = piece_values > LONG_VALUES;
    all->helpers = is_long ? (unsigned)clamp(spare / judging, threads / tiles) : 1;
    return (unsigned)tiles;
}

void cvb_trial_run(const cvb_trial *trial, cvb_judgement *judgements) {
    docket all = {.trial = trial, .judgements = judgements, .lock = PTHREAD_MUTEX_INITIALIZER};
    for (size_t i = 0; i < trial->count; i++) {
        cvb_subject_admits(trial->subject, &trial->evaluators[i], trial->pieces, &trial->samples,
                           &judgements[i]);
    }
    const size_t piece_values = (trial->samples.steps + 1) * trial->subject->batch->curves.dim;
    plan_jobs(&all, CVB_F32, piece_values);
    plan_jobs(&all, CVB_F64, piece_values);
    const unsigned threads = plan_threads(&all, piece_values);
    cvb_parallel_for(&(cvb_parallel_loop){.count = all.job_count,
                                          .threads = threads,
                                          .context = &all,
                                          .work = judge_tile,
                                          .leave = cvb_reference_leave_thread});
    pthread_mutex_destroy(&all.lock);
    free(all.jobs);
}
