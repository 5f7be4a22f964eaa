/* What a column is called on an axis, and how that axis is scaled. */
#ifndef CVB_PLOTS_QUANTITIES_H
#define CVB_PLOTS_QUANTITIES_H

#include "harness/support/error.h"
#include "harness/tables/times.h"

typedef enum cvb_axis_scale {
    CVB_SCALE_LOG,
    CVB_SCALE_ERROR,   /* logarithmic, and zero is called exact */
    CVB_SCALE_LINEAR,  /* from zero */
    CVB_SCALE_COUNT,   /* linear, with tics at the values */
    CVB_SCALE_CATEGORY /* evenly spaced names; x only */
} cvb_axis_scale;

typedef struct cvb_quantity {
    cvb_column_id id;
    cvb_axis_scale scale;
    const char *noun;     /* in a title */
    const char *label;    /* on an axis, with the unit */
    const char *heading;  /* what --x and --y call it */
    cvb_column_id source; /* of a column that plots/series.h derives */
} cvb_quantity;

/* Its id is CVB_NO_COLUMN if the column cannot be plotted from this table. */
cvb_quantity cvb_quantity_of(const cvb_schema *schema, cvb_column_id id);

/* The 95% interval of a row's figure in this column. NaN where it has none. */
cvb_interval cvb_interval_of(cvb_row row, cvb_column_id id);

/* Finds the column that a user names for the x axis or, if `numeric`, for y. */
bool cvb_find_quantity(const cvb_schema *schema, const char *heading, bool numeric,
                       cvb_column_id *id, cvb_error *error);

#endif
