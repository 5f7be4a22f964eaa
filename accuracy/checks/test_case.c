#include "accuracy/checks/test_case.h"

#include "accuracy/judge.h"

#include <stdio.h>

static void stop_evaluator(cvb_test_case *test, size_t evaluator) {
    size_t last = atomic_load(&test->last_number[evaluator]);
    while (last > test->number &&
           !atomic_compare_exchange_weak(&test->last_number[evaluator], &last, test->number)) {
    }
}

void cvb_test_fail(cvb_test_case *test, size_t evaluator, const cvb_call *call, const char *claim,
                   const cvb_worst_sample *wrong) {
    cvb_check_result *result = &test->results[evaluator];
    result->status = CVB_ROW_FAIL;
    result->faulted = wrong == NULL;
    result->degree = call->curves.degree;
    result->failure =
        cvb_explain_failure(test, &test->plan->evaluators.items[evaluator], call, claim, wrong);
    (void)snprintf(result->note, sizeof result->note, "%.*s", CVB_NOTE_SIZE - 1, claim);
    stop_evaluator(test, evaluator);
}

void cvb_test_count(cvb_test_case *test, size_t evaluator, cvb_row_status status) {
    cvb_check_result *result = &test->results[evaluator];
    result->passed += status == CVB_ROW_OK;
    result->overflowed += status == CVB_ROW_OVERFLOW;
    result->skipped += status == CVB_ROW_SKIPPED;
}

void cvb_test_skip(cvb_test_case *test, size_t evaluator, const char *reason) {
    cvb_test_count(test, evaluator, CVB_ROW_SKIPPED);
    (void)snprintf(test->results[evaluator].note, CVB_NOTE_SIZE, "%s", reason);
}

bool cvb_test_is_active(const cvb_test_case *test, size_t index) {
    const cvb_evaluator *evaluator = &test->plan->evaluators.items[index];
    return evaluator->info.type == test->type && test->results[index].status != CVB_ROW_FAIL &&
           test->number <= atomic_load(&test->last_number[index]) &&
           !(test->plugins_only && evaluator->kernel != NULL);
}

bool cvb_test_has_evaluator(const cvb_test_case *test) {
    bool any = false;
    for (size_t i = 0; i < test->plan->evaluators.count && !any; i++) {
        any = cvb_test_is_active(test, i);
    }
    return any;
}

static bool is_to_run(cvb_test_case *test, size_t index, const cvb_call *call) {
    const cvb_evaluator *evaluator = &test->plan->evaluators.items[index];
    if (!cvb_test_is_active(test, index)) {
        return false;
    }
    cvb_accuracy_result refusal;
    if (cvb_serves_call(evaluator, call, &refusal)) {
        return true;
    }
    cvb_test_skip(test, index, refusal.note);
    return false;
}

bool cvb_test_run(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                  cvb_guarded_output *guarded) {
    if (!is_to_run(test, evaluator, call)) {
        return false;
    }
    cvb_error error;
    if (cvb_guarded_call(guarded, &test->plan->evaluators.items[evaluator], call, 0, &error)) {
        return true;
    }
    cvb_test_fail(test, evaluator, call, error.message, NULL);
    cvb_guarded_output_free(guarded);
    return false;
}

void cvb_test_record(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                     const cvb_error_stats *stats) {
    cvb_test_count(test, evaluator, stats->status);
    cvb_raise(&test->results[evaluator].bound_ratio, stats->bound_ratio);
    if (stats->status == CVB_ROW_FAIL) {
        cvb_test_fail(test, evaluator, call,
                      isnan(stats->tightest.value) ? "a value is NaN, or was never written"
                                                   : "a value breaks its bound",
                      &stats->tightest);
    }
}

/* The truth is computed when the first evaluator needs it, unless the tile has it already. */
static void judge_all(cvb_test_case *test, const cvb_call *call, const cvb_tile *tile) {
    const size_t shift = cvb_test_pick(test, 0, 15);
    cvb_tile own = {0};
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        if (!is_to_run(test, i, call)) {
            continue;
        }
        if (tile == NULL) {
            own = cvb_tile_of_call(&call->curves, &call->samples);
            tile = &own;
        }
        cvb_evaluator evaluator = test->plan->evaluators.items[i];
        if (test->ill_conditioned && evaluator.bound_of == NULL) {
            evaluator.bound_of = cvb_class_kernel(CVB_CLASS_AUTO, test->type);
        }
        const cvb_accuracy_result result = cvb_judge_tile(&evaluator, tile, shift);
        if (result.note[0] != '\0') {
            cvb_test_fail(test, i, call, result.note, NULL);
        } else {
            cvb_test_record(test, i, call, &result.stats);
        }
    }
    if (tile == &own) {
        cvb_tile_free(&own);
    }
}

void cvb_test_tile(cvb_test_case *test, const cvb_tile *tile) {
    judge_all(test, &(cvb_call){.curves = tile->curves, .samples = tile->samples}, tile);
}

void cvb_test_call(cvb_test_case *test, const cvb_curves *curves, const cvb_samples *samples) {
    judge_all(test, &(cvb_call){.curves = *curves, .samples = *samples}, NULL);
}

void cvb_test_layouts(cvb_test_case *test, const cvb_curves *curves, cvb_samples samples) {
    for (samples.layout = CVB_PLANAR; samples.layout <= CVB_INTERLEAVED; samples.layout++) {
        cvb_test_call(test, curves, &samples);
    }
}
