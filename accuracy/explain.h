/* Where an error arises. Three exact values lie between the user's curve and the output:
 *
 *     given points  -input->  rounded points  -basis->  the polynomial that the kernel's loop gets
 *                   -parameter->  the same at i/N rounded  -evaluation->  output
 *
 * At each sample the four signed parts add up to the total error. The statistics keep the largest
 * size of each. A part that cannot be told apart for an evaluator counts as evaluation, but a
 * spline's solve always counts as basis. */
#ifndef CVB_ACCURACY_EXPLAIN_H
#define CVB_ACCURACY_EXPLAIN_H

#include "accuracy/tile.h"

enum { CVB_PART_BASIS = 1, CVB_PART_PARAMETER = 2 };

/* Which of those two parts can be told apart for this evaluator. */
unsigned cvb_separable_parts(const cvb_evaluator *evaluator, const cvb_curves *curves);

/* Takes the parts of this output's error into `stats`. The tile is of `prepared`, on a grid. */
void cvb_explain(const cvb_tile *tile, const cvb_prepared *prepared, const cvb_evaluator *evaluator,
                 const void *output, cvb_error_stats *stats);

#endif
