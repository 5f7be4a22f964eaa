/* Where an error arises. Three exact values lie between the user's curve and the output:
 *
 *     given points  -input->  rounded points  -basis->  the polynomial that the kernel's loop gets
 *                   -parameter->  the same at i/N rounded  -evaluation->  output
 *
 * At each sample the four signed parts add up to the total error. A tally keeps the largest size
 * of each. A part that cannot be told apart for a evaluator counts as evaluation. */
#ifndef CVB_ACCURACY_EXPLAIN_H
#define CVB_ACCURACY_EXPLAIN_H

#include "accuracy/tile.h"

enum { CVB_PART_BASIS = 1, CVB_PART_PARAMETER = 2 };

/* Which of those two can be told apart. */
unsigned cvb_separable_parts(const cvb_evaluator *evaluator, const cvb_curves *curves);

/* Raises the tally's parts by those of this output, on a tile of `prepared` on a grid. */
void cvb_explain(const cvb_tile *tile, const cvb_prepared *prepared, const cvb_evaluator *evaluator,
                 const void *output, cvb_error_stats *tally);

#endif
