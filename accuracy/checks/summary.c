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
static size_t first_failure(const cvb_check_summary *summary) {
    size_t check = 0;
    while (check < CVB_CHECKS && summary->results[check].status != CVB_ROW_FAIL) {
        check++;
    }
    return check;
}

/* Of an evaluator's failures, only the first keeps its text. */
static void run_checks(const cvb_check_plan *plan, unsigned chosen, cvb_check_summary *summaries) {
    cvb_check_result *results = cvb_allocate(plan->evaluators.count, sizeof *results);
    for (size_t check = 0; check < CVB_CHECKS; check++) {
        if (is_chosen(chosen, check)) {
            cvb_check_run(plan, check, results);
        }
        for (size_t i = 0; is_chosen(chosen, check) && i < plan->evaluators.count; i++) {
            if (summaries[i].explanation == NULL) {
                summaries[i].explanation = results[i].failure;
                results[i].failure = NULL;
            }
            summaries[i].results[check] = results[i];
            summaries[i].results[check].failure = NULL;
            summaries[i].promise = cvb_promise_name(&plan->evaluators.items[i]);
        }
    }
    cvb_check_results_free(results, plan->evaluators.count);
}

static void add_line(cvb_check_summary *summary, char *line) {
    char *before = summary->explanation;
    summary->explanation =
        cvb_format("%s%s%s", before != NULL ? before : "", before != NULL ? "\n" : "", line);
    free(before);
    free(line);
}

/* ---- The class ---- */

/* Runs the checks under one class, and adds them to the summary. */
static void hold_to_class(cvb_check_plan plan, cvb_evaluator evaluator, cvb_class id,
                          unsigned chosen, cvb_check_summary *summary) {
    evaluator.bound_of = cvb_class_kernel(id, evaluator.info.type);
    evaluator.limit = 0;
    plan.evaluators = (cvb_evaluators){&evaluator, 1};
    plan.progress = NULL;
    run_checks(&plan, chosen, summary);
}

/* The summary under the tightest class that holds, which is returned; else CVB_CLASS_AUTO, and the
 * summary under the last class. The check that broke one class is tried first on the next. */
static cvb_class find_class(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                            unsigned chosen, cvb_check_summary *summary) {
    size_t first = 0;
    for (cvb_class id = 0; id < CVB_CLASS_AUTO; id++) {
        free(summary->explanation);
        *summary = (cvb_check_summary){0};
        for (size_t i = 0; i < CVB_CHECKS && summary->explanation == NULL; i++) {
            hold_to_class(*plan, *evaluator, id, chosen & 1U << (first + i) % CVB_CHECKS, summary);
        }
        first = first_failure(summary);
        if (first == CVB_CHECKS) {
            return id;
        }
        if (summary->results[first].faulted) {
            break;
        }
    }
    return CVB_CLASS_AUTO;
}

static bool passed_any(const cvb_check_summary *summary) {
    size_t passed = 0;
    for (size_t check = 0; check < CVB_CHECKS; check++) {
        passed += summary->results[check].passed;
    }
    return passed > 0;
}

/* Whether any value was judged, rightly computed or not. */
static bool gave_values(const cvb_check_summary *summary) {
    const size_t failed = first_failure(summary);
    return passed_any(summary) || (failed < CVB_CHECKS && !summary->results[failed].faulted);
}

static char *class_sentence(const cvb_evaluator *evaluator, cvb_class id) {
    const cvb_kernel_info *info = cvb_kernel_describe(cvb_class_kernel(id, evaluator->info.type));
    return id == CVB_CLASS_AUTO
               ? cvb_format("%s keeps the bound of no class of sound methods", evaluator->info.name)
               : cvb_format("%s keeps the bound of the class '%s': %s", evaluator->info.name,
                            info->method, info->summary);
}

/* Where no class holds, a value that breaks even `auto` is the clearest example. If there is none,
 * the failure under the last class is shown. */
static void judge_as_auto(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                          unsigned chosen, cvb_check_summary *summary) {
    const cvb_class id = find_class(plan, evaluator, chosen, summary);
    if (id == CVB_CLASS_AUTO) {
        const size_t failed = first_failure(summary);
        cvb_check_summary loosest = {0};
        hold_to_class(*plan, *evaluator, id, chosen, &loosest);
        if (loosest.explanation == NULL) {
            loosest.results[failed] = summary->results[failed];
            loosest.explanation = summary->explanation;
        } else {
            free(summary->explanation);
        }
        *summary = loosest;
    }
    if (id == CVB_CLASS_AUTO || passed_any(summary)) {
        add_line(summary, class_sentence(evaluator, id));
    }
}

