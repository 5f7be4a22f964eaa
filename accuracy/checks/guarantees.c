/* The guarantees that an evaluator claims. */
#include "accuracy/checks/test_case.h"

#include "accuracy/guarantees/search.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static void fail_with_example(cvb_test_case *test, size_t evaluator,
                              const cvb_guarantee_result *found) {
    const size_t index = (size_t)__builtin_ctz(found->broken);
    const cvb_example *example = &found->examples[index];
    const cvb_samples at = {.t = cvb_test_array(test, &example->t, 1), .count = 1};
    const cvb_call call = {.curves = cvb_test_bezier(test, example->control, 1, 1),
                           .samples =
                               example->steps > 0 ? (cvb_samples){.steps = example->steps} : at};
    const cvb_worst_sample wrong = {.sample = (size_t)lround(example->t * (double)example->steps),
                                    .t = example->t,
                                    .value = example->value,
                                    .truth = example->other};
    char *sentence = cvb_example_text(found, index);
    char *claim = cvb_format("it claims '%s', but %s", cvb_guarantee_name(index), sentence);
    cvb_test_fail(test, evaluator, &call, claim, &wrong);
    free(claim);
    free(sentence);
}

void cvb_check_guarantees(cvb_test_case *test) {
    const uint64_t seed = cvb_random_bits(&test->random);
    for (size_t i = 0; i < test->plan->evaluators.count; i++) {
        const cvb_evaluator *evaluator = &test->plan->evaluators.items[i];
        if (!cvb_test_is_active(test, i) || evaluator->traits.guarantees == 0) {
            continue;
        }
        cvb_guarantee_result found = {0};
        cvb_search_guarantees(evaluator, test->degree, seed, evaluator->traits.guarantees, &found);
        if (found.broken != 0) {
            fail_with_example(test, i, &found);
        } else if (found.fault.message[0] != '\0') {
            const cvb_call call = {.curves = cvb_test_curves(test, "uniform", 1, 1, 0),
                                   .samples = {.steps = 1}};
            const char *usual_cause = test->cause;
            test->cause = "a crash or a hang in the search for examples. That call was not kept: "
                          "the one below shows only its degree";
            cvb_test_fail(test, i, &call, found.fault.message, NULL);
            test->cause = usual_cause;
        } else if (found.tested != 0) {
            cvb_test_count(test, i, CVB_ROW_OK);
        } else {
            cvb_test_skip(test, i,
                          cvb_status_message(evaluator->available ? CVB_OUTSIDE_DOMAIN
                                                                  : CVB_ISA_UNAVAILABLE));
        }
    }
}
