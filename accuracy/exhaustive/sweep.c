#include "accuracy/exhaustive/sweep.h"

#include "accuracy/exhaustive/exhaustive.h"
#include "accuracy/shard.h"
#include "accuracy/subject.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdlib.h>
#include <string.h>

enum { STRETCH = 1 << 20 }; /* parameters in one piece of work */

/* One evaluator on one piece. */
typedef struct census {
    const cvb_sweep *sweep;
    const cvb_evaluator *evaluator;
    const cvb_prepared *prepared;
    double cost; /* of one parameter */
    cvb_exhaustive_range *ranges;
    cvb_judgement *judgement;
} census;

static uint32_t bits_of(float t) {
    uint32_t bits = 0;
    memcpy(&bits, &t, sizeof bits);
    return bits;
}

static uint32_t parameter_count(const cvb_sweep *sweep) {
    return bits_of(sweep->most_t) - bits_of(sweep->least_t) + 1;
}

static bool can_be_enumerated(const cvb_evaluator *evaluator) {
    return evaluator->available && evaluator->info.type == CVB_F32 && evaluator->info.at_points;
}

static double parameter_cost(unsigned degree, unsigned dim) {
    return (double)dim * (degree + 8);
}

double cvb_every_t_cost(const cvb_sweep *sweep, unsigned degree, unsigned dim, size_t pieces) {
    size_t runs = 0;
    for (size_t i = 0; i < sweep->evaluator_count; i++) {
        runs += can_be_enumerated(&sweep->evaluators[i]);
    }
    const size_t count = parameter_count(sweep);
    runs *= cvb_sweep_pieces(sweep, pieces, count);
    return (double)runs * (double)count * parameter_cost(degree, dim);
}

static void *judge_range(void *context, size_t index) {
    const census *all = context;
    cvb_judgement *judgement = cvb_allocate(1, sizeof *judgement);
    cvb_error error;
    if (!cvb_exhaustive_judge(all->evaluator, all->prepared, all->ranges[index], &judgement->tally,
                              &error)) {
        *judgement = cvb_judgement_noting(CVB_ROW_FAIL, error.message);
    }
    cvb_progress_advance(all->sweep->progress, all->cost * all->ranges[index].count);
    return judgement;
}

static bool take_range(void *context, size_t index, void *result) {
    (void)index;
    const census *all = context;
    cvb_judgement_merge(all->judgement, result);
    free(result);
    return all->judgement->note[0] == '\0';
}

/* The ranges are dealt even after a crash, so that all shards go on dealing alike. */
static void judge_piece(census *all, size_t piece) {
    const cvb_sweep *sweep = all->sweep;
    const uint32_t total = parameter_count(sweep);
    all->ranges = cvb_allocate(total / STRETCH + 1, sizeof *all->ranges);
    size_t own = 0;
    for (uint32_t done = 0; done < total; done += STRETCH) {
        const uint32_t count = total - done < STRETCH ? total - done : STRETCH;
        if (cvb_shard_takes(sweep->shard, all->cost * count) && all->judgement->note[0] == '\0') {
            all->ranges[own++] = (cvb_exhaustive_range){.piece = piece,
                                                        .derivative = sweep->derivative,
                                                        .first = bits_of(sweep->least_t) + done,
                                                        .count = count};
        }
    }
    cvb_parallel_for(&(cvb_parallel_loop){.count = own,
                                          .threads = sweep->threads,
                                          .context = all,
                                          .work = judge_range,
                                          .take = take_range,
                                          .leave = cvb_reference_leave_thread});
    free(all->ranges);
}

static cvb_finding find(const cvb_sweep *sweep, const cvb_subject *subject,
                        const cvb_evaluator *evaluator) {
    const cvb_curves *curves = &subject->batch->curves;
    const cvb_samples point = {.t = &sweep->least_t, .count = 1, .derivative = sweep->derivative};
    cvb_finding finding = {.kernel = evaluator->info.name,
                           .curves =
                               cvb_sweep_pieces(sweep, curves->count, parameter_count(sweep))};
    if (evaluator->info.type != CVB_F32) {
        finding.judgement = cvb_judgement_noting(CVB_ROW_SKIPPED, "only binary32 can be exhausted");
    } else if (cvb_subject_admits(subject, evaluator, finding.curves, &point, &finding.judgement)) {
        census all = {.sweep = sweep,
                      .evaluator = evaluator,
                      .prepared = &subject->prepared[CVB_F32],
                      .cost = parameter_cost(curves->degree, curves->dim),
                      .judgement = &finding.judgement};
        for (size_t piece = 0; piece < finding.curves; piece++) {
            judge_piece(&all, piece);
        }
    }
    return finding;
}

bool cvb_sweep_every_t(cvb_sweep *sweep, const cvb_batch *batch, cvb_error *error) {
    cvb_subject *subject = cvb_subject_new(batch, sweep->evaluators, sweep->evaluator_count);
    bool written = true;
    for (size_t i = 0; written && i < sweep->evaluator_count; i++) {
        written = cvb_sweep_put(sweep, batch, find(sweep, subject, &sweep->evaluators[i]), error);
    }
    cvb_subject_free(subject);
    return written;
}
