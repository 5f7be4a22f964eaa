/* The inside of a worker: the only code that calls a plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_H

#include "harness/evaluators/plugins/protocol.h"

/* Answers the requests of protocol.h, the first of which is CVB_LOAD, until the socket closes. */
void cvb_worker_serve(int socket, const char *plugin_path);

#endif
