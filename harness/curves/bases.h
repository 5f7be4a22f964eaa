/* The names that --basis takes. */
#ifndef CVB_HARNESS_CURVES_BASES_H
#define CVB_HARNESS_CURVES_BASES_H

#include "harness/curves/scheme.h"

/* Fills in the basis, degree, stride, lead, matrix and solve of a zeroed scheme. */
bool cvb_parse_basis(const char *text, cvb_scheme *scheme, cvb_error *error);

#endif
