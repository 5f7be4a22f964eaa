/* The truth of a Bezier patch: at any rational u, an exact polynomial in v. */
#ifndef CVB_REFERENCE_SURFACE_H
#define CVB_REFERENCE_SURFACE_H

#include "reference/polynomial.h"
#include <curvebench.h>

void cvb_surface_section(const cvb_surface *surface, mpq_srcptr u, unsigned coordinate,
                         cvb_quotient *section);

#endif
