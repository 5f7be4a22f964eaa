/* A worker, as the program sees it: a fresh copy of this program that serves one plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_PROCESS_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_PROCESS_H

#include "harness/evaluators/plugins/protocol.h"

#include <sys/types.h>

typedef struct cvb_process {
    pid_t id;
    cvb_channel channel;
} cvb_process;

/* The absolute path of this program, as a new string; or NULL. */
char *cvb_program_path(void);

bool cvb_process_start(cvb_process *process, const char *plugin_path, cvb_error *error);

/* If `pinned`, pins the worker to the core that this thread is on. Otherwise lets the worker run on
 * every core that this thread may use. */
void cvb_process_pin(const cvb_process *process, bool pinned);

void cvb_process_stop(cvb_process *process);

/* Stops a worker that did not answer, and fails with the cause: "hung", or for example "crashed
 * (Segmentation fault)". */
bool cvb_process_lost(cvb_process *process, cvb_error *error);

/* Fails with how a process ended, from its wait status. */
bool cvb_fail_crashed(cvb_error *error, int status);

#endif
