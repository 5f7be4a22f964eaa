/* --repetitions, --min-time and --benchmark-json, for the commands that time things. */
#ifndef CVB_CLI_TIMING_H
#define CVB_CLI_TIMING_H

#include "bench/timer.h"
#include "cli/command.h"
#include "harness/support/output.h"

extern const cvb_option cvb_timing_options[];

bool cvb_select_timing(const cvb_arguments *arguments, cvb_timing *timing, cvb_error *error);

/* Starts the file of --benchmark-json, or sets NULL, and names the machine on standard error. */
bool cvb_begin_timing(const cvb_arguments *arguments, cvb_file **json, cvb_error *error);

/* Saves `text` in that file unless `status` is an error. Returns the status after that. */
cvb_exit cvb_end_timing(cvb_file *json, const char *text, cvb_exit status, cvb_error *error);

#endif
