/* A logarithmic axis that loses nothing. gnuplot drops zeros and infinities from its own without a
 * word, so ours is a linear axis of exponents: zero stands on a floor labelled "exact", and a value
 * that is not finite on a ceiling labelled "overflow".
 *
 * Start from a zeroed struct, include every value, then place each and set the axis. */
#ifndef CVB_PLOTS_AXIS_H
#define CVB_PLOTS_AXIS_H

#include "plots/plot.h"

typedef struct cvb_log_axis {
    double cap; /* if not 0, a power of ten: values from there up stand on the ceiling too */
    double least, most; /* of the values between floor and ceiling; 0 while there is none */
    bool has_floor, has_ceiling;
} cvb_log_axis;

void cvb_log_axis_include(cvb_log_axis *axis, double value);

/* The coordinate to plot. */
double cvb_log_axis_place(const cvb_log_axis *axis, double value);

/* Sets the range and the tics of gnuplot's axis `name`: "x", "y" or "cb". It also defines
 * NAME_floor and NAME_ceiling: where a rule parts those from the scale, or NaN. */
void cvb_log_axis_set(const cvb_log_axis *axis, cvb_plot *plot, const char *name);

/* The same as one line of gnuplot, to be freed: for a script that sets an axis more than once. */
char *cvb_log_axis_commands(const cvb_log_axis *axis, const char *name);

#endif
