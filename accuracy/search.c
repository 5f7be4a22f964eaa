/* Rounding error is a rough function of the input, with no slope to follow. But it is a sum of
 * terms, and a change to one control value leaves those that do not depend on it. So a climb keeps
 * the best of a brood of small changes, again and again, and many short climbs run side by side. */
#include "accuracy/search.h"

#include "accuracy/judge.h"
#include "accuracy/trial.h"
#include "harness/curves/random.h"
#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdlib.h>

enum {
    BROOD = 32,          /* evaluations in one call */
    CLIMB_BUDGET = 8192, /* of one climb */
    OPENING_SHARE = 4,   /* the first quarter of a climb looks for a place to start */
    ORDER = CVB_MAX_DEGREE + 1
};

/* Every number is one of the evaluator's type. */
typedef struct specimen {
    double control[ORDER];
    double t;
} specimen;

typedef struct climb {
    const cvb_search *search;
    cvb_type type;
    size_t index;
    cvb_random random;
    cvb_judgement judgement;
    specimen worst, tightest; /* of the judgement's witnesses */
    double baseline;
} climb;

/* ---- Proposals ---- */

static size_t pick(climb *state, size_t choices) {
    return (size_t)(cvb_random_bits(&state->random) % choices);
}

/* A relative change of any size from a few roundings to a half. */
static double nudge(climb *state, double value) {
    const size_t bits = state->type == CVB_F32 ? 22 : 51;
    const int exponent = -1 - (int)pick(state, bits);
    return value + value * ldexp(cvb_random_signed(&state->random), exponent);
}

static void draw_uniform(climb *state, specimen *drawn) {
    for (size_t k = 0; k <= state->search->degree; k++) {
        drawn->control[k] = cvb_random_signed(&state->random);
    }
}

