/* Judges the output of the very calls that a case times. */
#include "bench/case.h"

#include "harness/support/digest.h"
#include "harness/support/memory.h"

#include <stdlib.h>

/* Entries of one type, whose outputs wait to be judged against the same truth. */
enum { MAX_GROUP = 256, MAX_GROUP_BYTES = 1 << 24 };
typedef struct output_group {
    cvb_bench_entry *entries[MAX_GROUP];
    cvb_guarded_output outputs[MAX_GROUP];
    size_t count;
} output_group;

static void measure_queries(cvb_ready_case *ready, cvb_type type, cvb_evaluators evaluators,
                            const void *const *outputs, cvb_accuracy_result *results) {
    cvb_bench_work *work = &ready->work[type];
    if (work->truth.tiles == NULL) {
        work->truth = cvb_truth_of_prepared_queries(ready->prepared, &work->whole);
    }
    for (size_t i = 0; i < evaluators.count; i++) {
        results[i].stats = cvb_measure_queries(&work->truth, &evaluators.items[i], outputs[i]);
    }
}

static void judge_group(cvb_ready_case *ready, cvb_type type, output_group *group) {
    cvb_evaluator *evaluators = cvb_allocate(group->count, sizeof *evaluators);
    cvb_accuracy_result *results = cvb_allocate(group->count, sizeof *results);
    const void *outputs[MAX_GROUP];
    for (size_t i = 0; i < group->count; i++) {
        evaluators[i] = *group->entries[i]->runner.evaluator;
        outputs[i] = group->outputs[i].output;
    }
    if (ready->asked.calls.shape != CVB_SHAPE_GRID) {
        measure_queries(ready, type, (cvb_evaluators){evaluators, group->count}, outputs, results);
    } else {
        cvb_judge_grid(&(cvb_grid_case){.evaluators = {evaluators, group->count},
                                        .prepared = ready->prepared,
                                        .pieces = ready->work[type].whole.curves.count,
                                        .samples = ready->work[type].whole.samples,
                                        .threads = ready->asked.judging_threads,
                                        .up_to = ready->asked.calls.up_to,
                                        .outputs = outputs},
                       results);
    }
    for (size_t i = 0; i < group->count; i++) {
        group->entries[i]->result = results[i];
        cvb_guarded_output_free(&group->outputs[i]);
    }
    group->count = 0;
    free(results);
    free(evaluators);
}

/* Makes the entry's timed calls, and adds the output to the group. An output with the digest of the
 * one already judged is dropped. */
static void collect_output(const cvb_ready_case *ready, cvb_bench_entry *entry,
                           output_group *group) {
    const cvb_type type = entry->runner.evaluator->info.type;
    cvb_guarded_output *output = &group->outputs[group->count];
    if (!cvb_runner_output(&entry->runner, ready->work[type].whole.curves.count, output)) {
        entry->result = cvb_unmeasured(CVB_ROW_FAIL, entry->runner.error.message);
        cvb_guarded_output_free(output);
        return;
    }
    uint64_t digest = CVB_DIGEST_START;
    if (entry->runner.evaluator->kernel == NULL) {
        cvb_digest(&digest, output->output, cvb_call_bytes(&ready->work[type].whole));
    }
    if (entry->work != NULL && digest == entry->digest) {
        cvb_guarded_output_free(output);
        return;
    }
    entry->digest = digest;
    group->entries[group->count++] = entry;
}

/* Only a plug-in can hold state. */
static bool may_have_changed(const cvb_bench_entry *entry) {
    return entry->runner.evaluator->kernel == NULL && cvb_entry_has_time(entry);
}

static void judge_timed_calls(cvb_ready_case *ready, cvb_type type, bool again) {
    output_group group = {.count = 0};
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_evaluator *evaluator = &ready->evaluators[i];
        cvb_bench_entry *entry = &ready->entries[i];
        if (evaluator->info.type == type &&
            (again ? may_have_changed(entry)
                   : cvb_is_prepared(&ready->prepared[type], &entry->result) &&
                         cvb_serves_call(evaluator, &ready->work[type].whole, &entry->result))) {
            collect_output(ready, entry, &group);
        }
        const bool full = group.count == MAX_GROUP ||
                          group.count * cvb_call_bytes(&ready->work[type].whole) >= MAX_GROUP_BYTES;
        if (group.count > 0 && (full || i + 1 == ready->count)) {
            judge_group(ready, type, &group);
        }
    }
}

static void judge_at_one_point(cvb_ready_case *ready, bool again) {
    for (size_t i = 0; i < ready->count; i++) {
        const cvb_evaluator *evaluator = &ready->evaluators[i];
        const cvb_type type = evaluator->info.type;
        const cvb_workload *share = ready->work[type].shares;
        if (!again || may_have_changed(&ready->entries[i])) {
            ready->entries[i].result =
                share != NULL ? cvb_judge_call(evaluator, &share->call.curves, &share->call.samples)
                              : cvb_unmeasured(CVB_ROW_SKIPPED, ready->prepared[type].failure);
        }
    }
}

void cvb_ready_case_judge(cvb_ready_case *ready, bool again) {
    if (cvb_is_latency(&ready->asked)) {
        judge_at_one_point(ready, again);
    } else {
        judge_timed_calls(ready, CVB_F32, again);
        judge_timed_calls(ready, CVB_F64, again);
    }
}
