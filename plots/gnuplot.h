/* The gnuplot process. It is found on PATH, and run with no shell, start-up file or file name. */
#ifndef CVB_PLOTS_GNUPLOT_H
#define CVB_PLOTS_GNUPLOT_H

#include "harness/support/error.h"

#include <stddef.h>

/* What gnuplot prints for these commands, to be freed; NULL, with gnuplot's own message, if it
 * fails. */
char *cvb_gnuplot_run(const char *commands, size_t *size, cvb_error *error);

#endif