/* Values of nearly one size make every intermediate result large against max|P|. */
static void draw_level(climb *state, specimen *drawn) {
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
static void mutate(climb *state, specimen *child) {
    const size_t order = state->search->degree + 1;
    for (size_t changes = 1 + pick(state, 2); changes > 0; changes--) {
        double *value = &child->control[pick(state, order)];
        const size_t way = pick(state, 8);
        const double other = way == 0 ? -*value : child->control[pick(state, order)];
        *value = nudge(state, way <= 1 ? other : *value);
        *value = fabs(*value) <= 2 ? *value : 4 / *value;
    }
}

/* ---- Trials ---- */

/* Judges `curves` specimens at the first one's t or, with one curve, the first at each t. */
static cvb_judgement judge(const climb *state, specimen *brood, size_t curves, size_t points) {
    const cvb_search *search = state->search;
    const size_t order = search->degree + 1;
    void *control = cvb_allocate(curves * order, cvb_type_size(state->type));
    void *t = cvb_allocate(points, cvb_type_size(state->type));
    for (size_t i = 0; i < curves * order; i++) {
        double *value = &brood[i / order].control[i % order];
        *value = cvb_round_to(state->type, *value);
        cvb_set_value(state->type, control, i, *value);
    }
    for (size_t i = 0; i < points; i++) {
        cvb_set_value(state->type, t, i, brood[i].t);
    }
    const cvb_curves batch = {.type = state->type,
                              .degree = search->degree,
                              .dim = 1,
                              .count = curves,
                              .control = control};
    const cvb_samples grid = {.steps = search->steps};
    const cvb_samples at = {.t = t, .count = points};
    const cvb_judgement judgement =
        cvb_judge_call(search->evaluator, &batch, search->steps > 0 ? &grid : &at);
    free(t);
    free(control);
    return judgement;
}

/* The witness's specimen. The witness is renumbered so that a tie goes to the earliest climb. */
static specimen adopt(const climb *state, const specimen *brood, cvb_worst_sample *witness) {
    specimen found = brood[witness->piece];
    found.t = witness->t;
    witness->piece = state->index;
    witness->sample = state->search->steps > 0 ? witness->sample : 0;
    return found;
}

static void record(climb *state, const specimen *brood, cvb_judgement judgement) {
    const specimen worst = adopt(state, brood, &judgement.tally.worst);
    const specimen tightest = adopt(state, brood, &judgement.tally.tightest);
    if (cvb_tally_yields_worst(&state->judgement.tally, &judgement.tally)) {
        state->worst = worst;
    }
    if (cvb_tally_yields_tightest(&state->judgement.tally, &judgement.tally)) {
        state->tightest = tightest;
    }
    cvb_judgement_merge(&state->judgement, &judgement);
}

static void sample_at_random(climb *state, size_t count) {
    specimen brood[BROOD] = {{.t = cvb_random_unit(&state->random)}};
    for (size_t i = 0; i < count; i++) {
        draw_uniform(state, &brood[i]);
    }
    const cvb_judgement judgement = judge(state, brood, count, 1);
    const cvb_error_stats *tally = &judgement.tally;
    cvb_raise(&state->baseline,
              state->search->for_ratio ? tally->bound_ratio : tally->max_scaled_error);
    if (tally->verdict == CVB_ROW_FAIL) {
        record(state, brood, judgement);
    }
}

static void try_openings(climb *state, size_t count) {
    specimen brood[BROOD] = {{.t = cvb_random_unit(&state->random)}};
    for (size_t i = 0; i < count; i++) {
        (i % 8 == 0 ? draw_uniform : draw_level)(state, &brood[i]);
    }
    record(state, brood, judge(state, brood, count, 1));
}

static void try_changes(climb *state, size_t count) {
    const bool moves_t = state->search->steps == 0 && pick(state, 3) == 0;
    specimen brood[BROOD] = {0};
    for (size_t i = 0; i < count; i++) {
        brood[i] = state->search->for_ratio ? state->tightest : state->worst;
        if (moves_t) {
            const double t = nudge(state, brood[i].t);
            brood[i].t = t <= 1 ? t : 2 - t;
        } else {
            mutate(state, &brood[i]);
        }
    }
    record(state, brood, moves_t ? judge(state, brood, 1, count) : judge(state, brood, count, 1));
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
    return points * cvb_trial_cost(evaluator, 1, evaluator->info.type, search->degree,
                                   search->steps > 0 ? search->steps : 1);
}

double cvb_search_cost(const cvb_search *search) {
    return (double)search->budget * evaluation_cost(search);
}

typedef struct expedition {
    const cvb_search *search;
    size_t *climbs; /* the indices of those that are this shard's */
    cvb_finding finding;
} expedition;

static void *run_climb(void *context, size_t place) {
    const expedition *all = context;
    const cvb_search *search = all->search;
    const size_t index = all->climbs[place];
    const cvb_random random = cvb_random_branch((cvb_random){search->seed}, search->degree);
    climb *state = cvb_allocate(1, sizeof *state);
    *state = (climb){.search = search,
                     .type = search->evaluator->info.type,
                     .index = index,
                     .random = cvb_random_branch(random, index)};
    const size_t budget = climb_budget(search, index);
    for (size_t spent = 0; spent < budget && state->judgement.note[0] == '\0'; spent += BROOD) {
        const size_t count = budget - spent < BROOD ? budget - spent : BROOD;
        (spent * OPENING_SHARE < budget ? try_openings : try_changes)(state, count);
        if (state->judgement.note[0] == '\0') {
            sample_at_random(state, count);
        }
        cvb_progress_advance(search->progress, (double)count * evaluation_cost(search));
    }
    return state;
}

static void replace_curve(const char **text, const specimen *found, unsigned degree) {
    free((void *)*text);
    *text = cvb_hex_list(found->control, degree + 1);
}

static bool take_climb(void *context, size_t place, void *result) {
    (void)place;
    cvb_finding *finding = &((expedition *)context)->finding;
    climb *state = result;
    if (cvb_tally_yields_worst(&finding->judgement.tally, &state->judgement.tally)) {
        replace_curve(&finding->worst_curve, &state->worst, finding->degree);
    }
    if (cvb_tally_yields_tightest(&finding->judgement.tally, &state->judgement.tally)) {
        replace_curve(&finding->tightest_curve, &state->tightest, finding->degree);
    }
    cvb_raise(&finding->baseline, state->baseline);
    cvb_judgement_merge(&finding->judgement, &state->judgement);
    free(state);
    return finding->judgement.note[0] == '\0';
}

cvb_finding cvb_search_run(const cvb_search *search) {
    const size_t climbs = (search->budget + CLIMB_BUDGET - 1) / CLIMB_BUDGET;
    expedition all = {.search = search,
                      .climbs = cvb_allocate(climbs, sizeof *all.climbs),
                      .finding = {.kernel = search->evaluator->info.name,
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
                                          .leave = cvb_reference_leave_thread});
    free(all.climbs);
    return all.finding;
}

void cvb_search_free(cvb_finding *finding) {
    free((void *)finding->worst_curve);
    free((void *)finding->tightest_curve);
}
