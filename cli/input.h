/* INPUT and the options that say which curves a command works on. A command lists the groups that
 * it wants; an option that it lacks has its default. */
#ifndef CVB_CLI_INPUT_H
#define CVB_CLI_INPUT_H

#include "cli/command.h"
#include "harness/curves/readers/read.h"

/* --basis, --closed, --ends and --knots; and --delimiter, --decimal, --header and --columns for
 * ambiguous tables. */
extern const cvb_option cvb_input_options[];
/* --family, --curves, --dim and --seed. */
extern const cvb_option cvb_family_options[];
/* --derivative. */
extern const cvb_option cvb_derivative_options[];

/* One file or folder, with a line on standard error on what it held. Free with cvb_input_free. */
cvb_input *cvb_load_input(const cvb_arguments *arguments, const char *path, cvb_error *error);

/* The scheme that --basis, --closed, --ends and --knots describe. Free with cvb_scheme_free. */
cvb_scheme *cvb_option_scheme(const cvb_arguments *arguments, cvb_error *error);

/* How to read a file: the scheme, with --delimiter, --decimal, --header and --columns. */
cvb_read_options cvb_option_reading(const cvb_arguments *arguments, const cvb_scheme *scheme);

bool cvb_option_derivative(const cvb_arguments *arguments, unsigned *derivative, cvb_error *error);

#endif