static void add_what_auto_finds(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                                unsigned chosen, cvb_check_summary *summary) {
    cvb_check_summary found = {0};
    char *sentence = class_sentence(evaluator, find_class(plan, evaluator, chosen, &found));
    add_line(summary, cvb_format("With no promise it was held to a scaled error of %s. Under "
                                 "--promise auto, %s",
                                 summary->promise.text, sentence));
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

/* An evaluator that is written for only a few degrees fails every check. If so, replaces the
 * explanation by the --degree to add, and returns true. */
static bool explain_by_degree(const cvb_evaluator *evaluator, cvb_check_summary *summary) {
    enum { FEW = 4 };
    const size_t failed = first_failure(summary);
    if (failed == CVB_CHECKS || serves_degree(*evaluator, summary->results[failed].degree)) {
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
        free(summary->explanation);
        summary->explanation = cvb_format(
            "%s fails at degree %u, and seems to serve only degree %s: if so, add --degree %s",
            evaluator->info.name, summary->results[failed].degree, list.text, list.text);
    }
    free(list.text);
    return few;
}

/* ---- The guarantees ---- */

/* Lists the guarantees that the evaluator keeps. Breaking one that it does not claim is no
 * failure. */
static void add_kept_guarantees(const cvb_check_plan *plan, const cvb_evaluator *evaluator,
                                cvb_check_summary *summary) {
    static const size_t cubics[] = {3};
    const bool only_cubics = plan->quick && plan->degrees.count == 0;
    const cvb_guarantee_result found = cvb_find_guarantees(
        evaluator, only_cubics ? (cvb_integers){cubics, 1} : plan->degrees, plan->seed);
    if (found.tested == 0 || found.fault.message[0] != '\0') {
        return;
    }
    const unsigned kept = found.tested & ~found.broken;
    add_line(summary,
             cvb_format("%s kept these guarantees on all that was tried: %s", evaluator->info.name,
                        kept != 0 ? cvb_guarantee_names(kept, ", ").text : "none"));
    for (size_t i = 0; i < CVB_GUARANTEES; i++) {
        if ((found.broken >> i & 1U) != 0) {
            char *example = cvb_example_text(&found, i);
            add_line(summary, cvb_format("  not %s: %s", cvb_guarantee_name(i), example));
            free(example);
        }
    }
}

/* ---- All ---- */

static bool promises_auto(const cvb_evaluator *evaluator) {
    return evaluator->bound_of == cvb_class_kernel(CVB_CLASS_AUTO, evaluator->info.type);
}

/* Evaluators with a fixed promise run together, and share the truth. */
static void run_fixed_promises(cvb_check_plan plan, unsigned chosen, cvb_check_summary *summaries) {
    const cvb_evaluators all = plan.evaluators;
    cvb_evaluator *fixed = cvb_allocate(all.count, sizeof *fixed);
    plan.evaluators = (cvb_evaluators){fixed, 0};
    for (size_t i = 0; i < all.count; i++) {
        if (!promises_auto(&all.items[i])) {
            fixed[plan.evaluators.count++] = all.items[i];
        }
    }
    run_checks(&plan, chosen, summaries);
    for (size_t i = all.count; i-- > 0;) {
        summaries[i] = promises_auto(&all.items[i]) ? (cvb_check_summary){0}
                                                    : summaries[--plan.evaluators.count];
    }
    free(fixed);
}

cvb_check_summary *cvb_check_all(const cvb_check_plan *plan, unsigned chosen) {
    cvb_check_summary *summaries = cvb_allocate(plan->evaluators.count, sizeof *summaries);
    run_fixed_promises(*plan, chosen, summaries);
    for (size_t i = 0; i < plan->evaluators.count; i++) {
        const cvb_evaluator *evaluator = &plan->evaluators.items[i];
        cvb_check_summary *summary = &summaries[i];
        if (promises_auto(evaluator)) {
            judge_as_auto(plan, evaluator, chosen, summary);
        }
        if (evaluator->kernel == NULL && !explain_by_degree(evaluator, summary) &&
            evaluator->default_limit && gave_values(summary)) {
            add_what_auto_finds(plan, evaluator, chosen, summary);
        }
        if (evaluator->kernel == NULL && is_chosen(chosen, CVB_GUARANTEES_CHECK) &&
            first_failure(summary) == CVB_CHECKS) {
            add_kept_guarantees(plan, evaluator, summary);
        }
    }
    return summaries;
}

void cvb_check_summaries_free(cvb_check_summary *summaries, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(summaries[i].explanation);
    }
    free(summaries);
}
