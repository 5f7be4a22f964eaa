/* A binary32 evaluator on one piece, at every binary32 t of a range.
 *
 * Each error is screened in binary64 with a proven margin, and only those that could be a maximum
 * or break the bound go to MPFR. So the status is exact, and each maximum is the certified figure
 * of one t. Ties are not followed up: no other t beats it by more than 2^-30 of the figure, plus
 * 2^-30 of a last place of binary32. The RMS comes from the screen. */
#ifndef CVB_ACCURACY_EXHAUSTIVE_SCREEN_H
#define CVB_ACCURACY_EXHAUSTIVE_SCREEN_H

#include "accuracy/error_stats.h"
#include "accuracy/prepared/prepared.h"
#include "harness/evaluators/evaluator.h"

/* The bit patterns from 0 to that of 1.0f are the binary32 numbers in [0, 1], in order. */
enum { CVB_EXHAUSTIVE_POINTS = 0x3f800001 };

typedef struct cvb_exhaustive_range {
    size_t piece;
    unsigned derivative;
    uint32_t first, count; /* bit patterns */
} cvb_exhaustive_range;

/* Sets the statistics, which depend on the range alone. A worst sample's index is its bit pattern.
 * The evaluator must accept the piece at points. False if it crashed. Any number of threads may
 * each run a range; one of 2^20 points or more makes the set-up negligible. */
bool cvb_exhaustive_judge(const cvb_evaluator *evaluator, const cvb_prepared *prepared,
                          cvb_exhaustive_range range, cvb_error_stats *stats, cvb_error *error);

#endif
