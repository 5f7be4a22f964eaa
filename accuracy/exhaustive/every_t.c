#include "accuracy/exhaustive/every_t.h"

#include "accuracy/exhaustive/screen.h"

#include "accuracy/judge.h"
#include "harness/support/memory.h"
#include "harness/support/parallel.h"

#include <stdlib.h>
#include <string.h>

enum { RANGE_POINTS = 1 << 20 }; /* parameters in one piece of work */

/* One evaluator on one piece. */
typedef struct piece_run {
    const cvb_sweep *sweep;
    cvb_shard *shard;
    const cvb_evaluator *evaluator;
    const cvb_prepared *prepared;
    double cost; /* of one parameter */
    cvb_exhaustive_range *ranges;
    cvb_accuracy_result *result;
} piece_run;

static uint32_t bits_of(float t) {
    uint32_t bits = 0;
    memcpy(&bits, &t, sizeof bits);
    return bits;
}

static uint32_t parameter_count(const cvb_sweep *sweep) {
    return bits_of(sweep->accuracy.most_t) - bits_of(sweep->accuracy.least_t) + 1;
}

bool cvb_can_be_exhausted(const cvb_evaluator *evaluator) {
    return evaluator->available && evaluator->info.type == CVB_F32 && evaluator->info.at_points;
}

static double parameter_cost(const cvb_curves *sizes) {
    return (double)sizes->dim * (sizes->degree + 8);
}

double cvb_every_t_cost(const cvb_sweep *sweep, const cvb_curves *sizes) {
    size_t runs = 0;
    for (size_t i = 0; i < sweep->evaluators.count; i++) {
        runs += cvb_can_be_exhausted(&sweep->evaluators.items[i]);
    }
    const size_t count = parameter_count(sweep);
    runs *= cvb_sweep_pieces(sweep, sizes->count, count);
    return (double)runs * (double)count * parameter_cost(sizes);
}

static void *judge_range(void *context, size_t index) {
    const piece_run *all = context;
    cvb_accuracy_result *result = cvb_allocate(1, sizeof *result);
    cvb_error error;
    if (!cvb_exhaustive_judge(all->evaluator, all->prepared, all->ranges[index], &result->stats,
                              &error)) {
        *result = cvb_unmeasured(CVB_ROW_FAIL, error.message);
    }
    cvb_progress_advance(all->sweep->progress, all->cost * all->ranges[index].count);
    return result;
}

static bool take_range(void *context, size_t index, void *range) {
    (void)index;
    const piece_run *all = context;
    cvb_accuracy_result_merge(all->result, range);
    free(range);
    return all->result->note[0] == '\0';
}

/* cvb_shard_takes is called for every range, even after a crash, so that all shards keep the same
 * division of the work. */
static void judge_piece(piece_run *all, size_t piece) {
    const cvb_sweep *sweep = all->sweep;
    const uint32_t total = parameter_count(sweep);
    all->ranges = cvb_allocate(total / RANGE_POINTS + 1, sizeof *all->ranges);
    size_t own = 0;
    for (uint32_t done = 0; done < total; done += RANGE_POINTS) {
        const uint32_t count = total - done < RANGE_POINTS ? total - done : RANGE_POINTS;
        if (cvb_shard_takes(all->shard, all->cost * count) && all->result->note[0] == '\0') {
            all->ranges[own++] =
                (cvb_exhaustive_range){.piece = piece,
                                       .derivative = sweep->derivative,
                                       .first = bits_of(sweep->accuracy.least_t) + done,
                                       .count = count};
        }
    }
    cvb_parallel_for(&(cvb_parallel_loop){.count = own,
                                          .threads = sweep->threads,
                                          .context = all,
                                          .work = judge_range,
                                          .take = take_range,
                                          .on_thread_exit = cvb_reference_free_thread_caches});
    free(all->ranges);
}

cvb_accuracy_result cvb_judge_every_t(const cvb_sweep *sweep, const cvb_evaluator *evaluator,
                                      const cvb_prepared *prepared, cvb_shard *shard) {
    const cvb_curves *curves = &prepared->batch->curves;
    const cvb_samples point = {
        .t = &sweep->accuracy.least_t, .count = 1, .derivative = sweep->derivative};
    const size_t pieces = cvb_sweep_pieces(sweep, curves->count, parameter_count(sweep));
    cvb_accuracy_result result;
    if (evaluator->info.type != CVB_F32) {
        result = cvb_unmeasured(CVB_ROW_SKIPPED, "only binary32 can be exhausted");
    } else if (cvb_is_prepared(prepared, &result) &&
               cvb_serves_call(evaluator,
                               &(cvb_call){.curves = cvb_prepared_pieces(prepared, 0, pieces),
                                           .samples = point},
                               &result)) {
        piece_run all = {.sweep = sweep,
                         .shard = shard,
                         .evaluator = evaluator,
                         .prepared = prepared,
                         .cost = parameter_cost(curves),
                         .result = &result};
        for (size_t piece = 0; piece < pieces; piece++) {
            judge_piece(&all, piece);
        }
    }
    result.kernel = evaluator->info.name;
    result.curves = pieces;
    return result;
}
