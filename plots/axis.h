/* A logarithmic axis that loses nothing. gnuplot drops zeros and infinities from its own without a
 * word. On ours, zero stands on a labelled floor, and a value that is not finite on a labelled
 * ceiling.
 *
 * Start from a zeroed struct, include every value, and set the axis. */
#ifndef CVB_PLOTS_AXIS_H
#define CVB_PLOTS_AXIS_H

#include "plots/plot.h"

typedef struct cvb_log_axis {
    double cap;       /* if not 0, a power of ten: values from there up stand on the ceiling too */
    const char *zero; /* the floor's label; NULL for "exact" */
    size_t most_tics; /* 0 for 8 */
    bool binary;      /* the tics are at powers of two */
    bool plain;       /* their labels have no superscripts */

    double least, most; /* of the values between floor and ceiling; 0 while there is none */
    bool has_floor, has_ceiling;
    bool has_tiny, has_huge; /* finite values that are beyond gnuplot's range stand there too */
} cvb_log_axis;

void cvb_log_axis_include(cvb_log_axis *axis, double value);

/* Sets the scale, the range and the tics of gnuplot's axis `name`: "x" or "y". Returns what
 * stands for a column of the data in a `using`: its number, or a function of it that it defines. */
const char *cvb_log_axis_set(const cvb_log_axis *axis, cvb_plot *plot, const char *name, int column,
                             cvb_pool *pool);

#endif
