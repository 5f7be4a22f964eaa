/* Three published experiments on ill-conditioned polynomials, in binary64:
 *     "root7"   (t - 1)(t - 3/4)^7 in the Bernstein basis, at 86 points that close in on 3/4
 *     "root3"   (2t - 1)^3 (t - 1) in the Bernstein basis, at one point just above 1/2
 *     "powers"  (t - 1/2)^n in the power basis at 0.6665, for n = 3 to 42
 * The first two are from Hermes 2019, the third after Graillat, Langlois and Louvet. */
#ifndef CVB_ACCURACY_LITERATURE_H
#define CVB_ACCURACY_LITERATURE_H

#include "harness/evaluators/evaluator.h"
#include "harness/tables/table.h"

/* A CVB_TABLE_LITERATURE with a row for each experiment, point and binary64 evaluator that serves
 * it. */
cvb_table *cvb_literature_table(cvb_evaluators evaluators);

#endif
