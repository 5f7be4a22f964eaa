#include "accuracy/checks/test_case.h"

#include "accuracy/judge.h"
#include "harness/curves/values.h"
#include "harness/support/memory.h"
#include "harness/support/words.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void add_line(cvb_words *lines, char *line) {
    cvb_words_add(lines, line);
    free(line);
}

static char *describe_call(const cvb_call *call, size_t curve) {
    static const char *const bases[] = {[CVB_BEZIER] = "Bezier",
                                        [CVB_POWER] = "power",
                                        [CVB_MATRIX] = "matrix",
                                        [CVB_BSPLINE] = "B-spline"};
    const cvb_curves *curves = &call->curves;
    const cvb_samples *samples = &call->samples;
    const bool on_grid = samples->steps > 0;
    return cvb_format("  call:   curve %zu of %zu, degree %u, %u-D, %s%s basis, stride %zu, "
                      "%zu %s, derivative %u, %s",
                      curve, curves->count, curves->degree, curves->dim,
                      curves->rational ? "rational, " : "", bases[curves->basis], curves->stride,
                      on_grid ? samples->steps : samples->count, on_grid ? "steps" : "points",
                      samples->derivative,
                      samples->layout == CVB_PLANAR ? "planar" : "interleaved");
}

static void add_values(cvb_words *lines, const char *label, const double *values, size_t count) {
    char *list = cvb_hex_list(values, count);
    add_line(lines, cvb_format("  %-7s %s", label, list));
    free(list);
}

static void add_input(cvb_words *lines, const cvb_curves *curves, size_t curve) {
    static const char *const axes[] = {"x:", "y:", "z:", "fourth:"};
    for (unsigned d = 0; d < cvb_point_width(curves); d++) {
        double values[CVB_MAX_DEGREE + 1];
        cvb_control_values(curves, curve, d, values);
        add_values(lines, d < curves->dim ? axes[d] : "weight:", values, curves->degree + 1);
    }
    if (curves->basis == CVB_BSPLINE) {
        double *knots = cvb_allocate(curves->knot_count, sizeof *knots);
        for (size_t i = 0; i < curves->knot_count; i++) {
            knots[i] = cvb_element(curves->type, curves->knots, i);
        }
        add_values(lines, "knots:", knots, curves->knot_count);
        free(knots);
    }
}

static char *describe_command(const cvb_test_case *test, const char *name) {
    const cvb_check_plan *plan = test->plan;
    char *kernel = cvb_shell_quote(name);
    char *line = cvb_format(
        "  repeat: curvebench check --kernel %s --check %s --degree %u --seed %" PRIu64 "%s%s",
        kernel, test->check, test->degree, plan->seed, plan->quick ? " --quick" : "",
        plan->options != NULL ? plan->options : "");
    free(kernel);
    return line;
}

static void stop_evaluator(cvb_test_case *test, size_t evaluator) {
    size_t last = atomic_load(&test->last_number[evaluator]);
    while (last > test->number &&
           !atomic_compare_exchange_weak(&test->last_number[evaluator], &last, test->number)) {
    }
}

void cvb_test_fail(cvb_test_case *test, size_t evaluator, const cvb_call *call, size_t curve,
                   const char *claim, char *detail) {
    const char *name = test->plan->evaluators.items[evaluator].info.name;
    cvb_words lines = {0};
    add_line(&lines, cvb_format("%s fails '%s': %s", name, test->check, claim));
    add_line(&lines, describe_call(call, curve));
    add_input(&lines, &call->curves, curve);
    if (detail != NULL) {
        add_line(&lines, cvb_format("  value:  %s", detail));
    }
    add_line(&lines, describe_command(test, name));

    cvb_check_result *result = &test->results[evaluator];
    result->status = CVB_ROW_FAIL;
    result->failure = cvb_words_join(&lines, "\n");
    (void)snprintf(result->note, sizeof result->note, "%.*s", CVB_NOTE_SIZE - 1, claim);
    stop_evaluator(test, evaluator);
    cvb_words_free(&lines);
    free(detail);
}

static void record_fault(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                         const char *cause) {
    test->results[evaluator].faulted = true;
    cvb_test_fail(test, evaluator, call, 0, cause, NULL);
}

void cvb_test_count(cvb_test_case *test, size_t evaluator, cvb_row_status status) {
    cvb_check_result *result = &test->results[evaluator];
    result->passed += status == CVB_ROW_OK;
    result->overflowed += status == CVB_ROW_OVERFLOW;
    result->skipped += status == CVB_ROW_SKIPPED;
}

static bool is_to_run(cvb_test_case *test, size_t index, const cvb_call *call) {
    const cvb_evaluator *evaluator = &test->plan->evaluators.items[index];
    cvb_check_result *result = &test->results[index];
    if (evaluator->info.type != test->type || result->status == CVB_ROW_FAIL ||
        test->number > atomic_load(&test->last_number[index])) {
        return false;
    }
    cvb_accuracy_result refusal;
    if (cvb_serves_call(evaluator, &call->curves, &call->samples, &refusal)) {
        return true;
    }
    cvb_test_count(test, index, CVB_ROW_SKIPPED);
    (void)snprintf(result->note, sizeof result->note, "%s", refusal.note);
    return false;
}

bool cvb_test_run(cvb_test_case *test, size_t evaluator, const cvb_call *call,
                  cvb_guarded_output *guarded) {
    if (!is_to_run(test, evaluator, call)) {
        return false;
    }
    cvb_error error;
    if (cvb_guarded_call(guarded, &test->plan->evaluators.items[evaluator], &call->curves,
                         &call->samples, 0, &error)) {
        return true;
    }
    record_fault(test, evaluator, call, error.message);
    cvb_guarded_output_free(guarded);
    return false;
}

void cvb_test_tile(cvb_test_case *test, const cvb_tile *tile) {
    const cvb_call call = {tile->curves, tile->samples};
    const size_t shift = cvb_test_pick(test, 0, 15);
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        if (!is_to_run(test, i, &call)) {
            continue;
        }
        const cvb_accuracy_result result =
            cvb_judge_tile(&test->plan->evaluators.items[i], tile, shift);
        const cvb_error_stats *stats = &result.stats;
        cvb_test_count(test, i, stats->status);
        cvb_raise(&test->results[i].bound_ratio, stats->bound_ratio);
        if (result.note[0] != '\0') {
            record_fault(test, i, &call, result.note);
        } else if (stats->status == CVB_ROW_FAIL) {
            cvb_test_fail(test, i, &call, stats->tightest.piece - tile->first,
                          isnan(stats->tightest.value) ? "a value is NaN, or was never written"
                                                       : "a value breaks its bound",
                          cvb_worst_sample_text(&stats->tightest));
        }
    }
}

void cvb_test_call(cvb_test_case *test, const cvb_curves *curves, const cvb_samples *samples) {
    cvb_tile tile = cvb_tile_of_call(curves, samples);
    cvb_test_tile(test, &tile);
    cvb_tile_free(&tile);
}
