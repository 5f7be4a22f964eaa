#include "accuracy/judgement.h"

#include "harness/support/memory.h"
#include "harness/support/number.h"
#include "harness/support/words.h"

#include <stdio.h>
#include <string.h>

cvb_judgement cvb_judgement_noting(cvb_row_status verdict, const char *note) {
    cvb_judgement judgement = {.tally.verdict = verdict};
    (void)snprintf(judgement.note, sizeof judgement.note, "%.*s", CVB_NOTE_SIZE - 1, note);
    return judgement;
}

void cvb_judgement_merge(cvb_judgement *judgement, const cvb_judgement *other) {
    cvb_error_stats_merge(&judgement->tally, &other->tally);
    const char *note = judgement->note;
    if (note[0] == '\0' || (other->note[0] != '\0' && strcmp(other->note, note) < 0)) {
        note = other->note;
    }
    if (note[0] != '\0') {
        const cvb_row_status verdict = judgement->tally.verdict;
        *judgement = cvb_judgement_noting(verdict == CVB_ROW_OK ? CVB_ROW_SKIPPED : verdict, note);
    }
}

char *cvb_worst_sample_text(const cvb_worst_sample *witness) {
    return cvb_format("coordinate %u of sample %zu at t = %s: result %s; truth %s; bound %s",
                      witness->coordinate, witness->sample, cvb_hex_number(witness->t).text,
                      cvb_hex_number(witness->value).text, cvb_hex_number(witness->truth).text,
                      cvb_hex_number(witness->bound).text);
}

char *cvb_hex_list(const double *values, size_t count) {
    cvb_words words = {0};
    for (size_t i = 0; i < count; i++) {
        cvb_words_add(&words, cvb_hex_number(values[i]).text);
    }
    char *list = cvb_words_join(&words, " ");
    cvb_words_free(&words);
    return list;
}
