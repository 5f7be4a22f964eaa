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

/* Confines the worker to the core that this thread is on, or gives it all of this thread's again.
 */
void cvb_process_confine(const cvb_process *process, bool here);

void cvb_process_stop(cvb_process *process);

/* Stops a worker that fell silent, and fails with how: "crashed (Segmentation fault)". */
bool cvb_process_lost(cvb_process *process, cvb_error *error);

#endif
