/* --repetitions, --min-time and --benchmark-json, for the commands that time things. */
#ifndef CVB_CLI_TIMING_H
#define CVB_CLI_TIMING_H

#include "bench/timer.h"
#include "cli/command.h"
#include "harness/support/output.h"

extern const cvb_option cvb_timing_options[];

/* Start from {0}. */
typedef struct cvb_timed_run {
    cvb_timing timing;
    cvb_timer *timer;
    cvb_file *json; /* of --benchmark-json, or NULL */
} cvb_timed_run;

/* Reads the options, which is quick; so it comes before any input is read. */
bool cvb_read_timing(const cvb_arguments *arguments, cvb_timed_run *run, cvb_error *error);

/* Makes the timer, starts the JSON file, and names the machine on standard error. */
bool cvb_begin_timing(const cvb_arguments *arguments, cvb_timed_run *run, cvb_error *error);

/* Saves the JSON unless `status` is an error, and frees the timer. Returns the status after
 * that. */
cvb_exit cvb_end_timing(cvb_timed_run *run, cvb_exit status, cvb_error *error);

#endif
