#include "report/recommend/advice.h"

#include "bench/columns.h"
#include "harness/support/number.h"

static cvb_number_text figure(double value) {
    return cvb_rounded_number(value, 3);
}

static const char *name_of(const cvb_standing *standing) {
    return standing->evaluator->info.name;
}

static void print_fastest_proven(FILE *stream, const cvb_standing *standings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (standings[i].proven) {
            (void)fprintf(stream, "The fastest that is proven is %s, at %s ns a point.\n",
                          name_of(&standings[i]), figure(standings[i].ns_per_point).text);
            return;
        }
    }
    (void)fputs("No kernel's bound proves this tolerance.\n", stream);
}

static void print_choice(FILE *stream, const cvb_question *question,
                         const cvb_standing *standings) {
    const cvb_standing *choice = standings;
    (void)fprintf(stream, "Use %s: %s ns a point, with a total error of %s against %s.\n",
                  name_of(choice), figure(choice->ns_per_point).text,
                  figure(choice->total_error).text, cvb_number(question->tolerance).text);
    if (choice->proven) {
        (void)fprintf(stream, "That is proven: its bound on these curves is %s.\n",
                      figure(choice->total_bound).text);
    } else {
        (void)fprintf(stream, "That is only measured, on these curves at %zu steps.\n",
                      question->samples.steps);
        print_fastest_proven(stream, standings, question->evaluator_count);
    }
    const cvb_standing *next = standings + 1;
    if (question->evaluator_count > 1 && next->meets &&
        cvb_ranking_is_unsafe(choice->ns_per_point, choice->spread, next->ns_per_point,
                              next->spread)) {
        (void)fprintf(stream, "Its lead over %s is within the noise of the timing.\n",
                      name_of(next));
    }
}

static void print_no_choice(FILE *stream, const cvb_question *question,
                            const cvb_standing *nearest) {
    (void)fprintf(stream, "No kernel meets the tolerance %s.\n",
                  cvb_number(question->tolerance).text);
    if (nearest->verdict != CVB_ROW_OK) {
        return;
    }
    (void)fprintf(stream, "The nearest is %s, with a total error of %s.\n", name_of(nearest),
                  figure(nearest->total_error).text);
    if (nearest->input_error > question->tolerance) {
        (void)fprintf(stream, "Rounding the input to its type moves the curves by %s already.\n",
                      figure(nearest->input_error).text);
    }
}

static void print_counts(FILE *stream, const cvb_standing *standings, size_t count) {
    size_t verdicts[CVB_ROW_FAIL + 1] = {0};
    size_t meeting = 0;
    for (size_t i = 0; i < count; i++) {
        verdicts[standings[i].verdict]++;
        meeting += standings[i].meets;
        if (standings[i].verdict == CVB_ROW_FAIL) {
            (void)fprintf(stream, "%s failed its check, and is ruled out.\n",
                          name_of(&standings[i]));
        }
    }
    (void)fprintf(stream,
                  "Kernels: %zu within the tolerance, %zu beyond it, %zu overflowed, %zu skipped, "
                  "%zu failed.\n",
                  meeting, verdicts[CVB_ROW_OK] - meeting, verdicts[CVB_ROW_OVERFLOW],
                  verdicts[CVB_ROW_SKIPPED], verdicts[CVB_ROW_FAIL]);
}

void cvb_print_advice(FILE *stream, const cvb_question *question, const cvb_standing *standings) {
    if (standings[0].meets) {
        print_choice(stream, question, standings);
    } else {
        print_no_choice(stream, question, standings);
    }
    print_counts(stream, standings, question->evaluator_count);
}
