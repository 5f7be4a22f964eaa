/* The report's two pictures of the flatteners, from the rows of `bench --op flatten`. */
#ifndef CVB_PLOTS_FLATTENING_H
#define CVB_PLOTS_FLATTENING_H

#include "harness/tables/query.h"
#include "plots/plot.h"

typedef enum cvb_tradeoff { CVB_SEGMENTS_BY_TOLERANCE, CVB_TIME_BY_SEGMENTS } cvb_tradeoff;

/* A panel for each input and degree, the first eight of them. NULL where no row has figures. */
cvb_plot *cvb_tradeoff_plot(cvb_rows rows, cvb_tradeoff kind, const char *title, unsigned width);

/* How many of the rows the pictures leave out. */
size_t cvb_tradeoff_undrawn(cvb_rows rows);

#endif
