/* The inside of a worker: the only code that calls a plug-in. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_WORKER_H

#include "harness/evaluators/plugins/protocol.h"

#include <curvebench_plugin.h>

/* Answers the requests of protocol.h, the first of which is CVB_LOAD, until the socket closes. */
void cvb_worker_serve(int socket, const char *plugin_path);

/* One interface, inside a worker process, to both forms of a plug-in's kernel: the simple form
 * (value_f32 or value_f64, a value a call) and the batch form (evaluate). */

/* Fails for a name that no method may have. */
bool cvb_check_method_name(const char *name, cvb_error *error);

/* Fills in the declaration of a plug-in's kernel. Fails if the kernel's fields are invalid. */
bool cvb_form_declaration(const cvb_plugin_kernel *kernel, cvb_declaration *declaration,
                          cvb_error *error);

bool cvb_form_accepts(const cvb_plugin_kernel *kernel, const cvb_call *call);

/* The kernel as an evaluator, of which only `evaluate` may be used. */
cvb_evaluator cvb_form_evaluator(const cvb_plugin_kernel *kernel);

#endif
