/* The picture of a basis: how much each of a piece's points weighs, along the piece. */
#ifndef CVB_PLOTS_BLENDING_H
#define CVB_PLOTS_BLENDING_H

#include "harness/support/error.h"

/* Column j of `to_bezier`, which has order^2 entries by rows, is point j's blending function. */
bool cvb_plot_blending(const char *name, const double *to_bezier, unsigned order, const char *path,
                       cvb_error *error);

#endif
