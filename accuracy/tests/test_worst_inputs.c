/* The manual's table of worst known inputs is true, and no kernel breaks its bound on them. */
#include "accuracy/tests/helpers.h"
#include "harness/support/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A row is cut at its backquotes. */
enum { KERNEL = 1, FIGURES, WHERE, CONTROL = 5, PARTS = 7 };

typedef struct known_input {
    const cvb_kernel *kernel;
    unsigned degree;
    double scaled_error, scaled_bound;
    size_t steps;
    double t;
    double control[CVB_MAX_DEGREE + 1];
} known_input;

static double next_figure(char **text) {
    *text += strspn(*text, " |");
    return strtod(*text, text);
}

static known_input parse_row(const char *line) {
    cvb_words parts = cvb_words_split(line, '`');
    assert_int_equal(parts.count, PARTS);
    char *figures = parts.items[FIGURES];
    known_input known = {.kernel = cvb_kernel_find(parts.items[KERNEL]),
                         .degree = (unsigned)next_figure(&figures)};
    assert_non_null(known.kernel);
    assert_true(known.degree <= CVB_MAX_DEGREE);
    known.scaled_error = next_figure(&figures);
    known.scaled_bound = next_figure(&figures);
    const char *where = parts.items[WHERE];
    known.t = strtod(where + strcspn(where, " "), NULL);
    known.steps = strncmp(where, "--steps", strlen("--steps")) == 0 ? (size_t)known.t : 0;
    char *control = parts.items[CONTROL];
    for (size_t k = 0; k <= known.degree; k++) {
        known.control[k] = next_figure(&control);
    }
    cvb_words_free(&parts);
    return known;
}

static void hold_to_row(const cvb_evaluator *kernel, const known_input *known) {
    const cvb_error_stats stats =
        cvb_test_judge(kernel, known->control, known->degree, known->steps, known->t);
    cvb_expect(stats.status == CVB_ROW_OK, "%s, degree %u: %s", kernel->info.name, known->degree,
               cvb_row_status_name(stats.status));
    const double bound = stats.worst.scaled_error / stats.worst.bound_ratio;
    const bool agrees = fabs(stats.max_scaled_error / known->scaled_error - 1) < 1e-3 &&
                        fabs(bound / known->scaled_bound - 1) < 1e-3;
    cvb_expect(kernel->kernel != known->kernel || agrees,
               "%s, degree %u: error %.4g and bound %.4g, not %.4g and %.4g. If the method or its "
               "bound has changed, run accuracy/tests/worst_inputs.sh",
               kernel->info.name, known->degree, stats.max_scaled_error, bound, known->scaled_error,
               known->scaled_bound);
}

static void the_worst_known_inputs_give_their_figures_and_keep_the_bounds(void **state) {
    (void)state;
    const cvb_kernels *kernels = cvb_test_kernels("*");
    FILE *page = fopen(CVB_TEST_DIR "/../../docs/worst-inputs.md", "r");
    assert_non_null(page);
    size_t held = 0;
    char line[2048];
    while (fgets(line, sizeof line, page) != NULL) {
        if (strncmp(line, "| `", 3) != 0) {
            continue;
        }
        const known_input known = parse_row(line);
        for (size_t i = 0; i < kernels->count; i++) {
            const char *method = kernels->items[i].info.method;
            if (strcmp(method, cvb_kernel_describe(known.kernel)->method) == 0) {
                hold_to_row(&kernels->items[i], &known);
                held++;
            }
        }
    }
    (void)fclose(page);
    assert_int_equal(held, 2 * kernels->count); /* degrees 3 and 7 of every method */
    cvb_test_conclude();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worst_known_inputs_give_their_figures_and_keep_the_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
