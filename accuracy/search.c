/* Rounding error is a rough function of the input, with no slope to follow. But it is a sum of
 * terms, and a change to one control value leaves those that do not depend on it. So the search is
 * hill climbing: it keeps the best of a generation of small changes, again and again. Many short
 * climbs run side by side. */
#include "accuracy/search.h"

#include "accuracy/judge.h"
#include "harness/curves/random.h"
#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdlib.h>

enum {
    GENERATION = 32,     /* evaluations in one call */
    CLIMB_BUDGET = 8192, /* of one climb */
    START_SHARE = 4,     /* the first quarter of a climb looks for a place to start */
    ORDER = CVB_MAX_DEGREE + 1
};

/* One curve and parameter. Every number is exact in the evaluator's type. */
typedef struct search_input {
    double control[ORDER];
    double t;
} search_input;

typedef struct climb {
    const cvb_search *search;
    cvb_type type;
    size_t index;
    cvb_random random;
    cvb_accuracy_result result;
    search_input worst, tightest; /* at which the result's two worst samples were found */

} climb;

/* ---- Proposals ---- */

static size_t pick(climb *state, size_t choices) {
    return (size_t)(cvb_random_bits(&state->random) % choices);
}

/* A relative change of any size from a few roundings to a half. */
static double perturb(climb *state, double value) {
    const size_t bits = state->type == CVB_F32 ? 22 : 51;
    const int exponent = -1 - (int)pick(state, bits);
    return value + value * ldexp(cvb_random_signed(&state->random), exponent);
}

static void draw_uniform(climb *state, search_input *drawn) {
    for (size_t k = 0; k <= state->search->degree; k++) {
        drawn->control[k] = cvb_random_signed(&state->random);
    }
}

/* Values of nearly one size make every intermediate result large against max|P|. */
static void draw_similar_sizes(climb *state, search_input *drawn) {
    const double size = 1 + cvb_random_unit(&state->random);
    const double spread = ldexp(1, -1 - (int)pick(state, 6));
    const size_t signs = pick(state, 4);
    for (size_t k = 0; k <= state->search->degree; k++) {
        const bool negative = signs == 0 ? false : (signs == 1 ? k : pick(state, 2)) % 2 == 1;
        const double value = size * (1 - spread * cvb_random_unit(&state->random));
        drawn->control[k] = negative ? -value : value;
    }
}

/* Keeps every value within [-2, 2]. */
static void mutate(climb *state, search_input *child) {
    const size_t order = state->search->degree + 1;
    for (size_t changes = 1 + pick(state, 2); changes > 0; changes--) {
        double *value = &child->control[pick(state, order)];
        const size_t way = pick(state, 8);
        const double other = way == 0 ? -*value : child->control[pick(state, order)];
        *value = perturb(state, way <= 1 ? other : *value);
        *value = fabs(*value) <= 2 ? *value : 4 / *value;
    }
}

/* ---- Generations ---- */

/* Judges the first `curves` inputs at the first one's t, or the first curve at the t of each of
 * `points` inputs. */
static cvb_accuracy_result judge(const climb *state, search_input *inputs, size_t curves,
                                 size_t points) {
    const cvb_search *search = state->search;
    const size_t order = search->degree + 1;
    void *control = cvb_allocate(curves * order, cvb_type_size(state->type));
    void *t = cvb_allocate(points, cvb_type_size(state->type));
    for (size_t i = 0; i < curves * order; i++) {
        double *value = &inputs[i / order].control[i % order];
        *value = cvb_round_to(state->type, *value);
        cvb_set_value(state->type, control, i, *value);
    }
    for (size_t i = 0; i < points; i++) {
        cvb_set_value(state->type, t, i, inputs[i].t);
    }
    const cvb_curves batch = {.type = state->type,
                              .degree = search->degree,
                              .dim = 1,
                              .count = curves,
                              .control = control};
    const cvb_samples grid = {.steps = search->steps};
    const cvb_samples at = {.t = t, .count = points};
    const cvb_accuracy_result result =
        cvb_judge_call(search->evaluator, &batch, search->steps > 0 ? &grid : &at);
    free(t);
    free(control);
    return result;
}

/* The input of a worst sample. The sample is renumbered so that a tie goes to the earliest
 * climb. */
static search_input input_of(const climb *state, const search_input *inputs,
                             cvb_worst_sample *sample) {
    search_input found = inputs[sample->piece];
    found.t = sample->t;
    sample->piece = state->index;
    sample->sample = state->search->steps > 0 ? sample->sample : 0;
    return found;
}

static void record(climb *state, const search_input *inputs, cvb_accuracy_result result) {
    const search_input worst = input_of(state, inputs, &result.stats.worst);
    const search_input tightest = input_of(state, inputs, &result.stats.tightest);
    if (cvb_has_worse_sample(&state->result.stats, &result.stats)) {
        state->worst = worst;
    }
    if (cvb_has_tighter_sample(&state->result.stats, &result.stats)) {
        state->tightest = tightest;
    }
    cvb_accuracy_result_merge(&state->result, &result);
}

static void sample_at_random(climb *state, size_t count) {
    search_input inputs[GENERATION] = {{.t = cvb_random_unit(&state->random)}};
    for (size_t i = 0; i < count; i++) {
        draw_uniform(state, &inputs[i]);
    }
    const cvb_accuracy_result result = judge(state, inputs, count, 1);
    const cvb_error_stats *stats = &result.stats;
    cvb_raise(&state->result.random_best,
              state->search->for_ratio ? stats->bound_ratio : stats->max_scaled_error);
    if (stats->status == CVB_ROW_FAIL) {
        record(state, inputs, result);
    }
}

