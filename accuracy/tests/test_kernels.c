/* Every kernel that this CPU runs, through every check of the `check` command. */
#include "accuracy/checks/check.h"
#include "accuracy/tests/helpers.h"
#include "harness/support/memory.h"

#include <stdlib.h>

static void every_kernel_passes(void **state) {
    const size_t check = *(const size_t *)*state;
    const cvb_kernels *kernels = cvb_test_kernels("*");
    const cvb_check_plan plan = {.evaluators = {kernels->items, kernels->count},
                                 .seed = cvb_test_seed(),
                                 .quick = cvb_test_is_quick()};
    cvb_check_result *results = cvb_allocate(kernels->count, sizeof *results);
    cvb_check_run(&plan, check, results);
    for (size_t i = 0; i < kernels->count; i++) {
        const cvb_check_result *result = &results[i];
        if (result->failure != NULL) {
            cvb_expect(false, "%s", result->failure);
        } else {
            const bool has_no_claim =
                check == CVB_GUARANTEES_CHECK && kernels->items[i].traits.guarantees == 0;
            cvb_expect(result->status == (has_no_claim ? CVB_ROW_SKIPPED : CVB_ROW_OK),
                       "%s passes no call of '%s': %s %s", kernels->items[i].info.name,
                       cvb_check_name(check), cvb_row_status_name(result->status), result->note);
        }
    }
    cvb_check_results_free(results, kernels->count);
    cvb_test_conclude();
}

/* An optional argument is a glob on the tests' names. */
int main(int argc, char **argv) {
    struct CMUnitTest tests[CVB_CHECKS];
    char *names[CVB_CHECKS];
    size_t checks[CVB_CHECKS];
    size_t count = 0;
    for (; count < CVB_CHECKS; count++) {
        checks[count] = count;
        names[count] = cvb_format("every_kernel_passes_%s", cvb_check_name(count));
        tests[count] = (struct CMUnitTest){.name = names[count],
                                           .test_func = every_kernel_passes,
                                           .initial_state = &checks[count]};
    }
    cmocka_set_test_filter(argc > 1 ? argv[1] : "*");
    const int failures = _cmocka_run_group_tests("kernels", tests, count, NULL, NULL);
    while (count > 0) {
        free(names[--count]);
    }
    return failures;
}
