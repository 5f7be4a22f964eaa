/* --op, with which `accuracy` and `bench` turn from evaluation to a geometric operation. */
#ifndef CVB_CLI_OPERATIONS_H
#define CVB_CLI_OPERATIONS_H

#include "cli/command.h"

/* --op, --tolerance, --method and --type. */
extern const cvb_option cvb_operation_options[];

/* Whether any of those is given. If so, one of the two below does all of the command's work. */
bool cvb_operation_given(const cvb_arguments *arguments);

cvb_exit cvb_run_operation_accuracy(const cvb_arguments *arguments, cvb_error *error);
cvb_exit cvb_run_operation_bench(const cvb_arguments *arguments, cvb_error *error);

#endif
