/* --values, with which `accuracy` and `drift` judge a file of points in place of kernels. */
#ifndef CVB_CLI_VALUES_H
#define CVB_CLI_VALUES_H

#include "cli/sweep_options.h"

extern const cvb_option cvb_values_options[];

/* For a cvb_mode. */
bool cvb_has_values(const cvb_arguments *arguments);

/* Reads the INPUT and the values into the request. The arguments own the values. */
bool cvb_read_values_sweep(const cvb_arguments *arguments, cvb_request *request, cvb_error *error);

#endif
