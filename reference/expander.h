/* Expands the pieces of a batch, in any basis, into exact quotients of polynomials in the piece's
 * own t in [0, 1]. An expander holds scratch space, so each thread needs its own. */
#ifndef CVB_REFERENCE_EXPANDER_H
#define CVB_REFERENCE_EXPANDER_H

#include "reference/polynomial.h"
#include "reference/truth.h"

typedef struct cvb_expander cvb_expander;

/* The batch must outlive the expander. */
cvb_expander *cvb_expander_new(const cvb_exact_curves *exact);
void cvb_expander_free(cvb_expander *expander);

/* A derivative of one coordinate of one piece, valid until the next call. A B-spline is
 * differentiated with respect to its knots' parameter. A solved spline gives the midpoint of its
 * enclosure. */
const cvb_quotient *cvb_expand(cvb_expander *expander, size_t piece, unsigned coordinate,
                               unsigned derivative);

#endif