static void try_starts(climb *state, size_t count) {
    search_input inputs[GENERATION] = {{.t = cvb_random_unit(&state->random)}};
    for (size_t i = 0; i < count; i++) {
        (i % 8 == 0 ? draw_uniform : draw_similar_sizes)(state, &inputs[i]);
    }
    record(state, inputs, judge(state, inputs, count, 1));
}

static void try_changes(climb *state, size_t count) {
    const bool moves_t = state->search->steps == 0 && pick(state, 3) == 0;
    search_input inputs[GENERATION] = {0};
    for (size_t i = 0; i < count; i++) {
        inputs[i] = state->search->for_ratio ? state->tightest : state->worst;
        if (moves_t) {
            const double t = perturb(state, inputs[i].t);
            inputs[i].t = t <= 1 ? t : 2 - t;
        } else {
            mutate(state, &inputs[i]);
        }
    }
    record(state, inputs,
           moves_t ? judge(state, inputs, 1, count) : judge(state, inputs, count, 1));
}

/* ---- Climbs ---- */

size_t cvb_usual_search_steps(const cvb_evaluator *evaluator, unsigned degree) {
    static const double zeros[ORDER];
    const cvb_curves curve = {
        .type = evaluator->info.type, .degree = degree, .dim = 1, .count = 1, .control = zeros};
    if (evaluator->info.at_points) {
        return 0;
    }
    return cvb_evaluator_accepts(evaluator, &curve, &(cvb_samples){.steps = 41}) == CVB_OK ? 41
                                                                                           : 32;
}

static size_t climb_budget(const cvb_search *search, size_t index) {
    const size_t left = search->budget - index * CLIMB_BUDGET;
    return left < CLIMB_BUDGET ? left : CLIMB_BUDGET;
}

static double evaluation_cost(const cvb_search *search) {
    const cvb_evaluator *evaluator = search->evaluator;
    const double points = search->steps > 0 ? (double)search->steps + 21 : 20;
    return points * cvb_judging_cost((cvb_evaluators){evaluator, 1}, evaluator->info.type,
                                     search->degree, search->steps > 0 ? search->steps : 1);
}

double cvb_search_cost(const cvb_search *search) {
    return (double)search->budget * evaluation_cost(search);
}

typedef struct search_run {
    const cvb_search *search;
    size_t *climbs; /* the indices of those that are this shard's */
    cvb_pool *texts;
    cvb_accuracy_result result;
} search_run;

static void *run_climb(void *context, size_t place) {
    const search_run *all = context;
    const cvb_search *search = all->search;
    const size_t index = all->climbs[place];
    const cvb_random random = cvb_random_branch((cvb_random){search->seed}, search->degree);
    climb *state = cvb_allocate(1, sizeof *state);
    *state = (climb){.search = search,
                     .type = search->evaluator->info.type,
                     .index = index,
                     .random = cvb_random_branch(random, index)};
    const size_t budget = climb_budget(search, index);
    for (size_t spent = 0; spent < budget && state->result.note[0] == '\0'; spent += GENERATION) {
        const size_t count = budget - spent < GENERATION ? budget - spent : GENERATION;
        (spent * START_SHARE < budget ? try_starts : try_changes)(state, count);
        if (state->result.note[0] == '\0') {
            sample_at_random(state, count);
        }
        cvb_progress_advance(search->progress, (double)count * evaluation_cost(search));
    }
    return state;
}

static const char *control_text(const search_run *all, const search_input *found) {
    return cvb_pool_keep(all->texts, cvb_hex_list(found->control, all->search->degree + 1));
}

static bool take_climb(void *context, size_t place, void *finished) {
    (void)place;
    search_run *all = context;
    climb *state = finished;
    cvb_error_stats *stats = &state->result.stats;
    if (cvb_has_worse_sample(&all->result.stats, stats)) {
        stats->worst.curve = control_text(all, &state->worst);
    }
    if (cvb_has_tighter_sample(&all->result.stats, stats)) {
        stats->tightest.curve = control_text(all, &state->tightest);
    }
    cvb_accuracy_result_merge(&all->result, &state->result);
    free(state);
    return all->result.note[0] == '\0';
}

cvb_accuracy_result cvb_search_run(const cvb_search *search, cvb_pool *texts) {
    const size_t climbs = (search->budget + CLIMB_BUDGET - 1) / CLIMB_BUDGET;
    search_run all = {.search = search,
                      .texts = texts,
                      .climbs = cvb_allocate(climbs, sizeof *all.climbs),
                      .result = {.kernel = search->evaluator->info.name,
                                 .degree = search->degree,
                                 .dim = 1,
                                 .steps = search->steps,
                                 .curves = search->budget}};
    size_t own = 0;
    for (size_t i = 0; i < climbs; i++) {
        const double cost = (double)climb_budget(search, i) * evaluation_cost(search);
        if (cvb_shard_takes(search->shard, cost)) {
            all.climbs[own++] = i;
        }
    }
    cvb_parallel_for(&(cvb_parallel_loop){.count = own,
                                          .threads = search->threads,
                                          .context = &all,
                                          .work = run_climb,
                                          .take = take_climb,
                                          .on_thread_exit = cvb_reference_free_thread_caches});
    free(all.climbs);
    return all.result;
}
