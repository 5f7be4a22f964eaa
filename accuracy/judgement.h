/* A tally, and the reason where there is nothing to put in it. */
#ifndef CVB_ACCURACY_JUDGEMENT_H
#define CVB_ACCURACY_JUDGEMENT_H

#include "accuracy/error_stats.h"

enum { CVB_NOTE_SIZE = 256 };

typedef struct cvb_judgement {
    cvb_error_stats tally; /* only the verdict CVB_ROW_OK is a pass */
    /* Why it was skipped, or how it crashed. With a note, the tally has no values. */
    char note[CVB_NOTE_SIZE];
} cvb_judgement;

cvb_judgement cvb_judgement_noting(cvb_row_status verdict, const char *note);

/* The same in any order. A note wipes the figures, which would stand for only part of the case,
 * and a case that was skipped in part is no pass. */
void cvb_judgement_merge(cvb_judgement *judgement, const cvb_judgement *other);

/* A new string: where the value stands, then result, truth and bound in hex floats. */
char *cvb_worst_sample_text(const cvb_worst_sample *witness);

/* A new string: hex floats between spaces. */
char *cvb_hex_list(const double *values, size_t count);

#endif
