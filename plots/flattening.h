/* The report's two pictures of the flatteners, from the rows of `bench --op flatten`. */
#ifndef CVB_PLOTS_FLATTENING_H
#define CVB_PLOTS_FLATTENING_H

#include "harness/tables/table.h"
#include "plots/plot.h"

#define CVB_FLATTENING_FILE "flatten.csv"

/* The columns that are read of such a table. */
extern const cvb_schema cvb_flattening_schema;

typedef enum cvb_tradeoff { CVB_SEGMENTS_BY_TOLERANCE, CVB_TIME_BY_SEGMENTS } cvb_tradeoff;

/* A panel for each input and degree, the first eight of them. NULL where no row has figures. */
cvb_plot *cvb_tradeoff_plot(const cvb_table *table, cvb_tradeoff kind, const char *title,
                            unsigned width);

/* The rows that the pictures leave out: those that failed, and the others. */
size_t cvb_flattening_failures(const cvb_table *table);
size_t cvb_flattening_undrawn(const cvb_table *table);

#endif
