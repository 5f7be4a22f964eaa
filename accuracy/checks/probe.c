#include "accuracy/checks/probe.h"

#include "accuracy/judge.h"
#include "accuracy/subject.h"
#include "accuracy/values.h"
#include "support/memory.h"
#include "support/words.h"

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
    for (unsigned d = 0; d < curves->dim + (curves->rational ? 1U : 0U); d++) {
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

static char *describe_command(const cvb_probe *probe, const char *name) {
    const cvb_check_plan *plan = probe->plan;
    char *kernel = cvb_shell_quote(name);
    char *line = cvb_format(
        "  repeat: curvebench check --kernel %s --check %s --degree %u --seed %" PRIu64 "%s%s",
        kernel, probe->check, probe->degree, plan->seed, plan->quick ? " --quick" : "",
        plan->options != NULL ? plan->options : "");
    free(kernel);
    return line;
}

static void leave_play(cvb_probe *probe, size_t candidate) {
    size_t last = atomic_load(&probe->last_turn[candidate]);
    while (last > probe->turn &&
           !atomic_compare_exchange_weak(&probe->last_turn[candidate], &last, probe->turn)) {
    }
}

void cvb_probe_fail(cvb_probe *probe, size_t candidate, const cvb_call *call, size_t curve,
                    const char *claim, char *detail) {
    const char *name = probe->plan->candidates[candidate].info.name;
    cvb_words lines = {0};
    add_line(&lines, cvb_format("%s fails '%s': %s", name, probe->check, claim));
    add_line(&lines, describe_call(call, curve));
    add_input(&lines, &call->curves, curve);
    if (detail != NULL) {
        add_line(&lines, cvb_format("  value:  %s", detail));
    }
    add_line(&lines, describe_command(probe, name));

    cvb_check_result *result = &probe->results[candidate];
    result->verdict = CVB_VERDICT_FAIL;
    result->failure = cvb_words_join(&lines, "\n");
    (void)snprintf(result->note, sizeof result->note, "%.*s", CVB_NOTE_SIZE - 1, claim);
    leave_play(probe, candidate);
    cvb_words_free(&lines);
    free(detail);
}

static void record_fault(cvb_probe *probe, size_t candidate, const cvb_call *call,
                         const char *cause) {
    probe->results[candidate].faulted = true;
    cvb_probe_fail(probe, candidate, call, 0, cause, NULL);
}

void cvb_probe_count(cvb_probe *probe, size_t candidate, cvb_verdict verdict) {
    cvb_check_result *result = &probe->results[candidate];
    result->passed += verdict == CVB_VERDICT_OK;
    result->overflowed += verdict == CVB_VERDICT_OVERFLOW;
    result->skipped += verdict == CVB_VERDICT_SKIPPED;
}

static bool admits(cvb_probe *probe, size_t index, const cvb_call *call) {
    const cvb_candidate *candidate = &probe->plan->candidates[index];
    cvb_check_result *result = &probe->results[index];
    if (candidate->info.type != probe->type || result->verdict == CVB_VERDICT_FAIL ||
        probe->turn > atomic_load(&probe->last_turn[index])) {
        return false;
    }
    cvb_judgement refusal;
    if (cvb_call_admits(candidate, &call->curves, &call->samples, &refusal)) {
        return true;
    }
    cvb_probe_count(probe, index, CVB_VERDICT_SKIPPED);
    (void)snprintf(result->note, sizeof result->note, "%s", refusal.note);
    return false;
}

bool cvb_probe_run(cvb_probe *probe, size_t candidate, const cvb_call *call, cvb_outcome *outcome) {
    if (!admits(probe, candidate, call)) {
        return false;
    }
    cvb_error error;
    if (cvb_run(outcome, &probe->plan->candidates[candidate], &call->curves, &call->samples, 0,
                &error)) {
        return true;
    }
    record_fault(probe, candidate, call, error.message);
    cvb_outcome_free(outcome);
    return false;
}

void cvb_probe_tile(cvb_probe *probe, const cvb_tile *tile) {
    const cvb_call call = {tile->curves, tile->samples};
    const size_t shift = cvb_probe_pick(probe, 0, 15);
    for (size_t i = 0; i < probe->plan->count; i++) {
        if (!admits(probe, i, &call)) {
            continue;
        }
        const cvb_judgement judgement = cvb_judge_tile(&probe->plan->candidates[i], tile, shift);
        const cvb_tally *tally = &judgement.tally;
        cvb_probe_count(probe, i, tally->verdict);
        cvb_raise(&probe->results[i].bound_ratio, tally->bound_ratio);
        if (judgement.note[0] != '\0') {
            record_fault(probe, i, &call, judgement.note);
        } else if (tally->verdict == CVB_VERDICT_FAIL) {
            cvb_probe_fail(probe, i, &call, tally->tightest.piece - tile->first,
                           isnan(tally->tightest.value) ? "a value is NaN, or was never written"
                                                        : "a value breaks its bound",
                           cvb_witness_text(&tally->tightest));
        }
    }
}

void cvb_probe_call(cvb_probe *probe, const cvb_curves *curves, const cvb_samples *samples) {
    cvb_tile tile = cvb_tile_of_call(curves, samples);
    cvb_probe_tile(probe, &tile);
    cvb_tile_free(&tile);
}
