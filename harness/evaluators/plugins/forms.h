/* A plug-in's kernel as an evaluator inside the worker, whichever of its functions it sets. */
#ifndef CVB_HARNESS_EVALUATORS_PLUGINS_FORMS_H
#define CVB_HARNESS_EVALUATORS_PLUGINS_FORMS_H

#include "harness/evaluators/plugins/protocol.h"

#include <curvebench_plugin.h>

/* Fails for a name that no method may have. */
bool cvb_check_method_name(const char *name, cvb_error *error);

/* Fills in the declaration of a plug-in's kernel. Fails if the kernel's fields are invalid. */
bool cvb_form_declaration(const cvb_plugin_kernel *kernel, cvb_declaration *declaration,
                          cvb_error *error);

bool cvb_form_accepts(const cvb_plugin_kernel *kernel, const cvb_call *call);

/* The kernel as an evaluator for cvb_make_call and cvb_repeat_clocked. It has no `info` and no
 * `accepts`: ask cvb_form_accepts. */
cvb_evaluator cvb_form_evaluator(const cvb_plugin_kernel *kernel);

#endif
