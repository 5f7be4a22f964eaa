/* The worker processes of one plug-in: one for each thread that calls it at the same time. A worker
 * whose call failed is never used again. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_POOL_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_POOL_H

#include "harness/evaluators/plugins/protocol.h"

typedef struct cvb_workers cvb_workers;

/* Starts the first worker and lists the plug-in's kernels. If it is `external`, `path` is its
 * command. NULL if the plug-in does not load. The error messages of this file have no subject
 * ("hung"): the caller puts the plug-in's name first. */
cvb_workers *cvb_workers_open(const char *path, bool external, double timeout,
                              cvb_declaration declarations[CVB_MAX_PLUGIN_KERNELS],
                              size_t *declaration_count, cvb_error *error);
void cvb_workers_close(cvb_workers *workers);

/* Has a worker run the request. The request's arrays and output offset are filled in here, from its
 * workload and from `output`. False if no worker answered. */
bool cvb_workers_ask(cvb_workers *workers, cvb_worker_request request, void *output,
                     cvb_worker_reply *reply, cvb_error *error);

#endif
