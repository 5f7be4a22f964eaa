/* Plug-ins, peers and external programs as evaluators. Their code is loaded and run in worker
 * processes only, so one that crashes, hangs, exits or writes out of place makes its own call fail
 * and harms no other. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_LOADER_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_LOADER_H

#include "harness/evaluators/repeat.h"
#include "harness/support/memory.h"

typedef struct cvb_plugins cvb_plugins;

/* A call counts as hung after `timeout` seconds, plus an allowance for its size. */
enum { CVB_PLUGIN_TIMEOUT = 10 };
cvb_plugins *cvb_plugins_new(double timeout);
void cvb_plugins_free(cvb_plugins *plugins); /* frees its evaluators too; takes NULL */

/* Adds the file's kernels, named method.type.native. On failure it adds none, and the message names
 * the file and the cause (unreadable, wrong version, crashed while loading, name taken). */
bool cvb_plugins_load(cvb_plugins *plugins, const char *path, cvb_error *error);

/* The same for the one kernel of an external program, named method.type.external. */
bool cvb_plugins_start(cvb_plugins *plugins, const char *command, cvb_error *error);

/* A kernel may do both. */
typedef enum cvb_plugin_role { CVB_EVALUATES, CVB_FLATTENS } cvb_plugin_role;

/* Adds every peer in the folder peers/ or peers/flatten/ beside this program. Fails if there is
 * none, or if one cannot be loaded; the others are then still added. */
bool cvb_plugins_load_peers(cvb_plugins *plugins, cvb_plugin_role role, cvb_error *error);

/* Overrides, as cvb_set_promise does, the promise of each kernel from the index `first` on. */
bool cvb_plugins_set_promise(cvb_plugins *plugins, size_t first, const char *promise,
                             cvb_error *error);

size_t cvb_plugins_count(const cvb_plugins *plugins);
const cvb_evaluator *cvb_plugins_at(const cvb_plugins *plugins, size_t index);

/* Takes NULL. */
cvb_evaluators cvb_plugins_with_role(const cvb_plugins *plugins, cvb_plugin_role role,
                                     cvb_pool *pool);

bool cvb_is_plugin(const cvb_evaluator *evaluator);

/* Runs cvb_repeat_clocked in the worker, so that messages between processes are not timed. Unless
 * `output` is NULL, it receives the values of the first slot. */
bool cvb_plugin_repeat(const cvb_evaluator *evaluator, const cvb_workload *workload, void *output,
                       size_t iterations, cvb_time_span *span, cvb_error *error);

#endif
