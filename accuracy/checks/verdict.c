/* All the chosen checks, the search for an evaluator's class, and what a person is told of both. */
#include "accuracy/checks/check.h"

#include "accuracy/guarantees/search.h"
#include "accuracy/judge.h"
#include "harness/curves/families.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static bool is_chosen(unsigned chosen, size_t check) {
    return (chosen >> check & 1U) != 0;
}

/* The first check that failed, or CVB_CHECKS. */
static size_t first_failure(const cvb_verdict *verdict) {
    size_t check = 0;
    while (check < CVB_CHECKS && verdict->results[check].status != CVB_ROW_FAIL) {
        check++;
    }
    return check;
}

/* Of an evaluator's failures, only the first keeps its text. */
static void run_checks(const cvb_check_plan *plan, unsigned chosen, cvb_verdict *verdicts) {
    cvb_check_result *results = cvb_allocate(plan->evaluators.count, sizeof *results);
    for (size_t check = 0; check < CVB_CHECKS; check++) {
        if (is_chosen(chosen, check)) {
            cvb_check_run(plan, check, results);
        }
        for (size_t i = 0; is_chosen(chosen, check) && i < plan->evaluators.count; i++) {
            if (verdicts[i].explanation == NULL) {
                verdicts[i].explanation = results[i].failure;
                results[i].failure = NULL;
            }
            verdicts[i].results[check] = results[i];
            verdicts[i].results[check].failure = NULL;
            verdicts[i].promise = cvb_promise_name(&plan->evaluators.items[i]);
        }
    }
    cvb_check_results_free(results, plan->evaluators.count);
}

static void add_line(cvb_verdict *verdict, char *line) {
    char *before = verdict->explanation;
    verdict->explanation =
        cvb_format("%s%s%s", before != NULL ? before : "", before != NULL ? "\n" : "", line);
    free(before);
    free(line);
}

/* ---- The class ---- */

/* Runs the checks under one class, and adds them to the verdict. */
static void hold_to_class(cvb_check_plan plan, cvb_evaluator evaluator, cvb_class id,
                          unsigned chosen, cvb_verdict *verdict) {
    evaluator.bound_of = cvb_class_kernel(id, evaluator.info.type);
    evaluator.limit = 0;
    plan.evaluators = (cvb_evaluators){&evaluator, 1};
    plan.progress = NULL;
    run_checks(&plan, chosen, verdict);
}

/* The verdict under the tightest class that holds, which is returned; else CVB_CLASS_AUTO, and the
 * verdict under the last class. The check that broke one class is tried first on the next. */
static cvb_class find_class(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                            unsigned chosen, cvb_verdict *verdict) {
    size_t first = 0;
    for (cvb_class id = 0; id < CVB_CLASS_AUTO; id++) {
        free(verdict->explanation);
        *verdict = (cvb_verdict){0};
        for (size_t i = 0; i < CVB_CHECKS && verdict->explanation == NULL; i++) {
            hold_to_class(*plan, *evaluator, id, chosen & 1U << (first + i) % CVB_CHECKS, verdict);
        }
        first = first_failure(verdict);
        if (first == CVB_CHECKS) {
            return id;
        }
        if (verdict->results[first].faulted) {
            break;
        }
    }
    return CVB_CLASS_AUTO;
}

static bool passed_any(const cvb_verdict *verdict) {
    size_t passed = 0;
    for (size_t check = 0; check < CVB_CHECKS; check++) {
        passed += verdict->results[check].passed;
    }
    return passed > 0;
}

/* Whether any value was judged, rightly computed or not. */
static bool gave_values(const cvb_verdict *verdict) {
    const size_t failed = first_failure(verdict);
    return passed_any(verdict) || (failed < CVB_CHECKS && !verdict->results[failed].faulted);
}

static char *class_sentence(const cvb_evaluator *evaluator, cvb_class id) {
    const cvb_kernel_info *info = cvb_kernel_describe(cvb_class_kernel(id, evaluator->info.type));
    return id == CVB_CLASS_AUTO
               ? cvb_format("%s keeps the bound of no class of sound methods", evaluator->info.name)
               : cvb_format("%s keeps the bound of the class '%s': %s", evaluator->info.name,
                            info->method, info->summary);
}

/* A value that breaks every class explains a failure best. Without one, the last class's stays. */
static void judge_as_auto(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                          unsigned chosen, cvb_verdict *verdict) {
    const cvb_class id = find_class(plan, evaluator, chosen, verdict);
    if (id == CVB_CLASS_AUTO) {
        const size_t failed = first_failure(verdict);
        cvb_verdict loosest = {0};
        hold_to_class(*plan, *evaluator, id, chosen, &loosest);
        if (loosest.explanation == NULL) {
            loosest.results[failed] = verdict->results[failed];
            loosest.explanation = verdict->explanation;
        } else {
            free(verdict->explanation);
        }
        *verdict = loosest;
    }
    if (id == CVB_CLASS_AUTO || passed_any(verdict)) {
        add_line(verdict, class_sentence(evaluator, id));
    }
}

static void add_what_auto_finds(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                                unsigned chosen, cvb_verdict *verdict) {
    cvb_verdict found = {0};
    char *sentence = class_sentence(evaluator, find_class(plan, evaluator, chosen, &found));
    add_line(verdict, cvb_format("With no promise it was held to a scaled error of %s. Under "
                                 "--promise auto, %s",
                                 verdict->promise.text, sentence));
    free(sentence);
    free(found.explanation);
}

