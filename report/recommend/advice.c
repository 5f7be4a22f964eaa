/* A ranking in words. */
#include "report/recommend/ranking.h"

#include "harness/evaluators/guarantees.h"
#include "harness/support/number.h"

#include <stdlib.h>

static cvb_number_text figure(double value) {
    return cvb_rounded_number(value, 3);
}

static const char *name_of(const cvb_ranked *ranked) {
    return ranked->evaluator->info.name;
}

static void print_fastest_proven(FILE *stream, const cvb_ranked *ranking, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (ranking[i].proven) {
            (void)fprintf(stream, "The fastest that is proven is %s, at %s ns a point.\n",
                          name_of(&ranking[i]), figure(ranking[i].ns_per_point).text);
            return;
        }
    }
    (void)fputs("No kernel's bound proves this tolerance.\n", stream);
}

/* The entry after the choice is the fastest of the others. */
static void print_tie(FILE *stream, const cvb_ranked *choice, size_t count) {
    const cvb_ranked *next = choice + 1;
    if (count > 1 && next->meets && cvb_merits_tie(cvb_merit_of(choice), cvb_merit_of(next))) {
        (void)fprintf(stream, "In speed it ties with %s, at %s ns, and wins by %s.\n",
                      name_of(next), figure(next->ns_per_point).text,
                      choice->proven != next->proven             ? "its proof"
                      : choice->total_error != next->total_error ? "its smaller error"
                                                                 : "its name alone");
    }
}

static void print_choice(FILE *stream, const cvb_question *question, const cvb_ranked *ranking) {
    const cvb_ranked *choice = ranking;
    (void)fprintf(stream, "Use %s: %s ns a point, with a total error of %s against %s.\n",
                  name_of(choice), figure(choice->ns_per_point).text,
                  figure(choice->total_error).text, cvb_number(question->tolerance).text);
    const cvb_call_kind calls = question->sweep->calls;
    if (choice->proven) {
        (void)fprintf(stream, "That is proven%s: its bound on these curves is %s.\n",
                      calls.shape == CVB_SHAPE_GRID ? ""
                                                    : " at the random parameters that were tried",
                      figure(choice->total_bound).text);
    } else if (calls.shape != CVB_SHAPE_GRID) {
        (void)fputs("That is only measured, on these curves at random parameters.\n", stream);
        print_fastest_proven(stream, ranking, question->sweep->evaluators.count);
    } else {
        (void)fprintf(stream, "That is only measured, on these curves at %zu steps.\n",
                      question->sweep->steps.items[0]);
        print_fastest_proven(stream, ranking, question->sweep->evaluators.count);
    }
    if (calls.up_to > 0) {
        (void)fputs("The tolerance is for the values. The derivatives kept their own bounds.\n",
                    stream);
    }
    print_tie(stream, choice, question->sweep->evaluators.count);
}

static void print_no_choice(FILE *stream, const cvb_question *question, const cvb_ranked *nearest) {
    (void)fprintf(stream, "No kernel %smeets the tolerance %s.\n",
                  question->required != 0 ? "with the required guarantees " : "",
                  cvb_number(question->tolerance).text);
    if (nearest->status != CVB_ROW_OK || nearest->evaluator->traits.trap) {
        return;
    }
    (void)fprintf(stream, "The nearest is %s, with a total error of %s.\n", name_of(nearest),
                  figure(nearest->total_error).text);
    if (nearest->input_error > question->tolerance) {
        (void)fprintf(stream, "Rounding the input to its type moves the curves by %s already.\n",
                      figure(nearest->input_error).text);
    }
}

static void print_counts(FILE *stream, const cvb_ranked *ranking, size_t count) {
    size_t statuses[CVB_ROW_STATUSES] = {0};
    size_t meeting = 0;
    size_t traps = 0;
    for (size_t i = 0; i < count; i++) {
        statuses[ranking[i].status]++;
        meeting += ranking[i].meets;
        traps += ranking[i].status == CVB_ROW_OK && ranking[i].evaluator->traits.trap;
        if (ranking[i].status == CVB_ROW_FAIL) {
            (void)fprintf(stream, "%s failed its check, and is ruled out.\n", name_of(&ranking[i]));
        }
    }
    (void)fprintf(stream,
                  "Kernels: %zu within the tolerance, %zu beyond it, %zu overflowed, %zu skipped, "
                  "%zu failed.\n",
                  meeting, statuses[CVB_ROW_OK] - meeting - traps, statuses[CVB_ROW_OVERFLOW],
                  statuses[CVB_ROW_SKIPPED], statuses[CVB_ROW_FAIL]);
    if (traps > 0) {
        (void)fprintf(stream, "Never offered, since they are there to show a trap: %zu.\n", traps);
    }
}

typedef struct piece_counts {
    size_t all, uncovered;
} piece_counts;

static bool count_pieces(const cvb_sweep *sweep, const cvb_batch *batch, void *context,
                         cvb_error *error) {
    (void)error;
    piece_counts *counts = context;
    const bool covered = batch->curves.basis == CVB_BEZIER && !batch->curves.rational &&
                         batch->solve == CVB_SOLVE_NONE && sweep->derivative == 0 &&
                         sweep->calls.shape != CVB_SHAPE_SPLINE;
    counts->all += batch->curves.count;
    counts->uncovered += covered ? 0 : batch->curves.count;
    return true;
}

static bool print_requirement(FILE *stream, const cvb_question *question, const cvb_ranked *ranking,
                              cvb_error *error) {
    const size_t count = question->sweep->evaluators.count;
    size_t lacking = 0;
    piece_counts pieces = {0};
    if (!cvb_sweep_run(question->sweep,
                       (cvb_measurement){.measure = count_pieces, .context = &pieces}, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        lacking += ranking[i].lacks_guarantee;
    }
    (void)fprintf(stream,
                  "Required: %s. That rules out %zu of %zu kernels, which count as skipped.\n",
                  cvb_guarantee_names(question->required, ", ").text, lacking, count);
    if (ranking[0].meets && ranking[0].evaluator->kernel == NULL) {
        (void)fprintf(stream, "For %s that is only measured.\n", name_of(ranking));
    }
    if (pieces.uncovered > 0) {
        (void)fprintf(stream,
                      "The guarantees do NOT hold on %zu of the %zu pieces: they are only for the "
                      "values of polynomial Bezier curves, on a grid or each at its own t.\n",
                      pieces.uncovered, pieces.all);
    }
    return true;
}

bool cvb_print_advice(FILE *stream, const cvb_question *question, const cvb_ranked *ranking,
                      cvb_error *error) {
    if (ranking[0].meets) {
        print_choice(stream, question, ranking);
    } else {
        print_no_choice(stream, question, ranking);
    }
    if (ranking[0].meets && ranking[0].evaluator->kernel != NULL) {
        char *others = cvb_other_isas(question, ranking[0].evaluator, error);
        if (others == NULL) {
            return false;
        }
        (void)fprintf(stream, "Those figures are for %s alone.\n%s\n",
                      ranking[0].evaluator->info.isa, others);
        free(others);
    }
    print_counts(stream, ranking, question->sweep->evaluators.count);
    return question->required == 0 || print_requirement(stream, question, ranking, error);
}