/* ---- The degrees ---- */

/* Whether a plain curve comes out as some sound method would give it, or at least to 10 bits. */
static bool serves_degree(cvb_evaluator evaluator, unsigned degree) {
    cvb_error error;
    cvb_input *input = cvb_generate(
        &(cvb_family_spec){.family = "uniform", .degree = degree, .dim = 2, .curves = 1, .seed = 1},
        &error);
    evaluator.bound_of = cvb_class_kernel(CVB_CLASS_AUTO, evaluator.info.type);
    cvb_accuracy_result result;
    cvb_judge_batch((cvb_evaluators){&evaluator, 1}, &input->batches[0],
                    &(cvb_samples){.steps = 61}, 1, &result);
    cvb_input_free(input);
    return result.stats.status != CVB_ROW_FAIL ||
           (result.stats.values > 0 &&
            result.stats.max_scaled_error * cvb_unit_roundoff(evaluator.info.type) < 0x1p-10);
}

/* Code for a few degrees fails every check, and one line then says all that is of use. Returns
 * whether that was so. */
static bool explain_by_degree(const cvb_evaluator *evaluator, cvb_verdict *verdict) {
    enum { FEW = 4 };
    const size_t failed = first_failure(verdict);
    if (failed == CVB_CHECKS || serves_degree(*evaluator, verdict->results[failed].degree)) {
        return false;
    }
    cvb_buffer list = {0};
    size_t count = 0;
    for (unsigned degree = 0; degree <= 2 * FEW; degree++) {
        if (serves_degree(*evaluator, degree)) {
            cvb_buffer_print(&list, "%s%u", count++ > 0 ? "," : "", degree);
        }
    }
    /* At degree 0 even a wrong formula has nothing to get wrong. */
    const bool few = count > 0 && count <= FEW && strcmp(list.text, "0") != 0;
    if (few) {
        free(verdict->explanation);
        verdict->explanation = cvb_format(
            "%s fails at degree %u, and seems to serve only degree %s: if so, add --degree %s",
            evaluator->info.name, verdict->results[failed].degree, list.text, list.text);
    }
    free(list.text);
    return few;
}

/* ---- The guarantees ---- */

/* Findings fail nothing: only a claim can. */
static void add_findings(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                         cvb_verdict *verdict) {
    static const size_t cubics[] = {3};
    const bool only_cubics = plan->quick && plan->degrees.count == 0;
    const cvb_findings findings = cvb_find_guarantees(
        evaluator, only_cubics ? (cvb_integers){cubics, 1} : plan->degrees, plan->seed);
    if (findings.tested == 0 || findings.fault.message[0] != '\0') {
        return;
    }
    const unsigned kept = findings.tested & ~findings.broken;
    add_line(verdict,
             cvb_format("%s kept these guarantees on all that was tried: %s", evaluator->info.name,
                        kept != 0 ? cvb_guarantee_names(kept, ", ").text : "none"));
    for (size_t i = 0; i < CVB_GUARANTEES; i++) {
        if ((findings.broken >> i & 1U) != 0) {
            char *example = cvb_example_text(&findings, i);
            add_line(verdict, cvb_format("  not %s: %s", cvb_guarantee_name(i), example));
            free(example);
        }
    }
}

/* ---- All ---- */

static bool promises_auto(const cvb_evaluator *evaluator) {
    return evaluator->bound_of == cvb_class_kernel(CVB_CLASS_AUTO, evaluator->info.type);
}

/* Evaluators with a fixed promise run together, and share the truth. */
static void run_fixed_promises(cvb_check_plan plan, unsigned chosen, cvb_verdict *verdicts) {
    const cvb_evaluators all = plan.evaluators;
    cvb_evaluator *fixed = cvb_allocate(all.count, sizeof *fixed);
    plan.evaluators = (cvb_evaluators){fixed, 0};
    for (size_t i = 0; i < all.count; i++) {
        if (!promises_auto(&all.items[i])) {
            fixed[plan.evaluators.count++] = all.items[i];
        }
    }
    run_checks(&plan, chosen, verdicts);
    for (size_t i = all.count; i-- > 0;) {
        verdicts[i] =
            promises_auto(&all.items[i]) ? (cvb_verdict){0} : verdicts[--plan.evaluators.count];
    }
    free(fixed);
}

cvb_verdict *cvb_check_all(const cvb_check_plan *plan, unsigned chosen) {
    cvb_verdict *verdicts = cvb_allocate(plan->evaluators.count, sizeof *verdicts);
    run_fixed_promises(*plan, chosen, verdicts);
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        const cvb_evaluator *evaluator = &plan->evaluators.items[i];
        cvb_verdict *verdict = &verdicts[i];
        if (promises_auto(evaluator)) {
            judge_as_auto(plan, evaluator, chosen, verdict);
        }
        if (evaluator->kernel == NULL && !explain_by_degree(evaluator, verdict) &&
            evaluator->default_limit && gave_values(verdict)) {
            add_what_auto_finds(plan, evaluator, chosen, verdict);
        }
        if (evaluator->kernel == NULL && is_chosen(chosen, CVB_GUARANTEES_CHECK) &&
            first_failure(verdict) == CVB_CHECKS) {
            add_findings(plan, evaluator, verdict);
        }
    }
    return verdicts;
}

void cvb_verdicts_free(cvb_verdict *verdicts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(verdicts[i].explanation);
    }
    free(verdicts);
}
